import { FontCache, type IFontCacheItem, SpreadsheetSkeleton } from "@univerjs/preset-sheets-core";
import { CellValueType, isDefaultFormat, type IStyleData } from "@univerjs/presets";
import { generalText } from "./generalText";

/** Pixels that Univer leaves on each side of a cell's text. */
const PADDING = 2;

interface NumberPainter extends Pick<SpreadsheetSkeleton, "getCellWithCoordByIndex"> {
  _applyNumberDisplay(row: number, column: number, cache: IFontCacheItem, style: IStyleData): void;
}

/**
 * Univer turns a General number that is too long for its cell into 7.84E+00, where Excel drops decimals.
 * Only the painting is changed: an interceptor would also round what is edited and copied.
 */
export function paintGeneralAsExcel(): void {
  const painter = SpreadsheetSkeleton.prototype as unknown as NumberPainter;
  const original = painter._applyNumberDisplay;
  painter._applyNumberDisplay = function (this: NumberPainter, row, column, cache, style): void {
    const { v: value, t: type } = cache.cellData ?? {};
    const isNumber = typeof value === "number" && (type ?? CellValueType.NUMBER) === CellValueType.NUMBER;
    if (!isNumber || cache.documentSkeleton || !isDefaultFormat(style.n?.pattern))
      return original.call(this, row, column, cache, style);
    const cell = this.getCellWithCoordByIndex(row, column, false);
    const { startX, endX } = cell.isMergedMainCell ? cell.mergeInfo : cell;
    const room = endX - startX - (style.pd?.l ?? PADDING) - (style.pd?.r ?? PADDING);
    cache.displayText = generalText(
      value,
      (text) => FontCache.getMeasureText(text, cache.fontString).width <= room,
    );
  };
}
