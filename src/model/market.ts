import { rateAfter, rateTo, volatilityAfter, volatilityTo } from "./curve";
import { type FlatMarket, type Grant, isFlat, type Market } from "./grant";
import { withStepsAt } from "./intensity";

/** A market that may have curves, seen as markets that have none. */

/** The averages from now to `years`, which price a European option of that term. */
export function marketAt(market: Market, years: number): FlatMarket {
  if (isFlat(market)) return market;
  const { S, K, r, q, sigma } = market;
  return { S, K, r: rateTo(r, years), q: rateTo(q, years), sigma: volatilityTo(sigma, years) };
}

/** Forward values, which are constant from `start` to `end`. A forward sigma may be 0. */
export interface MarketStep {
  readonly start: number;
  readonly end: number;
  readonly r: number;
  readonly q: number;
  readonly sigma: number;
}

/** The terms of all the market's curves, rising and each once. */
export function curveTerms({ r, q, sigma }: Market): number[] {
  const terms = new Set<number>();
  for (const term of [r, q, sigma]) {
    if (typeof term !== "number") for (const { years } of term.points) terms.add(years);
  }
  return [...terms].sort((a, b) => a - b);
}

/** The steps that cover `from` to `to`, in order; none if that span is empty. */
export function marketSteps(market: Market, from: number, to: number): MarketStep[] {
  const steps: MarketStep[] = [];
  let start = from;
  for (const term of [...curveTerms(market), to]) {
    const end = Math.min(term, to);
    if (end <= start) continue;
    const [r, q] = [rateAfter(market.r, start), rateAfter(market.q, start)];
    steps.push({ start, end, r, q, sigma: volatilityAfter(market.sigma, start) });
    start = end;
  }
  return steps;
}

/** The same grant with λ cut at the curves' terms, so that each of its stages lies within one step. */
export function cutAtCurveTerms(grant: Grant): Grant {
  return isFlat(grant) ? grant : { ...grant, lambda: withStepsAt(grant.lambda, curveTerms(grant)) };
}
