import { attempt } from "../../../errors";
import { MAX_MONTHS } from "../../../plan/tranches";
import { type Amount, later, type Moment, monthsBetween, type VestingPart } from "../../../plan/vestingPlan";
import { follows, type Series } from "../clauses/clause";
import { noFrequency, noLength, notUnderstood, notWholeMonths, refusal, twoReadings } from "../refusals";
import { agreed, isSame, type Outline, SHARE_TOLERANCE } from "./outline";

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

/** Whether any of these parts vests later than the grant. */
const hasWaited = (parts: readonly VestingPart[]): boolean => parts.some(({ at }) => at.from !== "grant");

function periodOf({ period, length, times, isRatable, unit }: Series, { outline }: Place): number {
  const implied = length !== undefined && times !== undefined ? length / times : NaN;
  const found =
    period ?? outline.period ?? (USUAL_PERIODS.includes(implied) ? implied : isRatable ? unit : undefined);
  if (found === undefined) throw noFrequency();
  if (!Number.isInteger(found) || found < 1) throw notWholeMonths();
  return found;
}

function wholeTimes(times: number): number {
  const whole = Math.round(times);
  if (!(whole >= 1 && whole <= MAX_MONTHS)) throw notWholeMonths();
  if (Math.abs(times - whole) > 1e-6) throw refusal("does not come to 100% in whole instalments");
  return whole;
}

/** "Beginning" names the first instalment, unless it names the point from which a length runs. */
function firstOf(
  { first, beginning, length, times }: Series,
  period: number,
  { after, before }: Place,
): Moment {
  const next = later(after, period);
  if (first && beginning) throw notUnderstood();
  if (first ?? !beginning) return first ?? next;
  const gap = monthsBetween(after, beginning);
  if (gap === period) return typeof beginning.from === "number" ? beginning : next;
  if (gap === 0 && (before.length > 0 ? times === undefined : length !== undefined && times === undefined))
    return next;
  // Short instalments that begin late may hide a cliff, at which earlier ones catch up.
  if (times !== undefined || (length === undefined && gap !== 0 && (period >= 12 || before.length > 0)))
    return beginning;
  throw refusal(
    "does not say whether it begins with an instalment, or with the wait for one",
    "36 monthly instalments beginning at month 13",
  );
}

/** The number of instalments from `first` to `end`, if no grant's dates can change it. */
function timesUntil(first: Moment, end: Moment | undefined, period: number): number | undefined {
  const months = end && monthsBetween(first, end);
  return months === undefined ? undefined : months / period + 1;
}

