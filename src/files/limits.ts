import { attempt, EsoError } from "../errors";
import { requireTableSize } from "../intake/tables/tableLayout";
import { cellName } from "../reports/address";
import { EXCEL_LIMITS } from "../reports/sheet";
import { showNumber } from "../text";

export const MAX_FILE_BYTES = 64 * 2 ** 20;

/** Characters in a cell. Text files may pass Excel's own limit, as in a column of notes. */
export const MAX_CELL_LENGTH = 100_000;

/** Characters in a sheet's cells, or in a workbook's shared strings. */
export const MAX_TEXT_LENGTH = 100_000_000;

/** `name` begins the message. Rows and columns count from 0. */
export function longCell(name: string, row: number, column: number): EsoError {
  return new EsoError(
    `${name} has more than the limit of ${showNumber(MAX_CELL_LENGTH)} characters in cell ${cellName(row, column)}. Shorten it.`,
  );
}

export function wideRow(name: string, row: number): EsoError {
  return new EsoError(
    `${name} has more than the limit of ${showNumber(EXCEL_LIMITS.columns)} columns in row ${showNumber(row + 1)}. Remove those that are not needed.`,
  );
}

export function tooMuchText(name: string): EsoError {
  return new EsoError(
    `${name} has more text than the limit of ${showNumber(MAX_TEXT_LENGTH)} characters. Save the table alone, or split it.`,
  );
}

/** The rectangle that a sheet's filled cells span. It refuses the first cell that takes it past a limit. */
export class Extent {
  rows = 0;
  columns = 0;

  constructor(private readonly name: string) {}

  include(row: number, column: number): void {
    if (row < this.rows && column < this.columns) return;
    if (column >= EXCEL_LIMITS.columns) throw wideRow(this.name, row);
    this.rows = Math.max(this.rows, row + 1);
    this.columns = Math.max(this.columns, column + 1);
    const refusal = attempt(() => requireTableSize(this.name, this.rows, this.columns));
    if (refusal instanceof EsoError)
      throw new EsoError(`${refusal.message} Reading stopped at cell ${cellName(row, column)}.`);
  }
}

/** Counts the cells of a workbook that is read whole. */
export class CellBudget {
  private spent = 0;

  constructor(private readonly limit: number) {}

  spend(cells: number): void {
    this.spent += cells;
    if (this.spent > this.limit)
      throw new EsoError(
        `It has more than the limit of ${showNumber(this.limit)} cells. Split it, or give it to the eso command.`,
      );
  }
}
