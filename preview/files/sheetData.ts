import { CellValueType, type ICellData, type IWorksheetData } from "@univerjs/presets";
import type { BookCell, BookSheet, BookValue } from "../../src/files/book";
import { EXCEL_LIMITS } from "../../src/reports/sheet";
import { SHEET_DEFAULTS } from "../spreadsheet";

export const PIXELS_PER_CHARACTER = 7;

/** Rows and columns past the last cell, for results to go in. */
const SPARE = { rows: 200, columns: 40 };

/** A book's sheet as Univer holds it. `styleOf` gives the id of a number format's style. */
export function sheetData(sheet: BookSheet, styleOf: (format: string) => string): Partial<IWorksheetData> {
  const cellData: Record<number, Record<number, ICellData>> = {};
  // A value saved in a spill's range would block the spill.
  const spilled = new Set<string>();
  let { rowCount, columnCount } = SHEET_DEFAULTS;
  for (const cell of sheet.cells) {
    const { row, column, formula, spill = { rows: 1, columns: 1 }, format } = cell;
    const content = spilled.has(`${row} ${column}`) ? {} : contentOf(cell);
    (cellData[row] ??= {})[column] = format ? { ...content, s: styleOf(format) } : content;
    for (let i = 1; formula && i < spill.rows * spill.columns; i++)
      spilled.add(`${row + Math.floor(i / spill.columns)} ${column + (i % spill.columns)}`);
    rowCount = Math.min(Math.max(rowCount, row + spill.rows + SPARE.rows), EXCEL_LIMITS.rows);
    columnCount = Math.min(
      Math.max(columnCount, column + spill.columns + SPARE.columns),
      EXCEL_LIMITS.columns,
    );
  }
  const columnData: IWorksheetData["columnData"] = {};
  for (let column = 0; column < columnCount; column++) {
    const width = sheet.widths.get(column);
    if (width) columnData[column] = { w: Math.round(width * PIXELS_PER_CHARACTER) };
    if (sheet.hiddenColumns.has(column)) columnData[column] = { ...columnData[column], hd: 1 };
  }
  const hiddenRows = [...sheet.hiddenRows].filter((row) => row < rowCount);
  return {
    ...SHEET_DEFAULTS,
    name: sheet.name,
    hidden: sheet.isHidden ? 1 : 0,
    rowCount,
    columnCount,
    cellData,
    columnData,
    rowData: Object.fromEntries(hiddenRows.map((row) => [row, { hd: 1 }])),
  };
}

function contentOf({ value, formula }: BookCell): ICellData {
  return { ...(value === undefined ? {} : valueOf(value)), ...(formula ? { f: `=${formula}` } : {}) };
}

function valueOf(value: BookValue): ICellData {
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  if (typeof value === "object") return { v: value.error, t: CellValueType.STRING };
  // Forced text stays text when it is edited, as after an apostrophe.
  const isWords = /^\p{L}\D*$/u.test(value) && !/^(true|false)$/i.test(value);
  return { v: value, t: isWords ? CellValueType.STRING : CellValueType.FORCE_STRING };
}
