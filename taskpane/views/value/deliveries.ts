import { valuedAwards, type ValuedSchedule } from "../../../src/api/valueSchedule";
import { cellName } from "../../../src/reports/address";
import { SCHEDULE_WIDTHS } from "../../../src/reports/resultColumns";
import { reviewSheets } from "../../../src/reports/review/reviewSheets";
import { resultBlocks, scheduleFormula } from "../../../src/reports/scheduleSheet";
import type { Sheet } from "../../../src/reports/sheet";
import { formulaSheet } from "../../../src/reports/smallSheets";
import { TRANCHE_COLUMNS } from "../../../src/schedule/columns";
import { showList } from "../../../src/text";
import { openWorkbook } from "../../../excel/openWorkbook";
import { growthGuard } from "../../../excel/outgrown";
import { fullAddress, localAddress, writeBeside } from "../../../excel/ranges";
import { addSheets } from "../../../excel/writeSheet";
import type { Answers } from "../../parts/answers";
import type { Compute, Report } from "../../parts/status";
import { provenanceOf, requireFewTranches } from "../../parts/workbooks";
import { type TableInputs, valueTable } from "./valuation";

/** What the Value view can put in the workbook, by the label of its button. */
export function deliveries(
  answers: Answers,
): Record<string, (inputs: TableInputs, compute: Compute) => Promise<Report>> {
  async function callOf(name: "SCHEDULE" | "TRANCHES", { table, assumptions }: TableInputs): Promise<string> {
    const assumed = assumptions && answers.forFormulas(assumptions.area);
    const guard = await growthGuard([table.area, assumed?.mayBeOutgrown]);
    const address = name === "SCHEDULE" ? localAddress : fullAddress;
    return guard(scheduleFormula(name, address(table.area), assumed && fullAddress(assumed.named)));
  }
  return {
    async "Insert results"(inputs, compute) {
      const { area } = inputs.table;
      const { reader, totals } = await valueTable(inputs, compute, false);
      const call = await callOf("SCHEDULE", inputs);
      const left = await writeBeside(area, SCHEDULE_WIDTHS, (column) =>
        resultBlocks(call, area, column, reader.layout.header, totals.length <= 1),
      );
      return `Inserted ESO.SCHEDULE at ${cellName(area.top, left)}, beside the table.`;
    },
    async "List tranches"(inputs, compute) {
      const { tranches } = await listed(inputs, compute);
      const note =
        "One ESO.TRANCHES formula fills this sheet. Each line's expected cost is ESO.FFT of the inputs on that line.";
      const call = await callOf("TRANCHES", inputs);
      return `Added the sheet ${(await addSheets([formulaSheet("ESO Tranche list", "Tranches", note, call, TRANCHE_COLUMNS, tranches)]))[0]}.`;
    },
    "Open review workbook": async (inputs, compute) =>
      openWorkbook(await review(inputs, compute, true), "review.xlsx", "eso value FILE"),
    "Insert review sheets": async (inputs, compute) =>
      `Added the sheets ${showList(await addSheets(await review(inputs, compute, false), compute.writing), "and")}.`,
  };
}

async function listed(
  inputs: TableInputs,
  compute: Compute,
): Promise<{ schedule: ValuedSchedule; tranches: number }> {
  const schedule = await valueTable(inputs, compute, true);
  const tranches = valuedAwards(schedule.lines).reduce(
    (sum, award) => sum + award.tranches.length,
    schedule.problems,
  );
  requireFewTranches("schedule", tranches, "eso value FILE --out review.xlsx");
  return { schedule, tranches };
}

async function review(inputs: TableInputs, compute: Compute, withDataTable: boolean): Promise<Sheet[]> {
  const { schedule } = await listed(inputs, compute);
  const provenance = await provenanceOf(inputs.table, { Assumptions: inputs.assumptions });
  return compute(reviewSheets(schedule, inputs.settings, provenance, withDataTable), "Re-performing");
}
