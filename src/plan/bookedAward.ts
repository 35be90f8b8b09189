import type { Award } from "./award";
import type { Day } from "./calendar";
import type { Tranche } from "./tranches";

export interface BookedTranche extends Tranche {
  /** Grant-date fair value of one option. */
  readonly perOption: number;
}

export interface Exercise {
  readonly day: Day;
  readonly options: number;
  readonly sharePrice: number | undefined;
}

export interface Repricing {
  readonly day: Day;
  readonly strike: number;
  /** The rise in the value of one option, for each of the award's tranches. */
  readonly increments: readonly number[];
}

/** An award with what has happened to it. Each list is in order of date. */
export interface AwardLife extends Award {
  readonly strike: number;
  /** Days that a leaver has to exercise; undefined where nothing says. */
  readonly window: number | undefined;
  /** The day that the holder left. Infinity stands for never, here and in `cancellation`. */
  readonly termination: Day;
  /** The day that the company cancelled the award, while the holder was still there. */
  readonly cancellation: Day;
  readonly exercises: readonly Exercise[];
}

/** An award as the accounts carry it. */
export interface BookedAward extends AwardLife {
  readonly tranches: readonly BookedTranche[];
  readonly repricings: readonly Repricing[];
  /** The share of holders expected to leave in a year; 0 where forfeitures are booked as they occur. */
  readonly forfeitureRate: number;
}

/** The last day on which vested options can be exercised, as known at the end of `day`. */
export function lapseAsOf({ expiry, termination, window }: AwardLife, day: Day): Day {
  return termination <= day && window !== undefined ? Math.min(expiry, termination + window) : expiry;
}

/** Vesting stops when the holder leaves or the award is cancelled. What is due that day still vests. */
export function hasVested(
  { termination, cancellation }: AwardLife,
  { vestDate }: Tranche,
  day: Day,
): boolean {
  return vestDate <= Math.min(day, termination, cancellation);
}

export function vestedBy(award: AwardLife, day: Day): number {
  return award.tranches.reduce(
    (sum, tranche) => (hasVested(award, tranche, day) ? sum + tranche.options : sum),
    0,
  );
}

export function exercisedBy({ exercises }: AwardLife, day: Day): number {
  return exercises.reduce((sum, exercise) => (exercise.day <= day ? sum + exercise.options : sum), 0);
}

/**
 * Each tranche's options at the start of a day, once those due that day have vested. The earliest
 * to vest are taken to be exercised first.
 */
export function heldOn(award: AwardLife, day: Day): number[] {
  let exercised = exercisedBy(award, day - 1);
  const isGone = award.cancellation < day || lapseAsOf(award, day - 1) < day;
  return award.tranches.map(({ vestDate, options }) => {
    const taken = Math.min(exercised, options);
    exercised -= taken;
    return isGone || (award.termination < day && vestDate > award.termination) ? 0 : options - taken;
  });
}

/** A new strike is in force from the start of its day. */
export function strikeOn({ strike, repricings }: BookedAward, day: Day): number {
  return repricings.reduce(
    (current, repricing) => (repricing.day <= day ? repricing.strike : current),
    strike,
  );
}
