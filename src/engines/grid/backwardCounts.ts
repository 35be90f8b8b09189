import type { Moves } from "./priceGrid";

/** Keeps far tails out of the subnormal range, where arithmetic is many times slower. */
const FLOOR = 1e-150;

/** A count gets an equation once a step brings it more than this. */
const NEGLIGIBLE = 1e-11;

/** What a grant earns at each node. */
export interface Earnings {
  /** For an option that is exercised, by choice or at expiry. */
  readonly payoff: Float64Array;
  /** A year, for an option that is held. */
  readonly whileHeld: Float64Array;
}

/**
 * The coefficients a[j] of a vested grant's worth Σ w[j]·a[j], stepped back from expiry by
 * Crank-Nicolson. They depend on neither M, the jump sizes nor the vesting date. All lose λ a year:
 *
 *     a[0] ends at the payoff and gains λ·payoff + whileHeld
 *     a[1] ends at 0 and gains λ·(a[0] − payoff)
 *     a[j] ends at 0 and gains λ·a[j−1]
 *
 * No a[j] depends on a later one, so solving for more of them changes none.
 */
export class BackwardCounts {
  /** Those past the end are still negligible. */
  readonly coefficients: Float64Array[];
  /** The next six are for an implicit half step, factored. */
  private half = 0;
  private readonly exercising: Float64Array;
  private readonly inversePivot: Float64Array;
  private readonly fromBelow: Float64Array;
  private readonly fromAbove: Float64Array;
  private readonly gain: Float64Array;

  constructor(
    private readonly earnings: Earnings,
    private readonly maxCounts: number,
  ) {
    const newArray = (): Float64Array => new Float64Array(earnings.payoff.length);
    this.coefficients = [earnings.payoff.slice()];
    this.exercising = newArray();
    this.inversePivot = newArray();
    this.fromBelow = newArray();
    this.fromAbove = newArray();
    this.gain = newArray();
  }

  /** Prepares for steps of `years`, with `discount` a year lost besides λ. */
  prepare({ down, up }: Moves, lambda: Float64Array, discount: number, years: number): void {
    const { exercising, inversePivot, fromBelow, fromAbove } = this;
    const half = years / 2;
    this.half = half;
    let above = 0;
    for (let i = 0; i < lambda.length; i++) {
      const inverse = 1 / (1 + half * (down[i] + up[i] + lambda[i] + discount) - half * down[i] * above);
      above = half * up[i] * inverse;
      exercising[i] = half * lambda[i];
      inversePivot[i] = inverse;
      fromBelow[i] = half * down[i] * inverse;
      fromAbove[i] = above;
    }
  }

  /** One step back, or an implicit half of one. */
  step(isImplicitHalf: boolean): void {
    const { coefficients, exercising, gain, half } = this;
    const { payoff, whileHeld } = this.earnings;
    for (let i = 0; i < gain.length; i++) gain[i] = exercising[i] * payoff[i] + half * whileHeld[i];
    for (let j = 0; j < coefficients.length; j++) {
      this.advance(coefficients[j], isImplicitHalf ? 0 : 1);
      if (j === 0) for (let i = 0; i < gain.length; i++) gain[i] -= exercising[i] * payoff[i];
      const mayGrow = j === coefficients.length - 1 && j + 1 < this.maxCounts;
      if (mayGrow && gain.some((value) => Math.abs(value) > NEGLIGIBLE))
        coefficients.push(new Float64Array(gain.length));
    }
  }

  /** Steps one coefficient in place, and leaves the next one's gain over half a step. */
  private advance(values: Float64Array, overshoot: number): void {
    const { exercising, inversePivot, fromBelow, fromAbove, gain } = this;
    let carried = 0;
    for (let i = 0; i < values.length; i++) {
      carried = (values[i] + gain[i] + FLOOR) * inversePivot[i] + fromBelow[i] * carried;
      gain[i] = carried;
    }
    carried = 0;
    for (let i = values.length - 1; i >= 0; i--) {
      carried = gain[i] + fromAbove[i] * carried;
      gain[i] = exercising[i] * carried;
      values[i] = carried + overshoot * (carried - values[i]);
    }
  }
}
