import { type Holdings, nextExerciseShare } from "../../model/holdings/holdings";
import type { Work } from "../../work";
import type { CrankNicolson, Step } from "./crankNicolson";
import { type GridMethod, NODES_PER_SLICE, requireAffordable } from "./gridSolve";
import { dot } from "./priceGrid";

/** Over one stage, weighted by the payoff and the discount. */
export interface StageTotals {
  /** Share of the vested grant exercised by choice. */
  readonly byChoice: number;
  /** The share held, integrated over the stage's years. */
  readonly yearsHeld: number;
}

/** A count of exercises that holds less of the grant than this gets no equation. */
const NEGLIGIBLE = 1e-11;

/** The chance of each price and count of past exercises. Only counts that matter are kept. */
export class ExerciseCounts {
  effort = 0;
  private nextPause = NODES_PER_SLICE;
  /** The count that `chances[0]` stands for. */
  private first = 0;
  private readonly chances: Float64Array[];
  private readonly inflow: Float64Array;

  constructor(
    start: Float64Array,
    private readonly w: Holdings,
    private readonly payoff: Float64Array,
  ) {
    this.chances = [start];
    this.inflow = new Float64Array(start.length);
  }

  *run(scheme: CrankNicolson, lambda: Float64Array, method: GridMethod): Work<StageTotals> {
    const { chances, inflow } = this;
    const totals = { byChoice: 0, yearsHeld: 0 };
    for (const step of scheme.steps()) {
      inflow.fill(0);
      for (let index = 0; index < chances.length; index++) {
        this.advance(index, scheme, lambda, step, totals);
        this.effort += inflow.length;
        if (this.effort < this.nextPause) continue;
        requireAffordable(this.effort, method);
        this.nextPause = this.effort + NODES_PER_SLICE;
        yield;
      }
      while (chances.length > 0 && size(chances[0]) < NEGLIGIBLE) {
        chances.shift();
        this.first++;
      }
    }
    return totals;
  }

  held(): number {
    return this.chances.reduce(
      (sum, chance, i) => sum + this.w[this.first + i] * dot(chance, this.payoff),
      0,
    );
  }

  /** Steps one count's equation, and leaves its exercises as the next one's inflow. */
  private advance(
    index: number,
    scheme: CrankNicolson,
    lambda: Float64Array,
    step: Step,
    totals: { byChoice: number; yearsHeld: number },
  ): void {
    const { chances, inflow, payoff, w } = this;
    const { during } = scheme;
    const k = this.first + index;
    scheme.advance(chances[index], inflow, step);
    let held = 0;
    let exercising = 0;
    for (let i = 0; i < inflow.length; i++) {
      inflow[i] = lambda[i] * during[i];
      held += during[i] * payoff[i];
      exercising += inflow[i] * payoff[i];
    }
    totals.byChoice += step.years * nextExerciseShare(w, k) * exercising;
    totals.yearsHeld += step.years * w[k] * held;
    const isLast = index === chances.length - 1 && k + 1 < w.length;
    if (isLast && step.years * w[k + 1] * size(inflow) > NEGLIGIBLE)
      chances.push(new Float64Array(inflow.length));
  }
}

function size(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.abs(values[i]);
  return sum;
}
