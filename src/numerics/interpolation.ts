/** Nodes through which a value is interpolated. */
export const STENCIL = 6;

/**
 * Lagrange weights that interpolate at `at` from rising nodes `x`. They use nodes on one side of
 * x[kink] only, since what is interpolated is not smooth there.
 */
export function interpolationWeights(x: Float64Array, at: number, kink: number): Float64Array {
  const weights = new Float64Array(x.length);
  const isInside = kink > 0 && kink < x.length - 1;
  const [sideFirst, sideEnd] = !isInside ? [0, x.length] : at > x[kink] ? [kink, x.length] : [0, kink + 1];
  const next = x.findIndex((node) => node >= at);
  const first = Math.max(sideFirst, Math.min((next < 0 ? x.length : next) - STENCIL / 2, sideEnd - STENCIL));
  const end = Math.min(sideEnd, first + STENCIL);
  for (let i = first; i < end; i++) {
    weights[i] = 1;
    for (let j = first; j < end; j++) if (j !== i) weights[i] *= (at - x[j]) / (x[i] - x[j]);
  }
  return weights;
}

/** The value at `x` of the polynomial through some distinct points, by Lagrange's formula. */
export function polynomialThrough(xs: readonly number[], ys: readonly number[], x: number): number {
  return xs.reduce(
    (sum, own, i) =>
      sum + xs.reduce((term, other, j) => (i === j ? term : (term * (x - other)) / (own - other)), ys[i]),
    0,
  );
}
