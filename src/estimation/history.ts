import type { Day } from "../plan/calendar";
import type { Award } from "../plan/award";

export interface Exercise {
  readonly day: Day;
  readonly options: number;
  /** Vested options held just before it. */
  readonly held: number;
}

/** What happened to one grant up to the as-of date. */
export interface GrantHistory extends Award {
  /** Undefined unless the holder had left by the as-of date. */
  termination: Day | undefined;
  /** Needed only with prices. */
  readonly strike: number | undefined;
  /** One for each day with an exercise, in order. */
  readonly exercises: Exercise[];
}

/** The closing price in force on each day from `first`; NaN where none is recent enough. */
export interface PriceSeries {
  readonly first: Day;
  readonly closes: Float64Array;
}

export interface History {
  readonly asOf: Day;
  readonly grants: readonly GrantHistory[];
  readonly prices: PriceSeries | undefined;
  /** Rows that were left out for a fault, each with its place and cause. */
  readonly problems: readonly string[];
  /** What should be checked of the rows that were used. */
  readonly doubts: readonly string[];
  /** Rows of the exercises table that are sales, vests and the like. */
  readonly otherTransactions: number;
  /** Rows that were left out for being later than the as-of date. */
  readonly laterRows: number;
  /** Without a column for them, departures are unknown, which is not the same as none. */
  readonly hasTerminations: boolean;
}

/** Options vested by the end of a day. Vesting stops when the holder leaves. */
export function vestedBy({ tranches, termination }: GrantHistory, day: Day): number {
  const last = Math.min(day, termination ?? Infinity);
  return tranches.reduce((sum, { vestDate, options }) => (vestDate <= last ? sum + options : sum), 0);
}
