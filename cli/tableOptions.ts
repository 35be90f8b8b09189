import type { ValuedSchedule } from "../src/api/valueSchedule";
import { findBooked } from "../src/intake/records/bookedValues";
import { describeReading, READING_COLUMNS } from "../src/intake/tables/describeReading";
import { headingKey } from "../src/intake/tables/headings";
import { overridden } from "../src/intake/tables/assumptions";
import type { Row } from "../src/intake/values/cells";
import type { CellSource } from "../src/intake/tables/tableReader";
import { showCount } from "../src/text";
import { asColumn, EXIT } from "./command";
import { readRowsFile, type TableFile } from "./files/tableFile";
import { formatRows, printable } from "./print";

/** What every command that reads a user's tables shares. */

export const TABLE_OPTIONS = {
  set: { type: "string", multiple: true },
  assumptions: { type: "string" },
  encoding: { type: "string" },
  format: { type: "string" },
  strict: { type: "boolean", default: false },
} as const;

export const TABLE_USAGE = `  --set NAME=VALUE   An assumption: what the table lacks or what it means, such as
                     Volatility=40%, dates=dmy, "Options column=Amount" or ignore=Status
  --assumptions FILE Assumptions to reuse: a line of NAME=VALUE for each, or two columns
                     of a CSV or xlsx. --set overrides them
  --strict           Exit with 1 for a doubt, as for a problem
  --encoding NAME    The code page of text that is not Unicode or Western, such as shift_jis
  --format FORMAT    table (the default), or unrounded csv or json`;

/** The rows of --assumptions, less those that --set gives again, and then those of --set. */
export function assumptionRows(options: { set?: string[]; assumptions?: string; encoding?: string }): Row[] {
  const saved = options.assumptions === undefined ? [] : readRowsFile(options.assumptions, options.encoding);
  return overridden(saved, asColumn(options.set));
}

export function cellSourceOf({ dateSystem, marks }: TableFile): CellSource {
  return { dateSystem, marks, blanksMayBeZero: false };
}

/** Writes to standard error the columns that were not read, or with `inFull` the whole reading. A review reads the booked values. */
export function reportReading(
  { reader, plans }: Pick<ValuedSchedule, "reader" | "plans">,
  inFull: boolean,
  isReviewed = false,
): void {
  const groupedBy = headingKey(reader.assumptions["group by"]);
  const booked = isReviewed ? findBooked(reader.layout.unread)?.column.heading : undefined;
  const unread = reader.layout.unread
    .map(({ heading }) => heading)
    .filter((heading) => headingKey(heading) !== groupedBy && heading !== booked);
  if (inFull)
    process.stderr.write(`\n${formatRows("table", READING_COLUMNS, describeReading(reader, plans))}`);
  else if (unread.length > 0) console.error(printable(`Ignored columns: ${unread.join("; ")}`));
}

/** More would scroll the results away. */
const MOST_DOUBTS_SHOWN = 20;

/** Writes doubts and the reason for an incomplete result to standard error, and returns the exit code. */
export function reportOutcome(
  doubts: readonly string[],
  incomplete: string | undefined,
  isStrict: boolean,
): number {
  for (const doubt of doubts.slice(0, MOST_DOUBTS_SHOWN)) console.error(printable(doubt));
  if (doubts.length > MOST_DOUBTS_SHOWN)
    console.error(
      `And ${showCount(doubts.length - MOST_DOUBTS_SHOWN, "more doubt")}: --format csv lists them row by row.`,
    );
  if (incomplete) console.error(incomplete);
  return incomplete || (isStrict && doubts.length > 0) ? EXIT.rowProblems : EXIT.ok;
}
