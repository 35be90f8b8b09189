import type { Work } from "../../work";
import type { Moves } from "./priceGrid";

/** Keeps far tails out of the subnormal range, where arithmetic is many times slower. */
const FLOOR = 1e-150;

/** One time step: its length in years, and whether it is fully implicit. */
export interface Step {
  readonly years: number;
  readonly implicit: boolean;
}

/**
 * Crank-Nicolson steps for probabilities on a grid, which also drain at `loss` a year from each
 * node. Both kinds of step are built on one factored implicit half step.
 */
export class CrankNicolson {
  /** The probabilities during the latest step, from which its flows follow. */
  readonly during: Float64Array;
  private readonly half: number;
  private readonly inversePivot: Float64Array;
  private readonly fromBelow: Float64Array;
  private readonly fromAbove: Float64Array;

  constructor(
    { down, up }: Moves,
    loss: Float64Array,
    years: number,
    private readonly count: number,
  ) {
    const size = loss.length;
    const half = years / count / 2;
    this.half = half;
    this.during = new Float64Array(size);
    this.inversePivot = new Float64Array(size);
    this.fromBelow = new Float64Array(size);
    this.fromAbove = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      const inflow = i > 0 ? half * up[i - 1] : 0;
      const pivot = 1 + half * (down[i] + up[i] + loss[i]) - (i > 0 ? inflow * this.fromAbove[i - 1] : 0);
      this.inversePivot[i] = 1 / pivot;
      this.fromBelow[i] = inflow / pivot;
      this.fromAbove[i] = i + 1 < size ? (half * down[i + 1]) / pivot : 0;
    }
  }

  /** The first step is taken as two implicit halves, which damp what Crank-Nicolson would let ring. */
  *steps(): Iterable<Step> {
    const damping = { years: this.half, implicit: true };
    const ordinary = { years: 2 * this.half, implicit: false };
    yield damping;
    yield damping;
    for (let i = 1; i < this.count; i++) yield ordinary;
  }

  /** Advances `chance` by one step, in place. `inflow` is probability arriving per year. */
  advance(chance: Float64Array, inflow: Float64Array, { implicit }: Step): void {
    const { during, half, inversePivot, fromBelow, fromAbove } = this;
    let carried = 0;
    for (let i = 0; i < chance.length; i++) {
      carried = (chance[i] + half * inflow[i] + FLOOR) * inversePivot[i] + fromBelow[i] * carried;
      during[i] = carried;
    }
    const overshoot = implicit ? 0 : 1;
    carried = 0;
    for (let i = chance.length - 1; i >= 0; i--) {
      carried = during[i] + fromAbove[i] * carried;
      during[i] = carried;
      chance[i] = carried + overshoot * (carried - chance[i]);
    }
  }
}

/** Carries probabilities through a span in which nothing is exercised, discounting at `rate`. */
export function* diffuse(
  moves: Moves,
  chance: Float64Array,
  rate: number,
  years: number,
  count: number,
): Work<void> {
  const none = new Float64Array(chance.length);
  const scheme = new CrankNicolson(moves, none, years, count);
  for (const step of scheme.steps()) {
    scheme.advance(chance, none, step);
    yield;
  }
  const discount = Math.exp(-rate * years);
  for (let i = 0; i < chance.length; i++) chance[i] *= discount;
}