/** The number of instalments that the series itself states. */
function statedTimes(series: Series, first: Moment, period: number, place: Place): number | undefined {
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
function timesLeft(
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

/** What the instalments vest between them. */
function amountOf(series: Series, times: number, { left, isLast, amountIs: guess }: Place): Amount {
  const { share, options, isRemainder, of, lengthWord } = series;
  const amountIs = series.amountIs ?? (lengthWord === "for" ? "each" : undefined);
  if (options !== undefined) {
    const isWhole = amountIs ? amountIs === "whole" : isRemainder || guess === "whole";
    return { kind: "count", options: isWhole ? options : options * times };
  }
  if (left === undefined) return { kind: "remainder", share: 1 };
  if (share === undefined || of === "remainder") return { kind: "portion", share: left };
  // "1/36 monthly for 36 months", after a cliff, can only be of the rest.
  const isOfRest = of === undefined && isSame(share * times, 1) && (isRemainder || times >= 12);
  if (isLast && (isSame(share, left) || isOfRest)) return { kind: "portion", share: left };
  return { kind: "portion", share: (amountIs ?? guess) === "whole" ? share : share * times };
}

function repeating(amount: Amount, at: Moment, period: number, times: number): VestingPart {
  return times === 1 ? { amount, at } : { amount, at, repeat: { period, times } };
}

/** Instalments of a stated share, for as long as it takes to vest the rest. */
function untilVested(
  { share, of, isRemainder }: Series,
  at: Moment,
  period: number,
  place: Place,
): VestingPart {
  const { left, before, after } = place;
  if (share === undefined || left === undefined) throw noLength();
  const rest: Amount = { kind: "portion", share: left };
  // "The remaining 75% quarterly" gives no length. "50% after a year, then 50% a year" goes on as it began.
  const goesOn = !isRemainder && before.length === 1 && isSame(share, 0.5) && after.months === period;
  if (share > left - SHARE_TOLERANCE && !goesOn) throw noLength();
  // "25% after 1 year, then 1/36 monthly" would end after 39 months, and may mean 1/36 of the rest.
  const endsOnAYear = (times: number): boolean => Math.round(after.months + period * times) % 12 === 0;
  // A date hides the months to the cliff, but 1/48 a month is the standard plan's.
  const isStandard = typeof after.from === "number" && isSame(48 * share, period);
  const isSettled =
    isStandard || of === "grant" || place.outline.length !== undefined || place.outline.end !== undefined;
  if (hasWaited(before) && !isSettled && !endsOnAYear(left / share) && endsOnAYear(1 / share)) {
    throw twoReadings(
      "does not say whether its instalments are shares of the grant or of the remainder",
      ...[left / share, 1 / share].map((times) =>
        attempt(() => [...before, repeating(rest, at, period, wholeTimes(times))]),
      ),
    );
  }
  return repeating(rest, at, period, wholeTimes(left / share));
}

/** A part for each listed date. */
function listedParts(series: Series, on: readonly Moment[], place: Place): VestingPart[] {
  const { times, period, length, share, options, isEqual, first, beginning, until } = series;
  if (first ?? beginning ?? until) throw notUnderstood();
  if (times !== undefined && times !== on.length)
    throw refusal(`has ${times} instalments, but ${on.length} dates`);
  if (share === undefined && options === undefined && !isEqual)
    throw refusal("does not say how much vests on each date", "in equal instalments after 1, 2 and 3 years");
  const gaps = on.slice(1).map((at, i) => monthsBetween(on[i], at));
  if (period !== undefined) agreed("periods between instalments", period, ...gaps);
  if (length !== undefined)
    agreed("lengths", length, monthsBetween(place.after, on[on.length - 1]) ?? (gaps[0] ?? NaN) * on.length);
  const whole = amountOf(series, on.length, place);
  return on.map((at, i) => {
    if (whole.kind === "count") return { at, amount: { ...whole, options: whole.options / on.length } };
    return {
      at,
      amount: { ...whole, share: whole.share / (on.length - (whole.kind === "remainder" ? i : 0)) },
    };
  });
}

export function seriesParts(series: Series, place: Place): VestingPart[] {
  const { before, left, outline } = place;
  if (left !== undefined && left < SHARE_TOLERANCE) throw refusal("totals more than 100%");
  if (series.since && (before.length === 0 || monthsBetween(place.after, series.since) !== 0)) {
    throw refusal(
      "does not say whether the first instalment is at the end of the wait, or a period later",
      "20% a year beginning on the second anniversary",
    );
  }
  if (series.on) return listedParts(series, series.on, place);
  const period = periodOf(series, place);
  const at = firstOf(series, period, place);
  const { share, options, length, lengthIs } = series;
  let times = statedTimes(series, at, period, place);

  const isUnplaced =
    length !== undefined && !lengthIs && !follows(series) && (share ?? options) === undefined;
  if (isUnplaced && hasWaited(before) && outline.length === undefined) {
    throw twoReadings(
      "does not say whether its length includes the part before",
      ...(["inAll", "further"] as const).map((reading) =>
        attempt(() => [...before, ...seriesParts({ ...series, lengthIs: reading }, place)]),
      ),
    );
  }
  if (times === undefined) {
    const room = timesLeft(at, period, place);
    const fills = share === undefined || isSame(share, left ?? NaN) || isSame(share * (room ?? NaN), 1);
    if (room !== undefined && fills) times = wholeTimes(room);
  }
  if (times !== undefined) return [repeating(amountOf(series, times, place), at, period, times)];
  if (!place.isLast) throw noLength();
  if (options !== undefined) return [{ amount: { kind: "count", options }, at, repeat: { period } }];
  return [untilVested(series, at, period, place)];
}
