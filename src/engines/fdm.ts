import { volatilityTo } from "../model/curve";
import { type Grant, vestingShare } from "../model/grant";
import type { Holdings } from "../model/holdings/holdings";
import { dependsOnStock, meanRate, type Stage, vestedStages } from "../model/intensity";
import {
  type Leg,
  legsWithin,
  likelyPeakRate,
  pathInShares,
  payoffInShares,
  type PricePath,
  reachableHoldings,
  riskNeutralPath,
} from "../model/priceRange";
import { AUTO_GRID, type Settings } from "../model/settings";
import type { GridSolution } from "../numerics/extrapolation";
import type { Work } from "../work";
import { CrankNicolson, diffuse } from "./grid/crankNicolson";
import { ExerciseCounts, type StageTotals } from "./grid/exerciseCounts";
import {
  calmness,
  driftInDeviations,
  gridEnds,
  type GridMethod,
  legDriftInDeviations,
  requireAffordable,
  solveOnGrid,
  stepCount,
  valueTolerance,
} from "./grid/gridSolve";
import { coveringShape, type GridShape, PriceGrid, refined, shapeWithPoints } from "./grid/priceGrid";

/**
 * Finite differences: Crank-Nicolson in log price, with one equation for each count of past
 * exercises. It shares no transform, quadrature or Poisson sum with the other methods.
 *
 * The equations are the adjoint of the paper's. They carry probability forward from the valuation
 * date, which gives the same cost and also shows when options are exercised.
 */

/** What is measured: each option is worth `payoff` when exercised, discounted as `price` says. */
interface Measure {
  readonly price: PricePath;
  readonly payoff: (x: number) => number;
}

/** Turns a solve's totals, and its share held at expiry, into the figures to be extrapolated. */
type Summary = (totals: readonly StageTotals[], atExpiry: number) => number[];

/** Cost per option. */
export function* fdmCost(grant: Grant, settings: Settings): Work<number> {
  const measure = { price: pathInShares(grant), payoff: payoffInShares };
  const w = yield* reachableHoldings(grant, settings, measure.price);
  const method = new FiniteDifferences(
    grant,
    settings,
    vestedStages(grant),
    w,
    measure,
    (totals, atExpiry) => [
      totals.reduce((sum, { byChoice, yearsHeld }) => sum + byChoice + grant.beta * yearsHeld, atExpiry),
    ],
  );
  const calm = dependsOnStock(grant, settings.underwater) ? calmness(measure.price, grant) : 1;
  const [value] = yield* solveOnGrid(method, settings, calm * valueTolerance(measure.price, grant.T));
  return grant.S * vestingShare(grant) * value;
}

/** Figures on the timing of exercise over the given stages, each within about `tolerance`. */
export function* fdmTiming(
  grant: Grant,
  settings: Settings,
  stages: readonly Stage[],
  summary: Summary,
  tolerance: number,
): Work<readonly number[]> {
  const measure = { price: riskNeutralPath(grant), payoff: (): number => 1 };
  const w = yield* reachableHoldings(grant, settings, measure.price);
  const automatic = { ...settings, ...AUTO_GRID };
  return yield* solveOnGrid(
    new FiniteDifferences(grant, automatic, stages, w, measure, summary),
    automatic,
    tolerance,
  );
}

class FiniteDifferences implements GridMethod {
  readonly maxEffort = 1e9;
  readonly refusal =
    "Finite differences cannot reach their accuracy in reasonable time for these inputs. " +
    "Leave the grid on auto, lower lambda, or use ESO.FFT.";

  constructor(
    private readonly grant: Grant,
    private readonly settings: Settings,
    private readonly stages: readonly Stage[],
    private readonly w: Holdings,
    private readonly measure: Measure,
    private readonly summary: Summary,
  ) {}

  *solve(refinement: number): Work<GridSolution> {
    const { grant, settings, measure } = this;
    const { price } = measure;
    const grid = new PriceGrid(this.shape(refinement), price.start);
    const stepsOver = (leg: Leg): number => {
      const years = leg.to - leg.from;
      const automatic = 8 * Math.sqrt(years / grant.T) + legDriftInDeviations(price, leg) / 3;
      return stepCount(years, Math.max(2, automatic), refinement, settings);
    };
    const stepsUntil = (years: number): number =>
      legsWithin(price, 0, years).reduce((sum, leg) => sum + stepsOver(leg), 0);
    requireAffordable(grid.x.length * stepsUntil(grant.T) * Math.min(this.w.length, 20), this);

    const start = grid.startingWeights();
    for (const leg of legsWithin(price, 0, grant.tv))
      yield* diffuse(grid.movesUnder(leg), start, leg.discount, leg.to - leg.from, stepsOver(leg));
    const counts = new ExerciseCounts(start, this.w, grid.x.map(measure.payoff));
    const totals: StageTotals[] = [];
    for (const stage of this.stages) {
      const lambda = grid.x.map((_, i) => meanRate(stage, ...grid.cell(i), settings.underwater));
      const total = { byChoice: 0, yearsHeld: 0 };
      for (const leg of legsWithin(price, stage.start, stage.end)) {
        const loss = lambda.map((rate) => rate + grant.beta + leg.discount);
        const scheme = new CrankNicolson(grid.movesUnder(leg), loss, leg.to - leg.from, stepsOver(leg));
        const { byChoice, yearsHeld } = yield* counts.run(scheme, lambda, this);
        total.byChoice += byChoice;
        total.yearsHeld += yearsHeld;
      }
      totals.push(total);
    }
    return {
      values: this.summary(totals, counts.held()),
      effort: counts.effort + stepsUntil(grant.tv) * start.length,
    };
  }

  /** Densest at the strike, over the distance that the price moves before an exercise. */
  private shape(refinement: number): GridShape {
    const {
      grant,
      settings,
      measure: { price },
    } = this;
    const ends = gridEnds(price, grant.T, settings);
    const centre = Math.min(Math.max(0, ends[0]), ends[1]);
    const rates = this.stages.map((stage) => likelyPeakRate(stage, price, stage.start, 1, "exercise"));
    const wait = 1 / (Math.max(0, ...rates) + grant.beta + 1 / grant.T);
    const calm = dependsOnStock(grant, settings.underwater) ? calmness(price, grant) : 1;
    const scale = Math.min(
      1,
      calm * volatilityTo(grant.sigma, grant.tv + wait) * Math.sqrt(Math.max(wait, 1e-12)),
    );
    const spacing = 0.2 / Math.sqrt(1 + driftInDeviations(price, grant.T) / 8);
    return settings.points === "auto"
      ? refined(coveringShape(ends, centre, scale, spacing), refinement)
      : shapeWithPoints(ends, centre, scale, settings.points);
  }
}
