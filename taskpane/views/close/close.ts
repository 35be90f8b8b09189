import { noteOf } from "../../../src/api/disclosureTable";
import { EsoError } from "../../../src/errors";
import { isoDate } from "../../../src/plan/calendar";
import { closeSheets } from "../../../src/reports/close/closeSheets";
import type { Sheet } from "../../../src/reports/sheet";
import { showList } from "../../../src/text";
import { onWorkbookEdit } from "../../../excel/edits";
import { openWorkbook } from "../../../excel/openWorkbook";
import { inWorkbook } from "../../../excel/run";
import type { SettingsStore } from "../../../excel/settingsStore";
import { addSheets, freeNames } from "../../../excel/writeSheet";
import { PRIMARY } from "../../parts/controls";
import { heading, hint, row } from "../../parts/dom";
import { type Compute, debounced, type Report, Status } from "../../parts/status";
import { provenanceOf, requireFewTranches } from "../../parts/workbooks";
import type { View } from "../view";
import { CloseForm, type Closing } from "./form";
import { FORMULA_SHEETS, formulaSheets } from "./formulaSheets";
import { CloseResults } from "./results";

const PAUSE_MS = 600;

export function closeView(store: SettingsStore): View {
  const [status, actionStatus] = [new Status(), new Status()];
  const results = new CloseResults();
  /** The view's one state: the close of the inputs as they stand, or none. Only `show` sets it. */
  let shown: Closing | undefined;
  let isActing = false;
  let watching: Promise<void> | undefined;

  function show(closing: Closing | undefined): void {
    shown = closing;
    results.show(closing);
  }

  function outdate(): void {
    show(undefined);
    actionStatus.clear();
  }

  async function update(compute: Compute): Promise<Report> {
    outdate();
    if (!form.isReady) return undefined;
    await (watching ??= onWorkbookEdit(followSoon));
    show(await form.close(compute));
    return undefined;
  }

  const isVisible = (): boolean => form.node.offsetParent !== null;
  const refresh = (): void => void status.run(update);
  const followSoon = debounced(() => void follow(), PAUSE_MS);
  const form = new CloseForm(store, status, update, () => {
    status.clear();
    outdate();
    followSoon();
  });
  store.onChange(() => isVisible() && refresh());

  /** Catches up with typing and edits. It waits for an action under way, which a refresh would abandon. */
  async function follow(): Promise<void> {
    if (!isVisible() || !form.isReady || (shown && (await form.matches(shown)))) return;
    if (isActing) followSoon();
    else refresh();
  }

  /** Each action closes afresh, since Excel tells of no change to a format or a filter. */
  const action = (
    label: string,
    act: (closing: Closing, compute: Compute) => Promise<Report>,
    attributes?: typeof PRIMARY,
  ): HTMLElement =>
    actionStatus.action(
      label,
      async (compute) => {
        isActing = true;
        try {
          const closing = await form.close(compute).catch((error: unknown) => {
            if (error instanceof EsoError) show(undefined);
            throw error;
          });
          status.clear();
          show(closing);
          return await act(closing, compute);
        } finally {
          isActing = false;
        }
      },
      attributes,
    );

  return {
    title: "Close",
    content: [
      heading("Close the period"),
      hint("Select each table with its header row, or any one cell in it. The totals follow your edits."),
      form.node,
      status.node,
      results.node,
      row(
        action("Open close workbook", open, PRIMARY),
        action("Insert formulas", insertFormulas),
        action("Insert close sheets", insertSheets),
      ),
      actionStatus.node,
      hint(
        "The workbook needs no add-in: summary, expense, journal, note and working. The formulas are ESO.EXPENSE and ESO.DISCLOSURE.",
      ),
    ],
    onShow: refresh,
  };
}

const commandFor = ({ close: { policy } }: Closing): string =>
  `eso close FILE --from ${isoDate(policy.from)} --as-of ${isoDate(policy.asOf)}`;
const fileNameFor = ({ close }: Closing): string => `close-${isoDate(close.policy.asOf)}.xlsx`;

async function sheetsOf(
  { close, sharePrice, settings, ranges }: Closing,
  compute: Compute,
): Promise<Sheet[]> {
  const provenance = await provenanceOf(ranges.grants, {
    Events: ranges.events,
    Assumptions: ranges.assumptions,
  });
  return compute(closeSheets(close, sharePrice, settings, provenance));
}

/** What was delivered is no success while the close has no total. */
function reportOn({ close: { total } }: Closing, text: string, lacking: string): Report {
  return total instanceof EsoError ? ["warning", `${text} With no total, there is no ${lacking}.`] : text;
}

async function open(closing: Closing, compute: Compute): Promise<Report> {
  const text = await openWorkbook(
    await sheetsOf(closing, compute),
    fileNameFor(closing),
    commandFor(closing),
  );
  return reportOn(closing, text, "journal, note or working");
}

async function insertSheets(closing: Closing, compute: Compute): Promise<Report> {
  const tranches = closing.close.lines.reduce(
    (sum, { result }) => sum + (result instanceof EsoError ? 1 : result.award.tranches.length),
    0,
  );
  requireFewTranches("close", tranches, `${commandFor(closing)} --out ${fileNameFor(closing)}`);
  const sheets = await sheetsOf(closing, compute);
  const noChart = sheets.some(({ chart }) => chart) ? " Only the close workbook has the chart." : "";
  const text = `Added the sheets ${showList(await addSheets(sheets), "and")}.${noChart}`;
  return reportOn(closing, text, "journal, note or working");
}

async function insertFormulas(closing: Closing, compute: Compute): Promise<Report> {
  const { close, sharePrice } = closing;
  const note = close.total instanceof EsoError ? undefined : await compute(noteOf(close, sharePrice));
  // Named first, so that a link to an earlier sheet of inputs is not taken for one to the new sheet.
  const names = await inWorkbook((context) => freeNames(context, FORMULA_SHEETS));
  const added = await addSheets(formulaSheets(closing, note, names));
  return reportOn(closing, `Added the sheets ${showList(added, "and")}.`, "note");
}
