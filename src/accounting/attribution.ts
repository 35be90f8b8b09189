import { type BookedAward, type BookedTranche, heldOn } from "../plan/bookedAward";
import { type Day, DAYS_PER_YEAR } from "../plan/calendar";

export const ATTRIBUTIONS = ["graded", "straight-line", "sequential"] as const;
export type Attribution = (typeof ATTRIBUTIONS)[number];

/** A cost that is spread from one day: the grant's own, or a repricing's increment. */
export interface Layer {
  readonly start: Day;
  /** In order of vesting. */
  readonly tranches: readonly BookedTranche[];
  /** The increment on vested options still held, which is charged at once. */
  readonly atOnce: number;
}

/** The grant's layer, then one for each repricing. */
export function layersOf(award: BookedAward): Layer[] {
  const repriced = award.repricings.map(({ day, increments }): Layer => {
    const held = heldOn(award, day);
    const tranches = award.tranches.map(({ vestDate }, i) => ({
      vestDate,
      options: held[i],
      perOption: increments[i],
    }));
    return {
      start: day,
      tranches: tranches.filter(({ vestDate, options }) => vestDate > day && options > 0),
      atOnce: tranches.reduce(
        (sum, each) => (each.vestDate <= day ? sum + each.options * each.perOption : sum),
        0,
      ),
    };
  });
  return [{ start: award.grantDate, tranches: award.tranches, atOnce: 0 }, ...repriced];
}

/** The share of the service from `start` to `vestDate` that is done by the end of `day`. */
export function served(start: Day, vestDate: Day, day: Day): number {
  if (day < start) return 0;
  return vestDate <= start ? 1 : Math.min(1, (day - start + 1) / (vestDate - start));
}

/** Options expected to vest, by what is known at the end of `day`. The rate applies to the service still to come. */
export function expectedToVest(award: BookedAward, { vestDate, options }: BookedTranche, day: Day): number {
  if (award.cancellation <= day) return options;
  if (award.termination <= day && vestDate > award.termination) return 0;
  const daysToCome = vestDate - day - 1;
  return daysToCome <= 0 || award.forfeitureRate === 0
    ? options
    : options * Math.exp((Math.log1p(-award.forfeitureRate) * daysToCome) / DAYS_PER_YEAR);
}

/** Where an award's cost stands at the end of a day. */
export interface Cost {
  readonly cumulative: number;
  readonly unrecognized: number;
  /** The unrecognized cost, times the years until it vests. */
  readonly yearsToCome: number;
}

/** `known` is the last day whose events count. It is before `day` only in a forecast. */
export function costAt(
  award: BookedAward,
  layers: readonly Layer[],
  method: Attribution,
  day: Day,
  known: Day = day,
): Cost {
  const isCancelled = award.cancellation <= known;
  let [cumulative, unrecognized, daysToCome] = [0, 0, 0];
  for (const { start, tranches, atOnce } of layers) {
    if (start > known) break;
    const last = tranches.at(-1)?.vestDate ?? start;
    let [whole, spread, vested, weightedDays] = [0, 0, 0, 0];
    let [from, previous] = [start, start];
    for (const tranche of tranches) {
      const { vestDate } = tranche;
      const value = tranche.perOption * expectedToVest(award, tranche, known);
      // Tranches that vest together also begin together.
      if (method === "sequential" && vestDate > previous) [from, previous] = [previous, vestDate];
      const share = isCancelled ? 1 : served(from, vestDate, day);
      whole += value;
      spread += value * share;
      if (share === 1) vested += value;
      weightedDays += value * (1 - share) * (vestDate - day);
    }
    const cost = method === "straight-line" ? Math.max(whole * served(start, last, day), vested) : spread;
    cumulative += cost + atOnce;
    unrecognized += whole - cost;
    daysToCome += method === "straight-line" ? (whole - cost) * (last - day) : weightedDays;
  }
  return { cumulative, unrecognized, yearsToCome: daysToCome / DAYS_PER_YEAR };
}

/** Leap days and rounded counts put even vesting this far from the straight line. */
const EVEN_WITHIN = 0.02;

/** Whether options vest more slowly than in a straight line, which sequential attribution would follow. */
export function isBackLoaded({ grantDate, tranches, options }: BookedAward): boolean {
  const last = tranches[tranches.length - 1].vestDate;
  let vested = 0;
  return tranches.some((tranche, i) => {
    vested += tranche.options;
    const isLastOfDay = tranches.at(i + 1)?.vestDate !== tranche.vestDate;
    return (
      isLastOfDay && vested + 1 < options * (served(grantDate, last, tranche.vestDate - 1) - EVEN_WITHIN)
    );
  });
}
