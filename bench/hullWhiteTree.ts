import type { FlatMarket, OptionTerms } from "../src/model/grant";

const STEPS = 1000;

/**
 * What these users run today: Hull and White's model on a 1,000-step binomial tree. It is written
 * to be fast, with typed arrays, prices computed once and no power or allocation in its loops.
 */
export function hullWhiteTree(
  { S, K, r, q, sigma, alpha, beta, tv, T }: Omit<OptionTerms, keyof FlatMarket> & FlatMarket,
  multiple: number,
): number {
  const dt = T / STEPS;
  const up = Math.exp(sigma * Math.sqrt(dt));
  const chanceUp = (Math.exp((r - q) * dt) - 1 / up) / (up - 1 / up);
  const payoffs = new Float64Array(2 * STEPS + 1);
  for (let i = 0, price = S / up ** STEPS; i < payoffs.length; i++, price *= up)
    payoffs[i] = Math.max(0, price - K);
  const values = new Float64Array(STEPS + 1).map((_, node) => payoffs[2 * node]);
  const barrierPayoff = (multiple - 1) * K;
  for (let step = STEPS - 1; step >= 0; step--) {
    const isVested = step * dt >= tv;
    const staying = Math.exp(-(isVested ? beta : alpha) * dt);
    const upWeight = staying * Math.exp(-r * dt) * chanceUp;
    const downWeight = staying * Math.exp(-r * dt) * (1 - chanceUp);
    for (let node = 0; node <= step; node++) {
      const held = upWeight * values[node + 1] + downWeight * values[node];
      const payoff = payoffs[STEPS - step + 2 * node];
      values[node] = !isVested ? held : payoff >= barrierPayoff ? payoff : held + (1 - staying) * payoff;
    }
  }
  return values[0];
}
