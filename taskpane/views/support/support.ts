import type { SettingsStore } from "../../../excel/settingsStore";
import { element, hint, stack } from "../../parts/dom";
import type { Tables, View } from "../view";
import { historyTopic } from "./history";
import { volatilityTopic, yieldsTopic } from "./market";

/** The evidence for the assumptions: past exercises, share prices and Treasury yields. */
export function supportView(store: SettingsStore, tables: Tables): View {
  const topics = [
    historyTopic(store, tables),
    volatilityTopic(store, tables.answers),
    yieldsTopic(store, tables.answers),
  ];
  const sections = topics.map(({ title, content, onShow }, i) => {
    const node = element(
      "details",
      { class: "step" },
      element("summary", {}, element("h2", {}, title)),
      stack(...content),
    );
    node.open = i === 0;
    node.addEventListener("toggle", onShow);
    return node;
  });
  return {
    title: "Assumptions",
    content: [
      element("h1", {}, "Support my assumptions"),
      hint("Estimate each from your own data, and save it with your other answers."),
      ...sections,
    ],
    onShow: () => topics.forEach(({ onShow }) => onShow()),
  };
}
