import { EsoError } from "../../errors";
import { LIMITS } from "../../model/grant";
import { constantIntensity, type Intensity, type IntensityStep } from "../../model/intensity";
import { showNumber } from "../../text";
import {
  type Argument,
  badCell,
  type Cell,
  textOf,
  isBlank,
  isBlankOrZero,
  isErrorValue,
  isTable,
  type Row,
  rowsOf,
  unwrap,
} from "../values/cells";
import { checkInput, readInput } from "./inputs";
import { plainNumber, readNumber } from "../values/numbers";

/** One a month for thirty years. */
export const MAX_STEPS = 360;

/** The largest |B|. */
export const MAX_SLOPE = 10;

/** A number, steps as text, or rows of `from year, A, [B]` with or without headings. */
export function readIntensity(argument: Argument): Intensity {
  const given = unwrap(argument);
  const value = isTable(given) ? given : (stepsIn(given) ?? given);
  if (!isTable(value)) return constantIntensity(readInput("lambda", value));

  const rows = rowsOf(value);
  const steps: IntensityStep[] = [];
  rows.forEach((row, index) => {
    // A row of zeros is a step only at the top; lower down it is a blank row.
    if (row.every(steps.length === 0 ? isBlank : isBlankOrZero) || (index === 0 && isHeading(row))) return;
    if (steps.length === MAX_STEPS)
      throw new EsoError(`lambda has more than ${MAX_STEPS} rows. Use fewer steps.`);
    steps.push(readStep(`lambda row ${index + 1}`, row, steps.at(-1)));
  });
  if (steps.length === 0)
    throw new EsoError("lambda is an empty range. Enter a rate, such as 0.3, or rows of from year, A and B.");
  return steps;
}

/** The rows of text such as "from 0:0.1 2:0.3"; undefined for any other cell. */
export function stepsIn(cell: Cell): Row[] | undefined {
  if (typeof cell !== "string" || !/^\s*from /i.test(cell)) return undefined;
  return textOf(cell)
    .slice(5)
    .replace(/ ?: ?/g, ":")
    .split(/,? /)
    .map((step) => step.split(":"));
}

function isHeading(row: Row): boolean {
  return (
    row.length > 1 &&
    row
      .slice(0, 2)
      .every((cell) => typeof cell === "string" && !isErrorValue(cell) && plainNumber(cell) === undefined)
  );
}

function readStep(name: string, row: Row, previous: IntensityStep | undefined): IntensityStep {
  if (row.length < 2 || !row.slice(3).every(isBlankOrZero)) {
    throw new EsoError(
      `${name} has ${row.length < 2 ? "one column" : "more than three columns"}. Enter rows of from year, A and, if needed, B.`,
    );
  }
  const from = readNumber(`The year in ${name}`, row[0], "years since the valuation date");
  if (!previous && from !== 0)
    throw badCell(`The year in ${name}`, from, "The first row must start at year 0.");
  if (previous && !(from > previous.from && from <= 100)) {
    throw badCell(
      `The year in ${name}`,
      from,
      `Enter years since the valuation date, rising from the row above, ${showNumber(previous.from)}.`,
    );
  }
  const A = readNumber(`A in ${name}`, row[1], "exercises per year, such as 0.3");
  const B = isBlank(row[2]) ? 0 : readNumber(`B in ${name}`, row[2]);
  if (Math.abs(B) > MAX_SLOPE) throw badCell(`B in ${name}`, B, `Enter from -${MAX_SLOPE} to ${MAX_SLOPE}.`);
  // With a slope, a negative A means that exercise starts only at some distance from the strike.
  if (B === 0 || A > 0 || A < -LIMITS.lambda[1]) checkInput("lambda", A, `A in ${name}`);
  return { from, A, B };
}
