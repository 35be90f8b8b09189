import { absolute, cellName, rangeName } from "../address";
import type { SheetBuilder } from "../builder";
import { FORMATS, formula } from "../sheet";

/** The ranges of the w table. */
export interface HoldingRanges {
  readonly k: string;
  readonly w: string;
  readonly take: string;
  readonly logFactorial: string;
  /** The cell of the first w that the table leaves off. */
  readonly beyond: string;
}

/** What must be so for the sheet to give a figure, and what it says otherwise. */
export type Requirement = readonly [condition: string, otherwise: string];

/** What a working gives, as cells or formulas. */
export interface Working {
  readonly fairValue: string;
  readonly term: string;
  /** As a share of the value, where it is large enough to matter. */
  readonly error?: string;
  readonly requirements: readonly Requirement[];
}

const FIRST_WIDTHS = [34, 15, 12, 12, 12, 12, 12];

/** Characters across the sheet, which leaves a page room for wider costs. */
const SHEET_WIDTH = 166;

/** How a sheet shows costs and counts of up to some size. */
export interface AmountLook {
  readonly format: string;
  readonly isWide: boolean;
}

/** Fewer decimals for larger amounts, so that they fit their columns. */
export function amountLook(largest: number): AmountLook {
  const format =
    largest < 1e3
      ? FORMATS.figure
      : largest < 1e7
        ? FORMATS.money
        : largest < 1e11
          ? FORMATS.count
          : "0.0000000E+00";
  return { format, isWide: largest >= 1e9 };
}

/** Widths for that many columns, which together fill a page. */
export function widthsFor(columns: number, { isWide }: AmountLook): number[] {
  const rest = columns - FIRST_WIDTHS.length;
  const room = SHEET_WIDTH - columns - FIRST_WIDTHS.reduce((sum, width) => sum + width);
  return [
    ...FIRST_WIDTHS.map((width, i) => (isWide && i > 1 ? width + 2 : width)),
    ...new Array<number>(rest).fill(Math.floor((10 * room) / rest) / 10),
  ];
}

/** Notes wrap across this many columns, which fit on a screen. */
export const NOTE_SPAN = 9;

/** Hints start here, leaving room for a message to run on from a value. */
export const HINT_COLUMN = 5;

export const FIVE_PLACES = "0.00000";

/** For a figure that is never negative, and may be too large for its column. */
export const ANY_SIZE = "[>=1000]0.0E+00;0.0000";

export const cell = (row: number, column: number): string => absolute(cellName(row, column));

export const columnRange = (top: number, column: number, rows: number): string =>
  absolute(rangeName(top, column, rows, 1));

/** Writes a labelled formula, and returns its cell. */
export function term(sheet: SheetBuilder, label: string, text: string, hint = ""): string {
  return sheet.field(label, formula(text), "right", FORMATS.precise, hint);
}
