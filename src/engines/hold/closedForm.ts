import { type FlatGrant, type Grant, isFlat, logMoneyness } from "../../model/grant";
import { holdings, type HoldingsSource } from "../../model/holdings/holdings";
import { vestedStages } from "../../model/intensity";
import type { Settings } from "../../model/settings";
import { agreedInverse, type Contour, lineContour, talbotContour } from "../../numerics/laplace";
import { poissonProbabilities } from "../../numerics/poisson";
import type { Work } from "../../work";
import { type HeldTranche, HoldTransform, type Quantity } from "./holdTransform";

/** Shares of max(S, K) for a value, and of T for a term. The stated error is 1e-8. */
const AGREEMENT = 5e-10;
const CUT_ERROR = 2e-10;

/** The work grows as the square of the counts of exercises. Past this many, a grid is the better way. */
const MAX_COUNTS = 256;

/** Each set is tried in turn, until all of its contours agree. The last of a set is its best. */
const CONTOUR_SETS: readonly (readonly Contour[])[] = [
  [talbotContour(20), talbotContour(24)],
  [lineContour(56), lineContour(90), lineContour(150)],
];

/** A grant with `underwater=hold` and constant inputs, which needs no grid. */
export class HoldClosedForm {
  private constructor(
    private readonly grant: FlatGrant,
    private readonly tranche: HeldTranche,
  ) {}

  /** Undefined unless the grant is of that kind, and has a vested life. `source` gives w. */
  static *of(
    grant: Grant,
    { underwater, jumps }: Settings,
    source: HoldingsSource = holdings,
  ): Work<HoldClosedForm | undefined> {
    if (underwater !== "hold" || !isFlat(grant)) return undefined;
    const stages = vestedStages(grant);
    if (stages.length === 0 || stages.some(({ A, B }) => B !== 0 || A !== stages[0].A)) return undefined;
    const { r, q, sigma, beta, tv, T, M } = grant;
    const lambda = stages[0].A;
    const counts = poissonProbabilities(lambda * (T - tv));
    const whole = yield* source(jumps, M, Math.min(counts.length, MAX_COUNTS + 1));
    let length = 0;
    for (let reached = 1; length < whole.length && reached * whole[length] > CUT_ERROR; length++)
      reached -= counts[length];
    if (length > MAX_COUNTS) return undefined;
    const w = whole.slice(0, length);
    return new HoldClosedForm(grant, { start: logMoneyness(grant), r, q, sigma, lambda, beta, tv, w });
  }

  /** The fair value of one option; undefined where the contours disagree. */
  *value(): Work<number | undefined> {
    const { S, K } = this.grant;
    const { r, tv } = this.tranche;
    const unit = K * Math.exp(-r * tv);
    const value = yield* this.invert("value", Math.max(0, -r), Math.max(S, K) / unit);
    return value === undefined ? undefined : Math.max(0, unit * value);
  }

  /** Mean years from grant to exercise or lapse; undefined where the contours disagree. */
  *expectedTerm(): Work<number | undefined> {
    const { tv, T } = this.grant;
    const years = yield* this.invert("years", 0, T);
    return years === undefined ? undefined : Math.min(T, tv + years);
  }

  private *invert(quantity: Quantity, shift: number, scale: number): Work<number | undefined> {
    const transform = new HoldTransform(this.tranche, quantity);
    const life = this.grant.T - this.grant.tv;
    for (const contours of CONTOUR_SETS) {
      const agreed = agreedInverse(transform, contours, life, shift, AGREEMENT * scale);
      if (agreed !== undefined) return agreed;
      yield;
    }
    return undefined;
  }
}
