import type { FRange, FWorksheet } from "@univerjs/preset-sheets-core";
import {
  BorderStyleTypes,
  HorizontalAlign,
  type ICellData,
  type IStyleData,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/presets";
import type { DateSystem } from "../../src/plan/calendar";
import { type Bounds, cellName, onSheet, parseCellName, rangeName } from "../../src/reports/address";
import { ExcelError, type HostObject, NotImplemented } from "./batch";
import { entered, type Entry, formatAt, grid, surroundingRegion, textAt, usedBounds, valueAt } from "./cells";

const PIXELS_PER_POINT = 4 / 3;
export const WHOLE_SHEET: Bounds = { top: 0, left: 0, rows: 1_048_576, columns: 16_384 };

export function parseBounds(address: string): Bounds {
  const wholeRows = /^(\d+):(\d+)$/.exec(address);
  if (wholeRows)
    return {
      ...WHOLE_SHEET,
      top: Number(wholeRows[1]) - 1,
      rows: Number(wholeRows[2]) - Number(wholeRows[1]) + 1,
    };
  const [first, last] = [address.split(":")[0], address.split(":").at(-1) ?? ""].map(parseCellName);
  if (!first || !last) throw new NotImplemented(`the address ${address}`);
  return {
    top: first.row,
    left: first.column,
    rows: last.row - first.row + 1,
    columns: last.column - first.column + 1,
  };
}

export function boundsOf(range: FRange): Bounds {
  return { top: range.getRow(), left: range.getColumn(), rows: range.getHeight(), columns: range.getWidth() };
}

/** Univer's sheets have only the rows and columns that they are given. */
export function univerRange(sheet: FWorksheet, { top, left, rows, columns }: Bounds): FRange {
  if (top + rows > sheet.getMaxRows()) sheet.setRowCount(top + rows + 100);
  if (left + columns > sheet.getMaxColumns()) sheet.setColumnCount(left + columns + 10);
  return sheet.getRange(top, left, rows, columns);
}

/** What a range knows of its sheet and workbook. */
export interface Place {
  worksheet(): HostObject;
  dateSystem(): DateSystem;
  /** Scrolls the active sheet, if need be, until a cell is in view. */
  reveal(row: number, column: number): void;
}

export function rangeObject(sheet: FWorksheet, bounds: Bounds, place: Place): HostObject {
  const { top, left, rows, columns } = bounds;
  if (top < 0 || left < 0 || rows < 1 || columns < 1)
    throw new ExcelError("InvalidArgument", "The range is not on the sheet.");
  const cells = (): FRange => univerRange(sheet, bounds);
  const requireSize = (givenRows: number, givenColumns: number): void => {
    if (givenRows !== rows || givenColumns !== columns)
      throw new ExcelError("InvalidArgument", "The array's size differs from the range's.");
  };
  const setCells = <T>(values: T[][], cell: (value: T) => ICellData): void => {
    for (const row of values) requireSize(values.length, row.length);
    cells().setValues(values.map((row) => row.map(cell)));
  };
  const other = (next: Bounds | undefined): HostObject | null =>
    next ? rangeObject(sheet, next, place) : null;
  return {
    type: "Range",
    get: {
      Address: () =>
        onSheet(
          sheet.getSheetName(),
          rows * columns === 1 ? cellName(top, left) : rangeName(top, left, rows, columns),
        ).replace(/^'(\w+)'/, "$1"),
      RowIndex: () => top,
      ColumnIndex: () => left,
      RowCount: () => rows,
      ColumnCount: () => columns,
      Values: () => grid(bounds, (row, column) => valueAt(sheet, row, column)),
      Text: () => grid(bounds, (row, column) => textAt(sheet, row, column, place.dateSystem())),
      NumberFormat: () => grid(bounds, (row, column) => formatAt(sheet, row, column)),
      RowHidden: () => {
        const kinds = new Set(
          Array.from({ length: rows }, (_, i) => !sheet.getSheet().getRowVisible(top + i)),
        );
        return kinds.size === 1 ? [...kinds][0] : null;
      },
      Formulas: () =>
        grid(
          bounds,
          (row, column) => sheet.getRange(row, column).getFormula() || valueAt(sheet, row, column),
        ),
    },
    set: {
      Formulas: (entries: Entry[][]) => setCells(entries, entered),
      NumberFormat: (formats: string[][]) =>
        setCells(formats, (pattern) => ({ s: { n: pattern === "General" ? null : { pattern } } })),
    },
    members: {
      Worksheet: place.worksheet,
      // office.js sends a large array in parts, through these.
      _ValidateArraySize: requireSize,
      GetRow: (index: number) => other({ ...bounds, top: top + index, rows: 1 }),
      GetBoundingRect: (last: HostObject) =>
        other({ ...bounds, rows: Number(last.get?.RowIndex?.()) - top + 1 }),
      Format: () =>
        formatObject(sheet, bounds, (s) =>
          setCells(
            grid(bounds, () => s),
            () => ({ s }),
          ),
        ),
      GetSurroundingRegion: () => other(surroundingRegion(sheet, bounds)),
      GetUsedRangeOrNullObject: (valuesOnly: boolean) => {
        if (!valuesOnly) throw new NotImplemented("a used range that counts formats");
        return other(usedBounds(sheet, bounds));
      },
      // The preview has no tables.
      GetTables: () => ({ type: "TableScopedCollection", items: () => [] }),
      Merge: () => void cells().merge(),
      Select: () => {
        cells().activate();
        place.reveal(top, left);
      },
      Clear: (what: string) => {
        if (what !== "Contents") throw new NotImplemented(`clearing ${what}`);
        cells().clearContent();
      },
    },
  };
}

function formatObject(sheet: FWorksheet, bounds: Bounds, style: (style: IStyleData) => void): HostObject {
  const choose = <T>(name: string, choices: Readonly<Partial<Record<string, T>>>): T => {
    const choice = choices[name];
    if (choice === undefined) throw new NotImplemented(`the format ${name}`);
    return choice;
  };
  const border = (edge: string): HostObject => {
    const side = choose(edge, { InsideHorizontal: "b", InsideVertical: "r" });
    return {
      type: "RangeBorder",
      set: { Color: (rgb: string) => style({ bd: { [side]: { s: BorderStyleTypes.THIN, cl: { rgb } } } }) },
    };
  };
  const sized = (): FWorksheet => (univerRange(sheet, bounds), sheet);
  return {
    type: "RangeFormat",
    set: {
      ColumnWidth: (points: number) =>
        sized().setColumnWidths(bounds.left, bounds.columns, Math.round(points * PIXELS_PER_POINT)),
      RowHeight: (points: number) =>
        sized().setRowHeightsForced(bounds.top, bounds.rows, Math.round(points * PIXELS_PER_POINT)),
      IndentLevel: (level: number) => style({ pd: { l: 2 + 9 * level } }),
      WrapText: (wrap: boolean) => style({ tb: wrap ? WrapStrategy.WRAP : WrapStrategy.OVERFLOW }),
      HorizontalAlignment: (name: string) =>
        style({ ht: choose(name, { Left: HorizontalAlign.LEFT, Right: HorizontalAlign.RIGHT }) }),
      VerticalAlignment: (name: string) => style({ vt: choose(name, { Top: VerticalAlign.TOP }) }),
    },
    members: {
      Font: () => ({
        type: "RangeFont",
        set: {
          Bold: (bold: boolean) => style({ bl: bold ? 1 : 0 }),
          Size: (fs: number) => style({ fs }),
          Color: (rgb: string) => style({ cl: { rgb } }),
        },
      }),
      Borders: () => ({ type: "RangeBorderCollection", members: { GetItem: border } }),
      Fill: () => ({ type: "RangeFill", set: { Color: (rgb: string) => style({ bg: { rgb } }) } }),
    },
  };
}
