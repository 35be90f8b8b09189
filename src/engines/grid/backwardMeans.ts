import { STENCIL } from "../../numerics/interpolation";
import type { GridShape } from "./priceGrid";

/** Standard deviations beyond which a normal density is left out. */
const REACH = 6;

/** Weights on the nodes from `first` on. */
export interface NodeWeights {
  readonly first: number;
  readonly weights: readonly number[];
}

/**
 * Weights that take the mean of values on a grid over a normal x, by the trapezoid rule. A density
 * too narrow for the grid is sampled between the nodes, as often at every `refinement`, so that the
 * error falls evenly.
 */
export function normalWeights(
  shape: GridShape,
  x: Float64Array,
  refinement: number,
  { mean, variance }: { mean: number; variance: number },
): NodeWeights {
  const { centre, scale, spacing, below } = shape;
  const deviation = Math.sqrt(variance);
  const last = x.length - 1;
  const indexOf = (at: number): number =>
    Math.min(last, Math.max(0, below + Math.asinh((at - centre) / scale) / spacing));
  const [low, high] = [indexOf(mean - REACH * deviation), indexOf(mean + REACH * deviation)];
  const first = Math.max(0, Math.floor(low) - STENCIL);
  const weights: number[] = [];
  for (let i = Math.min(last, Math.ceil(high) + STENCIL); i >= first; i--) weights.push(0);

  /** Interpolates from nodes on one side of the centre, where values are not smooth. */
  const spread = (index: number, weight: number): void => {
    const [sideFirst, sideLast] = index > below || below === 0 ? [below, last] : [0, below];
    const from = Math.max(sideFirst, Math.min(Math.ceil(index) - STENCIL / 2, sideLast + 1 - STENCIL));
    for (let i = from; i < from + STENCIL; i++) {
      let [product, divisor] = [weight, 1];
      for (let j = from; j < from + STENCIL; j++) {
        if (j === i) continue;
        product *= index - j;
        divisor *= i - j;
      }
      weights[i - first] += product / divisor;
    }
  };
  if (deviation === 0) {
    spread(low, 1);
    return { first, weights };
  }

  const parts = Math.ceil((refinement * spacing * Math.hypot(scale, mean - centre)) / deviation);
  let total = 0;
  for (let sample = Math.ceil(low * parts); sample <= high * parts; sample++) {
    const index = sample / parts;
    const isNode = sample % parts === 0;
    const offset = isNode ? x[index] - centre : scale * Math.sinh((index - below) * spacing);
    const distance = centre + offset - mean;
    const weight = Math.exp((-distance * distance) / (2 * variance)) * Math.sqrt(scale ** 2 + offset ** 2);
    total += weight;
    if (isNode) weights[index - first] += weight;
    else spread(index, weight);
  }
  for (let i = 0; i < weights.length; i++) weights[i] /= total;
  return { first, weights };
}

export function weightedSum({ first, weights }: NodeWeights, values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i] * values[first + i];
  return sum;
}
