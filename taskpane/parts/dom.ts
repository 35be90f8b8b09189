export type Child = Node | string;

/** Strings become text nodes, so a user's text can never become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes?: Readonly<Record<string, string>>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag];
export function element(
  tag: string,
  attributes?: Readonly<Record<string, string>>,
  ...children: Child[]
): HTMLElement;
export function element(
  tag: string,
  attributes: Readonly<Record<string, string>> = {},
  ...children: Child[]
): HTMLElement {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export const heading = (text: string): HTMLElement => element("h2", {}, text);
export const hint = (...children: Child[]): HTMLElement => element("p", { class: "hint" }, ...children);
export const stack = (...children: Child[]): HTMLElement => element("div", { class: "stack" }, ...children);
export const row = (...children: Child[]): HTMLElement => element("div", { class: "row" }, ...children);

export function disclosure(summary: string, ...children: Child[]): HTMLDetailsElement {
  return element("details", {}, element("summary", {}, summary), stack(...children));
}

/** The first cell of each row names it. With `figures`, the other columns are aligned right. */
export function dataTable(
  caption: string,
  headings: readonly string[],
  rows: readonly (readonly string[])[],
  figures = false,
): HTMLElement {
  return element(
    "table",
    { "aria-label": caption, class: figures ? "figures" : "" },
    ...(headings.length > 0
      ? [element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text)))]
      : []),
    ...rows.map(([name, ...cells]) =>
      element(
        "tr",
        {},
        element("th", { scope: "row" }, name),
        ...cells.map((text) => element("td", {}, text)),
      ),
    ),
  );
}
