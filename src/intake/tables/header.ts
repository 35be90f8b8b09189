import { type Cell, isBlankOrZero, type Row, type Table, textOf } from "../values/cells";
import { parseDate } from "../values/dates";
import { parseNumber } from "../values/numbers";
import type { Field } from "./fields";
import { hasAny, keyOf, type Match, matchOf, MAX_HEADING, wordsOf } from "./headings";

/** The header must be within this many rows of the top. */
const SEARCH_ROWS = 50;
const MOST_HEADER_ROWS = 3;

/** No real table has its headings further right. */
const SEARCH_COLUMNS = 2000;

export interface Header {
  /** Indexes of its first and last rows, a row of units included. */
  readonly top: number;
  readonly bottom: number;
  /** The row that names the most columns, level with which results have their headings. */
  readonly header: number;
  /** One for each column, joined from those rows. */
  readonly headings: readonly string[];
  /** How many different fields they name. */
  readonly named: number;
}

/** Over a heading, these make it another column: the "Current" share price is not the one at grant. */
const CHANGES_MEANING =
  "current latest today vested unvested exercised exercisable unexercisable cancelled forfeited lapsed lakhs thousands millions";

/** Words that a row of units may hold. */
const UNITS = new Set(
  "money number quantity percent lakhs years months days date options thousands millions annual p cent".split(
    " ",
  ),
);

const isValue = (cell: Cell): boolean =>
  !isBlankOrZero(cell) &&
  (typeof cell !== "string" || parseDate(cell, 1900) !== undefined || parseNumber(cell) !== undefined);

function isUnitsRow(row: Row | undefined): boolean {
  const filled = row?.filter((cell) => !isBlankOrZero(cell) && !/^-+$/.test(textOf(cell))) ?? [];
  const isUnit = (cell: Cell): boolean =>
    typeof cell === "string" &&
    [...wordsOf(`a (${cell.replace(/[()]/g, "")})`).words].every((word) => UNITS.has(word)) &&
    !/[1-9]/.test(cell);
  // Official forms number their columns.
  if (filled.length > 3 && filled.every((cell, i) => cell === `(${i + 1})` || cell === -(i + 1))) return true;
  return filled.length > 0 && filled.every(isUnit);
}

/**
 * The rows that name the most of `fields`. `given` are headings that the user has named, which count
 * whatever their words.
 */
export function findHeader(rows: Table, fields: readonly Field[], given: readonly string[] = []): Header {
  const matches = new Map<string, Match | string | undefined>(given.map((text) => [keyOf(text), text]));
  const meaningOf = (heading: string): string | undefined => {
    const key = heading.toLowerCase();
    if (!matches.has(key)) matches.set(key, matchOf(wordsOf(heading), fields));
    const match = matches.get(key);
    return typeof match === "object" ? match.field : match;
  };
  const namedBy = (headings: readonly string[]): number =>
    new Set(headings.flatMap((heading) => meaningOf(heading) ?? [])).size;

  const top = rows.slice(0, SEARCH_ROWS).map((row) => row.slice(0, SEARCH_COLUMNS));
  const texts = top.map((row) => Array.from(row, headingText));
  const counts = texts.map(namedBy);
  // "Company:" begins a line of the title.
  const mayJoin = top.map(
    (row, i) => texts[i].some(Boolean) && !texts[i].some((text) => text.endsWith(":")) && !row.some(isValue),
  );
  let best: Header = { top: 0, bottom: 0, header: 0, headings: [], named: 0 };
  texts.forEach((headings, bottom) => {
    if (counts[bottom] > best.named)
      best = { top: bottom, bottom, header: bottom, headings, named: counts[bottom] };
    if (!mayJoin[bottom] || isUnitsRow(top[bottom])) return;
    for (let first = bottom - 1; first > bottom - MOST_HEADER_ROWS && mayJoin[first]; first--) {
      const joined = joinRows(texts.slice(first, bottom + 1), meaningOf);
      const named = namedBy(joined);
      // Labels over a whole header may still tell its columns apart. A lone one at the left is a title.
      const addsLabels =
        named === best.named && best.bottom === bottom && texts[first].slice(1).some(Boolean);
      if (named <= best.named && !addsLabels) continue;
      const own = counts.slice(first, bottom + 1);
      best = {
        top: first,
        bottom,
        header: first + own.lastIndexOf(Math.max(...own)),
        headings: joined,
        named,
      };
    }
  });
  return withUnits(best, rows[best.bottom + 1]);
}

function headingText(cell: Cell): string {
  if (isBlankOrZero(cell)) return "";
  // A raised digit is a footnote's mark, which plain text would turn into a column's number.
  return textOf(
    typeof cell === "string" ? cell.slice(0, 2 * MAX_HEADING).replace(/[⁰¹²³⁴-⁹]+/g, "($&)") : cell,
  );
}

/** A merged cell has its text in its first column only, so a label also speaks for the blanks to its right. */
function joinRows(rows: readonly (readonly string[])[], meaningOf: (heading: string) => unknown): string[] {
  const spanning = rows.map(() => "");
  return Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, column) => {
    const own = rows.map((row) => row[column] ?? "");
    own.forEach((text, i) => text && spanning.fill("", i).fill(text, i, i + 1));
    const parts = own.filter(Boolean);
    if (parts.length === 0) return "";
    const [whole, spanned] = [parts.join(" "), spanning.filter(Boolean).join(" ")];
    const lowest = parts[parts.length - 1];
    if (hasAny(wordsOf(parts.slice(0, -1).join(" ")), CHANGES_MEANING)) return whole;
    const readings = [spanned, whole, parts.slice(-2).join(" "), lowest];
    const reading = readings.find(meaningOf) ?? whole;
    // The label is kept only where it adds something.
    const addsNothing = reading === spanned && reading !== whole && meaningOf(whole) === meaningOf(spanned);
    return addsNothing && wordsOf(spanned).ordinal === undefined ? whole : reading;
  });
}

function withUnits(header: Header, below: Row | undefined): Header {
  if (!below || !isUnitsRow(below)) return header;
  const headings = header.headings.map((heading, i) =>
    isBlankOrZero(below[i]) || /^(-\d*|\(\d\d?\))$/.test(textOf(below[i]))
      ? heading
      : `${heading} (${textOf(below[i]).replace(/[()]/g, "")})`,
  );
  return { ...header, bottom: header.bottom + 1, headings };
}
