import type { Work } from "../../work";
import { type FractionPart, fractionTaken } from "../jumps";

/** Possible numbers of options held, rising and above zero, with their probabilities. */
interface Distribution {
  readonly held: number[];
  readonly chance: number[];
}

/** The most that pooling unlikely holdings may add to w, as a share of the grant. */
const POOLING_ERROR = 5e-10;

/** Spread of a rounding error, in options. */
const ROUNDING_SPREAD = 0.3;

/** Holdings handled between pauses. */
const SLICE = 20_000;

/**
 * w for a mix of fractions. Without rounding the mean holding would fall geometrically, so the
 * distribution of holdings is needed only for the mean rounding of each exercise. That lets
 * unlikely holdings be pooled, which bounds the work for any M.
 */
export function* fractionHoldings(
  parts: readonly FractionPart[],
  M: number,
  length: number,
  negligible: number,
): Work<number[]> {
  const meanShare = parts.reduce((sum, part) => sum + part.share * part.probability, 0);
  const poolChance = Math.min(1e-3, ((POOLING_ERROR * M) / ROUNDING_SPREAD) ** 2);
  const w = [1];
  let now: Distribution = { held: [M], chance: [1] };
  let mean = M;
  let handled = 0;
  while (w.length < length) {
    let next: Distribution = { held: [], chance: [] };
    mean *= 1 - meanShare;
    for (const part of parts) {
      mean -= meanRounding(now, part);
      next = withExercise(next, now, part);
      handled += next.held.length;
      if (handled > SLICE) {
        handled = 0;
        yield;
      }
    }
    if (next.held.length === 0 || mean / M < negligible) break;
    w.push(mean / M);
    now = pooled(next, poolChance);
  }
  return w;
}

function meanRounding({ held, chance }: Distribution, { share, probability }: FractionPart): number {
  let sum = 0;
  for (let i = 0; i < held.length; i++) sum += chance[i] * (fractionTaken(share, held[i]) - share * held[i]);
  return sum * probability;
}

/** Merges into `sum` what one kind of exercise leaves of `before`. An exercise keeps the order. */
function withExercise(sum: Distribution, before: Distribution, part: FractionPart): Distribution {
  const held: number[] = [];
  const chance: number[] = [];
  const add = (options: number, probability: number): void => {
    if (held.length > 0 && held[held.length - 1] === options) {
      chance[chance.length - 1] += probability;
    } else if (options > 0) {
      held.push(options);
      chance.push(probability);
    }
  };
  let merged = 0;
  for (let i = 0; i < before.held.length; i++) {
    const left = before.held[i] - fractionTaken(part.share, before.held[i]);
    for (; merged < sum.held.length && sum.held[merged] <= left; merged++)
      add(sum.held[merged], sum.chance[merged]);
    add(left, before.chance[i] * part.probability);
  }
  for (; merged < sum.held.length; merged++) add(sum.held[merged], sum.chance[merged]);
  return { held, chance };
}

/** Joins runs of neighbours whose chances total under `limit`; the likeliest stands for its run. */
function pooled(distribution: Distribution, limit: number): Distribution {
  const held: number[] = [];
  const chance: number[] = [];
  let likeliest = 0;
  distribution.chance.forEach((probability, i) => {
    const last = chance.length - 1;
    if (last >= 0 && chance[last] + probability < limit) {
      chance[last] += probability;
      if (probability <= likeliest) return;
      held[last] = distribution.held[i];
    } else {
      held.push(distribution.held[i]);
      chance.push(probability);
    }
    likeliest = probability;
  });
  return { held, chance };
}
