import { poissonProbabilities } from "../numerics/poisson";
import type { Work } from "../work";
import type { Grant } from "./grant";
import { type Holdings, holdings, type HoldingsSource } from "./holdings/holdings";
import { vestedStages } from "./intensity";
import type { Jumps } from "./jumps";

/** A stretch of the vested life at one exercise rate. */
export interface Period {
  /** Years from vesting to its start. */
  readonly offset: number;
  /** Years; infinite under maturity randomization. */
  readonly duration: number;
  readonly lambda: number;
  /** The share held after k more exercises from its start, by holders who have stayed. */
  readonly w: Holdings;
  /** Probabilities of 0, 1, ... exercises within it; empty if it never ends. */
  readonly counts: readonly number[];
}

/** How a vested grant runs off when λ does not depend on the stock. */
export interface VestedLife {
  readonly beta: number;
  readonly periods: readonly Period[];
}

export function* vestedLife(grant: Grant, jumps: Jumps, source: HoldingsSource = holdings): Work<VestedLife> {
  const stages = vestedStages(grant);
  const total = poissonProbabilities(stages.reduce((sum, { start, end, A }) => sum + A * (end - start), 0));
  let w = yield* source(jumps, grant.M, total.length);
  const periods: Period[] = [];
  for (const { start, end, A } of stages) {
    const counts = stages.length === 1 ? total : poissonProbabilities(A * (end - start));
    periods.push({ offset: start - grant.tv, duration: end - start, lambda: A, w, counts });
    if (end < grant.T) w = w.map((_, k, before) => meanAfter(before, k, counts));
  }
  return { beta: grant.beta, periods };
}

/** The mean of w[k + n] over a random count n. */
export function meanAfter(w: Holdings, k: number, counts: readonly number[]): number {
  const terms = Math.min(counts.length, w.length - k);
  let sum = 0;
  for (let n = 0; n < terms; n++) sum += counts[n] * w[k + n];
  return sum;
}

/** Shares of the vested grant, `elapsed` years into a period. */
export interface Flow {
  readonly held: number;
  /** Exercised by choice, per year. */
  readonly byChoice: number;
}

export function flowAt(beta: number, period: Period, elapsed: number): Flow {
  const counts = poissonProbabilities(period.lambda * elapsed);
  const staying = Math.exp(-beta * (period.offset + elapsed));
  const held = staying * meanAfter(period.w, 0, counts);
  return { held, byChoice: period.lambda * (held - staying * meanAfter(period.w, 1, counts)) };
}

export function heldAtExpiry({ beta, periods }: VestedLife): number {
  const last = periods.at(-1);
  return last ? flowAt(beta, last, last.duration).held : 1;
}
