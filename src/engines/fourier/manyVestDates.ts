import { type FlatMarket, logMoneyness } from "../../model/grant";
import type { Holdings } from "../../model/holdings/holdings";
import { AUTO_GRID } from "../../model/settings";
import { poissonProbabilities } from "../../numerics/poisson";
import { gridWidth, LOG_TOLERANCE, powersGrowingAt } from "./inversionGrid";

/** Years. An earlier vest date needs so many frequencies that its own inversion, with the tail taken out, is quicker. */
export const EARLIEST_SHARED = 1 / 13;
const MOST_FREQUENCIES = 2000;

interface Terms extends FlatMarket {
  readonly lambda: number;
  readonly beta: number;
  readonly T: number;
}

/**
 * The inversion of `invertCall` for many vest dates at once, with constant inputs and r ≥ 0, to the same 1e-9
 * of max(S, K). With z = g + β + λ, W[j] = Σ w[j+n] (λ/z)ⁿ and L = T − tv, the transform of the exercise time is
 *
 *     H(g) = e^(−g·tv) (1 − g·W[0]/z) + e^(−gT) e^(−βL) Σ P(j exercises in L) g·W[j]/z.
 *
 * The value is linear in H, so the second sum is inverted once for each j, and a vest date then costs one
 * exponential for each frequency. `times` rise from EARLIEST_SHARED. Undefined where the inputs do not suit it.
 */
export function valuesAtVestDates(terms: Terms, w: Holdings, times: readonly number[]): number[] | undefined {
  const { S, K, r, q, sigma, lambda, beta, T } = terms;
  const x = logMoneyness(terms);
  const [lowPower, highPower] = powersGrowingAt(terms, LOG_TOLERANCE / T);
  const margin = 2 * LOG_TOLERANCE - Math.max(x, 0);
  if (r < 0 || lambda + beta < 1e-6 || margin + Math.min(lowPower * x, highPower * x) <= 0) return undefined;
  const width = gridWidth(x, margin, lowPower, highPower, AUTO_GRID);
  const step = (2 * Math.PI) / width;
  const nodesFor = (tv: number): number =>
    3 + Math.ceil(Math.sqrt((2 * LOG_TOLERANCE) / (sigma * sigma * tv)) / step);
  const count = nodesFor(times[0]);
  if (count > MOST_FREQUENCIES) return undefined;

  // Each node is a g, and the weight of its H in the value. The first two are the shares and the cash.
  const nodes: { gRe: number; gIm: number; size: number; angle: number }[] = [];
  const atExpiry = w.map(() => 0);
  const wrap = 1 / Math.expm1(width / 2);
  for (let node = 0; node < count; node++) {
    const omega = Math.max(0, node - 2) * step;
    const pole = omega * omega + 0.25;
    const gRe = node === 0 ? q : node === 1 ? r : (r + q + sigma * sigma * pole) / 2;
    const gIm = omega * (q - r);
    const capped = ((node === 2 ? -1 : -2) * Math.sqrt(S) * Math.sqrt(K)) / (width * pole);
    const weight = node === 0 ? S * (1 + wrap) : node === 1 ? K * wrap : capped;

    const zRe = gRe + beta + lambda;
    const inverse = 1 / (zRe * zRe + gIm * gIm);
    const [ratioRe, ratioIm] = [lambda * zRe * inverse, -lambda * gIm * inverse];
    const [shareRe, shareIm] = [(gRe * zRe + gIm * gIm) * inverse, gIm * (beta + lambda) * inverse];
    const last = weight * Math.exp(-gRe * T);
    const [lastRe, lastIm] = [last * Math.cos(omega * x - gIm * T), last * Math.sin(omega * x - gIm * T)];
    // g·W[j]/z, from the last j down.
    let [re, im] = [0, 0];
    for (let j = w.length - 1; j >= 0; j--) {
      const nextRe = w[j] * shareRe + ratioRe * re - ratioIm * im;
      im = w[j] * shareIm + ratioRe * im + ratioIm * re;
      re = nextRe;
      atExpiry[j] += lastRe * re - lastIm * im;
    }
    const size = weight * Math.sqrt((1 - re) ** 2 + im * im);
    nodes.push({ gRe, gIm, size, angle: omega * x + Math.atan2(-im, 1 - re) });
  }

  return times.map((tv) => {
    const counts = poissonProbabilities(lambda * (T - tv));
    let value = 0;
    for (let j = Math.min(counts.length, w.length) - 1; j >= 0; j--) value += counts[j] * atExpiry[j];
    value *= Math.exp(-beta * (T - tv));
    for (let node = nodesFor(tv) - 1; node >= 0; node--) {
      const { gRe, gIm, size, angle } = nodes[node];
      value += size * Math.exp(-gRe * tv) * Math.cos(angle - gIm * tv);
    }
    return Math.max(0, value);
  });
}
