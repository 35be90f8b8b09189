import "@fluentui/web-components/tab/define.js";
import "@fluentui/web-components/tablist/define.js";
import type { SettingsStore } from "../excel/settingsStore";
import { element } from "./parts/dom";
import { settingsAlert } from "./parts/settingsAlert";
import { followTheme } from "./theme";
import { closeView } from "./views/close/close";
import { settingsView } from "./views/settings";
import { studyView } from "./views/study/study";
import { supportView } from "./views/support/support";
import { valueView } from "./views/value/value";
import type { View } from "./views/view";

export function showPane(store: SettingsStore): void {
  followTheme();
  const value = valueView(store);
  const views: View[] = [
    value,
    closeView(store, value),
    supportView(store, value),
    studyView(store, value),
    settingsView(store),
  ];
  const idOf = ({ title }: View): string => title.toLowerCase();
  const panels = views.map((view) =>
    element(
      "section",
      { id: `${idOf(view)}-panel`, role: "tabpanel", "aria-labelledby": `${idOf(view)}-tab`, hidden: "" },
      ...view.content,
    ),
  );
  const tabs = element(
    "fluent-tablist",
    { role: "tablist", size: "small", "aria-label": "ESO views" },
    ...views.map((view) =>
      element(
        "fluent-tab",
        { id: `${idOf(view)}-tab`, role: "tab", "aria-controls": `${idOf(view)}-panel` },
        view.title,
      ),
    ),
  );
  tabs.addEventListener("change", (event) => {
    const { id } = (event as CustomEvent<HTMLElement>).detail;
    window.scrollTo(0, 0);
    // A view works only while it is in sight, and the list shows its panel after this event.
    setTimeout(() => views.find((view) => `${idOf(view)}-tab` === id)?.onShow?.());
  });
  document.body.replaceChildren(
    element("nav", {}, tabs),
    element("main", {}, settingsAlert(store), ...panels),
  );
}
