import { FREQUENCIES, historicalVolatility } from "../estimation/volatility";
import { zeroCurve } from "../estimation/yieldCurve";
import { checkInput } from "../intake/arguments/inputs";
import { readParYields } from "../intake/records/parYields";
import { readPriceHistory } from "../intake/records/priceHistory";
import { type Argument, isBlankOrZero, readCell, readChoice } from "../intake/values/cells";
import { readDay } from "../intake/values/dates";
import { readNumber } from "../intake/values/numbers";
import { curveText, rateTo } from "../model/curve";
import type { Work } from "../work";
import type { Context } from "./context";

const readYears = (argument: Argument): number =>
  checkInput("T", readNumber("years", argument, "years, such as 6"), "years");

/** ESO.VOLATILITY. */
export function* volatility(
  [prices, asOf, years, frequency]: readonly Argument[],
  context: Context,
): Work<number> {
  const [day, span, cell] = [
    readDay("asOf", asOf, context.dateSystem),
    readYears(years),
    readCell("frequency", frequency),
  ];
  const spacing = isBlankOrZero(cell) ? undefined : readChoice("frequency", cell, FREQUENCIES);
  return historicalVolatility(yield* readPriceHistory(prices, context), day, span, spacing).sigma;
}

/** ESO.RISKFREE: one zero rate, or without `years` the whole curve as text. */
export function* riskFree(
  [yields, date, years]: readonly Argument[],
  context: Context,
): Work<number | string> {
  const day = readDay("date", date, context.dateSystem);
  const { curve } = zeroCurve(yield* readParYields(yields, context), day);
  return isBlankOrZero(readCell("years", years)) ? curveText(curve) : rateTo(curve, readYears(years));
}
