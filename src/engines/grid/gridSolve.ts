import { EsoError } from "../../errors";
import { distributionAt, type Leg, legsWithin, type PricePath, priceRange } from "../../model/priceRange";
import { volatilityTo } from "../../model/curve";
import type { OptionTerms } from "../../model/grant";
import type { GridSettings } from "../../model/settings";
import { extrapolate, type GridSolution } from "../../numerics/extrapolation";
import { showNumber } from "../../text";
import type { Work } from "../../work";

/** Two extrapolations must agree within this share of S; the stated error is 1e-5. */
const GRID_TOLERANCE = 3e-6;

/** Standard deviations from the mean price to a grid's ends. */
const MARGIN = 5.5;

/** Grid nodes updated between pauses: a few milliseconds' worth. */
export const NODES_PER_SLICE = 100_000;

/** A method that steps through time on a price grid. */
export interface GridMethod {
  /** Solves with automatic spacings divided by `refinement`. */
  solve(refinement: number): Work<GridSolution>;
  /** Node updates allowed in one solve: some ten seconds' worth. */
  readonly maxEffort: number;
  /** What to tell the user if that is not enough. */
  readonly refusal: string;
}

/** Refines whatever the user has left on auto until the result settles. */
export function* solveOnGrid(
  method: GridMethod,
  grid: GridSettings,
  tolerance: number,
): Work<readonly number[]> {
  if (grid.points !== "auto" && grid.dt !== "auto") return (yield* method.solve(1)).values;
  const values = yield* extrapolate((refinement) => method.solve(refinement), tolerance, method.maxEffort);
  if (values) return values;
  throw new EsoError(method.refusal);
}

/** For a value in shares. A front that drifts far converges less evenly, so it must agree more closely. */
export function valueTolerance(price: PricePath, years: number): number {
  return GRID_TOLERANCE / Math.min(4, 1 + driftInDeviations(price, years) / 10);
}

/** Refuses, before it starts, a solve that would run for minutes. */
export function requireAffordable(effort: number, method: GridMethod): void {
  if (effort > 2 * method.maxEffort) throw new EsoError(method.refusal);
}

/** The ends of the grid in ln(s/K). */
export function gridEnds(price: PricePath, years: number, { xmax }: GridSettings): [number, number] {
  if (xmax === "auto") return priceRange(price, Math.max(years, 1e-12), MARGIN);
  if (Math.abs(price.start) < xmax) return [-xmax, xmax];
  throw new EsoError(
    `xmax is ${showNumber(xmax)}, but ln(S/K) is ${showNumber(price.start)}, which is off the grid. Raise xmax or set it to auto.`,
  );
}

/** The number of time steps over `years`: `automatic` unless the user has set dt. */
export function stepCount(
  years: number,
  automatic: number,
  refinement: number,
  { dt }: GridSettings,
): number {
  return dt === "auto" ? Math.ceil(automatic) * refinement : Math.max(1, Math.ceil(years / dt - 1e-9));
}

/** How many standard deviations the price drifts in `years`. A sharp front then needs a finer grid. */
export function driftInDeviations(price: PricePath, years: number): number {
  let [travel, most] = [0, 0];
  for (const { from, to, drift } of legsWithin(price, 0, years)) {
    travel += Math.abs(drift) * (to - from);
    most = Math.max(most, travel / Math.sqrt(distributionAt(price, to).variance));
  }
  return most;
}

/** The same over one leg. It counts in the volatility to the leg's end, since the leg's own may be 0. */
export function legDriftInDeviations(price: PricePath, { from, to, drift }: Leg): number {
  return Math.abs(drift) * Math.sqrt(((to - from) * to) / distributionAt(price, to).variance);
}

/**
 * Below 1 where a forward volatility is far under the average to expiry. Little then smooths the
 * jump in λ at the strike, so the grid must be denser there, and its results agree more closely.
 */
export function calmness(
  price: PricePath,
  { sigma, tv, T }: Pick<OptionTerms, "sigma" | "tv" | "T">,
): number {
  const calmest = Math.min(...legsWithin(price, tv, T).map((leg) => leg.sigma));
  return Math.min(1, Math.max(1 / 8, (2 * calmest) / volatilityTo(sigma, T)));
}
