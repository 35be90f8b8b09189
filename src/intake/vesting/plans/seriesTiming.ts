import { MAX_MONTHS } from "../../../plan/tranches";
import { later, type Moment, monthsBetween, type VestingPart } from "../../../plan/vestingPlan";
import type { Series } from "../clauses/clause";
import { noFrequency, notUnderstood, notWholeMonths, refusal } from "../refusals";
import { agreed, type Outline } from "./outline";

/** Where in a plan a series stands. */
export interface Place {
  readonly before: readonly VestingPart[];
  /** The vesting start, and the end of the part before. */
  readonly start: Moment;
  readonly after: Moment;
  /** The share of the grant not yet vested; undefined in a plan of counts. */
  readonly left: number | undefined;
  readonly isLast: boolean;
  readonly outline: Outline;
  /** How to take a share that may be of each instalment or of them all. */
  readonly amountIs: "each" | "whole";
}

const USUAL_PERIODS = [1, 3, 6, 12];

export function periodOf({ period, length, times, isRatable, unit }: Series, { outline }: Place): number {
  const implied = length !== undefined && times !== undefined ? length / times : NaN;
  const found =
    period ?? outline.period ?? (USUAL_PERIODS.includes(implied) ? implied : isRatable ? unit : undefined);
  if (found === undefined) throw noFrequency();
  if (!Number.isInteger(found) || found < 1) throw notWholeMonths();
  return found;
}

export function wholeTimes(times: number): number {
  const whole = Math.round(times);
  if (!(whole >= 1 && whole <= MAX_MONTHS)) throw notWholeMonths();
  if (Math.abs(times - whole) > 1e-6) throw refusal("does not come to 100% in whole instalments");
  return whole;
}

/** "Beginning" names the first instalment, unless it names the point from which a length runs. */
export function firstOf(series: Series, period: number, { after, before }: Place): Moment {
  const { first, beginning, length, times, until } = series;
  const next = later(after, period);
  const named = first ?? beginning;
  if (first && beginning) throw notUnderstood();
  if (!named) return next;
  const gap = monthsBetween(after, named);
  if (gap === period) return typeof named.from === "number" ? named : next;
  if (times !== undefined || (first && (gap === 0 || until || before.length > 0))) return named;
  if (gap === 0 && (before.length > 0 || length !== undefined)) return next;
  // Short instalments that begin late may hide a cliff, at which earlier ones catch up.
  const isPlain = period >= 12 || before.length > 0 || (until && typeof named.from === "number");
  if (length === undefined && gap !== 0 && isPlain) return named;
  if (first && gap !== undefined && gap > period)
    throw refusal(
      "does not say whether earlier instalments catch up on the first vest date, or all of them start late",
      "3 years quarterly, 6 month cliff",
      "12 quarterly instalments beginning at month 6",
    );
  throw refusal(
    "does not say whether it begins with an instalment, or with the wait for one",
    "4 years monthly, 1 year cliff",
    "36 monthly instalments beginning at month 13",
  );
}

/** The number of instalments from `first` to `end`, if no grant's dates can change it. */
function timesUntil(first: Moment, end: Moment | undefined, period: number): number | undefined {
  const months = end && monthsBetween(first, end);
  return months === undefined ? undefined : months / period + 1;
}

/** The number of instalments that the series itself states. */
export function statedTimes(series: Series, first: Moment, period: number, place: Place): number | undefined {
  const { length, lengthIs, times, until, of, share } = series;
  const isFromStart = lengthIs === "inAll" && place.before.length > 0;
  const byLength = isFromStart
    ? timesUntil(first, later(place.start, length ?? 0), period)
    : length && length / period;
  const counts = [
    times,
    byLength,
    timesUntil(first, until, period),
    of === "remainder" ? 1 / (share ?? NaN) : undefined,
  ];
  const months = agreed("lengths", ...counts.map((count) => count && count * period));
  return months === undefined ? undefined : wholeTimes(months / period);
}

/** The number that the plan's overall length or end leaves for its last series. */
export function timesLeft(
  first: Moment,
  period: number,
  { outline, start, left, isLast, before }: Place,
): number | undefined {
  if (!isLast) return undefined;
  const { end, length } = outline;
  const times = timesUntil(first, end, period) ?? (length && timesUntil(first, later(start, length), period));
  if (times !== undefined || length === undefined) return times;
  // After a calendar date, the rest is taken to be pro rata, and each grant's dates must bear that out.
  return before.length === 0 ? length / period : left && (left * length) / period;
}
