import { type Cell, type Table, UNCALCULATED } from "../../intake/values/cells";
import { cellName } from "../../reports/address";
import { damaged } from "../refusals";
import type { NumberFormat } from "./numberFormats";
import { isTrue } from "./parts";
import { cellText } from "./strings";

/** Where a table has such a formula, and the remedy. */
export function uncalculatedNote(rows: Table): string | undefined {
  const row = rows.findIndex((cells) => cells.includes(UNCALCULATED));
  if (row < 0) return undefined;
  return (
    `It has formulas that were never calculated, the first in cell ${cellName(row, rows[row].indexOf(UNCALCULATED))}. ` +
    `They read as ${UNCALCULATED} To use them, open the workbook in Excel, enable editing and save it.`
  );
}

/** A cell as the file has it. */
export interface StoredCell {
  type: string;
  format: NumberFormat | undefined;
  hasFormula: boolean;
  /** The text of its v element. */
  value: string | undefined;
  /** The text of its is element. */
  inline: string | undefined;
}

/** What a workbook's sheets share. */
export interface Shared {
  readonly strings: readonly string[];
  readonly formats: readonly (NumberFormat | undefined)[];
  /** It asks to be calculated on opening. Programs that cannot calculate do so, and store 0 for each result. */
  readonly awaitsCalculation: boolean;
}

const DECIMAL = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i;
const NOT_FINITE = /^\s*[-+]?(inf(inity)?|nan)\s*$/i;

export function valueOf(cell: StoredCell, shared: Shared): Cell {
  const { type, format, hasFormula, value, inline } = cell;
  if (inline && (type === "inlineStr" || !value)) return inline;
  if (hasFormula && isUncalculated(cell, shared)) return UNCALCULATED;
  if (!value) return null;
  if (type === "s") {
    const text = /\d/.test(value) ? (shared.strings[Number(value)] as string | undefined) : undefined;
    if (text === undefined) throw damaged("a cell's text is missing");
    return text;
  }
  if (type === "b") return isTrue(value.trim());
  if (type !== "n") return cellText(value);
  if (!DECIMAL.test(value)) return NOT_FINITE.test(value) ? "#NUM!" : cellText(value);
  const number = Number(value);
  if (!Number.isFinite(number)) return "#NUM!";
  // The sign keeps a "(%)" heading from dividing the value again.
  return format?.isPercent ? withPercentSign(number) : number;
}

function isUncalculated({ type, value }: StoredCell, { awaitsCalculation }: Shared): boolean {
  if (value === undefined) return true;
  if (value === "") return awaitsCalculation || type !== "str";
  return awaitsCalculation && type !== "s" && Number(value) === 0;
}

/** 0.043 as "4.3%". The digits are moved, not multiplied, so that it reads back as the same number. */
function withPercentSign(share: number): string {
  const [digits, exponent] = share.toExponential().split("e");
  return `${Number(`${digits}e${Number(exponent) + 2}`)}%`;
}
