import { poissonProbabilities } from "../numerics/poisson";
import type { Work } from "../work";
import { type Grant, logMoneyness, type Market } from "./grant";
import { type Holdings, holdings } from "./holdings/holdings";
import { peakRate, type Stage, vestedStages } from "./intensity";
import type { Settings, Underwater } from "./settings";

/** Where x = ln(s/K) starts and how it moves, per year, under one pricing measure. */
export interface LogPrice {
  readonly start: number;
  readonly drift: number;
  readonly sigma: number;
}

/** The measure under which exercise times are reported. */
export function riskNeutral(market: Market): LogPrice {
  const { r, q, sigma } = market;
  return { start: logMoneyness(market), drift: r - q - sigma ** 2 / 2, sigma };
}

/**
 * The measure that counts in shares. A call then pays between 0 and 1, discounted at q, so no
 * volatility can make a far tail matter.
 */
export function inShares(market: Market): LogPrice {
  return { ...riskNeutral(market), drift: market.r - market.q + market.sigma ** 2 / 2 };
}

/** A call's payoff in shares, at x = ln(s/K). */
export function payoffInShares(x: number): number {
  return x > 0 ? -Math.expm1(-x) : 0;
}

/** The lowest and highest x within `deviations` of the mean at any time up to `years`. */
export function priceRange(
  { start, drift, sigma }: LogPrice,
  years: number,
  deviations: number,
): [number, number] {
  const spread = deviations * sigma;
  const reach = (outward: number): number => {
    const furthestAt = outward < 0 ? Math.min(years, (spread / (2 * outward)) ** 2) : years;
    return outward * furthestAt + spread * Math.sqrt(furthestAt);
  };
  return [start - reach(-drift), start + reach(drift)];
}

/** The highest exercise rate within `deviations` of the mean at time t. */
export function likelyPeakRate(
  stage: Stage,
  price: LogPrice,
  t: number,
  deviations: number,
  underwater: Underwater,
): number {
  const mean = price.start + price.drift * t;
  const spread = deviations * price.sigma * Math.sqrt(t);
  return peakRate(stage, mean - spread, mean + spread, underwater);
}

/** A share of the grant that a grid method may misplace by cutting w. */
const CUT_ERROR = 1e-7;

/** w, cut for a method that solves one equation for each count of past exercises. */
export function* reachableHoldings(
  grant: Grant,
  { jumps, underwater }: Settings,
  price: LogPrice,
): Work<Holdings> {
  const samples = 8;
  let exercises = 0;
  for (const stage of vestedStages(grant)) {
    const span = (stage.end - stage.start) / samples;
    for (let i = 1; i <= samples; i++) {
      exercises += span * likelyPeakRate(stage, price, stage.start + (i - 0.5) * span, 4, underwater);
    }
  }
  const counts = poissonProbabilities(exercises);
  const w = yield* holdings(jumps, grant.M, counts.length);
  let reached = 1;
  let length = 0;
  for (; length < w.length && reached * w[length] > CUT_ERROR; length++) reached -= counts[length];
  return w.slice(0, length);
}
