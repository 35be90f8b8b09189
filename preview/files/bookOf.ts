import {
  ERROR_TYPE_SET,
  type ErrorType,
  FormulaDataModel,
  IDefinedNamesService,
  type IDefinedNamesServiceParam,
} from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  type ICellData,
  type Injector,
  type Nullable,
  ObjectMatrix,
  type Worksheet,
} from "@univerjs/presets";
import type { Book, BookCell, BookSheet, BookValue } from "../../src/files/book";
import type { Spreadsheet } from "../spreadsheet";
import { PIXELS_PER_CHARACTER } from "./sheetData";

export function definedNames({ workbook }: Spreadsheet, injector: Injector): IDefinedNamesServiceParam[] {
  return Object.values(injector.get(IDefinedNamesService).getDefinedNameMap(workbook.getId()) ?? {});
}

/** The workbook as it stands, with each formula's result. */
export function bookOf(spreadsheet: Spreadsheet, injector: Injector): Book {
  const sheets = spreadsheet.workbook.getWorkbook().getSheets();
  return {
    sheets: sheets.map((sheet) => sheetOf(sheet, injector.get(FormulaDataModel))),
    names: definedNames(spreadsheet, injector).map(({ name, formulaOrRefString, localSheetId }) => {
      const index = sheets.findIndex((sheet) => sheet.getSheetId() === localSheetId);
      return { name, formula: formulaOrRefString.replace(/^=/, ""), sheet: index < 0 ? undefined : index };
    }),
  };
}

function sheetOf(sheet: Worksheet, formulas: FormulaDataModel): BookSheet {
  const indexes = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
  const cells = cellsOf(sheet, formulas);
  const columns = indexes(cells.reduce((most, { column }) => Math.max(most, column + 1), 0));
  return {
    name: sheet.getName(),
    isHidden: Boolean(sheet.isSheetHidden()),
    cells,
    widths: new Map(
      columns.map((i) => [i, Number((sheet.getColumnWidth(i) / PIXELS_PER_CHARACTER).toFixed(2))]),
    ),
    hiddenRows: new Set(indexes(sheet.getRowCount()).filter((row) => !sheet.getRowRawVisible(row))),
    hiddenColumns: new Set(columns.filter((column) => !sheet.getColVisible(column))),
  };
}

function cellsOf(sheet: Worksheet, formulas: FormulaDataModel): BookCell[] {
  const [unitId, sheetId] = [sheet.getUnitId(), sheet.getSheetId()];
  const ranges = new ObjectMatrix(formulas.getArrayFormulaRange()[unitId]?.[sheetId] ?? {});
  // Univer keeps the cells that a formula spills into apart from the sheet's own.
  const spilled = new ObjectMatrix(formulas.getArrayFormulaCellData()[unitId]?.[sheetId] ?? {});
  const places = new ObjectMatrix<true>();
  for (const matrix of [sheet.getCellMatrix(), spilled])
    matrix.forValue((row, column) => void places.setValue(row, column, true));

  const cells: BookCell[] = [];
  places.forValue((row, column) => {
    const own = sheet.getCellRaw(row, column);
    const value = valueOf(own) ?? valueOf(spilled.getValue(row, column));
    const text = (own?.f ?? own?.si) && formulas.getFormulaStringByCell(row, column, sheetId, unitId);
    const formula = text ? text.slice(1) : undefined;
    const pattern = sheet.getComposedCellStyleByCellData(row, column, own).n?.pattern;
    const format = pattern === "General" ? undefined : pattern;
    const isBlocked = typeof value === "object" && value.error === "#SPILL!";
    const range = formula && !isBlocked ? ranges.getValue(row, column) : undefined;
    const spill = range ? { rows: range.endRow - row + 1, columns: range.endColumn - column + 1 } : undefined;
    if (value !== undefined || formula || format) cells.push({ row, column, value, formula, spill, format });
  });
  return cells;
}

function valueOf(cell: Nullable<ICellData>): BookValue | undefined {
  const value = cell?.p?.body?.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n") ?? cell?.v ?? undefined;
  if (value === undefined || (value === "" && !cell?.f && !cell?.si)) return undefined;
  if (cell?.t === CellValueType.BOOLEAN) return Boolean(value);
  if (cell?.t === CellValueType.FORCE_STRING) return String(value);
  if (cell?.t === CellValueType.NUMBER && Number.isFinite(Number(value))) return Number(value);
  return ERROR_TYPE_SET.has(value as ErrorType) ? { error: String(value) } : value;
}
