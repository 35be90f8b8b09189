import { rateTo, volatilityTo } from "../../model/curve";
import type { Grant } from "../../model/grant";
import type { Holdings } from "../../model/holdings/holdings";
import { meanRate, type Stage, vestedStages } from "../../model/intensity";
import {
  distributionAt,
  type Leg,
  legsWithin,
  likelyPeakRate,
  pathInShares,
  payoffInShares,
  type PricePath,
  riskNeutralPath,
} from "../../model/priceRange";
import { AUTO_GRID, type Underwater } from "../../model/settings";
import { extrapolate, type GridSolution } from "../../numerics/extrapolation";
import type { Work } from "../../work";
import { BackwardCounts, type Earnings } from "./backwardCounts";
import { normalWeights, weightedSum } from "./backwardMeans";
import {
  calmness,
  driftInDeviations,
  gridEnds,
  legDriftInDeviations,
  NODES_PER_SLICE,
  valueTolerance,
} from "./gridSolve";
import { coveringShape, type GridShape, PriceGrid, refined } from "./priceGrid";

/** Node updates allowed in one solve: a few seconds' worth. */
const MAX_EFFORT = 5e8;

/** Two extrapolations of a term must agree within this share of T. */
const TERM_TOLERANCE = 5e-6;

/** The fair value of one option, or its expected term in years. */
export type Figure = "value" | "term";

/** What a solve depends on. `tv` is the first vesting time. */
type Terms = Omit<Grant, "M" | "alpha">;

/** A part of a leg that holds no vesting time, with its steps on the coarsest grid. */
interface Span {
  readonly from: number;
  readonly to: number;
  readonly steps: number;
}

/** The result of one grid. */
interface Level {
  readonly counts: number;
  /** For each vesting time, what each w[j] adds to the figure. */
  readonly means: ReadonlyMap<number, readonly number[]>;
}

/**
 * One figure for tranches that differ only in vesting time and size, from one solve that runs back
 * from expiry. Each grid's result is kept, for other grants with the same dates and market.
 */
export class BackwardSolve {
  readonly price: PricePath;
  private readonly calm: number;
  private readonly shape: GridShape;
  /** Latest first. */
  private readonly legs: readonly { stage: Stage; leg: Leg; spans: readonly Span[] }[];
  private readonly levels = new Map<number, Level>();

  /** `times` are the vesting times: distinct, rising and before expiry. */
  constructor(
    private readonly terms: Terms,
    private readonly times: readonly number[],
    private readonly underwater: Underwater,
    private readonly figure: Figure,
  ) {
    this.price = figure === "value" ? pathInShares(terms) : riskNeutralPath(terms);
    this.calm = calmness(this.price, terms);
    const stages = vestedStages(terms);
    this.shape = this.coarsestShape(stages);
    this.legs = stages
      .flatMap((stage) =>
        legsWithin(this.price, stage.start, stage.end).map((leg) => ({
          stage,
          leg,
          spans: this.spansOf(leg),
        })),
      )
      .reverse();
  }

  /** How many numbers it keeps. */
  get size(): number {
    return [...this.levels.values()].reduce((sum, { counts }) => sum + counts * this.times.length, 0);
  }

  /**
   * The figure of each tranche; undefined if the grids do not settle. They are refined for these
   * tranches' own w, so the result does not depend on what was asked before.
   */
  *figures(tranches: readonly { tv: number; w: Holdings }[]): Work<readonly number[] | undefined> {
    const { S, T } = this.terms;
    const tolerance = this.figure === "value" ? S * valueTolerance(this.price, T) : T * TERM_TOLERANCE;
    const counts = tranches.reduce((most, { w }) => Math.max(most, w.length), 1);
    const steps = this.legs.flatMap(({ spans }) => spans).reduce((sum, span) => sum + span.steps, 0);
    const effort = (this.shape.below + this.shape.above + 1) * steps * counts;
    if (16 * effort > MAX_EFFORT) return undefined;
    const level = (refinement: number): Work<Level> => this.level(refinement, counts);
    function* solve(refinement: number): Work<GridSolution> {
      const { means } = yield* level(refinement);
      const values = tranches.map(({ tv, w }) =>
        (means.get(tv) ?? [NaN]).reduce((sum, mean, j) => (j < w.length ? sum + w[j] * mean : sum), 0),
      );
      return { values, effort: effort * refinement ** 2 };
    }
    const values = yield* extrapolate(solve, this.calm * tolerance, MAX_EFFORT);
    if (!values?.every(Number.isFinite)) return undefined;
    return values.map((value, i) =>
      this.figure === "value" ? Math.max(0, value) : Math.min(T, tranches[i].tv + Math.max(0, value)),
    );
  }

