import type { Attribution } from "../../accounting/attribution";
import type { Expense } from "../../accounting/expense";
import type { Close } from "../../api/closePeriod";
import { EsoError } from "../../errors";
import type { SettingsInForce } from "../../model/settings";
import { isoDate } from "../../plan/calendar";
import { showPercent } from "../../text";
import { type Heading, SheetBuilder } from "../builder";
import {
  type Provenance,
  writeFindings,
  writeMethod,
  writeReading,
  writeSignatures,
  writeSources,
} from "../paperwork";
import { type ColumnChart, FORMATS, formula, known, type Sheet, type StyleName } from "../sheet";
import { figuresOf, type TotalCells } from "./expenseSheets";
import { type Placed, sum } from "./looks";
import type { Working } from "./workingSheets";

const WIDTHS = [32, 20, 18, 14, 20];
const CHART_ROWS = 15;

const ATTRIBUTIONS: Readonly<Record<Attribution, string>> = {
  graded: "Each tranche's cost is spread evenly from the grant date to its own vest date (graded).",
  "straight-line":
    "Each award's cost is spread evenly to its last vest date, and is never less than the value that has vested (straight-line).",
  sequential: "Each tranche's cost is spread evenly from the vest date before it to its own (sequential).",
};

export function summarySheet(
  close: Close,
  settings: SettingsInForce,
  provenance: Provenance,
  totalCells: TotalCells,
  working: Working | undefined,
): Sheet {
  const { policy, reader, eventsReader, lines, total, currency } = close;
  const { company, model = "leung-zhou" } = reader.assumptions;
  const sheet = new SheetBuilder("ESO Close", WIDTHS).title("Stock option expense: summary");
  if (company) sheet.field("Company", company, "plain");
  if (currency) sheet.field("Currency", currency, "right");
  sheet.field("From", { date: policy.from }, "right", FORMATS.date);
  sheet.field("As of", { date: policy.asOf }, "right", FORMATS.date);
  writeSignatures(sheet, provenance);

  writePolicy(sheet, close);

  sheet.section("Totals");
  if (total instanceof EsoError) sheet.note(total.message, "warning");
  if (lines.some(({ doubts }) => doubts.length > 0))
    sheet.note("Doubts are still open, and may change these figures. They are listed below.", "warning");
  const chart =
    total instanceof EsoError || !working ? undefined : writeTotals(sheet, close, total, totalCells, working);
  const pageBreaks = chart ? [chart.data.top] : [];
  writeFindings(sheet, lines, reader);
  writeMethod(sheet, model, settings);
  writeSources(sheet, provenance);
  writeReading(sheet, "How the grants were read", reader, close.plans);
  if (eventsReader) writeReading(sheet, "How the events were read", eventsReader, new Map());
  return sheet.build({ chart, pageBreaks, headingRow: 1 });
}

function writePolicy(sheet: SheetBuilder, { policy, reader, lines }: Close): void {
  const awards = lines.flatMap(({ result }) => (result instanceof EsoError ? [] : result));
  const rates = [...new Set(awards.map(({ award }) => award.forfeitureRate))]
    .sort((a, b) => a - b)
    .map(showPercent);
  const rate = rates.length > 0 ? ` at ${[...new Set([rates[0], rates.at(-1)])].join(" to ")} a year` : "";
  const sentences = [
    ATTRIBUTIONS[policy.attribution],
    reader.assumptions.forfeitures === "estimated"
      ? `Forfeitures are estimated${rate} on the service still to come, and trued up as holders leave.`
      : "Forfeitures are booked as they occur.",
    "A grant with a booked fair value keeps it; the others are valued as below.",
  ];
  if (awards.some(({ isBooked }) => isBooked))
    sentences.push(
      "Where the ledger's cost before the period is given, the first period catches up any difference.",
    );
  sheet.section("Policy").note(sentences.join(" "), "wrapped");
}

function writeTotals(
  sheet: SheetBuilder,
  { policy: { periods } }: Close,
  total: Expense,
  totalCells: TotalCells,
  working: Working,
): ColumnChart {
  const { signed } = FORMATS;
  const closed = periods.filter(({ isForecast }) => !isForecast).length;
  const figures = figuresOf(total);
  const field = (label: string, first: number, count: number, style: StyleName, hint: string): Placed => {
    const value = sum(figures.slice(first, first + count));
    return {
      cells: sheet.field(label, known(`SUM(${totalCells(first, count)})`, value), style, signed, hint),
      value,
    };
  };
  const tieOut = (label: string, differenceLabel: string, booked: Placed, worked: Placed): void => {
    const how = working.isLive
      ? "Tranche by tranche, in formulas"
      : "In values: too many tranches for formulas";
    const cell = sheet.field(label, known(worked.cells, worked.value), "plain", signed, how);
    sheet.field(differenceLabel, formula(`ROUND(${booked.cells}-${cell},2)`), "plain", signed, "Must be 0");
  };
  field("Expense", 1, closed, "result", "From the first day to the as-of date");
  field("Cost before", 0, 1, "plain", "");
  const cumulative = field("Cumulative cost", 0, 1 + closed, "result", "At the as-of date");
  tieOut("Cumulative cost in the working", "Difference", cumulative, working.cumulative);
  const unrecognized = field(
    "Unrecognized cost",
    1 + closed,
    periods.length - closed + 1,
    "result",
    "At the as-of date",
  );
  tieOut(
    "Unrecognized cost in the working",
    "Difference in unrecognized cost",
    unrecognized,
    working.unrecognized,
  );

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
    known(`SUM(${totalCells(i + 1, 1)})`, total.amounts[i]),
  ]);
  const tableTop = sheet.down(CHART_ROWS + 1).row;
  sheet.table(columns, rows);
  return {
    title: "Expense by period",
    place,
    data: { top: tableTop, left: 0, rows: rows.length + 1, columns: columns.length },
  };
}
