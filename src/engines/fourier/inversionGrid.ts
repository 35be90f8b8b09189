import { EsoError } from "../../errors";
import type { FlatMarket } from "../../model/grant";
import type { GridSettings } from "../../model/settings";

/** How wide a grid, and how many frequencies, one Fourier inversion needs. */

/** Each of the wrap-around and the frequency cut may add this share of max(S, K). */
export const TOLERANCE = 4e-10;
export const LOG_TOLERANCE = -Math.log(TOLERANCE);

/** Frequencies between pauses. */
export const SLICE = 128;

/** On a narrower grid, rounding in the pole terms would show. */
const MIN_WIDTH = 1e-5;

const MAX_FREQUENCIES = 1 << 23;

/** The two p for which the mean of e^(−rt) S_t^p grows at `rate`. */
export function powersGrowingAt({ r, q, sigma }: FlatMarket, rate: number): [number, number] {
  const variance = sigma * sigma;
  const middle = 0.5 - (r - q) / variance;
  const half = Math.sqrt(middle * middle + (2 * (r + rate)) / variance);
  return [middle - half, middle + half];
}

/** The period in x = ln(s/K) at which the moments of the two powers leave e^−margin of wrap-around. */
export function gridWidth(
  x: number,
  margin: number,
  lowPower: number,
  highPower: number,
  { xmax }: GridSettings,
): number {
  if (xmax !== "auto") return 2 * xmax;
  return Math.max(
    (margin + highPower * x) / (highPower - 0.5),
    (margin + lowPower * x) / (0.5 - lowPower),
    MIN_WIDTH,
  );
}

/** The frequency past which a transform of at most variation/(diffusion·ω²) adds too little to matter. */
export function powerLawCutoff(variation: number, diffusion: number): number {
  return Math.cbrt(variation / (3 * Math.PI * diffusion * TOLERANCE));
}

export function frequencyCount(cutoff: number, step: number, { points }: GridSettings): number {
  const count = points === "auto" ? Math.ceil(cutoff / step) + 1 : points / 2;
  if (count > MAX_FREQUENCIES) {
    throw new EsoError(
      "The Fourier method cannot reach its accuracy for these inputs. Use method=integral, or leave xmax on auto.",
    );
  }
  return count;
}
