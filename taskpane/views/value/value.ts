import { EsoError } from "../../../src/errors";
import { type Argument, isBlank } from "../../../src/intake/values/cells";
import { quoted } from "../../../src/intake/values/formula";
import { describeReading, READING_COLUMNS } from "../../../src/intake/tables/describeReading";
import type { SettingsInForce } from "../../../src/model/settings";
import { TRANCHE_COLUMNS } from "../../../src/schedule/columns";
import { valuedAwards, type ValuedSchedule, valueSchedule, whyNoTotal } from "../../../src/api/valueSchedule";
import { cellName } from "../../../src/reports/address";
import { SCHEDULE_WIDTHS } from "../../../src/reports/resultColumns";
import { reviewSheets } from "../../../src/reports/review/reviewSheets";
import {
  EXAMPLE_GRANTS,
  resultBlocks,
  scheduleFormula,
  scheduleSheet,
} from "../../../src/reports/scheduleSheet";
import type { Sheet } from "../../../src/reports/sheet";
import { formulaSheet } from "../../../src/reports/smallSheets";
import { showCount, showList, showNumber } from "../../../src/text";
import { workbookDateSystem } from "../../../excel/dateSystem";
import { openWorkbook } from "../../../excel/openWorkbook";
import { fullAddress, localAddress, writeBeside } from "../../../excel/ranges";
import type { SettingsStore } from "../../../excel/settingsStore";
import { readMarks } from "../../../excel/sheetMarks";
import { addSheets } from "../../../excel/writeSheet";
import { AreaPicker, type PickedCells } from "../../parts/areaPicker";
import { PRIMARY, textField } from "../../parts/controls";
import { dataTable, fixed, heading, hint, row, stack } from "../../parts/dom";
import { doubtsOf, findingLists, problemsOf, sheetRow } from "../../parts/findings";
import { type Compute, debounced, type Report, Status } from "../../parts/status";
import { provenanceOf, requireFewTranches } from "../../parts/workbooks";
import type { View } from "../view";

interface Valuation {
  readonly table: PickedCells;
  /** The assumptions as a formula writes them. */
  readonly assumed: string | undefined;
  readonly settings: SettingsInForce;
  readonly schedule: ValuedSchedule;
}

