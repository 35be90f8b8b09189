import type { Complex } from "./complex";

const TERMS = 36;
const SCALE = Math.sqrt(TERMS / Math.SQRT2);

/** The cosine series of e^(−t²)(SCALE² + t²) in θ, where t = SCALE·tan(θ/2), from its first harmonic. */
const COEFFICIENTS = new Float64Array(TERMS).map((_, n) => {
  const samples = 2 * TERMS;
  let sum = SCALE ** 2 / 2;
  for (let k = 1; k < samples; k++) {
    const angle = (k * Math.PI) / samples;
    const t = SCALE * Math.tan(angle / 2);
    sum += Math.exp(-t * t) * (SCALE ** 2 + t * t) * Math.cos((n + 1) * angle);
  }
  return sum / samples;
});

/**
 * e^(z²)·erfc(z) for a real part of zero or more, to about 14 digits, by Weideman's rational
 * series in Z = (SCALE − z)/(SCALE + z).
 */
export function scaledErfc(re: number, im: number, result: Complex): void {
  const size = 1 / ((SCALE + re) * (SCALE + re) + im * im);
  const inverseRe = (SCALE + re) * size;
  const inverseIm = -im * size;
  const zRe = 2 * SCALE * inverseRe - 1;
  const zIm = 2 * SCALE * inverseIm;
  // The coefficients are real, so dividing by Z's real quadratic halves the work of Horner's rule.
  const trace = 2 * zRe;
  const norm = zRe * zRe + zIm * zIm;
  let linear = 0;
  let constant = 0;
  for (let n = TERMS - 1; n >= 0; n--) {
    const next = constant + trace * linear;
    constant = COEFFICIENTS[n] - norm * linear;
    linear = next;
  }
  const seriesRe = 2 * (linear * zRe + constant);
  const seriesIm = 2 * linear * zIm;
  const sumRe = seriesRe * inverseRe - seriesIm * inverseIm + 1 / Math.sqrt(Math.PI);
  const sumIm = seriesRe * inverseIm + seriesIm * inverseRe;
  result.set(sumRe * inverseRe - sumIm * inverseIm, sumRe * inverseIm + sumIm * inverseRe);
}
