import { Complex } from "../../numerics/complex";
import { scaledErfc } from "../../numerics/complexErfc";
import { normalCdf } from "../../numerics/normal";

/** Means over x > 0 of a normal x, which may have no variance. */
export class HalfMoments extends Complex {
  /** The size of the terms behind the latest mean, which bounds its rounding error. */
  size = 0.5;
  /** P(x > 0). */
  readonly chance: number;
  /** e^(−mean²/(2·variance)). */
  private readonly atZero: number;
  private readonly deviation: number;

  /** `hasZero` says whether an x that is surely 0 counts as above it. */
  constructor(
    private readonly mean: number,
    private readonly variance: number,
    hasZero: boolean,
  ) {
    super();
    this.deviation = Math.sqrt(variance);
    const isAbove = mean > 0 || (mean === 0 && hasZero);
    this.chance = variance > 0 ? normalCdf(mean / this.deviation) : Number(isAbove);
    this.atZero = variance > 0 ? Math.exp((-mean * mean) / (2 * variance)) : 0;
  }

  /** Becomes E[e^(γx); x > 0]. */
  setExponential(gammaRe: number, gammaIm: number): void {
    const { mean, variance, atZero } = this;
    const tiltedRe = mean + gammaRe * variance;
    const tiltedIm = gammaIm * variance;
    const isMostlyAbove = variance > 0 ? tiltedRe > 0 : this.chance === 1;
    let re = 0;
    let im = 0;
    if (atZero > 0) {
      // The smaller side of zero is the one that can be computed without overflow.
      const sign = isMostlyAbove ? -1 : 1;
      const scale = (-sign * Math.SQRT1_2) / this.deviation;
      scaledErfc(scale * tiltedRe, scale * tiltedIm, this);
      re = (sign * atZero * this.re) / 2;
      im = (sign * atZero * this.im) / 2;
    }
    if (isMostlyAbove) {
      const halfwayRe = (mean + tiltedRe) / 2;
      const halfwayIm = tiltedIm / 2;
      this.setExp(gammaRe * halfwayRe - gammaIm * halfwayIm, gammaRe * halfwayIm + gammaIm * halfwayRe);
      re += this.re;
      im += this.im;
    }
    this.set(re, im);
  }

  /** Becomes E[e^(γx) Σ p[j] x^j/j!; x > 0], for the first `count` of p. */
  setPolynomial(gammaRe: number, gammaIm: number, pRe: number[], pIm: number[], count: number): void {
    const { variance } = this;
    const tiltedRe = this.mean + gammaRe * variance;
    const tiltedIm = gammaIm * variance;
    const tiltedSize = Math.sqrt(tiltedRe * tiltedRe + tiltedIm * tiltedIm);
    this.setExponential(gammaRe, gammaIm);
    // j·I[j] = tilted·I[j−1] + variance·I[j−2], where I[−1] is the density at 0.
    let { re, im } = this;
    let carriedRe = (this.deviation * this.atZero) / Math.sqrt(2 * Math.PI);
    let carriedIm = 0;
    // The recurrence can lose digits. The same one on sizes shows how many.
    let bound = Math.abs(re) + Math.abs(im);
    let carriedBound = carriedRe;
    let sumRe = 0;
    let sumIm = 0;
    let size = 0;
    for (let j = 0; j < count; j++) {
      sumRe += pRe[j] * re - pIm[j] * im;
      sumIm += pRe[j] * im + pIm[j] * re;
      size += (Math.abs(pRe[j]) + Math.abs(pIm[j])) * bound;
      const share = 1 / (j + 1);
      const nextRe = (tiltedRe * re - tiltedIm * im + carriedRe) * share;
      const nextIm = (tiltedRe * im + tiltedIm * re + carriedIm) * share;
      const nextBound = (tiltedSize * bound + carriedBound) * share;
      carriedRe = variance * re;
      carriedIm = variance * im;
      carriedBound = variance * bound;
      re = nextRe;
      im = nextIm;
      bound = nextBound;
    }
    this.set(sumRe, sumIm);
    this.size = size;
  }
}
