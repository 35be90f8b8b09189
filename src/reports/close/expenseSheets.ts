import type { Expense } from "../../accounting/expense";
import type { Close } from "../../api/closePeriod";
import { expenseHeadings, expenseRows, JOURNAL_COLUMNS, journalRows } from "../../api/expenseTable";
import { EsoError } from "../../errors";
import { isoDate } from "../../plan/calendar";
import { onSheet, rangeName } from "../address";
import { type Heading, SheetBuilder } from "../builder";
import { type Content, FORMATS, formula, known, pagesAcross, type Sheet } from "../sheet";
import { TABLE_TOP } from "../smallSheets";
import { amountWidth, labelWidth } from "./looks";

/** Before, each period, and Unrecognized. */
export const figuresOf = ({ before, amounts, unrecognized }: Expense): number[] => [
  before,
  ...amounts,
  unrecognized,
];

/** Names the totals of a run of those figures. */
export type TotalCells = (first: number, count: number) => string;

export function expenseSheet(
  close: Close,
  name: string,
  isByAward: boolean,
): { sheet: Sheet; totalCells: TotalCells } {
  const { total, policy } = close;
  const { periods } = policy;
  const [first, ...titles] = expenseHeadings(close).slice(0, -1);
  const lines = expenseRows(close, isByAward);
  const hasRemarks = lines.some(({ expense, check }) => check !== "" || expense instanceof EsoError);
  const columns: Heading[] = [
    [isByAward ? "Grant ID" : first],
    ...titles.map((title, i): Heading => [
      periods[i - 1]?.isForecast ? `${title} forecast` : title,
      FORMATS.signed,
    ]),
    ...(hasRemarks ? [["Problem"] as const] : []),
  ];
  const rows = lines.map(({ label, expense, check }): Content[] =>
    expense instanceof EsoError
      ? [label, ...titles.map(() => ""), expense.message]
      : [label, ...figuresOf(expense), ...(hasRemarks ? [check] : [])],
  );
  const width = amountWidth(close);
  const widths = [
    labelWidth(
      lines.map(({ label }) => label),
      20,
    ),
    ...titles.map(() => width),
    ...(hasRemarks ? [60] : []),
  ];
  const sheet = new SheetBuilder(name, widths, Math.min(7, columns.length)).title(
    isByAward ? "Expense by grant" : "Expense",
  );
  const hints = [
    "Each period is headed by its last day.",
    `Before is the cumulative cost up to ${isoDate(policy.from - 1)}, and Unrecognized is what is left after the last period.`,
  ];
  // Later pages across repeat the first column, and would show only the start of a note there.
  if (pagesAcross({ widths }) > 1)
    sheet
      .put(
        1,
        hints.map((hint) => [hint]),
        "hint",
      )
      .down();
  else sheet.note(hints.join(" "));
  sheet.down().wrappedTable(columns, rows);
  const totalRow = sheet.row;
  if (total instanceof EsoError) sheet.note(total.message, "warning");
  else {
    const sums = figuresOf(total).map((value, i) =>
      known(`SUM(${rangeName(TABLE_TOP + 1, i + 1, rows.length, 1)})`, value),
    );
    sheet.put(
      0,
      [["Total", ...sums]],
      "result",
      columns.map(([, format]) => format),
    );
  }
  return {
    sheet: sheet.build({ frozenRows: TABLE_TOP + 1 }),
    totalCells: (first, count) => onSheet(name, rangeName(totalRow, first + 1, 1, count)),
  };
}

export function journalSheet(close: Close): Sheet {
  const rows = journalRows(close) as Content[][];
  const formats = [undefined, FORMATS.count, undefined, FORMATS.money, FORMATS.money];
  const width = amountWidth(close);
  const sheet = new SheetBuilder("ESO Journal", [11, 7, 28, width, width, 18, 52])
    .title("Journal")
    .note(
      "Cumulative amounts are rounded to cents and their differences booked, so each group's entries sum to its expense.",
    )
    .down()
    .wrappedTable(
      JOURNAL_COLUMNS.map((title, i): Heading => [title, formats[i]]),
      rows,
    );
  const sums = [3, 4].map((column) =>
    rows.length > 0 ? formula(`SUM(${rangeName(TABLE_TOP + 1, column, rows.length, 1)})`) : 0,
  );
  return sheet.put(0, [["Total", "", "", ...sums]], "result", formats).build({ frozenRows: TABLE_TOP + 1 });
}
