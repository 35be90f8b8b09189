import type { Close } from "../../api/closePeriod";
import type { NoteSection } from "../../api/disclosureTable";
import { EsoError } from "../../errors";
import { type Day, isoDate } from "../../plan/calendar";
import { showNumber } from "../../text";
import { type Heading, SheetBuilder } from "../builder";
import { FORMATS, type Sheet } from "../sheet";
import { amountWidth } from "./looks";

/** Filings show what leaves a balance in brackets, and nothing as a dash. */
const OUTFLOW = /exercised$|forfeited|expired|cancelled|repriced from|: vested/i;
const ROWS_A_PAGE = 40;
const COUNT = '#,##0_);(#,##0);"–"_)';

const longDate = (day: Day): string =>
  new Date(isoDate(day)).toLocaleDateString("en-US", { dateStyle: "long", timeZone: "UTC" });

export function noteSheet(close: Close, note: readonly NoteSection[], sharePrice: number | undefined): Sheet {
  const {
    policy: { from, asOf },
    currency,
    lines,
  } = close;
  const width = Math.max(16, amountWidth(close));
  const sheet = new SheetBuilder("ESO Note", [35, width, 18, 17, width])
    .title("Share-based payment: stock options")
    .note(
      `From ${longDate(from)} to ${longDate(asOf)}.${currency ? ` Amounts are in ${currency}.` : ""}` +
        `${sharePrice ? ` Intrinsic values at the end are at a share price of ${showNumber(sharePrice)}.` : ""}`,
    );
  if (lines.some(({ doubts }) => doubts.length > 0))
    sheet.note("Doubts are still open, and may change these figures. See the summary.", "warning");
  const pageBreaks: number[] = [];
  for (const { title, columns, rows } of note.filter((section) => section.rows.length > 0)) {
    if (sheet.row + rows.length > ROWS_A_PAGE && pageBreaks.length === 0) pageBreaks.push(sheet.row + 1);
    sheet.down().headings([[title], ...columns.map(([heading, unit]): Heading => [heading, FORMATS[unit]])]);
    const reasons = new Set<string>();
    for (const { label, cells, unit, isBalance } of rows) {
      const contents = columns.map(([, own], i) => {
        const cell = cells.at(i) ?? "";
        if (cell instanceof EsoError) return reasons.add(cell.message) && "missing";
        return i === 0 && own === "count" && typeof cell === "number" && OUTFLOW.test(label) ? -cell : cell;
      });
      const formats = columns.map(([, own]) =>
        (unit ?? own) === "count" ? COUNT : `${FORMATS[unit ?? own]}_)`,
      );
      const dated = label
        .replace(/at start$/, `at ${longDate(from - 1)}`)
        .replace(/at end$/, `at ${longDate(asOf)}`);
      const plain = dated.replace(/^Nonvested: (.)/, (_, letter: string) => letter.toUpperCase());
      sheet
        .put(0, [[plain]], isBalance ? "result" : "plain")
        .put(1, [contents], isBalance ? "resultRight" : "right", formats)
        .down();
    }
    for (const reason of reasons) sheet.note(`Missing: ${reason}`, "warning");
  }
  return sheet.build({ pageBreaks, headingRow: 1 });
}
