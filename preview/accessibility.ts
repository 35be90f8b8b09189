const sheetBarButton = (icon: string): string =>
  `[data-u-comp="sheet-bar-append-button"]:has(.univerjs-icon-${icon}-icon):not([aria-label])`;

/** By selector, the attributes that Univer's controls lack or have wrong. Null removes one. */
const REPAIRS: Readonly<Record<string, Readonly<Record<string, string | null>>>> = {
  '[data-u-comp="defined-name"] input:not([aria-label])': { "aria-label": "Name box" },
  '[data-u-comp="defined-name"] a:not([role])': { role: "button", "aria-label": "Defined names" },
  // These only wrap the control that takes the focus.
  "div[aria-expanded]:not([role])": { "aria-expanded": null },
  '[role="track"]': { role: null },
  [sheetBarButton("increase")]: { "aria-label": "Add a sheet" },
  [sheetBarButton("convert")]: { "aria-label": "All sheets" },
  [sheetBarButton("more-left")]: { "aria-label": "Earlier sheets" },
  [sheetBarButton("more-right")]: { "aria-label": "Later sheets" },
  // A positive index would put the grid before the page's own buttons.
  'canvas[tabindex="1"]': { tabindex: "0" },
};

/** Keeps the controls repaired as Univer draws them again. No selector matches once it is repaired. */
export function repairControls(root: HTMLElement): void {
  const repair = (): void => {
    for (const [selector, attributes] of Object.entries(REPAIRS))
      for (const element of root.querySelectorAll(selector))
        for (const [name, value] of Object.entries(attributes))
          if (value === null) element.removeAttribute(name);
          else element.setAttribute(name, value);
  };
  new MutationObserver(repair).observe(root, {
    subtree: true,
    childList: true,
    attributeFilter: ["aria-expanded", "tabindex"],
  });
  repair();
}
