import { EsoError } from "../src/errors";
import type { Row, Table } from "../src/intake/values/cells";
import { requireTableSize } from "../src/intake/tables/tableLayout";
import { absolute, type Bounds, onSheet, rangeName } from "../src/reports/address";
import type { Block } from "../src/reports/sheet";
import { CELLS_PER_REQUEST, inWorkbook } from "./run";
import { setWidths, writeInParts } from "./writeSheet";

/** A range that the user has picked. Rows and columns count from 0. */
export interface Area extends Bounds {
  readonly sheet: string;
}

/** Enough to reach a table's header. */
const MARGIN_ROWS = 50;

export const BOUNDS = "rowIndex, columnIndex, rowCount, columnCount";

export function localAddress({ top, left, rows, columns }: Area): string {
  return absolute(rangeName(top, left, rows, columns));
}

export function fullAddress(area: Area): string {
  return onSheet(area.sheet, localAddress(area));
}

export function describeArea(area: Area): string {
  return `${area.sheet}!${rangeName(area.top, area.left, area.rows, area.columns)}`;
}

/** A loaded range of a sheet. */
export function areaOf(sheet: string, { rowIndex, columnIndex, rowCount, columnCount }: Excel.Range): Area {
  return { sheet, top: rowIndex, left: columnIndex, rows: rowCount, columns: columnCount };
}

/** The selection as it is. */
export function selectedCells(): Promise<Area> {
  return inWorkbook(async (context) => {
    const selection = context.workbook.getSelectedRange().load(BOUNDS);
    const sheet = selection.worksheet.load("name");
    await context.sync();
    return areaOf(sheet.name, selection);
  });
}

export const isOneCell = ({ rows, columns }: Area): boolean => rows === 1 && columns === 1;

export async function loadSheet(context: Excel.RequestContext, name: string): Promise<Excel.Worksheet> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(name).load("name");
  await context.sync();
  if (sheet.isNullObject) throw new EsoError(`The sheet ${name} is gone. Select the cells again.`);
  return sheet;
}

/** An area without its blank margins. One cell stands for the table around it. */
export function filledPart(area: Area): Promise<Area> {
  return inWorkbook(async (context) => {
    const range = (await loadSheet(context, area.sheet)).getRangeByIndexes(
      area.top,
      area.left,
      area.rows,
      area.columns,
    );
    const used = (isOneCell(area) ? range.getSurroundingRegion() : range)
      .getUsedRangeOrNullObject(true)
      .load(BOUNDS);
    await context.sync();
    if (used.isNullObject) throw new EsoError("The selection is empty. Select the cells first.");
    return areaOf(area.sheet, used);
  });
}

export const selectedArea = async (): Promise<Area> => filledPart(await selectedCells());

/** Selects one of an area's rows, counted from 0. */
export function selectRow({ sheet: name, top, left, columns }: Area, row: number): Promise<void> {
  return inWorkbook(async (context) => {
    const sheet = await loadSheet(context, name);
    sheet.activate();
    sheet.getRangeByIndexes(top + row, left, 1, columns).select();
    await context.sync();
  });
}

export function readArea(area: Area): Promise<Table> {
  requireTableSize(describeArea(area), area.rows, area.columns);
  return inWorkbook(async (context) => {
    const sheet = await loadSheet(context, area.sheet);
    const parts: Row[][] = [];
    const step = Math.ceil(CELLS_PER_REQUEST / area.columns);
    for (let first = 0; first < area.rows; first += step) {
      const part = sheet
        .getRangeByIndexes(area.top + first, area.left, Math.min(step, area.rows - first), area.columns)
        .load("values");
      await context.sync();
      parts.push(part.values as Row[]);
    }
    return parts.flat();
  });
}

/** The cells just below and to the right of an area. They change when its table grows or moves. */
export async function readMargins({ sheet, top, left, rows, columns }: Area): Promise<string> {
  const below = await readArea({ sheet, top: top + rows, left, rows: 1, columns });
  const right = await readArea({
    sheet,
    top,
    left: left + columns,
    rows: Math.min(rows, MARGIN_ROWS),
    columns: 1,
  });
  return JSON.stringify([below, right]);
}

/**
 * Writes blocks level with a table, one blank column to the right of everything in its rows and the
 * next, so that nothing is overwritten. Selects them, and returns the first column used.
 */
export function writeBeside(
  area: Area,
  widths: readonly number[],
  blocksAt: (left: number) => readonly Block[],
): Promise<number> {
  return inWorkbook(async (context) => {
    const sheet = context.workbook.worksheets.getItem(area.sheet);
    const used = sheet
      .getRange(`${area.top + 1}:${area.top + area.rows + 1}`)
      .getUsedRangeOrNullObject(true)
      .load(BOUNDS);
    const everything = sheet.getUsedRange(true).load(BOUNDS);
    await context.sync();
    const left =
      Math.max(area.left + area.columns, used.isNullObject ? 0 : used.columnIndex + used.columnCount) + 1;
    for (const block of blocksAt(left)) await writeInParts(sheet, block);
    // Columns that hold something in other rows keep their widths.
    if (left >= everything.columnIndex + everything.columnCount) setWidths(sheet, left, widths);
    sheet.activate();
    // Excel scrolls to a selection's first cell, so the far end is shown first.
    for (const column of [left + widths.length - 1, left])
      sheet.getRangeByIndexes(area.top, column, 1, 1).select();
    await context.sync();
    return left;
  });
}
