import { parseDate } from "../intake/values/dates";
import { type Heading, SheetBuilder } from "./builder";
import { type Content, FORMATS, type Sheet } from "./sheet";

/** A small made-up company, with booked and new grants and every kind of event. Cells are parted by bars. */

const GRANTS = `
E-201|Engineering|2022-03-15|40000|8|8|2032-03-14|4 years monthly, 1 year cliff|3.92
E-202|Sales|2023-02-01|24000|11.5|11.5|2033-01-31|25% a year for 4 years|5.71
E-203|Engineering|2024-05-20|18000|21|21|2034-05-19|4 years quarterly, 1 year cliff|10.35
E-204|Finance|2024-11-12|12000|17.25|17.25|2034-11-11|3 year cliff|8.8
E-205|Sales|2025-06-02|30000|13.4|13.4|2035-06-01|4 years monthly, 1 year cliff|6.64
E-206|Finance|2026-02-17|15000|12.5|12.5|2036-02-16|1/3 a year for 3 years|
E-207|Engineering|2026-08-03|48000|14.1|14.1|2036-08-02|4 years monthly, 1 year cliff|`;

const EVENTS = `
E-201|2025-09-10|Exercise|10000|13.9||
E-203|2026-03-02|Repricing||12.8|12.8|
E-202|2026-05-15|Termination||||
E-202|2026-07-20|Exercise|12000|14.3||
E-201|2026-08-24|Exercise|5000|15.1||
E-204|2026-09-01|Cancellation||||`;

const ASSUMPTIONS = `
Attribution|graded
Forfeitures|estimated
Forfeiture Rate|6%
Period|quarter
Group by|Department
Forecast to|2027-12-31
Exercise Window|90
Volatility|52%
Risk-free Rate|1y:3.9% 5y:4% 10y:4.3%
Dividend Yield|0%
Exercise Intensity|0.3
Exit Rate|10%
accept|E-204`;

function contentOf(text: string): Content {
  const day = text.includes("-") ? parseDate(text, 1900)?.byOrder.dmy : undefined;
  if (day !== undefined) return { date: day };
  return /^[\d.]+$/.test(text) ? Number(text) : text;
}

function sheetOf(
  name: string,
  columns: readonly Heading[],
  widths: readonly number[],
  rows: Content[][],
): Sheet {
  return new SheetBuilder(name, widths).table(columns, rows, "input").build({ frozenRows: 1 });
}

const cellsOf = (text: string): string[][] =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split("|"));
const contentsOf = (text: string): Content[][] => cellsOf(text).map((row) => row.map(contentOf));

export function exampleCompanySheets(): Sheet[] {
  const { date, count, money } = FORMATS;
  return [
    sheetOf(
      "Grants",
      [
        ["Grant ID"],
        ["Department"],
        ["Grant Date", date],
        ["Options", count],
        ["Exercise Price", money],
        ["Share Price", money],
        ["Expiration Date", date],
        ["Vesting"],
        ["Fair Value", money],
      ],
      [10, 14, 12, 10, 14, 12, 15, 32, 11],
      contentsOf(GRANTS),
    ),
    sheetOf(
      "Events",
      [
        ["Grant ID"],
        ["Date", date],
        ["Event"],
        ["Options", count],
        ["Share Price", money],
        ["Exercise Price", money],
        ["Incremental Fair Value", money],
      ],
      [10, 12, 15, 10, 12, 14, 22],
      contentsOf(EVENTS),
    ),
    sheetOf("Assumptions", [["Assumption"], ["Value"]], [20, 26], cellsOf(ASSUMPTIONS)),
  ];
}
