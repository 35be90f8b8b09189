import { type OptionTerms, vestingShare } from "../model/grant";
import { inShares, payoffInShares } from "../model/priceRange";
import { AUTO_GRID } from "../model/settings";
import type { GridSolution } from "../numerics/extrapolation";
import type { Work } from "../work";
import { CrankNicolson, diffuse } from "./grid/crankNicolson";
import { driftInDeviations, gridEnds, solveOnGrid, stepCount, valueTolerance } from "./grid/gridSolve";
import { coveringShape, dot, type GridShape, PriceGrid, refined } from "./grid/priceGrid";

/**
 * One option under Hull and White's model: once vested, it is exercised as soon as the stock
 * reaches `multiple` times the strike, on leaving, or at expiry. The barrier and the strike both
 * lie on grid nodes, so the value converges smoothly and is extrapolated to its limit.
 */
export function* hullWhite(option: OptionTerms, multiple: number): Work<number> {
  const barrier = Math.log(multiple);
  const shape = shapeThrough(option, barrier);
  const method = {
    solve: (refinement: number) => solve(option, barrier, refined(shape, refinement), refinement),
    maxEffort: 1e9,
    refusal: "ESO.HULLWHITE cannot reach its accuracy for these inputs. Check sigma, r and multiple.",
  };
  const [value] = yield* solveOnGrid(method, AUTO_GRID, valueTolerance(inShares(option), option.T));
  return option.S * vestingShare(option) * Math.max(0, value);
}

/** A grid centred on the barrier if the price can reach it, with a node at the strike. */
function shapeThrough(option: OptionTerms, barrier: number): GridShape {
  const price = inShares(option);
  const [low, high] = gridEnds(price, option.T, AUTO_GRID);
  const natural = Math.min(1, option.sigma / Math.sqrt(option.beta + 1 / Math.max(option.T, 1e-12)));
  const widest = 0.1 / Math.sqrt(1 + driftInDeviations(price, option.T) / 8);
  const centre = barrier < high ? Math.max(low, barrier) : Math.min(Math.max(0, low), high);
  if (centre !== barrier || barrier < 1e-6) return coveringShape([low, high], centre, natural, widest);
  const scale = Math.min(natural, barrier);
  const toStrike = Math.asinh(barrier / scale);
  return coveringShape([low, high], centre, scale, toStrike / Math.ceil(toStrike / widest));
}

function* solve(
  option: OptionTerms,
  barrier: number,
  shape: GridShape,
  refinement: number,
): Work<GridSolution> {
  const { q, beta, tv, T } = option;
  const price = inShares(option);
  const grid = new PriceGrid(shape, price);
  const stepsOver = (years: number): number =>
    stepCount(years, 12 + driftInDeviations(price, years) / 3, refinement, AUTO_GRID);
  const chance = grid.startingWeights();
  yield* diffuse(grid, chance, q, tv, stepsOver(tv));

  // Probability that reaches the barrier stays there undiscounted, and is paid with the rest at T.
  const belowBarrier = (value: number, i: number): number => (grid.x[i] < barrier ? value : 0);
  const payoff = grid.x.map(payoffInShares);
  const onLeaving = payoff.map((value, i) => belowBarrier(beta * value, i));
  const moves = { down: grid.down.map(belowBarrier), up: grid.up.map(belowBarrier) };
  const scheme = new CrankNicolson(
    moves,
    payoff.map((_, i) => belowBarrier(beta + q, i)),
    T - tv,
    stepsOver(T - tv),
  );
  const none = new Float64Array(chance.length);
  let value = 0;
  for (const step of scheme.steps()) {
    scheme.advance(chance, none, step);
    value += step.years * dot(scheme.during, onLeaving);
    yield;
  }
  return {
    values: [value + dot(chance, payoff)],
    effort: chance.length * (stepsOver(tv) + stepsOver(T - tv)),
  };
}
