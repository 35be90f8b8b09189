import { noteOf } from "../../../src/api/disclosureTable";
import { EsoError } from "../../../src/errors";
import { isoDate } from "../../../src/plan/calendar";
import { closeSheets } from "../../../src/reports/close/closeSheets";
import type { Sheet } from "../../../src/reports/sheet";
import { showList } from "../../../src/text";
import { openWorkbook } from "../../../excel/openWorkbook";
import { growthGuard } from "../../../excel/outgrown";
import { inWorkbook } from "../../../excel/run";
import type { SettingsStore } from "../../../excel/settingsStore";
import { addSheets, freeNames } from "../../../excel/writeSheet";
import type { Answers } from "../../parts/answers";
import { PRIMARY } from "../../parts/controls";
import { element, hint } from "../../parts/dom";
import { Live } from "../../parts/live";
import type { Compute, Report } from "../../parts/status";
import { provenanceOf, requireFewTranches } from "../../parts/workbooks";
import type { Tables, View } from "../view";
import { type CloseInputs, type Closing, closing, type ShownClosing, shownClosing } from "./closing";
import { closeForm } from "./form";
import { FORMULA_SHEETS, formulaSheets } from "./formulaSheets";
import { CloseResults } from "./results";

export function closeView(store: SettingsStore, tables: Tables): View {
  const live: Live<CloseInputs, ShownClosing> = new Live(store, {
    read: () => form.read(),
    wanted: () => form.wanted(),
    derive: shownClosing,
    show: (shown) => results.show(shown),
    anchor: () => form.node,
  });
  const form = closeForm(store, tables, live, live.outdate);
  const results = new CloseResults(form.answers.answer);
  const action = (
    label: string,
    act: (closed: Closing, compute: Compute) => Promise<Report>,
    attributes?: typeof PRIMARY,
  ): HTMLElement =>
    live.action(label, async (inputs, compute) => act(await closing(inputs, compute), compute), attributes);

  return {
    title: "Close",
    content: [
      element("h1", {}, "Close the period"),
      form.node,
      results.node,
      element(
        "div",
        { class: "columns" },
        action("Open close workbook", open, PRIMARY),
        action("Insert close sheets", insertSheets),
        action("Insert formulas", (closed, compute) => insertFormulas(closed, form.answers, compute)),
      ),
      live.actions.node,
      hint(
        "The workbook needs no add-in: summary, expense, journal, note and working. The formulas are ESO.EXPENSE and ESO.DISCLOSURE.",
      ),
      element("div", { class: "footer" }, live.status.node),
    ],
    onShow: live.check,
  };
}

const commandFor = ({ close: { policy } }: Closing): string =>
  `eso close FILE --from ${isoDate(policy.from)} --as-of ${isoDate(policy.asOf)}`;
const fileNameFor = ({ close }: Closing): string => `close-${isoDate(close.policy.asOf)}.xlsx`;

async function sheetsOf(
  { close, sharePrice, settings, grants, events, assumptions }: Closing,
  compute: Compute,
): Promise<Sheet[]> {
  const provenance = await provenanceOf(grants, { Events: events, Assumptions: assumptions });
  return compute(closeSheets(close, sharePrice, settings, provenance));
}

/** What was delivered is no success while the close has no total. */
function reportOn({ close: { total } }: Closing, text: string, lacking: string): Report {
  return total instanceof EsoError ? ["warning", `${text} With no total, there is no ${lacking}.`] : text;
}

async function open(closed: Closing, compute: Compute): Promise<Report> {
  const text = await openWorkbook(await sheetsOf(closed, compute), fileNameFor(closed), commandFor(closed));
  return reportOn(closed, text, "journal, note or working");
}

async function insertSheets(closed: Closing, compute: Compute): Promise<Report> {
  const tranches = closed.close.lines.reduce(
    (sum, { result }) => sum + (result instanceof EsoError ? 1 : result.award.tranches.length),
    0,
  );
  requireFewTranches("close", tranches, `${commandFor(closed)} --out ${fileNameFor(closed)}`);
  const sheets = await sheetsOf(closed, compute);
  const noChart = sheets.some(({ chart }) => chart) ? " Only the close workbook has the chart." : "";
  const text = `Added the sheets ${showList(await addSheets(sheets, compute.writing), "and")}.${noChart}`;
  return reportOn(closed, text, "journal, note or working");
}

async function insertFormulas(closed: Closing, answers: Answers, compute: Compute): Promise<Report> {
  const { close, sharePrice } = closed;
  const note = close.total instanceof EsoError ? undefined : await compute(noteOf(close, sharePrice));
  // Named first, so that a link to an earlier sheet of inputs is not taken for one to the new sheet.
  const names = await inWorkbook((context) => freeNames(context, FORMULA_SHEETS));
  const { named, mayBeOutgrown } = answers.forFormulas(closed.assumptions.area);
  const guard = await growthGuard([closed.grants.area, closed.events?.area, mayBeOutgrown]);
  const added = await addSheets(formulaSheets(closed, named, guard, note, names));
  return reportOn(
    closed,
    `Added the sheets ${showList(added, "and")}. For another period, change the dates on the last of them.`,
    "note",
  );
}
