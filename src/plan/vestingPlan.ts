import { addMonths, type Day, partsOf } from "./calendar";

/** So many months after the grant date, the vesting start or a calendar date. */
export interface Moment {
  readonly from: "grant" | "start" | Day;
  readonly months: number;
}

export type Amount =
  /** A share of the grant. */
  | { readonly kind: "portion"; readonly share: number }
  | { readonly kind: "count"; readonly options: number }
  /** A share of what earlier counts have left. */
  | { readonly kind: "remainder"; readonly share: number };

/** An amount that vests at one moment, or in equal instalments from that moment on. */
export interface VestingPart {
  readonly amount: Amount;
  readonly at: Moment;
  /** The period is in months. Without `times`, a count vests each period until the grant is used up. */
  readonly repeat?: { readonly period: number; readonly times?: number };
}

/** A date stated besides the parts, which only a grant's own dates can bear out. */
export interface StatedDate {
  readonly of: "first" | "last";
  readonly at: Moment;
}

/**
 * The date in "annually over four years beginning 1 March 2026". It may start the four years or be the
 * first instalment, and how far it lies from the grant shows which. The parts take it as the start.
 */
export interface Opening {
  readonly day: Day;
  readonly period: number;
  readonly mayBe: "start" | "first instalment" | "either";
}

/** How a grant vests, whatever its size and date. Its parts are in order, and all portions or all counts. */
export interface VestingPlan {
  readonly parts: readonly VestingPart[];
  readonly stated?: readonly StatedDate[];
  /** Amounts that are given both ways, as in "2,500 shares (25%)", which the grant's size must bear out. */
  readonly equivalents?: readonly { readonly options: number; readonly share: number }[];
  readonly opening?: Opening;
  /** The vesting start, where the plan names one. */
  readonly startsOn?: Day;
  /** The plan names the grant date as its vesting start. */
  readonly countsFromGrantDate?: boolean;
}

export const AT_GRANT: Moment = { from: "grant", months: 0 };

export function later({ from, months }: Moment, by: number): Moment {
  return { from, months: months + by };
}

/** The moment of a part's last instalment; of its first, if it has no set end. */
export function endOf({ at, repeat }: VestingPart): Moment {
  return repeat?.times ? later(at, (repeat.times - 1) * repeat.period) : at;
}

export function isUpFront({ at, repeat }: VestingPart): boolean {
  return at.from === "grant" && !repeat;
}

/** Undefined unless the moments are whole months apart for every grant. */
export function monthsBetween(first: Moment, second: Moment): number | undefined {
  if (typeof first.from === "string" && typeof second.from === "string") return second.months - first.months;
  if (typeof first.from === "string" || typeof second.from === "string") return undefined;
  const target = addMonths(second.from, second.months);
  const [from, to] = [partsOf(first.from), partsOf(target)];
  const months = 12 * (to.year - from.year) + to.month - from.month;
  return addMonths(first.from, months) === target ? months - first.months : undefined;
}
