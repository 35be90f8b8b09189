import { logMoneyness, type FlatMarket } from "../../model/grant";
import type { GridSettings } from "../../model/settings";
import { type ComplexArray, fourierPlan, powerOfTwoAtLeast } from "../../numerics/fft";
import type { Work } from "../../work";
import type { ExerciseTime } from "./exerciseTime";
import {
  frequencyCount,
  gridWidth,
  LOG_TOLERANCE,
  powerLawCutoff,
  powersGrowingAt,
  SLICE,
  TOLERANCE,
} from "./inversionGrid";
import { SpectralTail } from "./spectralTail";

/** Frequencies past this many fold onto the grid, which is exact at its nodes. */
const MAX_POINTS = 64;

const scratchSpectrum: ComplexArray = new Float64Array(2 * MAX_POINTS);
const scratchPrices: ComplexArray = new Float64Array(2 * MAX_POINTS);

/**
 * E[e^(−rτ) (S_τ − K)⁺] for an exercise time τ that is independent of the stock.
 *
 * A call is the stock less min(S, K), whose transform along Im ω = ½ is 1/(ω² + ¼). The mean of
 * e^(−rτ) S_τ^(½+iω) brings in H(g) = E[e^(−gτ)] at g = (r+q)/2 + σ²(ω² + ¼)/2 − iω(r − q).
 * The price grid starts at S, so nothing is interpolated. The wrap-around of the payoff's two
 * straight ends is taken out in closed form, and moment bounds size the grid for the rest.
 */
export function* invertCall(market: FlatMarket, time: ExerciseTime, grid: GridSettings): Work<number> {
  const { S, K, r, q } = market;
  const x = logMoneyness(market);
  const { rate, logMean } = time.momentBound(LOG_TOLERANCE);
  const [lowPower, highPower] = powersGrowingAt(market, rate);
  const margin = logMean + LOG_TOLERANCE - Math.max(x, 0);
  if (margin + highPower * x <= 0) return 0;

  const shares = S * time.discount(q);
  // With a negative rate and an endless life the mean discount can be infinite. The grid is then
  // wide enough to do without it.
  const cash = lowPower < 0 ? K * time.discount(r) : 0;
  if (margin + lowPower * x <= 0) return shares - cash;

  const width = gridWidth(x, margin, lowPower, highPower, grid);
  const step = (2 * Math.PI) / width;
  const { cutoff, tail } = planFrequencies(market, time, width);
  const count = frequencyCount(cutoff, step, grid);

  const spectrum = new Spectrum(market, time, tail, step, Math.min(MAX_POINTS, powerOfTwoAtLeast(count)));
  for (let first = 0; first < count; first += SLICE) {
    if (first > 0) yield;
    spectrum.add(first, Math.min(count, first + SLICE));
  }
  const capped = (2 * spectrum.invert()) / width + (tail?.inverse(x) ?? 0);
  return shares - Math.sqrt(S) * Math.sqrt(K) * capped + (shares + cash) / Math.expm1(width / 2);
}

/** The highest frequency needed, and the tail to subtract if that lowers it. */
function planFrequencies(
  market: FlatMarket,
  time: ExerciseTime,
  width: number,
): { cutoff: number; tail?: SpectralTail } {
  const diffusion = market.sigma ** 2 / 2;
  const vanishesAfter = (years: number): number => Math.sqrt(LOG_TOLERANCE / (diffusion * years));
  const powerLaw = powerLawCutoff(time.variation, diffusion);
  const cutoff = Math.min(
    vanishesAfter(time.earliest),
    Math.max(powerLaw, vanishesAfter(time.latest)),
    1 / TOLERANCE,
  );
  const { expansion } = time;
  if (!expansion) return { cutoff };
  const tail = new SpectralTail(market, expansion, width);
  const withTail = Math.max(tail.cutoff(TOLERANCE), vanishesAfter(expansion.until));
  return withTail < cutoff ? { cutoff: withTail, tail } : { cutoff };
}

/** The transform of the mean of min(S, K) at frequencies 0, step, 2·step, ... */
class Spectrum {
  private readonly bins: number[] = [];

  constructor(
    private readonly market: FlatMarket,
    private readonly time: ExerciseTime,
    private readonly tail: SpectralTail | undefined,
    private readonly step: number,
    private readonly points: number,
  ) {
    for (let i = 0; i < 2 * points; i++) this.bins.push(0);
  }

  add(first: number, end: number): void {
    const { bins, time, tail, step, points } = this;
    const { r, q, sigma } = this.market;
    const turn = step * logMoneyness(this.market);
    const turnRe = Math.cos(turn);
    const turnIm = Math.sin(turn);
    let phaseRe = Math.cos(first * turn);
    let phaseIm = Math.sin(first * turn);
    for (let k = first; k < end; k++) {
      const omega = k * step;
      const pole = omega * omega + 0.25;
      time.evaluate((r + q + sigma * sigma * pole) / 2, omega * (q - r));
      // Each positive frequency also stands for its negative, so zero counts half.
      const weight = k === 0 ? 0.5 : 1;
      const payoff = 1 / pole;
      const re = weight * (time.re * payoff - (tail ? tail.real(omega) : 0));
      const im = weight * (time.im * payoff - (tail ? tail.imaginary(omega) : 0));
      const bin = 2 * (k & (points - 1));
      bins[bin] += re * phaseRe - im * phaseIm;
      bins[bin + 1] += re * phaseIm + im * phaseRe;
      const nextRe = phaseRe * turnRe - phaseIm * turnIm;
      phaseIm = phaseRe * turnIm + phaseIm * turnRe;
      phaseRe = nextRe;
    }
  }

  /** The inverse transform at the grid's first node, unscaled. */
  invert(): number {
    scratchSpectrum.set(this.bins);
    fourierPlan(this.points).inverseTransform(scratchPrices, scratchSpectrum);
    return scratchPrices[0] * this.points;
  }
}
