import { type Cell, type Table, UNCALCULATED } from "../../intake/values/cells";
import { cellName, parseCellName } from "../../reports/address";
import { EXCEL_LIMITS } from "../../reports/sheet";
import { Grid } from "../grid";
import { MAX_CELL_LENGTH, wideRow } from "../limits";
import { type Attributes, extended, type Listener } from "../markup";
import { damaged } from "../refusals";
import type { SheetCells } from "../workbookFile";
import type { ZipReader } from "../zip/readZip";
import { type Shared, type StoredCell, valueOf } from "./cellValue";
import { FormatMarks } from "./numberFormats";
import { isTrue, parsePart } from "./parts";
import { RichText } from "./strings";

/** More than the rows in which a header is sought. */
const TOP_ROWS = 64;

/** A worksheet part. `name` begins any refusal. */
export interface SheetPart {
  readonly zip: ZipReader;
  readonly path: string;
  readonly name: string;
  readonly shared: Shared;
}

export function readTop({ zip, path, name, shared }: SheetPart): Table {
  const rows = Array.from({ length: TOP_ROWS }, (): Cell[] => []);
  const listener = new SheetListener(name, shared, (row, column, value) => {
    if (row < TOP_ROWS)
      rows[row][column] = typeof value === "string" ? value.slice(0, MAX_CELL_LENGTH) : value;
  });
  parsePart(zip, path, listener, () => listener.row >= TOP_ROWS);
  return rows.map((row) => Array.from(row));
}

export function readSheet({ zip, path, name, shared }: SheetPart): SheetCells {
  const grid = new Grid(name);
  const formats = new FormatMarks();
  const listener = new SheetListener(name, shared, (row, column, value, { type, format }) => {
    if (grid.has(row, column)) throw damaged(`cell ${cellName(row, column)} is given twice`);
    grid.put(row, column, value);
    if (format && type === "n") formats.put(row, column, format);
  });
  parsePart(zip, path, listener);
  markUncalculated(grid, listener.uncalculatedRanges);
  return {
    rows: grid.takeTable(),
    marks: { hiddenRows: listener.hiddenRows, numberFormat: formats.finish() },
  };
}

/** Only the first cell of an array formula holds it. The others would pass as zeros or blanks. */
function markUncalculated(grid: Grid, ranges: readonly string[]): void {
  const { rows, columns } = grid.extent;
  let marked = 0;
  for (const range of ranges) {
    const [first, last] = range.split(":").map(parseCellName);
    if (!first || !last) continue;
    for (let row = Math.max(first.row, 0); row <= Math.min(last.row, rows - 1); row++) {
      if (first.column > Math.min(last.column, columns - 1)) break;
      for (let column = first.column; column <= Math.min(last.column, columns - 1); column++) {
        if (++marked > rows * columns) throw damaged("its array formulas overlap");
        grid.put(row, column, UNCALCULATED);
      }
    }
  }
}

/** Follows a worksheet's XML, and hands on each cell that is not blank. */
export class SheetListener implements Listener {
  row = -1;
  column = -1;
  readonly hiddenRows = new Set<number>();
  readonly uncalculatedRanges: string[] = [];
  private isRowNumbered = false;
  private isInData = false;
  private isInValue = false;
  private cell: StoredCell | undefined;
  private arrayRange: string | undefined;
  private readonly inline = new RichText();

  constructor(
    private readonly name: string,
    private readonly shared: Shared,
    private readonly take: (row: number, column: number, value: Cell, cell: StoredCell) => void,
  ) {}

  open(tag: string, attributes: Attributes): void {
    const { cell } = this;
    if (tag === "sheetData") this.isInData = true;
    if (!this.isInData) return;
    if (tag === "c") this.openCell(attributes);
    else if (tag === "row") this.openRow(attributes);
    else if (cell && tag === "v") [cell.value, this.isInValue] = ["", true];
    else if (cell && tag === "f") {
      cell.hasFormula = true;
      if (attributes.t === "array" || attributes.t === "dataTable") this.arrayRange = attributes.ref;
    } else if (cell) this.inline.open(tag);
  }

  text(piece: string): void {
    if (this.cell && this.isInValue) this.cell.value = extended(this.cell.value ?? "", piece);
    else this.inline.add(piece);
  }

  close(tag: string): void {
    const { cell } = this;
    this.isInValue = false;
    this.inline.close(tag);
    if (tag === "sheetData") this.isInData = false;
    if (tag !== "c" || !cell) return;
    cell.inline = this.inline.take();
    const value = valueOf(cell, this.shared);
    if (value === UNCALCULATED && this.arrayRange?.includes(":"))
      this.uncalculatedRanges.push(this.arrayRange);
    this.cell = this.arrayRange = undefined;
    if (value === null) return;
    if (this.row < 0) throw damaged("a cell is in no row");
    if (this.column >= EXCEL_LIMITS.columns) throw wideRow(this.name, this.row);
    this.take(this.row, this.column, value, cell);
  }

  private openRow({ r, hidden, ht }: Attributes): void {
    this.row = r === undefined ? this.row + 1 : Number(r) - 1;
    this.column = -1;
    this.isRowNumbered = r !== undefined;
    if (!Number.isInteger(this.row) || this.row < 0) throw damaged("a row has no proper number");
    if ((isTrue(hidden) || ht === "0") && this.row < EXCEL_LIMITS.rows) this.hiddenRows.add(this.row);
  }

  private openCell({ r, s = "0", t = "n" }: Attributes): void {
    const place = r === undefined ? undefined : parseCellName(r);
    this.column = place?.column ?? this.column + 1;
    if (place && !this.isRowNumbered) this.row = place.row;
    const format = this.shared.formats[Number(s)];
    this.cell = { type: t, format, hasFormula: false, value: undefined, inline: undefined };
  }
}
