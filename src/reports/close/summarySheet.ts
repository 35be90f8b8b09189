import type { Attribution } from "../../accounting/attribution";
import type { Expense } from "../../accounting/expense";
import type { Close } from "../../api/closePeriod";
import { EsoError } from "../../errors";
import type { SettingsInForce } from "../../model/settings";
import { isoDate } from "../../plan/calendar";
import { rangeName } from "../address";
import { type Heading, SheetBuilder } from "../builder";
import {
  type Provenance,
  writeFindings,
  writeMethod,
  writeReading,
  writeSignatures,
  writeSources,
} from "../paperwork";
import { type ColumnChart, FORMATS, formula, known, type Sheet } from "../sheet";
import type { WorkingTotals } from "./workingSheet";

const WIDTHS = [32, 18, 16, 16, 22];
const CHART_ROWS = 15;

const ATTRIBUTIONS: Readonly<Record<Attribution, string>> = {
  graded: "Each tranche's cost is spread evenly from the grant date to its own vest date (graded).",
  "straight-line":
    "Each award's cost is spread evenly to its last vest date, and is never less than the value that has vested (straight-line).",
  sequential: "Each tranche's cost is spread evenly from the vest date before it to its own (sequential).",
};

/** `totalCell` names the expense sheet's total of Before, which is figure 0, or of a period. */
export function summarySheet(
  close: Close,
  settings: SettingsInForce,
  provenance: Provenance,
  totalCell: (figure: number) => string,
  working: WorkingTotals | undefined,
): Sheet {
  const { policy, reader, eventsReader, lines, total, currency } = close;
  const { company, forfeitures, model = "leung-zhou" } = reader.assumptions;
  const sheet = new SheetBuilder("ESO Close", WIDTHS).title("Stock option expense: summary");
  if (company) sheet.field("Company", company, "plain");
  if (currency) sheet.field("Currency", currency, "right");
  sheet.field("From", { date: policy.from }, "right", FORMATS.date);
  sheet.field("As of", { date: policy.asOf }, "right", FORMATS.date);
  writeSignatures(sheet, provenance);

  sheet.section("Totals");
  if (total instanceof EsoError) sheet.note(total.message, "warning");
  const chart =
    total instanceof EsoError || !working ? undefined : writeTotals(sheet, close, total, totalCell, working);
  writeFindings(sheet, lines);
  const leavers =
    forfeitures === "estimated"
      ? "Forfeitures are estimated on the service still to come, and trued up as holders leave."
      : "Forfeitures are booked as they occur.";
  sheet
    .section("Policy")
    .note(
      `${ATTRIBUTIONS[policy.attribution]} ${leavers} A grant with a booked fair value keeps it; the others are valued as below.`,
      "wrapped",
    );
  writeMethod(sheet, model, settings);
  writeSources(sheet, provenance);
  writeReading(sheet, "How the grants were read", reader, close.plans);
  if (eventsReader) writeReading(sheet, "How the events were read", eventsReader, new Map());
  return sheet.build({ chart });
}

function writeTotals(
  sheet: SheetBuilder,
  { policy: { periods } }: Close,
  total: Expense,
  totalCell: (figure: number) => string,
  working: WorkingTotals,
): ColumnChart {
  const { signed } = FORMATS;
  // The table of periods lies below these six lines, a section's title and the chart.
  const tableTop = sheet.row + 6 + 2 + CHART_ROWS + 1;
  const expense = sheet.field(
    "Expense",
    formula(`SUM(${rangeName(tableTop + 1, 1, periods.length, 1)})`),
    "result",
    signed,
    "From the first day to the as-of date",
  );
  const before = sheet.field("Cost before", known(totalCell(0), total.before), "plain", signed);
  const cumulative = sheet.field("Cumulative cost", formula(`${before}+${expense}`), "result", signed);
  const worked = sheet.field(
    "Cumulative cost in the working",
    working.cumulative,
    "plain",
    signed,
    "Tranche by tranche, in formulas",
  );
  sheet.field("Difference", formula(`ROUND(${cumulative}-${worked},2)`), "plain", signed, "Must be 0");
  sheet.field("Unrecognized cost", working.unrecognized, "plain", signed, "At the as-of date");

  sheet.section("Expense by period");
  const place = { top: sheet.row, left: 0, rows: CHART_ROWS, columns: WIDTHS.length };
  const hasForecast = periods.some(({ isForecast }) => isForecast);
  const columns: Heading[] = [
    ["Period ending"],
    ["Expense", signed],
    ...(hasForecast ? [["Forecast", signed] as const] : []),
  ];
  const rows = periods.map(({ end, isForecast }, i) => [
    isoDate(end),
    ...(isForecast ? [""] : []),
    known(totalCell(i + 1), total.amounts[i]),
  ]);
  sheet.down(CHART_ROWS + 1).table(columns, rows);
  return {
    title: "Expense by period",
    place,
    data: { top: tableTop, left: 0, rows: rows.length + 1, columns: columns.length },
  };
}
