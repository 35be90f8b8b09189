import { addMonths, type Day } from "./calendar";

/** By this many months after the vesting start, this share of the grant has vested. */
export interface VestingStep {
  readonly months: number;
  readonly vested: number;
}

/** Steps in order; the last has vested everything. */
export type VestingPlan = readonly VestingStep[];

/** Options that vest on one day. */
export interface Tranche {
  readonly vestDate: Day;
  readonly options: number;
}

/**
 * Cumulative counts are rounded down, so the tranches sum to the grant and none is empty.
 * Whatever is up front or due by the grant date vests on it, as one tranche.
 */
export function tranchesOf(plan: VestingPlan, options: number, vestingStart: Day, grantDate: Day): Tranche[] {
  const tranches: Tranche[] = [];
  let before = 0;
  plan.forEach(({ months, vested }, i) => {
    // The nudge lifts a product such as 100 × 0.29, stored just under 29, to its whole number.
    const total = i === plan.length - 1 ? options : Math.floor(options * vested * (1 + 1e-14));
    if (total === before) return;
    const vestDate = months === 0 ? grantDate : Math.max(grantDate, addMonths(vestingStart, months));
    const joined = tranches.at(-1)?.vestDate === vestDate ? (tranches.pop()?.options ?? 0) : 0;
    tranches.push({ vestDate, options: joined + total - before });
    before = total;
  });
  return tranches;
}
