import { EsoError } from "../../errors";
import { type InputName, LIMITS } from "../../model/grant";
import { showNumber, showPercent } from "../../text";
import { type Argument, badCell, readCell } from "../values/cells";
import { plainNumber, readNumber } from "../values/numbers";

/** The one declaration of what each of a grant's inputs may be. */

type Unit = "price" | "percent" | "rate" | "years" | "count";

interface InputRule {
  readonly unit: Unit;
  /** What it is, in a few words. */
  readonly title: string;
  readonly example: string;
  /** Zero is refused, since a blank may arrive as 0. */
  readonly aboveZero?: true;
}

export const INPUT_RULES: Readonly<Record<InputName, InputRule>> = {
  S: { unit: "price", title: "Share price", example: "12.4", aboveZero: true },
  K: { unit: "price", title: "Exercise price", example: "12.4", aboveZero: true },
  r: { unit: "percent", title: "Risk-free rate", example: "4%" },
  q: { unit: "percent", title: "Dividend yield", example: "1.5% or 0" },
  sigma: { unit: "percent", title: "Volatility", example: "40%", aboveZero: true },
  lambda: { unit: "rate", title: "Exercise intensity", example: "0.3" },
  alpha: { unit: "rate", title: "Leaving rate before vesting", example: "0.05 or 0" },
  beta: { unit: "rate", title: "Leaving rate after vesting", example: "0.1 or 0" },
  tv: { unit: "years", title: "Years to vesting", example: "3" },
  T: { unit: "years", title: "Years to expiry", example: "10", aboveZero: true },
  M: { unit: "count", title: "Number of options", example: "1000", aboveZero: true },
};

/** Years beyond this are taken for a date's serial number. */
const DATE_LIKE = 1900;

/** Reads one input and checks it against its limits. */
export function readInput(input: InputName, argument: Argument): number {
  if (typeof argument === "number") return checkInput(input, argument);
  const { unit, title, example } = INPUT_RULES[input];
  const cell = readCell(input, argument);
  const value = plainNumber(cell, unit === "count");
  if (value === undefined)
    throw badCell(input, cell, `Enter the ${title.toLowerCase()} as a number, such as ${example}.`);
  return checkInput(input, value);
}

/** `name` is what the user calls the input, such as a column's heading. */
export function checkInput(input: InputName, value: number, name: string = input): number {
  const limits = LIMITS[input];
  const rule = INPUT_RULES[input];
  const isInside = value >= limits[0] && value <= limits[1] && !(value === 0 && rule.aboveZero);
  if (isInside && (rule.unit !== "count" || Number.isInteger(value))) return value;
  throw new EsoError(`${name} is ${complaint(input, value)}`);
}

function complaint(input: InputName, value: number): string {
  const [low, high] = LIMITS[input];
  const { unit, title, example, aboveZero } = INPUT_RULES[input];
  const shown = showNumber(value);
  if (value === 0 && aboveZero) {
    const nilCost = input === "K" ? " For a nil-cost option, enter 0.0001." : "";
    return `0 or blank. Enter the ${title.toLowerCase()}, such as ${example}.${nilCost}`;
  }
  const meantAsPercent = value / 100 >= low && value / 100 <= high;
  const asPercent = `${shown}, which is ${showPercent(value)}. Enter ${shown}% or ${showNumber(value / 100)}.`;
  switch (unit) {
    case "price":
      return `${shown}. Enter a price above 0 and up to ${showNumber(high)}.`;
    case "percent":
      return meantAsPercent
        ? asPercent
        : `${shown}, which is ${showPercent(value)}. Enter from ${showPercent(low)} to ${showPercent(high)}.`;
    case "rate":
      return `${shown}. Enter a rate per year from ${low} to ${high}${meantAsPercent && input !== "lambda" ? `; ${shown}% is ${showNumber(value / 100)}` : ""}.`;
    case "years":
      return value >= DATE_LIKE
        ? `${value}, which looks like a date. Enter years from the valuation date: (date − valuation date)/365.`
        : `${shown}. Enter years, ${aboveZero ? "above 0 and up" : "from 0"} to ${high}.`;
    case "count":
      return `${Number.isInteger(value) ? shown : value}. Enter a whole number from ${low} to ${showNumber(high)}.`;
  }
}

export const MULTIPLE_LIMITS = [1, 1000] as const;

/** Hull and White's exercise multiple. */
export function readMultiple(name: string, argument: Argument): number {
  const meaning = "the share price at exercise over the strike";
  const multiple = readNumber(name, argument, `${meaning}, such as 2.2`);
  const [low, high] = MULTIPLE_LIMITS;
  if (multiple >= low && multiple <= high) return multiple;
  throw badCell(name, multiple, `Enter ${meaning}, from ${low} to ${high}.`);
}
