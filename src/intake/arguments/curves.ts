import { EsoError } from "../../errors";
import {
  type Curve,
  type CurvePoint,
  rateAfter,
  type Term,
  varianceFalls,
  volatilityAfter,
} from "../../model/curve";
import type { CurveInput } from "../../model/grant";
import { showPercent } from "../../text";
import { type Argument, badCell, type Cell, readCell, showCell, textOf } from "../values/cells";
import { plainNumber } from "../values/numbers";
import { checkInput, readInput } from "./inputs";

/** Curves as text in one cell, such as `6m:4.1% 2y:3.9% 10y:4.2%`. */

/** One a month for thirty years. */
const MAX_POINTS = 360;

/** Years: from a day to a century. */
const TERM_LIMITS = [1 / 365, 100] as const;

/** The largest forward value between two points, of either sign. Beyond it a point is surely mistyped. */
const MAX_FORWARD: Readonly<Record<CurveInput, number>> = { r: 2, q: 2, sigma: 10 };

const EXAMPLES: Readonly<Record<CurveInput, string>> = {
  r: "6m:4.1% 2y:3.9% 10y:4.2%",
  q: "1y:1% 5y:1.5%",
  sigma: "1y:45% 5y:40% 10y:38%",
};

const UNIT = "d|days?|w|wks?|weeks?|m|mos?|months?|y|yrs?|years?";
const CURVE_LIKE = new RegExp(`\\d ?[a-z]* ?:|\\d ?(?:${UNIT})[ =]+[-+.\\d]`, "i");
const SPACE_BEFORE_UNIT = new RegExp(`(\\d) (?=%|(?:${UNIT}):)`, "gi");
const POINT = new RegExp(`^(\\d+(?:\\.\\d+)?|\\.\\d+)(${UNIT}):([^:]+)$`, "i");

/** A comma alone may be a decimal mark, so it parts points only after a percent sign. */
const BETWEEN_POINTS = /,?[ ;]+/;

/** Whether a cell is meant as a curve. It may still be a faulty one. */
export function isCurveText(cell: Cell): boolean {
  return typeof cell === "string" && CURVE_LIKE.test(textOf(cell));
}

/** A number or a curve. */
export function readTerm(input: CurveInput, argument: Argument): Term {
  if (typeof argument === "number") return checkInput(input, argument);
  const cell = readCell(input, argument);
  return isCurveText(cell) ? readCurve(input, cell) : readInput(input, cell);
}

/** `name` is what the user calls the input, such as a column's heading. */
export function readCurve(input: CurveInput, cell: Cell, name: string = input): Curve {
  const written = textOf(cell)
    .replace(/ ?: ?/g, ":")
    .replace(SPACE_BEFORE_UNIT, "$1")
    .replaceAll("%,", "% ")
    .split(BETWEEN_POINTS)
    .filter((text) => text !== "");
  if (written.length === 0) throw badCell(name, cell, `Enter a curve, such as ${EXAMPLES[input]}.`);
  if (written.length > MAX_POINTS)
    throw new EsoError(`${name} has more than ${MAX_POINTS} points. Use fewer.`);
  const curve = { points: written.map((text) => readPoint(input, text, name)) };
  for (let i = 1; i < written.length; i++) {
    const fault = faultOfSpan(input, curve.points[i - 1], curve.points[i]);
    if (fault) throw new EsoError(`${name} has ${written[i - 1]} and then ${written[i]}. ${fault}`);
  }
  return curve;
}

function readPoint(input: CurveInput, text: string, name: string): CurvePoint {
  const match = POINT.exec(text);
  const value = match ? plainNumber(match[3]) : undefined;
  if (!match || value === undefined) {
    throw new EsoError(
      `${name} has ${showCell(text)}, which is not a point of a curve. Enter each as a term in d, w, m or y, ` +
        `a colon and a value with a decimal point, such as ${EXAMPLES[input]}.`,
    );
  }
  const [, count, unit] = match;
  const years = yearsOf(Number(count), unit[0].toLowerCase());
  if (years < TERM_LIMITS[0] || years > TERM_LIMITS[1])
    throw new EsoError(`${name} has the term ${count}${unit}. Enter terms from 1d to ${TERM_LIMITS[1]}y.`);
  return { years, value: checkInput(input, value, `${name} at ${count}${unit}`) };
}

function yearsOf(count: number, unit: string): number {
  if (unit === "y") return count;
  return unit === "m" ? count / 12 : (unit === "w" ? 7 * count : count) / 365;
}

function faultOfSpan(input: CurveInput, before: CurvePoint, after: CurvePoint): string | undefined {
  if (after.years <= before.years) return "Enter each term once, from the shortest to the longest.";
  const meaning = "Each point is the average from now to its term";
  if (input === "sigma" && varianceFalls(before, after)) {
    const least = Math.ceil(1e4 * before.value * Math.sqrt(before.years / after.years)) / 1e4;
    return `The total variance, sigma² × term, cannot fall. ${meaning}, so the later one must be at least ${showPercent(least)}.`;
  }
  const forward = (input === "sigma" ? volatilityAfter : rateAfter)(
    { points: [before, after] },
    before.years,
  );
  if (Math.abs(forward) <= MAX_FORWARD[input]) return undefined;
  return (
    `${meaning}, so that means ${showPercent(Number(forward.toPrecision(3)))} between them, ` +
    `beyond the limit of ${showPercent(Math.sign(forward) * MAX_FORWARD[input])}. Check both points.`
  );
}
