import { volatilityTo } from "../../model/curve";
import { type Grant, vestingShare } from "../../model/grant";
import type { Holdings } from "../../model/holdings/holdings";
import { meanRate, type Stage, vestedStages } from "../../model/intensity";
import { cutAtCurveTerms, marketAt } from "../../model/market";
import {
  inShares,
  legsWithin,
  likelyPeakRate,
  pathInShares,
  payoffInShares,
  type PricePath,
  reachableHoldings,
} from "../../model/priceRange";
import type { Settings } from "../../model/settings";
import type { GridSolution } from "../../numerics/extrapolation";
import { powerOfTwoAtLeast } from "../../numerics/fft";
import { interpolationWeights } from "../../numerics/interpolation";
import type { Work } from "../../work";
import { CountValues } from "./countValues";
import {
  gridEnds,
  type GridMethod,
  requireAffordable,
  solveOnGrid,
  stepCount,
  valueTolerance,
} from "../grid/gridSolve";
import { propagator } from "./propagator";

/**
 * Cost per option for a λ that depends on the stock, stepping back from expiry with one equation
 * for each count of past exercises. Diffusion is applied in Fourier space and exercise in
 * price space, joined by a second-order exponential Runge-Kutta step. Unlike operator splitting,
 * that keeps its order where λ jumps at the strike.
 */
export function* steppedFftCost(grant: Grant, settings: Settings): Work<number> {
  const price = pathInShares(grant);
  const w = yield* reachableHoldings(grant, settings, price);
  const [value] = yield* solveOnGrid(
    new FourierStepping(grant, settings, price, w),
    settings,
    valueTolerance(price, grant.T),
  );
  return grant.S * vestingShare(grant) * value;
}

class FourierStepping implements GridMethod {
  readonly maxEffort = 2e8;
  readonly refusal =
    "ESO.FFT cannot reach its accuracy in reasonable time with this stock-dependent lambda. " +
    "Use ESO.FDM, or the setting method=fdm, with the grid on auto.";
  private readonly stages: readonly Stage[];

  constructor(
    private readonly grant: Grant,
    private readonly settings: Settings,
    private readonly price: PricePath,
    private readonly w: Holdings,
  ) {
    this.stages = vestedStages(cutAtCurveTerms(grant)).reverse();
  }

  *solve(refinement: number): Work<GridSolution> {
    const { grant, settings, price, stages, w } = this;
    const { low, width, points } = this.grid(refinement);
    const steps = stages.map((stage) => {
      const years = stage.end - stage.start;
      const automatic = Math.max(6 * Math.sqrt(years / grant.T), years * this.peakRate(stage, 2));
      return stepCount(years, automatic, refinement, settings);
    });
    const effort = points * w.length * steps.reduce((sum, count) => sum + count);
    requireAffordable(effort, this);

    const dx = width / points;
    const x = new Float64Array(points).map((_, i) => low + i * dx);
    const values = new CountValues(w, x.map(payoffInShares), grant.beta);
    yield* values.startAtExpiry();
    for (const [index, stage] of stages.entries()) {
      const dt = (stage.end - stage.start) / steps[index];
      // A step is stable for rates up to 1/dt. Only far prices exceed it, and ever fewer as dt falls.
      const lambda = x.map((node) =>
        Math.min(1 / dt, meanRate(stage, node - dx / 2, node + dx / 2, settings.underwater)),
      );
      const [leg] = legsWithin(price, stage.start, stage.end);
      yield* values.stepBack(
        propagator(leg, leg.discount + grant.beta, dt, points, dx),
        lambda,
        steps[index],
      );
    }
    const vesting = marketAt(grant, grant.tv);
    const today = values.beforeAnyExercise(propagator(inShares(vesting), vesting.q, grant.tv, points, dx));
    const weights = interpolationWeights(x, price.start, Math.round(-low / dx));
    return { values: [weights.reduce((sum, weight, i) => sum + weight * today[2 * i], 0)], effort };
  }

  private peakRate(stage: Stage, deviations: number): number {
    const at = (t: number): number =>
      likelyPeakRate(stage, this.price, t, deviations, this.settings.underwater);
    return Math.max(at(stage.start), at(stage.end));
  }

  /** Even spacing that resolves the price's move between exercises, with a node at the strike. */
  private grid(refinement: number): { low: number; width: number; points: number } {
    const { grant, settings, price } = this;
    const [low, high] = gridEnds(price, grant.T, settings);
    const rate = Math.max(...this.stages.map(({ A }) => A), 0) + grant.beta + 1 / grant.T;
    const spacing = Math.min(1, volatilityTo(grant.sigma, grant.T) / Math.sqrt(rate));
    const coarsest =
      settings.points === "auto" ? powerOfTwoAtLeast(Math.max(32, (high - low) / spacing)) : settings.points;
    const dx = (high - low) / coarsest;
    return {
      low: Math.round(low / dx) * dx,
      width: high - low,
      points: settings.points === "auto" ? coarsest * refinement : coarsest,
    };
  }
}
