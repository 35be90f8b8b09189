import { attempt, EsoError } from "../errors";
import { checkInput } from "../intake/arguments/inputs";
import { type Argument, badCell, isBlankOrZero, readCell, showCell } from "../intake/values/cells";
import { readDay, serialAsText } from "../intake/values/dates";
import { plainNumber } from "../intake/values/numbers";
import { readVesting } from "../intake/vesting/vesting";
import { type DateSystem, isoDate } from "../plan/calendar";
import { tranchesOf } from "../plan/tranches";
import type { ResultTable } from "../results";

const VESTING_COLUMNS = ["Vest date", "Options", "Cumulative options", "Cumulative share"];

function readOptions(argument: Argument): number {
  const cell = readCell("options", argument);
  const options = plainNumber(cell, true);
  if (options === undefined) throw badCell("options", cell, "Enter the number of options, such as 4800.");
  return checkInput("M", options, "options");
}

/** ESO.VESTING: the tranches that a schedule would make of a text. */
export function vestingTable(args: readonly Argument[], system: DateSystem): ResultTable {
  const text = serialAsText(readCell("text", args[0]), system);
  const plan = readVesting("text", isBlankOrZero(text) ? null : text);
  const grantDate = readDay("grantDate", args[1], system);
  const options = readOptions(args[2]);
  const hasStart = !isBlankOrZero(readCell("vestingStart", args[3]));
  const start = hasStart ? readDay("vestingStart", args[3], system) : grantDate;

  const tranches = attempt(() => tranchesOf(plan, options, start, grantDate));
  if (tranches instanceof EsoError)
    throw new EsoError(`text is ${showCell(text)}, which ${tranches.message}`);
  let vested = 0;
  const rows = tranches.map((tranche) => {
    vested += tranche.options;
    return [isoDate(tranche.vestDate), tranche.options, vested, vested / options];
  });
  return [[...VESTING_COLUMNS], ...rows];
}
