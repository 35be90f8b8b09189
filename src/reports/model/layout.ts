import type { InputName } from "../../model/grant";

/** The cell of each input, by its name. */
export type InputCells = Readonly<Record<InputName, string>>;

/** The ranges of the w table. */
export interface HoldingRanges {
  readonly k: string;
  readonly w: string;
  readonly take: string;
  readonly logFactorial: string;
}

export const WIDTHS = [34, 18, 14, 12, 12, 12, 12, 12, 12, 12, 12, 13, 13];

/** Notes wrap across this many columns, which fit on a screen. */
export const NOTE_SPAN = 8;

/** Hints start here, leaving room for a message to run on from a value. */
export const HINT_COLUMN = 5;