export function scheduleView(store: SettingsStore): View {
  const [templateStatus, status, insertStatus] = [new Status(), new Status(), new Status()];
  const [findings, reading] = [stack(), stack()];
  const grants = new AreaPicker("Grants table", false, status, check);
  const assumptions = new AreaPicker("Assumptions range", true, status, check);
  const recheck = (): void => void (grants.area && status.run(check));
  store.onChange(() => findings.offsetParent !== null && recheck());
  const typed = textField("Or type assumptions", "", debounced(recheck, 600), {
    placeholder: "Volatility=40%; dates=dmy",
  });

  async function readAssumptions(): Promise<{ argument: Argument; assumed: string | undefined }> {
    const text = typed.value;
    const range = await assumptions.readIfPicked();
    if (range && !isBlank(text)) throw new EsoError("Give the assumptions as a range or as text, not both.");
    return range
      ? { argument: range.rows, assumed: fullAddress(range.area) }
      : { argument: text, assumed: isBlank(text) ? undefined : quoted(text) };
  }

  /** Reads the cells afresh for each action, so that nothing is made from figures that have since changed. */
  async function value(compute: Compute, keepTranches: boolean): Promise<Valuation> {
    const table = await grants.read();
    const { argument, assumed } = await readAssumptions();
    const settings = await store.current();
    const source = {
      dateSystem: await workbookDateSystem(),
      blanksMayBeZero: false,
      marks: await readMarks(table.area),
    };
    const schedule = await compute(
      valueSchedule({
        grants: table.rows,
        assumptions: argument,
        settings: settings.values,
        source,
        keepTranches,
      }),
    );
    findings.replaceChildren(...outcome(schedule, table.area.top));
    reading.replaceChildren(
      heading("How the columns were read"),
      dataTable("Columns", READING_COLUMNS, describeReading(schedule.reader, schedule.plans)),
    );
    return { table, assumed, settings, schedule };
  }

  async function check(compute: Compute): Promise<Report> {
    findings.replaceChildren();
    reading.replaceChildren();
    insertStatus.clear();
    if (!grants.area) return undefined;
    const { schedule } = await value(compute, false);
    const valued = `Valued ${showCount(schedule.lines.length, "grant")}`;
    const doubted = schedule.lines.filter(({ doubts }) => doubts.length > 0).length;
    const warning =
      whyNoTotal(schedule) ?? (doubted > 0 && `${valued}, ${showNumber(doubted)} with a doubt to check.`);
    return warning
      ? ["warning", warning]
      : `${valued}. After editing the table, select it again for new totals.`;
  }

  async function insertFormula(compute: Compute): Promise<Report> {
    const {
      table: { area },
      assumed,
      schedule,
    } = await value(compute, false);
    const call = scheduleFormula("SCHEDULE", localAddress(area), assumed);
    const left = await writeBeside(area, SCHEDULE_WIDTHS, (column) =>
      resultBlocks(call, area.top, column, schedule.reader.layout.header, area.rows),
    );
    return `Inserted ESO.SCHEDULE at ${cellName(area.top, left)}, beside the table.`;
  }

  async function listed(compute: Compute): Promise<Valuation & { tranches: number }> {
    const valuation = await value(compute, true);
    const { lines, problems } = valuation.schedule;
    const tranches = valuedAwards(lines).reduce((sum, award) => sum + award.tranches.length, problems);
    requireFewTranches("schedule", tranches, "eso value FILE --out review.xlsx");
    return { ...valuation, tranches };
  }

  async function insertTranches(compute: Compute): Promise<Report> {
    const { table, assumed, tranches } = await listed(compute);
    const note =
      "One ESO.TRANCHES formula fills this sheet. Each line's expected cost is ESO.FFT of the inputs on that line.";
    const sheet = formulaSheet(
      "ESO Tranche list",
      "Tranches",
      note,
      scheduleFormula("TRANCHES", fullAddress(table.area), assumed),
      TRANCHE_COLUMNS,
      tranches,
    );
    return `Added the sheet ${(await addSheets([sheet]))[0]}.`;
  }

  async function review(compute: Compute, withDataTable: boolean): Promise<Sheet[]> {
    const { table, settings, schedule } = await listed(compute);
    return compute(reviewSheets(schedule, settings, await provenanceOf(table), withDataTable));
  }

  const openReview = async (compute: Compute): Promise<Report> =>
    openWorkbook(await review(compute, true), "review.xlsx", "eso value FILE");
  const insertReview = async (compute: Compute): Promise<Report> =>
    `Added the sheets ${showList(await addSheets(await review(compute, false)), "and")}.`;

  const template = (label: string, rows: typeof EXAMPLE_GRANTS): HTMLElement =>
    templateStatus.action(
      label,
      async () =>
        `Added the sheet ${(await addSheets([scheduleSheet(rows, true)]))[0]}. Its results appear to the right of the grants.`,
    );

  return {
    title: "Schedule",
    content: [
      heading("Start a schedule"),
      row(template("Insert blank schedule", []), template("Insert example schedule", EXAMPLE_GRANTS)),
      templateStatus.node,
      heading("Value your own table"),
      hint(
        "Select the table with its header row, or any one cell in it. Assumptions supply what its columns lack.",
      ),
      grants.node,
      assumptions.node,
      typed.node,
      status.node,
      findings,

      row(
        insertStatus.action("Insert formula", insertFormula, PRIMARY),
        insertStatus.action("List tranches", insertTranches),
        insertStatus.action("Open review workbook", openReview),
        insertStatus.action("Insert review sheets", insertReview),
      ),
      insertStatus.node,
      hint(
        "The review workbook needs no add-in: totals, weighted averages, grants, tranches, the input and a model sheet.",
      ),
      reading,
    ],
    onShow: recheck,
  };
}

/** The totals, or else every problem; and any doubts. `top` is the table's first row in its sheet. */
function outcome({ lines, total }: ValuedSchedule, top: number): HTMLElement[] {
  const problems = problemsOf(lines, (line, message) => `${sheetRow(line, top)}: ${message}`);
  const lists = findingLists(problems, doubtsOf(lines, top));
  if (!total) return lists;
  const totals = [
    ["Options", fixed(total.options, 0)],
    ["Total fair value", fixed(total.fairValue, 2)],
    ["Expected to vest", fixed(total.expectedToVest, 0)],
    ["Expected cost", fixed(total.expectedCost, 2)],
  ];
  return [dataTable("Totals", [], totals, true), ...lists];
}
