import fc from "fast-check";
import { ESO } from "../../src";
import { blackScholes } from "../../src/engines/blackScholes";
import { integrate } from "../../src/numerics/quadrature";
import { anyGrant, seeded } from "../support/arbitraries";
import { paperWith } from "../support/data";

const EDGES = [0, 1 / 256, 1 / 64, 1 / 16, 1 / 4, 1 / 2, 1];

/** ∫ rate·e^(−decay·t) f(t) dt from 0 to infinity. */
function discounted(rate, decay, f, tolerance) {
  const span = 26 / decay;
  return integrate(
    (v) => 2 * span * v * rate * Math.exp(-decay * span * v * v) * f(span * v * v),
    EDGES,
    tolerance,
  );
}

// One option ends at the first of its exercise, its holder's leaving and its random expiry.
test.each(["random", "fixed"])(
  "with vesting=%s, one option matches its definition across the limits",
  (vesting) => {
    fc.assert(
      fc.property(anyGrant, ([S, K, r, q, sigma, lambda, alpha, beta, tv, T]) => {
        const tolerance = 1e-11 * Math.max(S, K);
        const call = (t) => blackScholes({ S, K, r, q, sigma }, t);
        const rate = lambda + beta + 1 / (T - tv);
        const vestedAt = (start) =>
          tv === T ? call(start) : discounted(rate, rate, (u) => call(start + u), tolerance);
        const expected =
          vesting === "fixed" || tv === 0
            ? Math.exp(-alpha * tv) * vestedAt(tv)
            : discounted(1 / tv, 1 / tv + alpha, vestedAt, tolerance);
        expect(ESO.MR(S, K, r, q, sigma, lambda, alpha, beta, tv, T, 1, `vesting=${vesting}`)).toBeWithin(
          expected,
          1e-8 * Math.max(S, K),
        );
      }),
      seeded(60),
    );
  },
);

test("it is smooth through the closed form's singular point", () => {
  const at = (lambda) => ESO.MR(...paperWith({ lambda, beta: 0.1, alpha: 0, T: 12 }));
  expect(at(0.3)).toBeWithin((at(0.3 - 1e-6) + at(0.3 + 1e-6)) / 2, 1e-9);
});

test("it is exact where a negative rate makes the mean discount infinite", () => {
  const market = { S: 10, K: 10, r: -0.05, q: 0, sigma: 0.3 };
  const expected = discounted(1 / 30, 1 / 30, (t) => blackScholes(market, t), 1e-11);
  expect(ESO.MR(10, 10, -0.05, 0, 0.3, 0, 0, 0, 0, 30, 1)).toBeWithin(expected, 1e-7);
});

test.each([
  [
    paperWith({
      lambda: [
        [0, 0.2],
        [3, 0.5],
      ],
    }),
    null,
    /constant lambda.*ESO\.FFT or ESO\.FDM/,
  ],
  [paperWith({ lambda: [[0, 0.2, 0.02]] }), null, /constant lambda.*ESO\.FFT or ESO\.FDM/],
  [paperWith({}), "underwater=hold", /underwater=hold.*ESO\.FFT or ESO\.FDM/],
])("it names the methods that can take what it cannot", (args, settings, message) => {
  expect(() => ESO.MR(...args, settings)).toThrow(message);
});
