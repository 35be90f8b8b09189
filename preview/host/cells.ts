import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, numfmt } from "@univerjs/presets";
import { type DateSystem, dayOf, serialOf } from "../../src/plan/calendar";
import type { Bounds } from "../../src/reports/address";

/** Reads and enters cells as Excel does. Rows and columns count from 0. */

/** Of the Univer interceptor that supplies spilled values. The others would format them. */
const SPILL_PRIORITY = 100;

export type Entry = string | number | boolean;

export function valueAt(sheet: FWorksheet, row: number, column: number): Entry {
  const raw = sheet.getSheet().getCellRaw(row, column);
  const text = raw?.p?.body?.dataStream.replace(/\r\n$/, "");
  const value = text ?? raw?.v ?? spilled(sheet, row, column) ?? "";
  return raw?.t === CellValueType.BOOLEAN ? Boolean(raw.v) : value;
}

export function formatAt(sheet: FWorksheet, row: number, column: number): string {
  return sheet.getSheet().getCellStyle(row, column)?.n?.pattern ?? "General";
}

/** What a cell would show in a column wide enough. */
export function textAt(sheet: FWorksheet, row: number, column: number, system: DateSystem): string {
  const value = valueAt(sheet, row, column);
  if (typeof value !== "number") return typeof value === "string" ? value : String(value).toUpperCase();
  const format = formatAt(sheet, row, column);
  const shift = numfmt.isDateFormat(format) ? serialOf(0, 1900) - serialOf(0, system) : 0;
  return numfmt.format(format, value + shift, { throws: false });
}

/** Univer keeps the cells that a formula spills into apart from the sheet's own. */
function spilled(sheet: FWorksheet, row: number, column: number): Entry | undefined {
  const cell = sheet
    .getSheet()
    .getCellWithFilteredInterceptors(row, column, "spills", ({ priority }) => priority === SPILL_PRIORITY);
  return cell?.v ?? undefined;
}

export function grid<T>({ top, left, rows, columns }: Bounds, at: (row: number, column: number) => T): T[][] {
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (__, j) => at(top + i, left + j)),
  );
}

/** What typing an entry puts in a cell: text can become a formula, a number or a date. */
export function entered(entry: Entry): ICellData {
  const cleared = { f: null, si: null, p: null, v: null, t: null };
  if (typeof entry !== "string")
    return {
      ...cleared,
      v: entry,
      t: typeof entry === "number" ? CellValueType.NUMBER : CellValueType.BOOLEAN,
    };
  if (entry === "") return cleared;
  if (entry.startsWith("'")) return { ...cleared, v: entry.slice(1), t: CellValueType.FORCE_STRING };
  if (Number.isFinite(Number(entry))) return entered(Number(entry));
  if (/^[=+-]./.test(entry)) return { ...cleared, f: entry.startsWith("=") ? entry : `=${entry}` };
  const date = /^(\d{4})-(\d\d)-(\d\d)$/.exec(entry);
  const day = date ? dayOf(Number(date[1]), Number(date[2]), Number(date[3])) : undefined;
  return day === undefined ? { ...cleared, v: entry, t: CellValueType.STRING } : entered(serialOf(day, 1900));
}

/** The smallest bounds, within those given, that hold every filled cell. */
export function usedBounds(sheet: FWorksheet, within: Bounds): Bounds | undefined {
  let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
  for (let row = within.top; row < Math.min(within.top + within.rows, sheet.getMaxRows()); row++) {
    for (
      let column = within.left;
      column < Math.min(within.left + within.columns, sheet.getMaxColumns());
      column++
    ) {
      if (!isFilled(sheet, row, column)) continue;
      [top, left, bottom, right] = [Math.min(top, row), Math.min(left, column), row, Math.max(right, column)];
    }
  }
  return bottom < 0 ? undefined : { top, left, rows: bottom - top + 1, columns: right - left + 1 };
}

function isFilled(sheet: FWorksheet, row: number, column: number): boolean {
  const raw = sheet.getSheet().getCellRaw(row, column);
  return Boolean(raw?.f ?? raw?.p) || (raw?.v ?? spilled(sheet, row, column) ?? undefined) !== undefined;
}

/** Grows bounds until only blank cells touch them. */
export function surroundingRegion(sheet: FWorksheet, start: Bounds): Bounds {
  let [top, left, bottom, right] = [
    start.top,
    start.left,
    start.top + start.rows - 1,
    start.left + start.columns - 1,
  ];
  const touches = (fromRow: number, toRow: number, fromColumn: number, toColumn: number): boolean => {
    const [row, column] = [Math.max(0, fromRow), Math.max(0, fromColumn)];
    return (
      usedBounds(sheet, { top: row, left: column, rows: toRow - row + 1, columns: toColumn - column + 1 }) !==
      undefined
    );
  };
  for (;;) {
    if (touches(bottom + 1, bottom + 1, left - 1, right + 1)) bottom++;
    else if (touches(top - 1, top - 1, left - 1, right + 1)) top--;
    else if (touches(top - 1, bottom + 1, right + 1, right + 1)) right++;
    else if (touches(top - 1, bottom + 1, left - 1, left - 1)) left--;
    else return { top, left, rows: bottom - top + 1, columns: right - left + 1 };
  }
}
