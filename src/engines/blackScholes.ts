import { type FlatMarket, logMoneyness, type Market } from "../model/grant";
import { marketAt, type MarketStep } from "../model/market";
import { normalCdf, normalDensity } from "../numerics/normal";

export function d1(market: FlatMarket, years: number): number {
  const { r, q, sigma } = market;
  return (logMoneyness(market) + (r - q + sigma ** 2 / 2) * years) / (sigma * Math.sqrt(years));
}

/** The value of one European call that expires in `years`. */
export function blackScholes(market: Market, years: number): number {
  const average = marketAt(market, years);
  const { S, K, r, q, sigma } = average;
  if (years <= 0) return Math.max(0, S - K);
  const d = d1(average, years);
  const shares = S * Math.exp(-q * years) * normalCdf(d);
  const cash = K * Math.exp(-r * years) * normalCdf(d - sigma * Math.sqrt(years));
  return Math.max(0, shares - cash);
}

/** The change in that value per year of maturity, for `years` above 0 and within the step `forward`. */
export function blackScholesSlope(market: Market, years: number, forward: MarketStep): number {
  const average = marketAt(market, years);
  const { S, K, r, q, sigma } = average;
  const d = d1(average, years);
  const deviation = sigma * Math.sqrt(years);
  const widening = forward.sigma ** 2 / (2 * deviation);
  return (
    S * Math.exp(-q * years) * (widening * normalDensity(d) - forward.q * normalCdf(d)) +
    forward.r * K * Math.exp(-r * years) * normalCdf(d - deviation)
  );
}
