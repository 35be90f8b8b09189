import type { Underwater } from "./settings";

/** From year `from` on, exercises arrive at max(0, A − B ln(s/K)) a year. */
export interface IntensityStep {
  readonly from: number;
  readonly A: number;
  readonly B: number;
}

/** Steps in rising order, the first from year 0. */
export type Intensity = readonly IntensityStep[];

/** A part of the vested life over which A and B stay the same. */
export interface Stage {
  readonly start: number;
  readonly end: number;
  readonly A: number;
  readonly B: number;
}

/** λ over the years from vesting to expiry. Every grant is one. */
interface VestedIntensity {
  readonly lambda: Intensity;
  readonly tv: number;
  readonly T: number;
}

export function constantIntensity(rate: number): Intensity {
  return [{ from: 0, A: rate, B: 0 }];
}

/** Whether writing it takes rows of from year, A and B, where one number would not do. */
export function needsTable(lambda: Intensity): boolean {
  return lambda.length > 1 || lambda[0].B !== 0;
}

export function isConstant(lambda: Intensity): boolean {
  return lambda.every(({ A, B }) => B === 0 && A === lambda[0].A);
}

/** The same λ, with a step that starts at each of the rising `times`. */
export function withStepsAt(lambda: Intensity, times: readonly number[]): Intensity {
  return lambda.flatMap((step, i) => {
    const end = lambda.at(i + 1)?.from ?? Infinity;
    const inside = times.filter((time) => time > step.from && time < end);
    return [step, ...inside.map((from) => ({ from, A: step.A, B: step.B }))];
  });
}

/** The stages from tv to T; none when tv = T. */
export function vestedStages({ lambda, tv, T }: VestedIntensity): Stage[] {
  const stages: Stage[] = [];
  for (let i = 0; i < lambda.length; i++) {
    const start = Math.max(tv, lambda[i].from);
    const end = i + 1 < lambda.length ? Math.min(T, lambda[i + 1].from) : T;
    if (end > start) stages.push({ start, end, A: lambda[i].A, B: lambda[i].B });
  }
  return stages;
}

export function dependsOnStock(grant: VestedIntensity, underwater: Underwater): boolean {
  return vestedStages(grant).some(({ A, B }) => B !== 0 || (underwater === "hold" && A > 0));
}

/** Exercises a year at x = ln(s/K). */
export function rateAt({ A, B }: Stage, x: number, underwater: Underwater): number {
  return underwater === "hold" && x <= 0 ? 0 : Math.max(0, A - B * x);
}

/** The highest rate for x from `low` to `high`. */
export function peakRate({ A, B }: Stage, low: number, high: number, underwater: Underwater): number {
  if (underwater === "hold" && high <= 0) return 0;
  return Math.max(0, A - B * (underwater === "hold" ? Math.max(low, 0) : low), A - B * high);
}

/** The mean rate for x from `low` to `high`. It keeps a grid second order across a jump or kink. */
export function meanRate({ A, B }: Stage, low: number, high: number, underwater: Underwater): number {
  let from = underwater === "hold" ? Math.max(low, 0) : low;
  let to = high;
  if (B > 0) to = Math.min(to, A / B);
  if (B < 0) from = Math.max(from, A / B);
  return to > from ? ((A - (B * (from + to)) / 2) * (to - from)) / (high - low) : 0;
}

/** A λ that is free of the stock, as one cell holds it. */
export function intensityCell(lambda: Intensity): number | string {
  return lambda.length === 1 ? lambda[0].A : `from ${lambda.map(({ from, A }) => `${from}:${A}`).join(" ")}`;
}
