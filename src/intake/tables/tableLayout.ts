import { EsoError } from "../../errors";
import { showNumber } from "../../text";
import type { Work } from "../../work";
import { type Argument, type Cell, isTable, rowsOf, type Table } from "../values/cells";
import type { Assumptions } from "./assumptions";
import { assignColumns, type Columns, missingGroups, type TableSpec } from "./columns";
import { findHeader, type Header } from "./header";
import { missingColumns, noHeader, requireUpright } from "./missingColumns";
import { type SortedRows, sortRows } from "./rowKinds";

export const MAX_ROWS = 250_000;
const MAX_CELLS = 10_000_000;

/** Where a table's header, columns and records are. */
export interface TableLayout extends Header, Columns, SortedRows {
  readonly rows: Table;
  /** Those that this kind of table can have. */
  readonly fields: TableSpec["fields"];
}

export function requireTableSize(name: string, rows: number, columns: number): void {
  if (rows <= MAX_ROWS && rows * columns <= MAX_CELLS) return;
  throw new EsoError(
    `${name} has ${showNumber(rows)} rows of ${showNumber(columns)} columns. The limit is ${showNumber(MAX_ROWS)} rows and ` +
      `${showNumber(MAX_CELLS)} cells: select only the table, or split it.`,
  );
}

/** Refuses a table that lacks a column that it needs. */
export function* findLayout(
  spec: TableSpec,
  argument: Argument,
  assumptions: Assumptions,
): Work<TableLayout> {
  if (isTable(argument)) {
    const widest = argument.reduce((most, row) => Math.max(most, Array.isArray(row) ? row.length : 1), 0);
    requireTableSize(spec.name, argument.length, widest);
  }
  const rows = rowsOf(argument);
  const header = findHeader(rows, spec.fields, [...assumptions.columns.values()]);
  requireUpright(spec, rows, header.named);
  if (header.named < 2) throw noHeader(spec);
  yield;

  function* cellsOf(index: number): Iterable<Cell> {
    for (let row = header.bottom + 1; row < rows.length; row++) yield rows[row][index];
  }
  const columns = assignColumns(spec, header.headings, cellsOf, assumptions);
  const missing = missingGroups(spec, columns, assumptions).map(([field]) => field);
  if (missing.length > 0) throw missingColumns(spec, missing, columns);
  return { rows, fields: spec.fields, ...header, ...columns, ...(yield* sortRows(rows, header, columns)) };
}
