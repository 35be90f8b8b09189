import "@fluentui/web-components/tab/define.js";
import "@fluentui/web-components/tablist/define.js";
import type { SettingsStore } from "../excel/settingsStore";
import { element } from "./parts/dom";
import { GrantForm } from "./views/study/grantForm";
import { settingsAlert } from "./parts/settingsAlert";
import { followTheme } from "./theme";
import { auditView } from "./views/study/audit";
import { closeView } from "./views/close/close";
import { exploreView } from "./views/study/explore";
import { historyView } from "./views/support/history";
import { scheduleView } from "./views/value/value";
import { settingsView } from "./views/settings";
import { startView } from "./views/start";
import type { View } from "./views/view";

export function showPane(store: SettingsStore): void {
  followTheme();
  const form = new GrantForm(store);
  const views: View[] = [
    startView(),
    settingsView(store),
    exploreView(form),
    auditView(form),
    scheduleView(store),
    closeView(store),
    historyView(store),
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
    views.find((view) => `${idOf(view)}-tab` === id)?.onShow?.();
  });
  document.body.replaceChildren(
    element("nav", {}, tabs),
    element("main", {}, settingsAlert(store), ...panels),
  );
}
