import fc from "fast-check";
import { ESO } from "../../src";
import { anyGrant, between, jumps, seeded, usualGrant } from "../support/arbitraries";
import { anyCurvedGrant, usualCurvedGrant } from "../support/curves";

const scale = ([S, K, ...rest]) => Math.max(S, K) * rest[8];
const changed = (args, index, value) => args.map((each, i) => (i === index ? value : each));
const byIntegral = (args, settings = "jumps=uniform") =>
  ESO.WHATIF(...args, "S", [args[0]], null, null, "cost", `${settings}; method=integral`)[0][0];
const asFlatCurves = (args) =>
  args.map((each, i) => (i >= 2 && i <= 4 ? `${i}m:${each} ${i}y:${each} 8y:${each}` : each));

const MARKET = [10, 10, "6m:6% 2y:4% 10y:5%", "1y:0% 5y:2%", "1y:60% 3y:45% 7y:42%"];
const GRANT = [...MARKET, 0.4, 0.05, 0.1, 1.5, 10, 1000];

test("FFT agrees with the integral across the limits", () => {
  fc.assert(
    fc.property(anyCurvedGrant, jumps, (args, settings) => {
      expect(ESO.FFT(...args, settings)).toBeWithin(byIntegral(args, settings), 1e-8 * scale(args));
    }),
    seeded(200),
  );
});

test("FFT agrees with the integral where lambda steps too", () => {
  const rate = fc.oneof(fc.constantFrom(0, 50), between(0, 3));
  fc.assert(
    fc.property(anyCurvedGrant, fc.tuple(rate, rate, rate), (grant, rates) => {
      const args = changed(
        grant,
        5,
        [0, 0.1, 2].map((from, i) => [from, rates[i]]),
      );
      expect(ESO.FFT(...args)).toBeWithin(byIntegral(args), 1e-8 * scale(args));
    }),
    seeded(60),
  );
});

test("FDM agrees with FFT across the limits, where the volatility is not far below the drift", () => {
  const lowest = (sigma) =>
    Math.min(...`${sigma}`.split(" ").map((point) => Number(point.split(":").at(-1))));
  fc.assert(
    fc.property(
      anyCurvedGrant.filter((args) => lowest(args[4]) > 0.15),
      (args) => {
        expect(ESO.FDM(...args)).toBeWithin(ESO.FFT(...args), 1e-5 * scale(args));
      },
    ),
    seeded(40),
  );
});

test("FFT and FDM agree where lambda depends on the stock", () => {
  const slope = fc.oneof(fc.constant(0), between(-0.4, 0.4));
  fc.assert(
    fc.property(usualCurvedGrant, slope, fc.constantFrom("exercise", "hold"), (grant, B, underwater) => {
      const args = [...changed(grant, 5, [[0, grant[5], B]]), `underwater=${underwater}`];
      expect(ESO.FFT(...args)).toBeWithin(ESO.FDM(...args), 1e-5 * scale(args));
    }),
    seeded(15),
  );
});

describe("a flat curve gives its constant's", () => {
  test("cost, across the limits", () => {
    fc.assert(
      fc.property(anyGrant, jumps, (args, settings) => {
        expect(ESO.FFT(...asFlatCurves(args), settings)).toBeWithin(
          ESO.FFT(...args, settings),
          1e-8 * scale(args),
        );
      }),
      seeded(150),
    );
  });

  test("Hull-White value and expected term under hold", () => {
    fc.assert(
      fc.property(usualGrant, between(1.2, 4), (args, multiple) => {
        const hullWhite = (grant) => ESO.HULLWHITE(...changed(grant, 5, multiple).slice(0, 10));
        expect(hullWhite(asFlatCurves(args))).toBeWithin(hullWhite(args), 1e-5 * Math.max(args[0], args[1]));
        const term = (grant) => ESO.EXPECTEDTERM(...grant, "underwater=hold");
        expect(term(asFlatCurves(args))).toBeWithin(term(args), 1e-5 * args[9]);
      }),
      seeded(8),
    );
  });
});

