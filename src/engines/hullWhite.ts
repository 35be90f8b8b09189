import { volatilityTo } from "../model/curve";
import { type OptionTerms, vestingShare } from "../model/grant";
import {
  type Leg,
  legsWithin,
  pathInShares,
  payoffInShares,
  type PricePath,
  riskNeutralPath,
} from "../model/priceRange";
import { AUTO_GRID } from "../model/settings";
import type { GridSolution } from "../numerics/extrapolation";
import type { Work } from "../work";
import { CrankNicolson, diffuse } from "./grid/crankNicolson";
import {
  driftInDeviations,
  gridEnds,
  legDriftInDeviations,
  solveOnGrid,
  stepCount,
  valueTolerance,
} from "./grid/gridSolve";
import { coveringShape, dot, type GridShape, PriceGrid, refined } from "./grid/priceGrid";

/**
 * One option under Hull and White's model: once vested, it is exercised as soon as the stock
 * reaches `multiple` times the strike, on leaving, or at expiry. The barrier and the strike both
 * lie on grid nodes, so the value converges smoothly and is extrapolated to its limit.
 */
export function* hullWhite(option: OptionTerms, multiple: number): Work<number> {
  const price = pathInShares(option);
  const measure = {
    price,
    perYearHeld: (x: number): number => option.beta * payoffInShares(x),
    atEnd: payoffInShares,
  };
  const value = yield* extrapolated(option, multiple, measure, valueTolerance(price, option.T));
  return option.S * vestingShare(option) * Math.max(0, value);
}

/** In shares of T. */
const TERM_TOLERANCE = 5e-6;

/** Mean years from grant to exercise or lapse, given vesting, with the price growing at r − q. */
export function* hullWhiteTerm(option: OptionTerms, multiple: number): Work<number> {
  const measure = { price: riskNeutralPath(option), perYearHeld: (): number => 1, atEnd: (): number => 0 };
  const years = yield* extrapolated(option, multiple, measure, TERM_TOLERANCE * option.T);
  return Math.min(option.T, option.tv + Math.max(0, years));
}

/** What a vested option earns at x = ln(s/K): each year that it is held, and at the barrier or expiry. */
interface Measure {
  readonly price: PricePath;
  readonly perYearHeld: (x: number) => number;
  readonly atEnd: (x: number) => number;
}

function* extrapolated(
  option: OptionTerms,
  multiple: number,
  measure: Measure,
  tolerance: number,
): Work<number> {
  const barrier = Math.log(multiple);
  const shape = shapeThrough(option, measure.price, barrier);
  const method = {
    solve: (refinement: number) => solve(option, measure, barrier, refined(shape, refinement), refinement),
    maxEffort: 1e9,
    refusal: "ESO.HULLWHITE cannot reach its accuracy for these inputs. Check sigma, r and multiple.",
  };
  const [value] = yield* solveOnGrid(method, AUTO_GRID, tolerance);
  return value;
}

/** A grid centred on the barrier if the price can reach it, with a node at the strike. */
function shapeThrough(option: OptionTerms, price: PricePath, barrier: number): GridShape {
  const [low, high] = gridEnds(price, option.T, AUTO_GRID);
  const sigma = volatilityTo(option.sigma, option.T);
  const natural = Math.min(1, sigma / Math.sqrt(option.beta + 1 / Math.max(option.T, 1e-12)));
  const widest = 0.1 / Math.sqrt(1 + driftInDeviations(price, option.T) / 8);
  const centre = barrier < high ? Math.max(low, barrier) : Math.min(Math.max(0, low), high);
  if (centre !== barrier || barrier < 1e-6) return coveringShape([low, high], centre, natural, widest);
  const scale = Math.min(natural, barrier);
  const toStrike = Math.asinh(barrier / scale);
  return coveringShape([low, high], centre, scale, toStrike / Math.ceil(toStrike / widest));
}

function* solve(
  option: OptionTerms,
  { price, perYearHeld, atEnd }: Measure,
  barrier: number,
  shape: GridShape,
  refinement: number,
): Work<GridSolution> {
  const { beta, tv, T } = option;
  const grid = new PriceGrid(shape, price.start);
  const chance = grid.startingWeights();
  let effort = 0;
  /** The legs of a period share its steps, by the root of their length. */
  const stepsOver = (leg: Leg, period: number): number => {
    const years = leg.to - leg.from;
    const automatic = 12 * Math.sqrt(years / period) + legDriftInDeviations(price, leg) / 3;
    return stepCount(years, Math.max(2, automatic), refinement, AUTO_GRID);
  };
  for (const leg of legsWithin(price, 0, tv)) {
    const steps = stepsOver(leg, tv);
    yield* diffuse(grid.movesUnder(leg), chance, leg.discount, leg.to - leg.from, steps);
    effort += steps * chance.length;
  }

  // Probability that reaches the barrier stays there undiscounted, and is paid with the rest at T.
  const belowBarrier = (value: number, i: number): number => (grid.x[i] < barrier ? value : 0);
  const payoff = grid.x.map(atEnd);
  const whileHeld = grid.x.map((x, i) => belowBarrier(perYearHeld(x), i));
  const none = new Float64Array(chance.length);
  let value = 0;
  for (const leg of legsWithin(price, tv, T)) {
    const { down, up } = grid.movesUnder(leg);
    const moves = { down: down.map(belowBarrier), up: up.map(belowBarrier) };
    const loss = payoff.map((_, i) => belowBarrier(beta + leg.discount, i));
    const steps = stepsOver(leg, T - tv);
    const scheme = new CrankNicolson(moves, loss, leg.to - leg.from, steps);
    for (const step of scheme.steps()) {
      scheme.advance(chance, none, step);
      value += step.years * dot(scheme.during, whileHeld);
      yield;
    }
    effort += steps * chance.length;
  }
  return { values: [value + dot(chance, payoff)], effort };
}
