import { EsoError } from "../../errors";
import { visit, type Work } from "../../work";
import { type Cell, isBlankOrZero, type Row, type Table, textOf } from "../values/cells";
import { parseDate } from "../values/dates";
import { leadingMark, withoutFootnoteMarks } from "../values/footnoteMarks";
import { parseNumber } from "../values/numbers";
import type { Column, Columns } from "./columns";
import { FIELDS } from "./fields";
import { findHeader, type Header } from "./header";
import { fieldNamed } from "./headings";

/** The rows below a header, sorted into records and what stands among them. Rows are indexes into the table. */
export interface SortedRows {
  readonly records: readonly number[];
  /** The label of the section in which a record stands. */
  readonly sections: ReadonlyMap<number, string>;
  /** Text on a row of its own in the Vesting column, by the record just above it. */
  readonly overflows: ReadonlyMap<number, string>;
  /** Notes among and below the records. */
  readonly notes: readonly string[];
  /** A total that no run of rows adds up to, by the record just above it. */
  readonly unmetTotals: ReadonlyMap<
    number,
    { readonly row: number; readonly stated: number; readonly sum: number }
  >;
}

const TOTAL_LABEL =
  /^(grand |overall |sub-? ?)?(totals?|totale|sum|summe|gesamt)( (options|grants|awards|granted|shares))?:?$/i;