test.each([
  ["before the first point", 0.25, 0.06, 0, 0.6],
  ["between points", 2, 0.04, 0.0125, Math.sqrt((0.6 ** 2 + 3 * 0.45 ** 2) / 4)],
  ["after the last", 20, 0.05, 0.02, 0.42],
])("Black-Scholes takes the averages to its term %s", (_, T, r, q, sigma) => {
  expect(ESO.BLACKSCHOLES(...MARKET, T)).toBeWithin(ESO.BLACKSCHOLES(10, 10, r, q, sigma, T), 1e-12);
});

test("Black-Scholes at the implied maturity gives back the fair value", () => {
  fc.assert(
    fc.property(usualCurvedGrant, (grant) => {
      const args = changed(grant, 6, 0);
      expect(ESO.BLACKSCHOLES(...args.slice(0, 5), ESO.IMPLIEDT(...args))).toBeWithin(
        ESO.FFT(...args) / args[10],
        1e-8 * Math.max(args[0], args[1]),
      );
    }),
    seeded(100),
  );
});

test("Hull-White with a multiple out of reach is the model without early exercise", () => {
  expect(ESO.HULLWHITE(...MARKET, 1000, 0.05, 0.1, 1.5, 4)).toBeWithin(
    ESO.FFT(...MARKET, 0, 0.05, 0.1, 1.5, 4, 1),
    1e-4,
  );
});

test("Hull-White without rates or leavers depends on the volatility curve only through its total variance", () => {
  expect(ESO.HULLWHITE(10, 10, 0, 0, "1y:70% 2y:55% 6y:40%", 2, 0, 0, 0, 6)).toBeWithin(
    ESO.HULLWHITE(10, 10, 0, 0, 0.4, 2, 0, 0, 0, 6),
    1e-4,
  );
});

test.each([
  ["a constant lambda", 0.4, "underwater=exercise"],
  ["hold", 0.4, "underwater=hold"],
  ["a lambda that rises with the stock", [[0, 0.3, -0.3]], "underwater=exercise"],
])("the simulation confirms the cost and the timing with %s", (_, lambda, settings) => {
  const args = changed(GRANT, 5, lambda);
  const paths = 40_000;
  const [[, cost], [, error], [, meanTime]] = ESO.SIMULATE(...args, paths, 1, settings);
  expect(cost).toBeWithin(ESO.FFT(...args, settings), 4 * error);
  const term = ESO.EXPECTEDTERM(...args, settings);
  // Exercise times span 8.5 years, so their deviation is at most half of that.
  expect(meanTime).toBeWithin(term, (4 * 4.25) / Math.sqrt(paths));
  const [, ...years] = ESO.EXERCISES(...args, settings);
  const onLeaving = years.reduce((sum, year) => sum + year[2], 0);
  expect(onLeaving).toBeWithin(0.1 * (term - 1.5), 2e-5);
});

test("MR says that it cannot take a curve", () => {
  expect(() => ESO.MR(...GRANT)).toThrow(/Maturity randomization cannot take a curve.*ESO.FFT/);
});

test("Hull-White is right where the variance stands still, so that the price only drifts to the barrier", () => {
  const [r, sigma, nodes] = [0.05, 0.4, 20_000];
  let expected = 0;
  for (let i = 0; i < nodes; i++) {
    const z = -8 + (16 * (i + 0.5)) / nodes;
    const afterOneYear = 10 * Math.exp(r - sigma ** 2 / 2 + sigma * z);
    const exercised = Math.min(10, Math.max(2, 1 + Math.log(20 / afterOneYear) / r));
    const payoff = Math.max(0, afterOneYear * Math.exp(-r) - 10 * Math.exp(-r * exercised));
    expected += (payoff * Math.exp((-z * z) / 2) * 16) / nodes / Math.sqrt(2 * Math.PI);
  }
  expect(ESO.HULLWHITE(10, 10, r, 0, "1y:40% 16y:10%", 2, 0, 0, 2, 10)).toBeWithin(expected, 1e-4);
});
