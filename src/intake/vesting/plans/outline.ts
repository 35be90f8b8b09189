import type { Moment } from "../../../plan/vestingPlan";
import { disagreement } from "../refusals";

/** What is said of a plan as a whole, beside its parts. In months; the length includes the cliff. */
export interface Outline {
  readonly length?: number;
  readonly cliff?: number;
  readonly period?: number;
  /** When everything has vested. */
  readonly end?: Moment;
}

export const SHARE_TOLERANCE = 1e-9;

export function isSame(first: number, second: number): boolean {
  return Math.abs(first - second) < SHARE_TOLERANCE;
}

/** The one value of a term that may be stated several times. `what` is the term's name, in the plural. */
export function agreed(what: string, ...values: (number | undefined)[]): number | undefined {
  const [first, ...others] = values.filter((value) => value !== undefined);
  const other = others.find((value) => !isSame(value, first));
  if (other !== undefined) throw disagreement(what, first, other);
  return first;
}

export function withTerms(outline: Outline, more: Outline): Outline {
  return {
    length: agreed("lengths", outline.length, more.length),
    cliff: agreed("cliffs", outline.cliff, more.cliff),
    period: agreed("periods between instalments", outline.period, more.period),
    end: outline.end,
  };
}
