import type { LogPrice } from "../../model/priceRange";
import type { ComplexArray } from "../../numerics/fft";

/** What one time step does to each frequency, with z = dt·(iω·drift − σ²ω²/2 − rate). */
export interface Propagator {
  /** e^z, on the value. */
  readonly decay: ComplexArray;
  /** dt·(e^z − 1)/z, on a constant source. */
  readonly first: ComplexArray;
  /** dt·(e^z − 1 − z)/z², on the source's change over the step. */
  readonly second: ComplexArray;
}

export function propagator(
  { drift, sigma }: LogPrice,
  rate: number,
  dt: number,
  points: number,
  dx: number,
): Propagator {
  const [decay, first, second] = [0, 1, 2].map(() => new Float64Array(2 * points));
  for (let bin = 0; bin < points; bin++) {
    // ω² and ω as differences on the grid see them. Their exact forms would ring at the strike,
    // with an error too irregular to extrapolate away.
    const angle = (2 * Math.PI * bin) / points;
    const omegaSquared = ((2 * Math.sin(angle / 2)) / dx) ** 2;
    const omega = (8 * Math.sin(angle) - Math.sin(2 * angle)) / (6 * dx);
    const re = -dt * ((sigma * sigma * omegaSquared) / 2 + rate);
    const im = dt * drift * omega;
    const [secondRe, secondIm] = secondPhi(re, im);
    const firstRe = 1 + re * secondRe - im * secondIm;
    const firstIm = re * secondIm + im * secondRe;
    const [at, size] = [2 * bin, Math.exp(re)];
    decay[at] = size * Math.cos(im);
    decay[at + 1] = size * Math.sin(im);
    first[at] = dt * firstRe;
    first[at + 1] = dt * firstIm;
    second[at] = dt * secondRe;
    second[at + 1] = dt * secondIm;
  }
  return { decay, first, second };
}

/** (e^z − 1 − z)/z², by its series where the quotient would cancel. */
function secondPhi(re: number, im: number): [number, number] {
  const squared = re * re + im * im;
  const [squareRe, squareIm] = [re * re - im * im, 2 * re * im];
  if (squared < 1e-6) return [1 / 2 + re / 6 + squareRe / 24, im / 6 + squareIm / 24];
  const topRe = Math.exp(re) * Math.cos(im) - 1 - re;
  const topIm = Math.exp(re) * Math.sin(im) - im;
  return [
    (topRe * squareRe + topIm * squareIm) / squared ** 2,
    (topIm * squareRe - topRe * squareIm) / squared ** 2,
  ];
}

/** sum += a·b, element by element. */
export function addProduct(sum: ComplexArray, a: ComplexArray, b: ComplexArray): void {
  for (let i = 0; i < sum.length; i += 2) {
    sum[i] += a[i] * b[i] - a[i + 1] * b[i + 1];
    sum[i + 1] += a[i] * b[i + 1] + a[i + 1] * b[i];
  }
}
