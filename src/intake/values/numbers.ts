import { showNumber } from "../../text";
import { type Argument, badCell, type Cell, plainText, readCell } from "./cells";
import { CURRENCY, isSignAndCode } from "./currency";

export type DecimalMark = "." | ",";

/** A number as written, before its decimal mark is known. */
export interface WrittenNumber {
  /** Its value if the decimal mark is a point, or a comma; undefined where that cannot be. */
  readonly byMark: Readonly<Record<DecimalMark, number | undefined>>;
  /** It had a percent sign, and the values are already shares. */
  readonly isPercent: boolean;
  readonly isMoney: boolean;
}

const MONEY = new RegExp(CURRENCY, "giu");

/** Digits in threes, or in twos before the last three as in India. */
const grouped = (separators: string): string =>
  `[1-9]\\d{0,2}(?:(?:[${separators}]\\d{2})*[${separators}]\\d{3}|(?:[${separators}]\\d{3})+)`;
const FORMS: Readonly<Record<DecimalMark, RegExp>> = {
  ".": new RegExp(`^(${grouped(",' ’")}|\\d*)(?:\\.(\\d*))?(?:e([+-]?\\d{1,3}))?$`, "i"),
  ",": new RegExp(`^([1-9]\\d{0,2}(?:[.' ’]\\d{3})+|\\d*)(?:,(\\d+))?(?:e([+-]?\\d{1,3}))?$`, "i"),
};

/** Most cells: digits, with any point where it cannot mark thousands. */
const BARE = /^(\d{1,15}(\.(\d{1,2}|\d{4,20}))?|0\.\d{3})$/;

/** Longer text is no number, and is not worth a pattern's time. */
const MAX_LENGTH = 60;

/** Reads signs, brackets for a negative, currency, percent and thousands separators. */
export function parseNumber(written: string): WrittenNumber | undefined {
  if (BARE.test(written)) {
    const value = Number(written);
    return {
      byMark: { ".": value, ",": written.includes(".") ? undefined : value },
      isPercent: false,
      isMoney: false,
    };
  }
  let text = plainText(written);
  // Two lines in one cell are two numbers, not one with a space for thousands.
  if (text.length > MAX_LENGTH || /\d\s*[\n\r]\s*\d/.test(written)) return undefined;
  // Swiss and German prices end in a dash where there are no cents.
  text = text.replace(/(?<=\d)[.,]-{1,2}(?= |$)/, "");
  const remove = (pattern: RegExp, keep = ""): boolean => {
    const before = text;
    text = text.replace(pattern, keep).trim();
    return text !== before;
  };
  remove(/^'|^="(.*)"$/, "$1");
  const marks = [...text.matchAll(MONEY)];
  // A sign between digits, as in "1$5", makes no amount.
  if (marks.some(({ index }) => /\d/.test(text.slice(0, index)) && /\d/.test(text.slice(index))))
    return undefined;
  if (marks.length > 1 && !isSignAndCode(marks.map(([mark]) => mark))) return undefined;
  const isMoney = remove(MONEY);
  const isPercent = remove(/ ?%(\)?)$|^%/, "$1");
  const isNegative = remove(/^\((.+)\)$|^-(.+)$|^(.+)-$/, "$1$2$3");
  if (!isNegative) remove(/^\+/);
  if (!/^[.,]?\d/.test(text) || (isMoney && isPercent)) return undefined;

  const read = (mark: DecimalMark): number | undefined => {
    const match = FORMS[mark].exec(text);
    if (!match) return undefined;
    const [, whole, decimals = "", exponent = "0"] = match;
    // Shifting the exponent, unlike dividing, gives "4.3%" exactly the value of 0.043.
    const size = Number(
      `0${whole.replace(/\D/g, "")}.${decimals}0e${Number(exponent) - (isPercent ? 2 : 0)}`,
    );
    if (!Number.isFinite(size)) return undefined;
    return isNegative && size > 0 ? -size : size;
  };
  const byMark = { ".": read("."), ",": read(",") };
  return byMark["."] === undefined && byMark[","] === undefined ? undefined : { byMark, isPercent, isMoney };
}

/** The mark under which alone a number can be read, if there is one. */
export function markShownBy({ byMark }: WrittenNumber): DecimalMark | undefined {
  if (byMark[","] === undefined) return ".";
  return byMark["."] === undefined ? "," : undefined;
}

/** A lone cell's number, with a point as the decimal mark; undefined if it is not plainly one. */
export function plainNumber(cell: Cell, isCount = false): number | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : undefined;
  const written = typeof cell === "string" ? parseNumber(cell) : undefined;
  if (!written) return undefined;
  // "1,250" is 1.25 in half the world. Only a count settles that.
  const mayBeDecimalComma = written.byMark[","] !== undefined && String(cell).includes(",");
  return mayBeDecimalComma && !isCount ? undefined : written.byMark["."];
}

export function readNumber(name: string, argument: Argument, wanted = "a number"): number {
  const cell = readCell(name, argument);
  const value = plainNumber(cell);
  if (value === undefined) throw badCell(name, cell, `Enter ${wanted}.`);
  return value;
}

export function readWholeNumber(
  name: string,
  argument: Argument,
  [low, high]: readonly [number, number],
): number {
  const cell = readCell(name, argument);
  const value = plainNumber(cell, true);
  if (value !== undefined && Number.isInteger(value) && value >= low && value <= high) return value;
  throw badCell(name, cell, `Enter a whole number from ${showNumber(low)} to ${showNumber(high)}.`);
}
