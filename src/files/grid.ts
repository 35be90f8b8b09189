import type { Cell, Table } from "../intake/values/cells";
import { Extent, longCell, MAX_CELL_LENGTH, MAX_TEXT_LENGTH, tooMuchText } from "./limits";

/** Gathers cells that come in any order into a table, within the limits. */
export class Grid {
  readonly extent: Extent;
  private readonly rows: (Cell[] | undefined)[] = [];
  private textLength = 0;

  /** `name` begins any refusal. */
  constructor(private readonly name: string) {
    this.extent = new Extent(name);
  }

  has(row: number, column: number): boolean {
    return this.rows[row]?.[column] !== undefined;
  }

  put(row: number, column: number, value: Cell): void {
    this.extent.include(row, column);
    if (typeof value === "string") {
      this.textLength += value.length;
      if (value.length > MAX_CELL_LENGTH) throw longCell(this.name, row, column);
      if (this.textLength > MAX_TEXT_LENGTH) throw tooMuchText(this.name);
    }
    (this.rows[row] ??= [])[column] = value;
  }

  /** A rectangle, with null for a blank. The grid gives its rows up, so that they are never held twice. */
  takeTable(): Table {
    const blank = new Array<Cell>(this.extent.columns).fill(null);
    return Array.from({ length: this.extent.rows }, (_, row) => {
      const cells = this.rows[row];
      this.rows[row] = undefined;
      return cells ? blank.map((_, column) => cells[column] ?? null) : blank;
    });
  }
}
