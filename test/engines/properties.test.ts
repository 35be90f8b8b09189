import fc from "fast-check";
import { ESO } from "../../src";
import { anyGrant, between, jumps, seeded, usualGrant } from "../support/arbitraries";

const scale = ([S, K, ...rest]) => Math.max(S, K) * rest[8];
const changed = (args, index, value) => args.map((each, i) => (i === index ? value : each));
const byIntegral = (args, settings) =>
  ESO.WHATIF(...args, "S", [args[0]], null, null, "cost", `${settings}; method=integral`)[0][0];

test("FFT agrees with the integral across the limits", () => {
  fc.assert(
    fc.property(anyGrant, jumps, (args, settings) => {
      expect(ESO.FFT(...args, settings)).toBeWithin(byIntegral(args, settings), 1e-8 * scale(args));
    }),
    seeded(600),
  );
});

test("FFT agrees with the integral for steps in time", () => {
  const rate = fc.oneof(fc.constantFrom(0, 50), between(0, 3));
  fc.assert(
    fc.property(
      anyGrant,
      jumps,
      fc.tuple(rate, rate, rate),
      between(0.0001, 0.5),
      (grant, settings, [a, b, c], first) => {
        const args = changed(grant, 5, [
          [0, a],
          [first * grant[9], b],
          [0.7 * grant[9], c],
        ]);
        expect(ESO.FFT(...args, settings)).toBeWithin(byIntegral(args, settings), 1e-8 * scale(args));
      },
    ),
    seeded(200),
  );
});

describe.each(["FFT", "MR"])("%s", (name) => {
  test("is finite, not negative and at most the shares' worth", () => {
    fc.assert(
      fc.property(anyGrant, jumps, (args, settings) => {
        const cost = ESO[name](...args, settings);
        expect(cost).toBeGreaterThanOrEqual(0);
        expect(cost).toBeLessThanOrEqual(args[0] * args[10] + 1e-8 * scale(args));
      }),
      seeded(200),
    );
  });

  test("scales with S and K together", () => {
    fc.assert(
      fc.property(anyGrant, between(0.001, 1000), ([S, K, ...rest], factor) => {
        expect(ESO[name](S * factor, K * factor, ...rest) / factor).toBeWithin(
          ESO[name](S, K, ...rest),
          1e-8 * scale([S, K, ...rest]),
        );
      }),
      seeded(150),
    );
  });

  test.each([
    ["S", 0, 1e9],
    ["sigma", 4, 3],
  ])("rises with %s", (_, index, limit) => {
    fc.assert(
      fc.property(anyGrant, between(1, 1.5), (args, factor) => {
        const higher = changed(args, index, Math.min(limit, args[index] * factor));
        expect(ESO[name](...higher)).toBeGreaterThanOrEqual(ESO[name](...args) - 2e-8 * scale(higher));
      }),
      seeded(150),
    );
  });
});

test("FDM agrees with FFT across the limits, where the price does not drift far beyond its spread", () => {
  const spreads = ([, , r, q, sigma, , , , , T]) => (Math.abs(r - q) * Math.sqrt(T)) / sigma;
  fc.assert(
    fc.property(
      anyGrant.filter((args) => spreads(args) < 10),
      (args) => {
        expect(ESO.FDM(...args)).toBeWithin(ESO.FFT(...args), 1e-5 * scale(args));
      },
    ),
    seeded(100),
  );
});

test("FFT and FDM agree where lambda depends on the stock and on time", () => {
  fc.assert(
    fc.property(
      usualGrant,
      jumps,
      between(-0.4, 0.4),
      fc.constantFrom("exercise", "hold"),
      (grant, family, B, underwater) => {
        const args = [
          ...changed(grant, 5, [
            [0, grant[5], B],
            [0.7 * grant[9], 0.4, -B],
          ]),
          `${family}; underwater=${underwater}`,
        ];
        expect(ESO.FFT(...args)).toBeWithin(ESO.FDM(...args), 1e-5 * scale(args));
      },
    ),
    seeded(25),
  );
});

test("Black-Scholes at the implied maturity gives back the fair value", () => {
  fc.assert(
    fc.property(usualGrant, (grant) => {
      const args = changed(grant, 6, 0);
      expect(ESO.BLACKSCHOLES(...args.slice(0, 5), ESO.IMPLIEDT(...args))).toBeWithin(
        ESO.FFT(...args) / args[10],
        1e-9,
      );
    }),
    seeded(200),
  );
});

test.each([
  ["a nil-cost option", [50, 0.0001, 0.04, 0, 0.4, 0.3, 0, 0.1, 3, 10, 1], 49.99992, 1e-4],
  ["an option that expires at once", [12, 10, 0.04, 0, 0.4, 0.3, 0, 0.1, 0, 1e-15, 1], 2, 1e-7],
  ["the same at the money", [10, 10, 0.04, 0, 0.4, 0.3, 0, 0.1, 0, 1e-18, 1], 0, 1e-7],
  ["a hopeless strike", [1e-6, 1e9, 0.04, 0, 0.4, 0.3, 0, 0.1, 0, 10, 1], 0, 1e-12],
])("%s is valued by every method", (_, args, expected, tolerance) => {
  for (const name of ["FFT", "MR"]) expect(ESO[name](...args)).toBeWithin(expected, tolerance);
  expect(ESO.FDM(...args)).toBeWithin(expected, 1e-5 * scale(args));
});
