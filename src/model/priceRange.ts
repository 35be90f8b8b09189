import { poissonProbabilities } from "../numerics/poisson";
import type { Work } from "../work";
import { type FlatMarket, type Grant, logMoneyness, type Market } from "./grant";
import { type Holdings, holdings } from "./holdings/holdings";
import { peakRate, type Stage, vestedStages } from "./intensity";
import { marketSteps } from "./market";
import type { Settings, Underwater } from "./settings";

/** Where x = ln(s/K) starts and how it moves, per year, under one pricing measure. */
export interface LogPrice {
  readonly start: number;
  readonly drift: number;
  readonly sigma: number;
}

/** The measure under which exercise times are reported. */
function riskNeutral(market: FlatMarket): LogPrice {
  const { r, q, sigma } = market;
  return { start: logMoneyness(market), drift: r - q - sigma ** 2 / 2, sigma };
}

/**
 * The measure that counts in shares. A call then pays between 0 and 1, discounted at q, so no
 * volatility can make a far tail matter.
 */
export function inShares(market: FlatMarket): LogPrice {
  return { ...riskNeutral(market), drift: market.r - market.q + market.sigma ** 2 / 2 };
}

/** A stretch of years over which the price's motion is constant. `start` is still today's x. */
export interface Leg extends LogPrice {
  readonly from: number;
  readonly to: number;
  /** The rate at which what is measured is discounted. */
  readonly discount: number;
}

/** How x moves at all times to come: one leg for each step of the market, the last without end. */
export interface PricePath {
  readonly start: number;
  readonly legs: readonly Leg[];
}

/** For the timing of exercise, which is not discounted. */
export function riskNeutralPath(market: Market): PricePath {
  return pathOf(market, riskNeutral, () => 0);
}

/** For values in shares. */
export function pathInShares(market: Market): PricePath {
  return pathOf(market, inShares, ({ q }) => q);
}

function pathOf(
  market: Market,
  measure: (forward: FlatMarket) => LogPrice,
  discount: (forward: FlatMarket) => number,
): PricePath {
  const legs = marketSteps(market, 0, Infinity).map(({ start, end, r, q, sigma }) => {
    const forward = { S: market.S, K: market.K, r, q, sigma };
    return { ...measure(forward), from: start, to: end, discount: discount(forward) };
  });
  return { start: logMoneyness(market), legs };
}

/** The legs cut to a span of years; none if it is empty. */
export function legsWithin({ legs }: PricePath, from: number, to: number): Leg[] {
  return legs
    .filter((leg) => Math.min(to, leg.to) > Math.max(from, leg.from))
    .map((leg) => ({ ...leg, from: Math.max(from, leg.from), to: Math.min(to, leg.to) }));
}

/** The normal distribution of x at time t. */
export function distributionAt({ start, legs }: PricePath, t: number): { mean: number; variance: number } {
  let mean = start;
  let variance = 0;
  for (const { from, to, drift, sigma } of legs) {
    if (from >= t) break;
    const years = Math.min(t, to) - from;
    mean += drift * years;
    variance += sigma * sigma * years;
  }
  return { mean, variance };
}

/** A call's payoff in shares, at x = ln(s/K). */
export function payoffInShares(x: number): number {
  return x > 0 ? -Math.expm1(-x) : 0;
}

/** The lowest and highest x within `deviations` of the mean at any time up to `years`. */
export function priceRange(path: PricePath, years: number, deviations: number): [number, number] {
  let [low, high] = [path.start, path.start];
  for (const { from, to, drift, sigma } of legsWithin(path, 0, years)) {
    const { mean, variance } = distributionAt(path, from);
    const reach = (outward: number): number => {
      // Against the drift, the edge turns back once the spread grows more slowly than the mean moves.
      const turn =
        outward < 0 ? ((deviations * sigma) / (2 * outward)) ** 2 - variance / sigma ** 2 : Infinity;
      const span = Math.min(to - from, Math.max(0, turn));
      return outward * span + deviations * Math.sqrt(variance + sigma ** 2 * span);
    };
    [low, high] = [Math.min(low, mean - reach(-drift)), Math.max(high, mean + reach(drift))];
  }
  return [low, high];
}

/** The highest exercise rate within `deviations` of the mean at time t. */
export function likelyPeakRate(
  stage: Stage,
  path: PricePath,
  t: number,
  deviations: number,
  underwater: Underwater,
): number {
  const { mean, variance } = distributionAt(path, t);
  const spread = deviations * Math.sqrt(variance);
  return peakRate(stage, mean - spread, mean + spread, underwater);
}

/** A share of the grant that a grid method may misplace by cutting w. */
const CUT_ERROR = 1e-7;

/** w, cut for a method that solves one equation for each count of past exercises. */
export function* reachableHoldings(
  grant: Grant,
  { jumps, underwater }: Settings,
  path: PricePath,
): Work<Holdings> {
  const samples = 8;
  let exercises = 0;
  for (const stage of vestedStages(grant)) {
    const span = (stage.end - stage.start) / samples;
    for (let i = 1; i <= samples; i++) {
      // All prices until then count, since a drifting price may cross a high rate between two samples.
      exercises += span * peakRate(stage, ...priceRange(path, stage.start + i * span, 4), underwater);
    }
  }
  const counts = poissonProbabilities(exercises);
  const w = yield* holdings(jumps, grant.M, counts.length);
  let reached = 1;
  let length = 0;
  for (; length < w.length && reached * w[length] > CUT_ERROR; length++) reached -= counts[length];
  return w.slice(0, length);
}
