import type { Holdings } from "../../model/holdings/holdings";
import { Complex } from "../../numerics/complex";
import type { LaplaceTransform } from "../../numerics/laplace";
import { HalfMoments } from "./halfMoments";

/** A tranche with constant inputs, whose holder exercises by choice only above the strike. */
export interface HeldTranche {
  /** ln(S/K). */
  readonly start: number;
  readonly r: number;
  readonly q: number;
  readonly sigma: number;
  readonly lambda: number;
  readonly beta: number;
  readonly tv: number;
  readonly w: Holdings;
}

/** The value at vesting in units of K, or the years for which an option is held after vesting. */
export type Quantity = "value" | "years";

/**
 * The Laplace transform, over the length of the vested life, of a quantity's mean at vesting.
 * With x = ln(s/K), after k exercises it is
 *
 *     below the strike:  d[k] + (a[k] + c[k] − d[k] + p[k][0]) e^(rising·x)
 *     above the strike:  a[k] eˣ + c[k] + e^(falling·x) Σ p[k][j] x^j/j!
 *
 * Each count follows from the next, with value and slope matched at the strike. A value has no d,
 * and years have no a.
 */
export class HoldTransform implements LaplaceTransform {
  re = 0.5;
  im = 0.5;
  size = 0.5;
  private readonly drift: number;
  private readonly above: HalfMoments;
  /** Of −x. */
  private readonly below: HalfMoments;
  /** E[eˣ; x > 0]. */
  private readonly stockAbove: number;
  private readonly pRe: number[] = [];
  private readonly pIm: number[] = [];
  private readonly scratch = new Complex();

  constructor(
    private readonly tranche: HeldTranche,
    private readonly quantity: Quantity,
  ) {
    const { start, r, q, sigma, tv, w } = tranche;
    this.drift = r - q - (sigma * sigma) / 2;
    const [mean, variance] = [start + this.drift * tv, sigma * sigma * tv];
    this.above = new HalfMoments(mean, variance, false);
    this.below = new HalfMoments(-mean, variance, true);
    if (quantity === "value") this.above.setExponential(1, 0);
    this.stockAbove = quantity === "value" ? this.above.re : 0;
    for (let j = 0; j <= w.length; j++) {
      this.pRe.push(0.5);
      this.pIm.push(0.5);
    }
  }

  evaluate(sRe: number, sIm: number): void {
    const { pRe, pIm, scratch, above, below } = this;
    const { r, q, sigma, lambda, beta, w } = this.tranche;
    const isValue = this.quantity === "value";
    const loss = sRe + beta + (isValue ? r : 0);

    scratch.setRoot(this.drift * this.drift + 2 * sigma * sigma * loss, 2 * sigma * sigma * sIm);
    this.toExponent(1, loss, sIm);
    const { re: risingRe, im: risingIm } = scratch;
    scratch.setRoot(this.drift * this.drift + 2 * sigma * sigma * (loss + lambda), 2 * sigma * sigma * sIm);
    const { re: rootRe, im: rootIm } = scratch;
    this.toExponent(-1, loss + lambda, sIm);
    const { re: fallingRe, im: fallingIm } = scratch;
    scratch.setQuotient(1, 0, rootRe, rootIm);
    const inflowRe = lambda * scratch.re;
    const inflowIm = lambda * scratch.im;
    const spreadRe = (sigma * sigma * scratch.re) / 2;
    const spreadIm = (sigma * sigma * scratch.im) / 2;
    scratch.setQuotient(1, 0, risingRe - fallingRe, risingIm - fallingIm);
    const { re: matchRe, im: matchIm } = scratch;
    scratch.setQuotient(1, 0, sRe, sIm);
    const { re: yearlyRe, im: yearlyIm } = scratch;
    scratch.setQuotient(isValue ? 1 : 0, 0, sRe + q + beta + lambda, sIm);
    const { re: stockRe, im: stockIm } = scratch;
    scratch.setQuotient(1, 0, loss + lambda, sIm);
    const { re: cashRe, im: cashIm } = scratch;
    // d[k] = idle·w[k].
    if (isValue) scratch.set(0, 0);
    else scratch.setQuotient(yearlyRe, yearlyIm, loss, sIm);
    const { re: idleRe, im: idleIm } = scratch;

    const sign = isValue ? -1 : 1;
    let aRe = 0;
    let aIm = 0;
    let cRe = 0;
    let cIm = 0;
    let gapRe = 0;
    let gapIm = 0;
    let later = 0;
    for (let k = w.length - 1; k >= 0; k--) {
      const flow = isValue ? lambda * (w[k] - later) + beta * w[k] : w[k];
      later = w[k];
      const sourceRe = (isValue ? w[k] : 0) + flow * yearlyRe;
      const sourceIm = flow * yearlyIm;
      let re = sourceRe + lambda * aRe;
      let im = sourceIm + lambda * aIm;
      aRe = re * stockRe - im * stockIm;
      aIm = re * stockIm + im * stockRe;
      re = sign * sourceRe + lambda * cRe;
      im = sign * sourceIm + lambda * cIm;
      cRe = re * cashRe - im * cashIm;
      cIm = re * cashIm + im * cashRe;

      re = im = 0;
      for (let j = w.length - 1 - k; j >= 1; j--) {
        const nextRe = inflowRe * pRe[j - 1] - inflowIm * pIm[j - 1] + (spreadRe * re - spreadIm * im);
        im = inflowRe * pIm[j - 1] + inflowIm * pRe[j - 1] + (spreadRe * im + spreadIm * re);
        re = nextRe;
        pRe[j] = re;
        pIm[j] = im;
      }
      gapRe = aRe + cRe - idleRe * w[k];
      gapIm = aIm + cIm - idleIm * w[k];
      re += aRe - (risingRe * gapRe - risingIm * gapIm);
      im += aIm - (risingRe * gapIm + risingIm * gapRe);
      pRe[0] = re * matchRe - im * matchIm;
      pIm[0] = re * matchIm + im * matchRe;
    }

    above.setPolynomial(fallingRe, fallingIm, pRe, pIm, w.length);
    below.setExponential(-risingRe, -risingIm);
    const belowRe = (gapRe + pRe[0]) * below.re - (gapIm + pIm[0]) * below.im;
    const belowIm = (gapRe + pRe[0]) * below.im + (gapIm + pIm[0]) * below.re;
    this.re = aRe * this.stockAbove + cRe * above.chance + idleRe * below.chance + above.re + belowRe;
    this.im = aIm * this.stockAbove + cIm * above.chance + idleIm * below.chance + above.im + belowIm;
    const parts = Math.abs(aRe) + Math.abs(aIm) + Math.abs(cRe) + Math.abs(cIm);
    this.size =
      above.size + parts * (this.stockAbove + above.chance + Math.abs(below.re) + Math.abs(below.im));
  }

  /**
   * Turns the root of the discriminant, in `scratch`, into the rising (+1) or falling (−1) γ that
   * solves σ²γ²/2 + drift·γ = loss, by whichever formula does not cancel.
   */
  private toExponent(sign: number, lossRe: number, lossIm: number): void {
    const { scratch, drift } = this;
    const variance = this.tranche.sigma * this.tranche.sigma;
    const re = sign * scratch.re;
    const im = sign * scratch.im;
    if (sign * drift > 0) scratch.setQuotient(2 * lossRe, 2 * lossIm, drift + re, im);
    else scratch.set((re - drift) / variance, im / variance);
  }
}
