import { attemptWork, EsoError } from "../errors";
import {
  type Argument,
  type Cell,
  isBlankOrZero,
  readCell,
  readChoice,
  rowsOf,
  unwrap,
} from "../intake/values/cells";
import { readGrant, withInput } from "../intake/arguments/grant";
import { readInputName } from "../intake/arguments/inputNames";
import { readNumber } from "../intake/values/numbers";
import { type InputName, LIMITS } from "../model/grant";
import type { ResultTable } from "../results";
import { showNumber } from "../text";
import { OUTPUT_NAMES, type OutputName, OUTPUTS } from "../valuation/outputs";
import { solve } from "../valuation/solve";
import type { Work } from "../work";
import { type Context, settingsFor } from "./context";

/** ESO.WHATIF and ESO.SOLVE, which vary an input that the user names. */

const MAX_GRID_POINTS = 40_000;

const isOmitted = (argument: Argument): boolean => isBlankOrZero(unwrap(argument));

function readOutput(argument: Argument): OutputName {
  return isOmitted(argument) ? "cost" : readChoice("output", readCell("output", argument), OUTPUT_NAMES);
}

function readAxis(name: string, argument: Argument): readonly Cell[] {
  const rows = rowsOf(argument);
  if (rows.length > 1 && rows[0].length > 1)
    throw new EsoError(
      `${name} has ${rows.length} rows and ${rows[0].length} columns. Select one row or one column.`,
    );
  if (argument === undefined || argument === null || rows.flat().length === 0)
    throw new EsoError(`${name} is missing. Select the values to try.`);
  return rows.flat();
}

/** Arguments in which the varied inputs cannot be at fault, so that any other fault shows once. */
function withHarmless(args: readonly Argument[], inputs: readonly InputName[]): readonly Argument[] {
  return inputs.reduce(
    (changed, input) => withInput(changed, input, input === "tv" ? 0 : LIMITS[input][1]),
    args,
  );
}

export function* whatIf(args: readonly Argument[], context: Context): Work<ResultTable> {
  const [rowName, rowArgument, columnName, columnArgument, outputName, settingsArgument] = args.slice(11);
  const rowInput = readInputName("rowInput", rowName);
  const columnInput =
    isOmitted(columnName) && isOmitted(columnArgument) ? undefined : readInputName("columnInput", columnName);
  if (columnInput === rowInput)
    throw new EsoError(`rowInput and columnInput are both ${rowInput}. Name two different inputs.`);
  const rowValues = readAxis("rowValues", rowArgument);
  const columnValues = columnInput ? readAxis("columnValues", columnArgument) : [null];
  const points = rowValues.length * columnValues.length;
  if (points > MAX_GRID_POINTS)
    throw new EsoError(
      `The table has ${showNumber(points)} points, above the limit of ${showNumber(MAX_GRID_POINTS)}. Use fewer values.`,
    );
  const output = OUTPUTS[readOutput(outputName)];
  const settings = settingsFor(settingsArgument, context);
  readGrant(withHarmless(args, columnInput ? [rowInput, columnInput] : [rowInput]));

  function* valueAt(rowValue: Cell, columnValue: Cell): Work<number> {
    yield;
    const row = withInput(args, rowInput, rowValue);
    return yield* output(readGrant(columnInput ? withInput(row, columnInput, columnValue) : row), settings);
  }
  const table: ResultTable = [];
  for (const rowValue of rowValues) {
    const row = [];
    for (const columnValue of columnValues) row.push(yield* attemptWork(valueAt(rowValue, columnValue)));
    table.push(row);
  }
  return table;
}

export function solveFor(args: readonly Argument[], context: Context): Work<number> {
  const [input, output, target, settings] = args.slice(11);
  return solve(
    readGrant(args),
    settingsFor(settings, context),
    readInputName("input", input),
    readOutput(output),
    readNumber("target", target),
  );
}
