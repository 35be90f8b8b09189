import { Complex } from "../../src/numerics/complex";
import { scaledErfc } from "../../src/numerics/complexErfc";
import { agreedInverse, lineContour, talbotContour } from "../../src/numerics/laplace";
import { integrate } from "../../src/numerics/quadrature";

test.each([
  [0, 0],
  [1e-3, 0.5],
  [0, -6],
  [1, 1],
  [4, -9],
  [30, 2],
])("the scaled erfc of %d + %di is its integral", (re, im) => {
  const edges = Array.from({ length: 65 }, (_, i) => i / 8);
  const part = (wave) =>
    integrate(
      (t) => (2 / Math.sqrt(Math.PI)) * Math.exp(-t * t - 2 * re * t) * wave(-2 * im * t),
      edges,
      1e-15,
    );
  const result = new Complex();
  scaledErfc(re, im, result);
  expect(result.re).toBeWithin(part(Math.cos), 2e-14);
  expect(result.im).toBeWithin(part(Math.sin), 2e-14);
});

/** The transform of the gamma density with this shape and a mean of 1: the higher, the more like a delay. */
const gammaTransform = (shape) => ({
  evaluate(re, im) {
    this.size = (shape / Math.hypot(re + shape, im)) ** shape;
    const angle = -shape * Math.atan2(im, re + shape);
    [this.re, this.im] = [this.size * Math.cos(angle), this.size * Math.sin(angle)];
  },
});

function gammaDensity(shape, t) {
  let density = shape * Math.exp(-shape * t);
  for (let k = 1; k < shape; k++) density *= (shape * t) / k;
  return density;
}

const TALBOT = [talbotContour(20), talbotContour(24)];
const LINES = [lineContour(90), lineContour(150)];

test("both kinds of contour invert a smooth function", () => {
  for (const contours of [TALBOT, LINES])
    expect(agreedInverse(gammaTransform(2), contours, 0.7, 0, 1e-8)).toBeWithin(gammaDensity(2, 0.7), 1e-10);
});

test("Talbot's contours give no figure for a near delay, and the lines do", () => {
  expect(agreedInverse(gammaTransform(60), TALBOT, 0.9, 0, 1e-8)).toBeUndefined();
  expect(agreedInverse(gammaTransform(60), LINES, 0.9, 0, 1e-8)).toBeWithin(gammaDensity(60, 0.9), 1e-9);
});
