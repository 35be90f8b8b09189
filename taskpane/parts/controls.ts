import type { Switch, TextInput } from "@fluentui/web-components";
import "@fluentui/web-components/button/define.js";
import "@fluentui/web-components/switch/define.js";
import "@fluentui/web-components/text-input/define.js";
import { element } from "./dom";

export interface Control<T> {
  readonly node: HTMLElement;
  value: T;
}

export interface Choice<T> extends Control<T> {
  /** Replaces the entries, each a value and its text. */
  readonly offer: (entries: readonly (readonly [T, string])[]) => void;
}

let lastId = 0;
const newId = (): string => `control-${++lastId}`;

function control<T>(node: HTMLElement, read: () => T, write: (value: T) => void): Control<T> {
  return {
    node,
    get value(): T {
      return read();
    },
    set value(value: T) {
      write(value);
    },
  };
}

export function button(
  label: string,
  onClick: () => void,
  attributes: Readonly<Record<string, string>> = {},
): HTMLElement {
  const node = element("fluent-button", { role: "button", ...attributes }, label);
  node.addEventListener("click", onClick);
  return node;
}

export const PRIMARY = { appearance: "primary" } as const;

/** With `hideLabel`, only screen readers get the label. */
export function textField(
  label: string,
  value: string,
  onInput: () => void,
  { hideLabel = false, placeholder = "" } = {},
): Control<string> {
  const caption = element("span", { class: hideLabel ? "unseen" : "label" }, label);
  const input = element(
    "fluent-text-input",
    { value, placeholder, autocomplete: "off", class: hideLabel ? "bare" : "" },
    caption,
  ) as TextInput;
  input.addEventListener("input", onInput);
  return control(
    input,
    () => input.value ?? value,
    (text) => (input.value = text),
  );
}

/** A field whose text counts once the user leaves it or presses Enter. A value is not set over their typing. */
export function answerField(
  label: string,
  placeholder: string,
  onAnswer: (text: string) => void,
): Control<string> {
  const id = newId();
  const input = element("input", { id, type: "text", placeholder, autocomplete: "off" });
  let isTyping = false;
  input.addEventListener("input", () => (isTyping = true));
  input.addEventListener("change", () => {
    isTyping = false;
    onAnswer(input.value.trim());
  });
  const node = element(
    "div",
    { class: "field" },
    element("label", { for: id, class: "label" }, label),
    input,
  );
  return control(
    node,
    () => input.value,
    (text) => (input.value = isTyping ? input.value : text),
  );
}

/** A button that looks like a link, for use within text. */
export function linkButton(label: string, onClick: () => void): HTMLElement {
  const node = element("button", { type: "button", class: "link" }, label);
  node.addEventListener("click", onClick);
  return node;
}

/** A native list in Fluent's colours: Fluent's own dropdown needs popovers, which older Office web views lack. */
export function choice<T extends string>(
  label: string,
  options: readonly (readonly [T, string])[],
  onChange: () => void,
): Choice<T> {
  const id = newId();
  const select = element("select", { id });
  const offer: Choice<T>["offer"] = (entries) =>
    select.replaceChildren(...entries.map(([value, text]) => element("option", { value }, text)));
  offer(options);
  select.addEventListener("change", onChange);
  const node = element(
    "div",
    { class: "field" },
    element("label", { for: id, class: "label" }, label),
    select,
  );
  return Object.assign(
    control(
      node,
      () => select.value as T,
      (value) => (select.value = value),
    ),
    { offer },
  );
}

export function toggle(label: string, onChange: () => void): Control<boolean> {
  const id = newId();
  const input = element("fluent-switch", {
    id,
    role: "switch",
    "aria-labelledby": `${id}-label`,
    "aria-checked": "false",
  }) as Switch;
  const write = (checked: boolean): void => {
    input.checked = checked;
    input.setAttribute("aria-checked", String(checked));
  };
  input.addEventListener("change", () => {
    write(input.checked);
    onChange();
  });
  const node = element(
    "div",
    { class: "toggle" },
    input,
    element("label", { id: `${id}-label`, for: id }, label),
  );
  return control(node, () => Boolean(input.checked), write);
}
