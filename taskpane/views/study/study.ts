import { valueTranches } from "../../../src/api/study";
import { exampleSheet } from "../../../src/reports/exampleSheet";
import type { ValuedAward } from "../../../src/schedule/valueAward";
import { fixed } from "../../../src/text";
import type { SettingsStore } from "../../../excel/settingsStore";
import { addSheets } from "../../../excel/writeSheet";
import { linkButton } from "../../parts/controls";
import { dataTable, element, heading, hint, row, stack } from "../../parts/dom";
import { Live } from "../../parts/live";
import { Status } from "../../parts/status";
import type { Tables, View } from "../view";
import { explanation, modelSheets, whatIfBuilder } from "./sheetMakers";
import { charts } from "./charts";
import { GrantForm, type Studied } from "./grantForm";

const FIGURES: readonly (readonly [string, (award: ValuedAward) => string])[] = [
  ["Options", ({ options }) => fixed(options, 0)],
  ["Fair value per option", ({ fairValue, options }) => fixed(fairValue / options, 4)],
  ["Total fair value", ({ fairValue }) => fixed(fairValue, 2)],
  ["Expected to vest", ({ expectedToVest }) => fixed(expectedToVest, 2)],
  ["Expected cost", ({ expectedCost }) => fixed(expectedCost, 2)],
  ["Expected term", ({ expectedTerm }) => fixed(expectedTerm, 2)],
  [
    "Implied maturity, without forfeiture",
    ({ impliedMaturity }) => (impliedMaturity === undefined ? "none" : fixed(impliedMaturity, 2)),
  ],
];

export function studyView(store: SettingsStore, tables: Tables): View {
  const figures = stack();
  const [whatIf, model, explain] = [whatIfBuilder, modelSheets, explanation].map((part) => part(() => form));
  const drawn = charts(store, () => form);
  // The worksheet functions behind these are all of Leung and Zhou's model.
  const ofOwnModel = stack(whatIf.node, drawn.node, explain.node);
  const ofOtherModel = hint(
    "Under this model, what-if tables are the Data Table of the model workbook, below.",
  );
  const outdated = element(
    "div",
    { class: "status", "data-tone": "warning" },
    "The schedule or its assumptions have changed since this copy was made. ",
    linkButton("Copy the row again", () => form.copyAgain()),
  );
  outdated.hidden = ofOtherModel.hidden = true;
  /** The tranche's figures, and then the whole grant's if it has others. */
  const live: Live<Studied, ValuedAward[]> = new Live(store, {
    read: () => form.read(),
    async derive({ grant, otherModel, tranches, settings, isOutdated }, compute) {
      outdated.hidden = !isOutdated;
      ofOtherModel.hidden = otherModel === undefined;
      ofOwnModel.hidden = otherModel !== undefined;
      drawn.live.check();
      const awards = [];
      for (const parts of tranches.length > 1 ? [[grant], tranches] : [tranches])
        awards.push(await compute(valueTranches(grant, otherModel, parts, settings), "Valuing"));
      return awards;
    },
    show(awards) {
      const rows = FIGURES.map(([label, of]) => [label, ...(awards ?? []).map(of)]);
      figures.replaceChildren(
        ...(awards
          ? [dataTable("Figures", awards.length > 1 ? ["Figure", "Tranche", "Grant"] : [], rows, true)]
          : []),
      );
      return undefined;
    },
    anchor: () => form.node,
  });
  const clearReports = (): void => [whatIf, model, explain].forEach(({ status }) => status.clear());
  store.onChange(clearReports);
  const form: GrantForm = new GrantForm(store, tables, () => {
    clearReports();
    live.outdate();
    drawn.live.outdate();
  });

  const exampleStatus = new Status();
  const insertExample = async (): Promise<string> =>
    `Added the sheet ${(await addSheets([exampleSheet()]))[0]}.`;
  return {
    title: "Study",
    content: [
      element("h1", {}, "Study one grant"),
      form.node,
      live.status.node,
      outdated,
      figures,
      ofOtherModel,
      ofOwnModel,
      model.node,
      heading("In a cell"),
      element("code", {}, "=ESO.FFT(10,10,5%,1.5%,20%,1,0.1,0,2,10,5)"),
      hint("The expected cost of five options. The example sheet names each input."),
      row(exampleStatus.action("Insert example", insertExample, { id: "insert-example" })),
      exampleStatus.node,
    ],
    onShow() {
      exampleStatus.clear();
      live.check();
      drawn.live.check();
    },
  };
}