  private *level(refinement: number, counts: number): Work<Level> {
    const known = this.levels.get(refinement);
    if (known && known.counts >= counts) return known;
    const level = { counts, means: yield* this.solve(refinement, counts) };
    this.levels.set(refinement, level);
    return level;
  }

  private *solve(refinement: number, counts: number): Work<Level["means"]> {
    const { price, terms } = this;
    const shape = refined(this.shape, refinement);
    const grid = new PriceGrid(shape, price.start);
    const solution = new BackwardCounts(this.earnings(grid.x), counts);
    const means = new Map<number, number[]>();
    let nodes = 0;
    for (const { stage, leg, spans } of this.legs) {
      const moves = grid.movesUnder(leg);
      const lambda = grid.x.map((_, i) => meanRate(stage, ...grid.cell(i), this.underwater));
      let dampedStep = 0;
      for (const { from, to, steps } of spans) {
        const years = (to - from) / (steps * refinement);
        solution.prepare(moves, lambda, terms.beta + leg.discount, years);
        // Implicit halves damp what a change of rates would set ringing, but only for steps of their size.
        const halves = years > 2 * dampedStep ? 2 : 0;
        if (halves > 0) dampedStep = years;
        for (let step = 0; step < steps * refinement + halves / 2; step++) {
          solution.step(step < halves);
          nodes += lambda.length * solution.coefficients.length;
          if (nodes < NODES_PER_SLICE) continue;
          nodes = 0;
          yield;
        }
        if (from !== this.times[this.times.length - 1 - means.size]) continue;
        const weights = normalWeights(shape, grid.x, refinement, distributionAt(price, from));
        const unit = this.figure === "value" ? terms.S * Math.exp(-rateTo(terms.q, from) * from) : 1;
        means.set(
          from,
          solution.coefficients.map((values) => unit * weightedSum(weights, values)),
        );
      }
    }
    return means;
  }

  /** A value is counted in shares, and leaving exercises it. A term earns a year for each year held. */
  private earnings(x: Float64Array): Earnings {
    if (this.figure === "term") return { payoff: x.map(() => 0), whileHeld: x.map(() => 1) };
    const payoff = x.map(payoffInShares);
    return { payoff, whileHeld: payoff.map((value) => this.terms.beta * value) };
  }

  /** Latest first. */
  private spansOf(leg: Leg): Span[] {
    const edges = [leg.from, ...this.times.filter((time) => time > leg.from && time < leg.to), leg.to];
    const steps =
      8 * Math.sqrt((leg.to - leg.from) / this.terms.T) + legDriftInDeviations(this.price, leg) / 3;
    return edges
      .slice(1)
      .map((to, i) => ({
        from: edges[i],
        to,
        steps: Math.ceil((steps * (to - edges[i])) / (leg.to - leg.from)),
      }))
      .reverse();
  }

  /** Densest at the strike, over the distance that the price moves before an exercise. */
  private coarsestShape(stages: readonly Stage[]): GridShape {
    const { price } = this;
    const { sigma, beta, tv, T } = this.terms;
    const ends = gridEnds(price, T, AUTO_GRID);
    const centre = Math.min(Math.max(0, ends[0]), ends[1]);
    const rates = stages.map((stage) => likelyPeakRate(stage, price, stage.start, 1, "exercise"));
    const wait = 1 / (Math.max(0, ...rates) + beta + 1 / T);
    const scale = Math.min(1, this.calm * volatilityTo(sigma, tv + wait) * Math.sqrt(wait));
    return coveringShape(ends, centre, scale, 0.2 / Math.sqrt(1 + driftInDeviations(price, T) / 8));
  }
}
