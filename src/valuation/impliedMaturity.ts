import { blackScholes, blackScholesSlope } from "../engines/blackScholes";
import { EsoError } from "../errors";
import type { Grant, Market } from "../model/grant";
import { type MarketStep, marketSteps } from "../model/market";
import type { Settings } from "../model/settings";
import { findRoot } from "../numerics/roots";
import { showFigure } from "../text";
import type { Work } from "../work";
import { accuracy, costPerOption } from "./cost";
import { expectedTerm } from "./timing";

/** Samples of the slope of BS(t) in each step of the market, in search of its turning points. */
const SAMPLES = 48;

/** Years. A maturity that the cost's own error could move further than this is refused. */
const VAGUENESS = 0.05;

/** The maturity, in years, at which Black-Scholes gives the grant's cost per option. */
export function* impliedMaturity(grant: Grant, settings: Settings): Work<number> {
  const cost = yield* costPerOption(settings.method, grant, settings);
  return maturityOfCost(grant, settings, cost, yield* expectedTerm(grant, settings));
}

/** `impliedMaturity`, where the grant's cost per option and expected term are already known. */
export function maturityOfCost(grant: Grant, settings: Settings, cost: number, term: number): number {
  const allHeldToExpiry = grant.T - term < 1e-12 && grant.alpha * grant.tv === 0 && settings.method !== "mr";
  return allHeldToExpiry
    ? grant.T
    : maturityOf(grant, grant.T, cost, term, accuracy(settings.method, grant, settings));
}

/**
 * The t in [0, T] nearest `term` with BS(t) = value, where value is known within `error`.
 * With dividends BS(t) rises and falls, so each monotone stretch is searched.
 */
export function maturityOf(market: Market, T: number, value: number, term: number, error: number): number {
  const gap = (t: number): number => blackScholes(market, t) - value;
  const edges = [0, ...marketSteps(market, 0, T).flatMap((step) => monotoneEnds(market, step))];
  const gaps = edges.map(gap);
  const crosses = (i: number): boolean => i > 0 && i < edges.length && gaps[i - 1] * gaps[i] <= 0;
  const roots = edges.flatMap((edge, i) => {
    if (crosses(i)) return [findRoot(gap, edges[i - 1], edge, 1e-12)];
    return !crosses(i + 1) && Math.abs(gaps[i]) <= error ? [edge] : [];
  });
  if (roots.length === 0) {
    const [low, high] = [Math.min(...gaps) + value, Math.max(...gaps) + value];
    throw new EsoError(
      `No maturity from 0 to T gives this cost per option, ${showFigure(value)}: Black-Scholes runs from ` +
        `${showFigure(low)} to ${showFigure(high)}. ` +
        (value < low ? "Forfeiture can put a cost below them all; set alpha to 0." : "Use method=fft."),
    );
  }
  const root = roots.reduce((best, each) => (Math.abs(each - term) < Math.abs(best - term) ? each : best));
  if ([root - VAGUENESS, root + VAGUENESS].some((t) => t >= 0 && t <= T && Math.abs(gap(t)) < error / 10)) {
    throw new EsoError(
      "This option's Black-Scholes value hardly changes with maturity, so no one maturity is implied. Use ESO.EXPECTEDTERM.",
    );
  }
  return root;
}

/** Where each monotone stretch within a step ends. The slope jumps between steps, so one ends there too. */
function monotoneEnds(market: Market, step: MarketStep): number[] {
  const { start, end } = step;
  const slope = (t: number): number => blackScholesSlope(market, t, step);
  const ends = [];
  let before = start + (end - start) * 1e-9;
  let wasFalling = slope(before) < 0;
  for (let i = 1; i <= SAMPLES; i++) {
    const t = start + (end - start) * (i / SAMPLES) ** 2;
    const falling = slope(t) < 0;
    if (falling !== wasFalling) ends.push(findRoot(slope, before, t, 1e-10));
    [before, wasFalling] = [t, falling];
  }
  return [...ends, end];
}
