import { EsoError } from "../../errors";
import {
  type Argument,
  badCell,
  isBlank,
  isBlankOrZero,
  isTable,
  type Row,
  rowsOf,
  showCell,
  textOf,
  unwrap,
} from "./cells";

/** Far above any real list, so that a whole-column reference is refused at once. */
const MAX_ROWS = 2000;

export const HEADING = /^((name|setting|assumption|input|parameter)s?|from year)$/i;

/**
 * Rows that each begin with a name and its value, from a range or from text such as "a=1; b=2".
 * Blank rows and a heading are left out.
 */
export function readNamedValues(argumentName: string, argument: Argument, example: string): Row[] {
  const value = unwrap(argument);
  if (isBlankOrZero(value)) return [];
  if (!isTable(value)) {
    const items = typeof value === "string" ? splitPairs(value) : [value];
    return items.filter((item) => !isBlank(item)).map((item) => splitPair(argumentName, item, example));
  }
  if (value.length > MAX_ROWS)
    throw new EsoError(`${argumentName} has more than ${MAX_ROWS} rows. Select only the names and values.`);
  return rowsOf(value).flatMap((row, i, rows): Row[] => {
    // Lambda by year begins at year 0, and its first rate may be 0 too, as a blank row is from desktop Excel.
    const isYearZero =
      row[0] === 0 &&
      typeof row[1] === "number" &&
      typeof rows[i + 1]?.[0] === "number" &&
      rows[i + 1][0] !== 0;
    if (isYearZero || (row[0] === 0 && /^from year$/i.test(textOf(rows[i - 1]?.[0])))) return [row];
    if (row.every(isBlankOrZero) || HEADING.test(textOf(row[0]))) return [];
    if (isBlankOrZero(row[0])) {
      throw new EsoError(
        `${argumentName} has a row with no name, beside ${showCell(row.find((cell) => !isBlankOrZero(cell)))}. Put names in the first column.`,
      );
    }
    return [row.length === 1 ? splitPair(argumentName, row[0], example) : row];
  });
}

/** The pairs in text such as "a=1; b=2". A semicolon within a vesting text ends no pair. */
export function splitPairs(text: string): string[] {
  return text.split("\n").flatMap((line) => {
    const pairs: string[] = [];
    for (const part of line.split(";")) {
      const last = pairs.at(-1) ?? "";
      const runsOn =
        /^\s*vesting\b/i.test(last) && part.trim() !== "" && !(part.includes("=") && last.includes("="));
      pairs.push(runsOn ? `${pairs.pop()};${part}` : part);
    }
    return pairs;
  });
}

function splitPair(argumentName: string, item: Row[number], example: string): Row {
  const match = /^([^=]+?) ?= ?(.*)$/.exec(textOf(item));
  if (!match)
    throw badCell(argumentName, item, `Enter text such as "${example}", or a range of names and values.`);
  return [match[1], match[2]];
}
