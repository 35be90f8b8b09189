import { attempt } from "../../../errors";
import {
  type Amount,
  isUpFront,
  type Moment,
  monthsBetween,
  type VestingPart,
} from "../../../plan/vestingPlan";
import { follows, type Series } from "../clauses/clause";
import { noLength, notUnderstood, refusal, twoReadings } from "../refusals";
import { agreed, isSame, SHARE_TOLERANCE } from "./outline";
import { firstOf, periodOf, type Place, statedTimes, timesLeft, wholeTimes } from "./seriesTiming";

/** Whether any of these parts vests later than the grant. */
const hasWaited = (parts: readonly VestingPart[]): boolean => !parts.every(isUpFront);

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
  // Of two wrong totals, the nearer makes the clearer refusal.
  const isWhole = (amountIs ?? (share * times > 2 ? "whole" : guess)) === "whole";
  return { kind: "portion", share: isWhole ? share : share * times };
}

function repeating(amount: Amount, at: Moment, period: number, times: number): VestingPart {
  return times === 1 ? { amount, at } : { amount, at, repeat: { period, times } };
}

/** Instalments of a stated share, for as long as it takes to vest the rest. */
function untilVested(
  { share, of, isRemainder, amountIs }: Series,
  at: Moment,
  period: number,
  place: Place,
): VestingPart {
  const { left, before, after } = place;
  if (share === undefined || left === undefined) throw noLength();
  const rest: Amount = { kind: "portion", share: left };
  // "The remaining 75% quarterly" gives no length. "50% after a year, then 50% a year" goes on as it began.
  const goesOn = !isRemainder && before.length === 1 && isSame(share, 0.5) && after.months === period;
  // "75% after 2 years, then 25% a year" has one year to go.
  const isLastStep = !isRemainder && amountIs === "each" && share < 0.5 && isSame(share, left);
  if (share > left - SHARE_TOLERANCE && !goesOn && !isLastStep) throw noLength();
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
