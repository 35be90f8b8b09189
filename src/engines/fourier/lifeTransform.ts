import type { Period, VestedLife } from "../../model/vestedLife";

/** e^−x is lost in rounding beyond this x. */
const VANISHED = 32;

/** Below this |z|·duration the forward recurrence would divide by a number near zero. */
const NEAR_POLE = 4;

/** Extra terms that bring the backward recurrence to full precision. */
const RUN_IN = 24;

/**
 * G(g) = ∫ e^(−gu) held(u) du over the vested life, for complex g. G(0) is the mean vested life,
 * and 1 − g·G(g) is E[e^(−gu)] at the time of exercise. The result is left in `re` and `im`,
 * because this runs once for each frequency.
 */
export class LifeTransform {
  re = 0.5;
  im = 0.5;
  private periodRe = 0.5;
  private periodIm = 0.5;

  constructor(private readonly life: VestedLife) {}

  evaluate(gRe: number, gIm: number): void {
    const decay = gRe + this.life.beta;
    this.re = 0;
    this.im = 0;
    for (const period of this.life.periods) {
      const { offset } = period;
      if (decay * offset > VANISHED) return;
      this.integratePeriod(period, decay, gIm);
      const size = offset === 0 ? 1 : Math.exp(-decay * offset);
      const re = offset === 0 ? 1 : size * Math.cos(gIm * offset);
      const im = offset === 0 ? 0 : -size * Math.sin(gIm * offset);
      this.re += re * this.periodRe - im * this.periodIm;
      this.im += re * this.periodIm + im * this.periodRe;
    }
  }

  /**
   * Σ w[k] I[k], where I[k] = ∫ e^(−(g+β)u) P(k exercises by u) du over the period. With
   * z = g + β + λ and E = e^(−(g+β)·duration), z·I[k] = λ·I[k−1] − E·P(k exercises in it).
   */
  private integratePeriod(period: Period, decay: number, zIm: number): void {
    const { duration, lambda, w, counts } = period;
    const zRe = decay + lambda;
    const zSquared = zRe * zRe + zIm * zIm;
    const ends = duration !== Infinity && decay * duration < VANISHED;
    const size = ends ? Math.exp(-decay * duration) : 0;
    const endRe = ends ? size * Math.cos(zIm * duration) : 0;
    const endIm = ends ? -size * Math.sin(zIm * duration) : 0;
    const terms = duration === Infinity ? w.length : Math.min(w.length, counts.length);
    let sumRe = 0;
    let sumIm = 0;

    if (zSquared * duration * duration < NEAR_POLE * NEAR_POLE) {
      // Backward, on I[k] / (E·P(k exercises in the period)).
      let re = 0;
      let im = 0;
      for (let k = terms + RUN_IN; k >= 0; k--) {
        const scale = duration / (k + 1);
        const nextRe = scale * (1 + zRe * re - zIm * im);
        im = scale * (zRe * im + zIm * re);
        re = nextRe;
        if (k >= terms) continue;
        sumRe += w[k] * counts[k] * re;
        sumIm += w[k] * counts[k] * im;
      }
      this.periodRe = endRe * sumRe - endIm * sumIm;
      this.periodIm = endRe * sumIm + endIm * sumRe;
      return;
    }

    // Forward, on z·I[k].
    const inverse = 1 / zSquared;
    const ratioRe = lambda * zRe * inverse;
    const ratioIm = -lambda * zIm * inverse;
    // A high frequency has little weight, so it needs fewer terms.
    const negligible = 1e-12 * (1 + Math.abs(decay));
    let re = 1;
    let im = 0;
    for (let k = 0; k < terms; k++) {
      if (ends) {
        re -= counts[k] * endRe;
        im -= counts[k] * endIm;
      } else if (w[k] * (Math.abs(re) + Math.abs(im)) < negligible) {
        break;
      }
      sumRe += w[k] * re;
      sumIm += w[k] * im;
      const nextRe = ratioRe * re - ratioIm * im;
      im = ratioRe * im + ratioIm * re;
      re = nextRe;
    }
    this.periodRe = (sumRe * zRe + sumIm * zIm) * inverse;
    this.periodIm = (sumIm * zRe - sumRe * zIm) * inverse;
  }
}
