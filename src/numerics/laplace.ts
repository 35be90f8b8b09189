import { normalCdf } from "./normal";

/** The Laplace transform F of a real function. `evaluate` leaves F(s) in `re` and `im`. */
export interface LaplaceTransform {
  readonly re: number;
  readonly im: number;
  /** The size of the terms that were summed to give it, which bounds its rounding error. */
  readonly size: number;
  evaluate(sRe: number, sIm: number): void;
}

interface ContourNode {
  readonly re: number;
  readonly im: number;
  readonly weightRe: number;
  readonly weightIm: number;
}

/** The upper half of a path of inversion: f(1) is the real part of Σ weight·F(node). */
export type Contour = readonly ContourNode[];

/** The node z, with the weight e^z·factor. */
function nodeAt(re: number, im: number, factorRe: number, factorIm: number): ContourNode {
  const [growthRe, growthIm] = [Math.exp(re) * Math.cos(im), Math.exp(re) * Math.sin(im)];
  return {
    re,
    im,
    weightRe: growthRe * factorRe - growthIm * factorIm,
    weightIm: growthRe * factorIm + growthIm * factorRe,
  };
}

/**
 * Talbot's contour with Weideman's parameters, for an even number of points. Its error falls as
 * 3.9^−points, unless F grows toward the left, as the transform of a delay does.
 */
export function talbotContour(points: number): Contour {
  return Array.from({ length: points / 2 }, (_, k) => {
    const angle = ((2 * k + 1) * Math.PI) / points;
    const cotangent = 1 / Math.tan(0.6407 * angle);
    const slope = 0.5017 * (cotangent - 0.6407 * angle * (1 + cotangent ** 2));
    const re = points * (0.5017 * angle * cotangent - 0.6122);
    return nodeAt(re, points * 0.2645 * angle, 2 * 0.2645, -2 * slope);
  });
}

/** A line's nodes repeat f with this period, damped by e^−(period·real part), which is 5e-12. */
const LINE_PERIOD = 4;
const LINE_REAL_PART = 6.5;

/** The deviation of the normal taper. A narrower one would let the kink at time 0 ring at time 1. */
const TAPER = 8;

/**
 * Bromwich's vertical line, tapered off around `frequency`, which must be 56 or more. It takes many
 * more nodes than Talbot's contour, but stays where F is bounded.
 */
export function lineContour(frequency: number): Contour {
  const step = (2 * Math.PI) / LINE_PERIOD;
  return Array.from({ length: Math.ceil((frequency + 7 * TAPER) / step) }, (_, k) => {
    const factor = ((k === 0 ? 1 : 2) / LINE_PERIOD) * normalCdf((frequency - k * step) / TAPER);
    return nodeAt(LINE_REAL_PART, k * step, factor, 0);
  });
}

export interface Inverse {
  readonly value: number;
  /** time·f′(time), apart from the shift's own growth. */
  readonly slope: number;
  /** About the most that rounding has added. */
  readonly rounding: number;
}

/** f(time), where F has no singularity to the right of `shift` or off the real axis. */
function invertLaplace(transform: LaplaceTransform, contour: Contour, time: number, shift: number): Inverse {
  let sum = 0;
  let slope = 0;
  let size = 0;
  for (const { re, im, weightRe, weightIm } of contour) {
    transform.evaluate(re / time + shift, im / time);
    const term = weightRe * transform.re - weightIm * transform.im;
    sum += term;
    slope += re * term - im * (weightRe * transform.im + weightIm * transform.re);
    size += (Math.abs(weightRe) + Math.abs(weightIm)) * transform.size;
  }
  const scale = Math.exp(shift * time) / time;
  return { value: scale * sum, slope: scale * slope, rounding: Number.EPSILON * scale * size };
}

/** About the frequency at which a contour's error oscillates in ln(time). */
const ERROR_FREQUENCY = 20;

/**
 * f(time) by the last of some contours, if each agrees with the one before it within `tolerance`.
 * Errors oscillate with time, so two wrong values are equal wherever they cross: their slopes must
 * agree too. Two that are mostly rounding can agree by chance, so that is bounded as well.
 */
export function agreedInverse(
  transform: LaplaceTransform,
  contours: readonly Contour[],
  time: number,
  shift: number,
  tolerance: number,
): number | undefined {
  let before: Inverse | undefined;
  for (const contour of contours) {
    const inverse = invertLaplace(transform, contour, time, shift);
    const { value, slope } = before ?? inverse;
    const gap = Math.abs(inverse.value - value) + Math.abs(inverse.slope - slope) / ERROR_FREQUENCY;
    // Written so that NaN fails.
    if (!(gap <= tolerance && inverse.rounding <= tolerance)) return undefined;
    before = inverse;
  }
  return before?.value;
}
