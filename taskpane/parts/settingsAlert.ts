import { messageOf } from "../../src/errors";
import type { SettingsStore } from "../../excel/settingsStore";
import { element } from "./dom";

/** Shows, above every view, why the settings sheet cannot be used. */
export function settingsAlert(store: SettingsStore): HTMLElement {
  const node = element("div", { class: "status", role: "alert", "data-tone": "error" });
  const update = (): void =>
    void store.current().then(
      () => node.replaceChildren(),
      (error: unknown) => node.replaceChildren(messageOf(error)),
    );
  store.onChange(update);
  update();
  return node;
}
