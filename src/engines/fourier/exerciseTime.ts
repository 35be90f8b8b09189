import { nextExerciseShare } from "../../model/holdings/holdings";
import type { VestedLife } from "../../model/vestedLife";
import { LifeTransform } from "./lifeTransform";

/** When a grant vests: on a date, or at random while its holder may leave. */
export type Vesting =
  | { readonly kind: "fixed"; readonly years: number }
  | { readonly kind: "random"; readonly rate: number; readonly alpha: number };

/** E[e^(rate·τ)] ≤ e^logMean: how far the price can travel before τ. */
export interface MomentBound {
  readonly rate: number;
  readonly logMean: number;
}

/** H(g) = first/g + second/g² + ... for g well above `rate`, once e^(−g·until) has vanished. */
export interface Expansion {
  readonly first: number;
  readonly second: number;
  readonly rate: number;
  readonly until: number;
}

/** The time τ at which an option drawn from a grant is exercised, with what bounds its transform. */
export class ExerciseTime {
  /** H(g) = E[e^(−gτ)], as `evaluate` leaves it. */
  re = 0.5;
  im = 0.5;
  /** τ is never less than this. */
  readonly earliest: number;
  /** τ is never more than this, and equals it for options held to expiry. */
  readonly latest: number;
  private readonly vested: LifeTransform;

  constructor(
    private readonly vesting: Vesting,
    private readonly life: VestedLife,
  ) {
    const last = life.periods.at(-1);
    this.vested = new LifeTransform(life);
    this.earliest = vesting.kind === "fixed" ? vesting.years : 0;
    this.latest =
      vesting.kind === "fixed" ? vesting.years + (last ? last.offset + last.duration : 0) : Infinity;
  }

  evaluate(gRe: number, gIm: number): void {
    const { vested, vesting } = this;
    vested.evaluate(gRe, gIm);
    const afterRe = 1 - gRe * vested.re + gIm * vested.im;
    const afterIm = -gRe * vested.im - gIm * vested.re;
    let beforeRe = 1;
    let beforeIm = 0;
    if (vesting.kind === "random") {
      const decay = gRe + vesting.alpha + vesting.rate;
      const scale = vesting.rate / (decay * decay + gIm * gIm);
      beforeRe = scale * decay;
      beforeIm = -scale * gIm;
    } else if (vesting.years > 0) {
      const size = Math.exp(-gRe * vesting.years);
      beforeRe = size * Math.cos(gIm * vesting.years);
      beforeIm = -size * Math.sin(gIm * vesting.years);
    }
    this.re = beforeRe * afterRe - beforeIm * afterIm;
    this.im = beforeRe * afterIm + beforeIm * afterRe;
  }

  /** The mean discount factor at a real rate. */
  discount(rate: number): number {
    this.evaluate(rate, 0);
    return this.re;
  }

  /** A bound whose logMean is about `budget` at most. */
  momentBound(budget: number): MomentBound {
    if (this.latest < Infinity) return { rate: budget / this.latest, logMean: budget };
    // An endless life ends no later than the holder leaves, so τ is at most a sum of exponentials.
    const rates = this.life.periods.map(() => this.life.beta);
    if (this.vesting.kind === "random") rates.push(this.vesting.rate + this.vesting.alpha);
    const rate = Math.min(0.9 * Math.min(...rates), budget / this.earliest);
    // Exercises end it sooner still. Where the transform exists at a higher rate, it is the exact mean.
    const [period] = this.life.periods;
    const higher =
      period &&
      Math.min(this.life.beta + period.lambda / 2, 0.9 * (rates.at(1) ?? Infinity), budget / this.earliest);
    const logMean = higher > rate ? Math.log(this.discount(-higher)) : Infinity;
    if (logMean < budget / 4) return { rate: higher, logMean };
    return {
      rate,
      logMean: rates.reduce((sum, each) => sum - Math.log(1 - rate / each), rate * this.earliest),
    };
  }

  /** Apart from options held to expiry, |H(g)| is at most about this over |g|. */
  get variation(): number {
    const { beta, periods } = this.life;
    const vested = periods.reduce((sum, { lambda }) => sum + 2 * (lambda + beta), 0);
    if (this.vesting.kind === "fixed") return vested;
    return periods.length > 0 ? Math.min(vested, this.vesting.rate) : this.vesting.rate;
  }

  /** Undefined when τ starts after a delay, since H then decays faster than any power. */
  get expansion(): Expansion | undefined {
    const period = this.life.periods.at(0);
    if (this.earliest > 0 || !period) return undefined;
    const { beta } = this.life;
    const { lambda, w, duration } = period;
    const firstTake = nextExerciseShare(w, 0);
    const secondTake = w.length > 1 ? nextExerciseShare(w, 1) : 0;
    // The density of the vested life at its start, and its slope there.
    const density = beta + lambda * firstTake;
    const slope = -beta * (beta + 2 * lambda * firstTake) - lambda ** 2 * (firstTake - secondTake);
    if (this.vesting.kind === "fixed")
      return { first: density, second: slope, rate: lambda + beta, until: duration };
    const { rate, alpha } = this.vesting;
    return { first: 0, second: rate * density, rate: Math.max(lambda + beta, rate + alpha), until: duration };
  }
}
