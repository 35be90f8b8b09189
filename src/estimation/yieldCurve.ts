import { EsoError } from "../errors";
import { type Curve, type CurvePoint, rateTo } from "../model/curve";
import { findRoot } from "../numerics/roots";
import { type Day, isoDate } from "../plan/calendar";
import { countUpTo, DAYS_A_QUOTE_STANDS } from "./volatility";

/** Par yields as shares of one, compounded twice a year: for each day in order, by rising term. */
export interface ParYields {
  readonly days: readonly Day[];
  readonly quotes: readonly (readonly CurvePoint[])[];
}

/** Years. With only shorter quotes, most of an option's life would be guessed. */
const SHORTEST_CURVE = 5;

/** Digits of a rate that are kept, so that the curve's text is the curve. Yields are quoted to four. */
const DECIMALS = 8;

/**
 * Continuous zero rates at the quoted terms. Each is the rate at which that term's par bond is worth
 * its face, with forward rates flat between terms, as every engine reads a curve.
 */
export function zeroCurve({ days, quotes }: ParYields, day: Day): { curve: Curve; day: Day } {
  const index = countUpTo(days, day) - 1;
  if (index < 0 || day - days[index] > DAYS_A_QUOTE_STANDS) {
    throw new EsoError(
      `There are no yields for ${isoDate(day)} or the week before. The table runs from ${isoDate(days[0])} to ${isoDate(days[days.length - 1])}.`,
    );
  }
  if (!quotes[index].some(({ years }) => years >= SHORTEST_CURVE))
    throw new EsoError(
      `The yields of ${isoDate(days[index])} have no term of ${SHORTEST_CURVE} years or more. Include every column.`,
    );
  const points: CurvePoint[] = [];
  for (const { years, value: coupon } of quotes[index]) {
    const gain = (value: number): number =>
      bondPrice({ points: [...points, { years, value }] }, years, coupon) - 1;
    if (years > 0.5 && !(gain(-0.2) > 0 && gain(1) < 0))
      throw new EsoError(
        `The yields of ${isoDate(days[index])} fit no curve at ${years} years. Check that row.`,
      );
    // A bill pays once.
    const value = years <= 0.5 ? 2 * Math.log1p(coupon / 2) : findRoot(gain, -0.2, 1, 1e-12);
    points.push({ years, value: Number(value.toFixed(DECIMALS)) });
  }
  return { curve: { points }, day: days[index] };
}

/** For a face of 1, with coupons each half year back from its term. A first, shorter period earns its share. */
function bondPrice(curve: Curve, years: number, coupon: number): number {
  const discount = (t: number): number => Math.exp(-rateTo(curve, t) * t);
  let price = discount(years);
  for (let t = years; t > 1e-9; t -= 0.5) price += coupon * Math.min(0.5, t) * discount(t);
  return price;
}
