import { EsoError } from "../../errors";
import { SCHEDULE_COLUMNS } from "../../schedule/columns";
import { showList, showNumber } from "../../text";
import { visit, type Work } from "../../work";
import {
  type Argument,
  type Cell,
  isBlankOrZero,
  isTable,
  type Row,
  rowsOf,
  type Table,
  textOf,
} from "../values/cells";

import { type Field, fieldNamed, FIELDS, withAlternatives } from "./headings";

export const MAX_ROWS = 250_000;
const MAX_CELLS = 10_000_000;

/** The header must be within this many rows of the top. */
const HEADER_SEARCH_ROWS = 50;

const TOTAL_LABEL =
  /^(grand |sub-? ?)?(totals?|totale|sum|summe|gesamt)( (options|grants|awards|granted|shares))?:?$/i;

/** This may also be a name, so its row is a total only if its count bears that out. */
const LIKE_A_TOTAL = /\b(sub)?(totals?|sum)\b/i;
const FOOTNOTE =
  /^([*†#] |\*|(notes?|source|generated|exported|printed|prepared|report|end of|page \d|confidential)\b)/i;

export interface Column {
  readonly index: number;
  readonly heading: string;
}

/** Where a table's header, columns and records are. */
export interface TableLayout {
  readonly rows: Table;
  /** Indexes into `rows`. */
  readonly header: number;
  readonly records: readonly number[];
  readonly columns: ReadonlyMap<Field, Column>;
  /** Headings that mean nothing here. */
  readonly ignored: readonly Column[];
}

export function requireTableSize(name: string, rows: number, columns: number): void {
  if (rows <= MAX_ROWS && rows * columns <= MAX_CELLS) return;
  throw new EsoError(
    `${name} has ${showNumber(rows)} rows of ${showNumber(columns)} columns. The limit is ${showNumber(MAX_ROWS)} rows and ` +
      `${showNumber(MAX_CELLS)} cells: select only the table, or split it.`,
  );
}

/** The row that names the most of `fields`, and how many it names. */
export function findHeader(rows: Table, fields: readonly Field[]): { header: number; named: number } {
  const counts = rows
    .slice(0, HEADER_SEARCH_ROWS)
    .map((row) => new Set(row.flatMap((cell) => fieldNamed(cell, fields) ?? [])).size);
  const named = Math.max(0, ...counts);
  return { header: counts.indexOf(named), named };
}

/** `fields` are the columns that this kind of table can have, the most telling first. */
export function* findLayout(name: string, argument: Argument, fields: readonly Field[]): Work<TableLayout> {
  if (isTable(argument))
    requireTableSize(name, argument.length, Array.isArray(argument[0]) ? argument[0].length : 1);
  const rows = rowsOf(argument);
  const { header, named } = findHeader(rows, fields);
  if (named < 2) {
    const examples = showList(
      fields.slice(0, 4).map((field) => FIELDS[field].title),
      "and",
    );
    throw new EsoError(`${name} has no header row. Include the row with headings such as ${examples}.`);
  }

  const columns = new Map<Field, Column>();
  const ignored: Column[] = [];
  // A saved sheet may hold this product's own results beside the table.
  const results = rows[header].findIndex((_, start) =>
    SCHEDULE_COLUMNS.every((title, i) => rows[header][start + i] === title),
  );
  rows[header].forEach((cell, index) => {
    if (results >= 0 && index >= results && index < results + SCHEDULE_COLUMNS.length) return;
    const column = { index, heading: textOf(cell) };
    const field = fieldNamed(cell, fields);
    if (!field) {
      if (!isBlankOrZero(cell)) ignored.push(column);
      return;
    }
    const rival = withAlternatives(field)
      .map((each) => columns.get(each))
      .find(Boolean);
    if (rival) {
      throw new EsoError(
        `In ${name}, the columns "${rival.heading}" and "${column.heading}" both mean ${FIELDS[field].title}. Rename or remove one.`,
      );
    }
    columns.set(field, column);
  });
  return { rows, header, records: yield* findRecords(rows, header, columns), columns, ignored };
}

function isLikeDate(cell: Cell): boolean {
  return (
    cell !== 0 && /\d/.test(textOf(cell)) && !LIKE_A_TOTAL.test(textOf(cell)) && !FOOTNOTE.test(textOf(cell))
  );
}

/** Every row below the header but blanks, totals, footnotes and repeats of the header. */
function* findRecords(rows: Table, header: number, columns: ReadonlyMap<Field, Column>): Work<number[]> {
  const known = [...columns];
  const dateColumns = known.filter(([field]) => FIELDS[field].kind === "date").map(([, { index }]) => index);
  const countColumn = known.find(([field]) => FIELDS[field].kind === "count")?.[1].index ?? -1;
  const [first, end] = spanOf(
    rows[header],
    known.map(([, { index }]) => index),
  );
  const records: number[] = [];
  // Counts since the header, and since the last total.
  let [sum, subtotal] = [0, 0];
  const kindOf = (row: Row, count: number): "record" | "total" | "other" => {
    // A row with anything like a date is a record, whatever its name.
    if (dateColumns.some((index) => isLikeDate(row[index]))) return "record";
    const filled = row
      .slice(first, end)
      .filter((cell) => !isBlankOrZero(cell))
      .map(textOf)
      .filter((text) => !/^[-=_ ]*$/.test(text));
    if (filled.length === 0 || known.every(([, { index, heading }]) => textOf(row[index]) === heading))
      return "other";
    if (filled.length === 1 && FOOTNOTE.test(filled[0])) return "other";
    const labels = filled.slice(0, 2);
    if (labels.some((text) => TOTAL_LABEL.test(text))) return "total";
    const isLabelled = dateColumns.length > 0 && labels.some((text) => LIKE_A_TOTAL.test(text));
    const addsUp = count === sum || count === subtotal;
    return (isLabelled ? addsUp || !count : addsUp && filled.length === 1 && records.length > 1)
      ? "total"
      : "record";
  };
  yield* visit(rows.keys(), (index) => {
    if (index <= header) return;
    // Counts are whole, so their digits serve under either decimal mark.
    const cell = rows[index][countColumn];
    const count =
      typeof cell === "number"
        ? cell
        : Number(
            textOf(cell)
              .replace(/[.,]\d\d?$/, "")
              .replace(/\D/g, ""),
          );
    const kind = kindOf(rows[index], count);
    if (kind === "total") subtotal = 0;
    if (kind !== "record") return;
    records.push(index);
    sum += count;
    subtotal += count;
  });
  return records;
}

/** The columns from the first heading to the last, without any notes that stand apart beside them. */
function spanOf(header: Row, known: readonly number[]): [number, number] {
  let [first, last] = [Math.min(...known), Math.max(...known)];
  while (first > 0 && !isBlankOrZero(header[first - 1])) first--;
  while (!isBlankOrZero(header[last + 1])) last++;
  // A total's label may stand just left of the table.
  return [Math.max(0, first - 1), last + 1];
}
