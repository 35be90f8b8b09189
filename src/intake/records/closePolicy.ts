import type { Policy } from "../../accounting/expense";
import { periodsOf } from "../../accounting/periods";
import { EsoError } from "../../errors";
import { type DateSystem, type Day, isoDate } from "../../plan/calendar";
import { finish } from "../../work";
import type { Assumptions } from "../tables/assumptions";
import { checkInput } from "../arguments/inputs";
import { readNumber } from "../values/numbers";
import { type Argument, isBlankOrZero, readCell } from "../values/cells";
import { detectDateStyle, readDay } from "../values/dates";

/** One a month for fifty years. */
const MAX_PERIODS = 600;

/** The two elections have no default, since each is the company's accounting policy. */
export function readPolicy(
  fromArgument: Argument,
  asOfArgument: Argument,
  assumptions: Assumptions,
  system: DateSystem,
): Policy {
  // 9/30/2026 shows how 7/1/2026 beside it is meant.
  const cells = [readCell("from", fromArgument), readCell("asOf", asOfArgument)];
  const { order } = finish(detectDateStyle(cells, system, assumptions.dates));
  const dayOf = (name: string, argument: Argument): Day => readDay(name, argument, system, order);
  const [from, asOf] = [dayOf("from", fromArgument), dayOf("asOf", asOfArgument)];
  if (asOf < from)
    throw new EsoError(
      `asOf is ${isoDate(asOf)}, which is before from, ${isoDate(from)}. Give the first and last days of the period.`,
    );
  const { attribution, forfeitures, period, "forecast to": forecast } = assumptions;
  if (!attribution || !forfeitures) {
    const missing = [
      !attribution && "Attribution=graded, straight-line or sequential",
      !forfeitures && "Forfeitures=estimated or as they occur",
    ].filter(Boolean);
    throw new EsoError(
      `The assumptions must give the company's policy: ${missing.join("; and ")}. IFRS 2 allows only graded and estimated.`,
    );
  }
  const forecastTo = forecast === undefined ? asOf : dayOf("Forecast to", forecast);
  if (forecastTo < asOf)
    throw new EsoError(
      `Forecast to is ${isoDate(forecastTo)}, which is before asOf, ${isoDate(asOf)}. Enter a later date.`,
    );
  const periods = periodsOf(from, asOf, period, forecastTo);
  if (periods.length > MAX_PERIODS)
    throw new EsoError(
      `There would be ${periods.length} periods, above the limit of ${MAX_PERIODS}. Use a longer Period.`,
    );
  return { from, asOf, periods, attribution };
}

/** The share price on the as-of date; undefined if it is left blank. */
export function readSharePrice(name: string, argument: Argument): number | undefined {
  if (isBlankOrZero(readCell(name, argument))) return undefined;
  return checkInput("S", readNumber(name, argument, "the share price on the as-of date"), name);
}
