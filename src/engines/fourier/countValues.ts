import { type Holdings, nextExerciseShare } from "../../model/holdings/holdings";
import { type ComplexArray, fourierPlan } from "../../numerics/fft";
import type { Work } from "../../work";
import { NODES_PER_SLICE } from "../grid/gridSolve";
import { addProduct, type Propagator } from "./propagator";

/** Two real equations, carried as the real and imaginary parts of one complex transform. */
interface Pair {
  readonly prices: ComplexArray;
  readonly spectrum: ComplexArray;
  /** The transform of the exercise term at the start of the step. */
  readonly exercise: ComplexArray;
}

/** The value of what is still held, in shares, for each price and count of past exercises. */
export class CountValues {
  private readonly pairs: Pair[] = [];
  private readonly term: ComplexArray;
  private readonly change: ComplexArray;
  private readonly nothingLeft: ComplexArray;

  constructor(
    private readonly w: Holdings,
    private readonly payoff: Float64Array,
    private readonly beta: number,
  ) {
    [this.term, this.change, this.nothingLeft] = [this.newArray(), this.newArray(), this.newArray()];
  }

  *startAtExpiry(): Work<void> {
    const { w, payoff } = this;
    for (let k = 0; k < w.length; k += 2) {
      yield;
      const prices = this.newArray().map((_, i) => (w[k + (i & 1)] ?? 0) * payoff[i >> 1]);
      const pair = { prices, spectrum: this.newArray(), exercise: this.newArray() };
      fourierPlan(payoff.length).transform(pair.spectrum, prices);
      this.pairs.push(pair);
    }
  }

  /** The value before any exercise, after a last step in which none can happen, in the real parts. */
  beforeAnyExercise({ decay }: Propagator): ComplexArray {
    addProduct(this.change.fill(0), decay, this.pairs[0].spectrum);
    fourierPlan(this.payoff.length).inverseTransform(this.term, this.change);
    return this.term;
  }

  *stepBack({ decay, first, second }: Propagator, lambda: Float64Array, steps: number): Work<void> {
    const { pairs, change, term } = this;
    const plan = fourierPlan(lambda.length);
    let nodes = 0;
    for (let pass = 0; pass < 2 * steps; pass++) {
      // Rising counts, so that each pair reads its successor before that has moved.
      for (let index = 0; index < pairs.length; index++) {
        const { prices, spectrum, exercise } = pairs[index];
        this.setExerciseTerm(index, lambda);
        if (pass % 2 === 0) {
          plan.transform(exercise, term);
          change.set(spectrum);
          spectrum.fill(0);
          addProduct(spectrum, decay, change);
          addProduct(spectrum, first, exercise);
        } else {
          plan.transform(change, term);
          for (let i = 0; i < change.length; i++) change[i] -= exercise[i];
          addProduct(spectrum, second, change);
        }
        plan.inverseTransform(prices, spectrum);
        nodes += 4 * lambda.length;
        if (nodes < NODES_PER_SLICE) continue;
        nodes = 0;
        yield;
      }
    }
  }

  private newArray(): ComplexArray {
    return new Float64Array(2 * this.payoff.length);
  }

  /** λ(V[k+1] − V[k] + (w[k] − w[k+1])·payoff) + β·w[k]·payoff, for the two counts of a pair. */
  private setExerciseTerm(index: number, lambda: Float64Array): void {
    const { w, payoff, term, beta } = this;
    const k = 2 * index;
    const { prices } = this.pairs[index];
    const next = index + 1 < this.pairs.length ? this.pairs[index + 1].prices : this.nothingLeft;
    const [evenTake, evenLeave] = [nextExerciseShare(w, k), beta * w[k]];
    const [oddTake, oddLeave] = k + 1 < w.length ? [nextExerciseShare(w, k + 1), beta * w[k + 1]] : [0, 0];
    for (let i = 0; i < payoff.length; i++) {
      const even = prices[2 * i];
      const odd = prices[2 * i + 1];
      term[2 * i] = lambda[i] * (odd - even + evenTake * payoff[i]) + evenLeave * payoff[i];
      term[2 * i + 1] = lambda[i] * (next[2 * i] - odd + oddTake * payoff[i]) + oddLeave * payoff[i];
    }
  }
}
