import type { FlatMarket, Grant } from "../../model/grant";
import { marketAt, marketSteps, type MarketStep } from "../../model/market";
import type { VestedLife } from "../../model/vestedLife";
import { LifeTransform } from "./lifeTransform";

/** e^−x is lost in rounding beyond this x, even after a negative rate has added to it. */
const VANISHED = 34;

/** A period of the vested life, which lies within one step of the market. */
interface Piece {
  /** Years from the valuation date. */
  readonly start: number;
  /** The averages to its start. */
  readonly before: FlatMarket;
  readonly forward: MarketStep;
  /** The share of holders who have not left by its start. */
  readonly staying: number;
  readonly transform: LifeTransform;
}

/**
 * H = E[e^(−G(τ))] at the time of exercise τ, where G(t) integrates a rate g that steps with the
 * market. By parts, H = e^(−G(tv)) − Σ g ∫ e^(−G(t)) held(t) dt over the periods. The result is left
 * in `re` and `im`, because this runs once for each frequency.
 */
export class CurvedTransform {
  re = 0.5;
  im = 0.5;
  private readonly pieces: readonly Piece[];
  private readonly tv: number;
  private readonly vesting: FlatMarket;

  /** `life` must be cut at the terms of the grant's curves. */
  constructor(grant: Grant, { beta, periods }: VestedLife) {
    this.tv = grant.tv;
    this.vesting = marketAt(grant, grant.tv);
    const steps = marketSteps(grant, grant.tv, Infinity);
    let index = 0;
    this.pieces = periods.map(({ offset, duration, lambda, w, counts }) => {
      const start = grant.tv + offset;
      // By its middle, since rounding may put its start just before the step's.
      while (steps[index].end <= start + duration / 2) index++;
      return {
        start,
        before: marketAt(grant, start),
        forward: steps[index],
        staying: Math.exp(-beta * offset),
        transform: new LifeTransform({ beta, periods: [{ offset: 0, duration, lambda, w, counts }] }),
      };
    });
  }

  /** With g = r·(rWeight − iω) + q·(1 − rWeight + iω) + σ²·varianceWeight. */
  evaluate(rWeight: number, varianceWeight: number, omega: number): void {
    const { vesting, tv } = this;
    const qWeight = 1 - rWeight;
    const atVesting = Math.exp(
      -tv * (rWeight * vesting.r + qWeight * vesting.q + varianceWeight * vesting.sigma ** 2),
    );
    const turn = tv * omega * (vesting.r - vesting.q);
    let re = atVesting * Math.cos(turn);
    let im = atVesting * Math.sin(turn);
    for (const { start, before, forward, staying, transform } of this.pieces) {
      const damping = start * varianceWeight * before.sigma ** 2;
      if (damping > VANISHED) break;
      const gRe = rWeight * forward.r + qWeight * forward.q + varianceWeight * forward.sigma ** 2;
      const gIm = omega * (forward.q - forward.r);
      transform.evaluate(gRe, gIm);
      const size = staying * Math.exp(-damping - start * (rWeight * before.r + qWeight * before.q));
      const angle = start * omega * (before.r - before.q);
      const startRe = size * Math.cos(angle);
      const startIm = size * Math.sin(angle);
      const partRe = gRe * transform.re - gIm * transform.im;
      const partIm = gRe * transform.im + gIm * transform.re;
      re -= startRe * partRe - startIm * partIm;
      im -= startRe * partIm + startIm * partRe;
    }
    this.re = re;
    this.im = im;
  }

  /** The mean discount factor to the time of exercise, at one of the two rates. */
  discount(rate: "r" | "q"): number {
    this.evaluate(rate === "r" ? 1 : 0, 0, 0);
    return this.re;
  }
}
