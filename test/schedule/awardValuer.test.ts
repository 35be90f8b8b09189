import fc from "fast-check";
import { fdmCost } from "../../src/engines/fdm";
import { constantIntensity } from "../../src/model/intensity";
import { DEFAULT_SETTINGS } from "../../src/model/settings";
import { addMonths } from "../../src/plan/calendar";
import { SharedSolves } from "../../src/schedule/sharedSolves";
import { AwardValuer, trancheGrant } from "../../src/schedule/valueAward";
import { fairValuePerOption } from "../../src/valuation/cost";
import { expectedTerm } from "../../src/valuation/timing";
import { finish } from "../../src/work";
import { between, seeded } from "../support/arbitraries";

const GRANT_DATE = 19_000;
const HOLD = { ...DEFAULT_SETTINGS, underwater: "hold" };
const curve = (...points) => ({ points: points.map(([years, value]) => ({ years, value })) });
const FLAT = {
  S: 50,
  K: 50,
  r: 0.04,
  q: 0.01,
  sigma: 0.4,
  lambda: constantIntensity(0.3),
  alpha: 0.05,
  beta: 0.1,
};
const CURVED = { ...FLAT, r: curve([0.5, 0.041], [2, 0.035], [5, 0.04], [10, 0.045]) };

function awardOf(months, sizes) {
  const tranches = months.map((month, i) => ({
    vestDate: addMonths(GRANT_DATE, month),
    options: sizes[i % sizes.length],
  }));
  const options = tranches.reduce((sum, tranche) => sum + tranche.options, 0);
  return { id: "G", grantDate: GRANT_DATE, expiry: addMonths(GRANT_DATE, 120), options, tranches };
}

/** Vests at once, in between and at expiry. */
const AWARD = awardOf([0, 1, 12, 13, 48, 119, 120], [1000, 3, 1000]);
const grantsOf = (award, inputs) =>
  award.tranches.map((tranche) => trancheGrant(award, { ...inputs, alpha: 0 }, tranche));

/** Checks each tranche against a valuation of its own, to shares of max(S, K) and of T. */
function expectOwnFigures(award, inputs, settings, tolerance, value = fairValuePerOption) {
  const { tranches } = finish(new AwardValuer(settings).value(award, inputs));
  grantsOf(award, inputs).forEach((grant, i) => {
    const own = finish(value(grant, settings));
    expect(tranches[i].fairValue / grant.M).toBeWithin(own, tolerance * Math.max(grant.S, grant.K));
    expect(tranches[i].expectedTerm).toBeWithin(finish(expectedTerm(grant, settings)), tolerance * grant.T);
  });
}

test.each([
  ["the default settings", DEFAULT_SETTINGS],
  [
    "a mix of fractions",
    {
      ...DEFAULT_SETTINGS,
      jumps: {
        kind: "fraction",
        parts: [
          { share: 0.2, probability: 0.5 },
          { share: 0.5, probability: 0.5 },
        ],
      },
    },
  ],
  ["hold", HOLD],
  ["hold by finite differences", { ...HOLD, method: "fdm" }],
  ["hold on a grid set by hand", { ...HOLD, points: 512, dt: 0.25 }],
])("with %s, each tranche gets the worksheet function's figures", (_, settings) => {
  expectOwnFigures(AWARD, FLAT, settings, 1e-14);
});

test("the shared grid agrees with the closed form", () => {
  const inputs = fc.record({
    S: fc.oneof(fc.constant(50), between(10, 200)),
    r: between(-0.05, 0.1),
    sigma: fc.oneof(between(0.1, 1), between(1, 3)),
    lambda: between(0.05, 2).map(constantIntensity),
    beta: between(0, 0.5),
  });
  fc.assert(
    fc.property(inputs, (changes) => {
      const grants = grantsOf(AWARD, { ...FLAT, ...changes }).slice(0, -1);
      const solves = new SharedSolves(HOLD);
      const [values, terms] = ["value", "term"].map((figure) => finish(solves.figures(grants, figure)));
      grants.forEach((grant, i) => {
        expect(values[i]).toBeWithin(
          finish(fairValuePerOption(grant, HOLD)),
          1e-5 * Math.max(grant.S, grant.K),
        );
        expect(terms[i]).toBeWithin(finish(expectedTerm(grant, HOLD)), 1e-5 * grant.T);
      });
    }),
    seeded(20),
  );
});

const BY_YEAR = [0.6, 0, 0.2, 0].map((A, i) => ({ from: 2 * i, A, B: 0 }));

test.each([
  ["an r curve", CURVED, HOLD],
  [
    "three curves",
    { ...CURVED, q: curve([1, 0], [6, 0.03]), sigma: curve([1, 0.6], [4, 0.35], [9.99, 0.4]) },
    HOLD,
  ],
  ["lambda by year", { ...CURVED, lambda: BY_YEAR }, HOLD],
  [
    "a lambda that rises with the stock",
    { ...CURVED, lambda: [{ from: 0, A: 0.2, B: -0.3 }] },
    DEFAULT_SETTINGS,
  ],
  [
    "contours that disagree",
    { ...FLAT, lambda: constantIntensity(8) },
    { ...HOLD, jumps: { kind: "block", size: 50 } },
  ],
])("with %s, each tranche agrees with FDM", (_, inputs, settings) => {
  expectOwnFigures(AWARD, inputs, settings, 1e-5, fdmCost);
});

test("an award's figures do not depend on the others in its schedule", () => {
  const awards = [[1], [100_000], [2, 7], [500]].map((sizes) => awardOf([12, 24, 36], sizes));
  const cases = [CURVED, { ...CURVED, S: 51 }, { ...CURVED, alpha: 0.2 }].flatMap((inputs) =>
    awards.map((award) => [award, inputs]),
  );
  const inOneSchedule = (rows) => {
    const valuer = new AwardValuer(HOLD);
    return rows.map((row) => finish(valuer.value(...row)));
  };
  const alone = cases.flatMap((row) => inOneSchedule([row]));
  expect(inOneSchedule(cases)).toEqual(alone);
  expect(inOneSchedule([...cases].reverse()).reverse()).toEqual(alone);
});

test("grants with the same dates and market share a solve, and few solves are kept", () => {
  const solves = new SharedSolves(HOLD, 5000);
  const solve = (S, size) =>
    finish(solves.figures(grantsOf(awardOf([12, 24], [size]), { ...CURVED, S }), "value"));
  for (const size of [10, 5000, 77]) solve(50, size);
  expect(solves.count).toBe(1);
  for (let S = 51; S < 80; S++) solve(S, 10);
  expect(solves.count).toBeGreaterThan(1);
  expect(solves.count).toBeLessThan(15);
});

test("the shared grid keeps its accuracy over years with almost no forward volatility", () => {
  const settings = { ...HOLD, jumps: { kind: "block", size: 3 } };
  const sigma = curve([1.0043280338286422, 0.5859450301271862], [5.9411818565917205, 0.24096073432607665]);
  const market = { S: 9.4616989, K: 10, r: 0.0328112, q: 0.0224933, sigma };
  const grant = { ...market, lambda: constantIntensity(1.0874237), alpha: 0, beta: 0.1, T: 7.8118995, M: 5 };
  const grants = [0, 1, 2].map((tv) => ({ ...grant, tv }));
  const values = finish(new SharedSolves(settings).figures(grants, "value"));
  grants.forEach((each, i) => {
    const fine = finish(fdmCost(each, { ...settings, points: 8192, dt: 0.005 }));
    expect(values[i]).toBeWithin(fine, 5e-6 * grant.K);
  });
});