/** The label of a total whose other cells were filled down, or hold averages. */
const FILLED_TOTAL = /\b(sub-?)?totals?:?$|^(grand |sub-? ?)?totals? ?([/:(&-]|(and|for|of|weighted)\b)/i;

/** This may also be a name, so its row is a total only where it has no dates and no price. */
const LIKE_A_TOTAL = /\b(sub-?)?(totals?|sum)\b/i;
const LIKE_A_SUMMARY =
  /\b(weighted|averages?|(carried|brought) (forward|over)|(balance|outstanding|exercisable|vested) (at|as)|count|number of (grants|records|rows))\b/i;
const NOTE =
  /^(# |(notes?|source|generated|exported|printed|prepared|report|end of|page \d|confidential)\b)/i;

const FEWEST_HEADINGS = 4;

/** Longer text on a row of its own is a note, not a section's label. */
const MAX_LABEL = 80;

/** "G-009" and "G-12" have one shape. */
const shapeOf = (text: string): string => text.replace(/\d+/g, "9").toLowerCase();

/** Counts are whole, so their digits serve under either decimal mark. */
function countOf(cell: Cell): number {
  if (typeof cell === "number") return cell;
  return Number(
    textOf(withoutFootnoteMarks(cell))
      .replace(/[.,]\d\d?$/, "")
      .replace(/\D/g, ""),
  );
}

export function* sortRows(rows: Table, header: Header, { columns, numbered }: Columns): Work<SortedRows> {
  const known = [...columns];
  const indexesOf = (kind: string): number[] =>
    known.filter(([field]) => FIELDS[field].kind === kind).map(([, { index }]) => index);
  const dateColumns = [...indexesOf("date"), ...numbered.flatMap(({ vestDate }) => vestDate?.index ?? [])];
  const countColumn = (columns.get("options") ?? columns.get("exercised"))?.index ?? -1;
  const vestingColumn = columns.get("vesting")?.index ?? -1;
  const idColumn = columns.get("id")?.index ?? -1;
  const [first, end] = spanOf(
    header.headings,
    known.map(([, column]) => column),
  );
  const headerRows = new Set(rows.slice(header.top, header.bottom + 1).map((row) => filledIn(row).join()));

  const records: number[] = [];
  const sections = new Map<number, string>();
  const overflows = new Map<number, string>();
  const notes: string[] = [];
  const unmetTotals = new Map<number, { row: number; stated: number; sum: number }>();
  // A subtotal is the sum since some earlier record.
  const earlierSums = new Set([0]);
  let [sum, section] = [0, ""];

  function filledIn(row: Row): string[] {
    return row
      .slice(first, end)
      .filter((cell) => !isBlankOrZero(cell))
      .map(textOf)
      .filter((text) => !/^[-=_ ]*$/.test(text));
  }

  function isLikeAnId(row: Row, text: string): boolean {
    if (textOf(row[idColumn]) !== text) return false;
    const earlier = records.at(-1);
    const other = earlier === undefined ? "" : textOf(rows[earlier][idColumn]);
    return other ? /\d/.test(text) && shapeOf(text) === shapeOf(other) : /^\S*-\d+$/.test(text);
  }

  function kindOf(row: Row, index: number, count: number): "record" | "total" | "label" | "note" | "other" {
    const addsUp = count > 0 && earlierSums.has(sum - count);
    const isTotalLabel = (cell: Cell): boolean => typeof cell === "string" && TOTAL_LABEL.test(cell.trim());
    const isDate = (index: number): boolean =>
      parseDate(withoutFootnoteMarks(row[index]), 1900) !== undefined;
    // A row with a date is a record, whatever its name, unless it is also the sum of those above.
    if (dateColumns.some(isDate))
      return addsUp && row.some((cell) => FILLED_TOTAL.test(textOf(cell))) ? "total" : "record";
    const filled = filledIn(row);
    if (filled.length === 0 || headerRows.has(filled.join())) return "other";
    const labels = filled.filter((text) => !parseNumber(text));
    if (
      labels.length === filled.length &&
      labels.length >= FEWEST_HEADINGS &&
      findHeader([row], [...columns.keys()]).named >= FEWEST_HEADINGS
    )
      throw new EsoError(
        `Row ${index + 1} begins a second table, with other columns than the first. Value them apart, or give them the same columns.`,
      );
    if (labels.slice(0, 2).some(isTotalLabel)) return "total";
    if (leadingMark(filled.join(" ")) && filled.length <= 2 && !count) return "note";
    if (filled.length === 1 && NOTE.test(filled[0])) return "note";
    if (filled.length === 2 && fieldNamed(filled[0], ["sigma", "r", "q", "lambda", "forfeiture", "exit"]))
      return "note";
    if (dateColumns.length === 0)
      return addsUp && filled.length === 1 && records.length > 1 ? "total" : "record";

    if (filled.length === 1 && !isLikeAnId(row, filled[0]) && (labels.length === 1 || !count))
      return filled[0].length > MAX_LABEL ? "note" : "label";
    // Text where a date belongs is a fault of the row, unless it is the row's label.
    if (
      dateColumns.some(
        (index) =>
          !isBlankOrZero(row[index]) && /\d/.test(textOf(row[index])) && textOf(row[index]) !== labels[0],
      )
    )
      return "record";
    if (labels.length === 0) return (addsUp || !count) && isBlankOrZero(row[idColumn]) ? "total" : "record";
    if (labels.length <= 2 && labels.some((text) => LIKE_A_TOTAL.test(text)) && (addsUp || !count))
      return "total";
    if (labels.length === 1 && LIKE_A_SUMMARY.test(labels[0])) return "other";
    return NOTE.test(filled[0]) && filled.length === 2 ? "note" : "record";
  }

  yield* visit(rows.keys(), (index) => {
    if (index <= header.bottom) return;
    const row = rows[index];
    const count = countOf(row[countColumn]);
    const kind = kindOf(row, index, count);
    const overflow =
      kind !== "record" &&
      records.at(-1) === index - 1 &&
      vestingColumn > first + 1 &&
      filledIn(row).length === 1 &&
      row[vestingColumn];
    if (typeof overflow === "string" && overflow.trim()) return void overflows.set(index - 1, overflow);
    if (kind === "label") section = filledIn(row)[0];
    if (kind === "note" || kind === "label") notes.push(filledIn(row).join(" "));
    if (kind === "total" && count > 0 && records.length > 0 && !earlierSums.has(sum - count))
      unmetTotals.set(records[records.length - 1], { row: index, stated: count, sum });
    if (kind !== "record") return;
    records.push(index);
    if (section) sections.set(index, section);
    earlierSums.add((sum += count));
  });
  return { records, sections, overflows, notes, unmetTotals };
}

/** The columns from the first heading to the last, without any notes that stand apart beside them. */
function spanOf(headings: readonly string[], known: readonly Column[]): [number, number] {
  const indexes = known.map(({ index }) => index);
  let [first, last] = [Math.min(...indexes), Math.max(...indexes)];
  while (first > 0 && headings[first - 1]) first--;
  while (headings[last + 1]) last++;
  // A total's label may stand just left of the table.
  return [Math.max(0, first - 1), last + 1];
}
