import { readFileSync } from "node:fs";
import fc from "fast-check";
import { ESO } from "../../src";
import { HoldClosedForm } from "../../src/engines/hold/closedForm";
import { readGrant } from "../../src/intake/arguments/grant";
import { readSettings } from "../../src/intake/arguments/settings";
import { BUILT_IN } from "../../src/model/settings";
import { finish } from "../../src/work";
import { anyGrant, jumps, seeded, usualGrant } from "../support/arbitraries";
import { dataPath } from "../support/data";

const HOLD = "underwater=hold";
const scale = ([S, K, ...rest]) => Math.max(S, K) * rest[8];
const closedForm = (args, settings) =>
  finish(HoldClosedForm.of(readGrant(args), readSettings(settings, BUILT_IN).values));

/** The same λ to twelve digits, in a form that has no closed form. */
const onGrid = (args) => args.map((each, i) => (i === 5 ? [[0, each, -1e-13]] : each));

const REFERENCE = JSON.parse(readFileSync(dataPath("valuations.json"), "utf8"))
  .filter(({ group }) => group === "hold")
  .map((each) => [each.fn, JSON.stringify(each.args), each]);

test.each(REFERENCE)("reference %s%s", (fn, _, { args, expected, tolerance }) => {
  expect(ESO[fn](...args)).toBeWithin(expected, tolerance);
});

function expectAgreementWithGrid(args, family) {
  const settings = `${family}; ${HOLD}`;
  const form = closedForm(args, settings);
  const [value, term] = form ? [finish(form.value()), finish(form.expectedTerm())] : [];
  fc.pre(value !== undefined && term !== undefined);
  const staying = args.map((each, i) => (i === 6 ? 0 : each));
  expect(value * args[10]).toBeWithin(ESO.FDM(...staying, settings), 1e-5 * scale(args));
  expect(term).toBeWithin(ESO.EXPECTEDTERM(...onGrid(args), settings), 1e-5 * args[9]);
}

test("the closed form agrees with FDM on usual grants", () => {
  fc.assert(fc.property(usualGrant, jumps, expectAgreementWithGrid), seeded(60));
});

test("it agrees across the limits, where the price does not drift far beyond its spread", () => {
  const spreads = ([, , r, q, sigma, , , , , T]) => (Math.abs(r - q) * Math.sqrt(T)) / sigma;
  const grants = anyGrant.filter((args) => spreads(args) < 10);
  fc.assert(fc.property(grants, jumps, expectAgreementWithGrid), seeded(80));
});

test.each([
  ["no vesting, at the strike", [10, 10, 0.04, 0.01, 0.4, 0.3, 0, 0.1, 0, 10, 1000], "uniform"],
  ["a day of vested life", [10, 10, 0.04, 0.01, 0.4, 3, 0, 0.1, 9.997, 10, 1000], "uniform"],
  ["far under water", [0.2, 10, 0.04, 0, 0.9, 0.5, 0, 0.1, 1, 10, 1000], "uniform"],
  ["a nil-cost option", [50, 0.0001, 0.04, 0.02, 0.4, 0.5, 0, 0.1, 3, 10, 1000], "uniform"],
  ["a negative rate", [10, 10, -0.05, 0, 0.3, 0.05, 0, 0, 2, 30, 1000], "uniform"],
  ["2% volatility", [10, 10, 0.03, 0.01, 0.02, 0.5, 0, 0.1, 1, 10, 1000], "uniform"],
  ["300% volatility", [10, 10, 0.03, 0.01, 3, 0.5, 0, 0.1, 1, 10, 1000], "uniform"],
  ["a w that falls slowly", [10, 10, 0.04, 0.01, 0.4, 3, 0, 0.1, 1, 10, 20], "unit"],
])("it covers %s", (_, args, family) => {
  expectAgreementWithGrid(args, `jumps=${family}`);
});

test("far above the strike, holding changes nothing", () => {
  fc.assert(
    fc.property(usualGrant, jumps, ([S, , ...rest], family) => {
      const args = [S, 1e-12, ...rest];
      expect(ESO.FFT(...args, `${family}; ${HOLD}`)).toBeWithin(ESO.FFT(...args, family), 1e-8 * scale(args));
    }),
    seeded(60),
  );
});

test("with no vested life it is Black-Scholes", () => {
  const args = [10, 12, 0.04, 0.01, 0.4, 0.3, 0, 0.1, 5, 5, 1];
  expect(ESO.FFT(...args, HOLD)).toBeWithin(ESO.BLACKSCHOLES(10, 12, 0.04, 0.01, 0.4, 5), 1e-7);
  expect(ESO.EXPECTEDTERM(...args, HOLD)).toBe(5);
});

test("two contours that cross at a wrong value are not believed", () => {
  // Here both of Talbot's contours give the same term, which is out by six times T.
  const market = [0.10956602183224022, 10, 0.4141757225559559, 0.27562687505269423, 0.042788191173355285];
  const args = [...market, 4.451099941994218, 0, 0.023580533938903633, 0, 24.41227733799432, 23];
  expect(ESO.EXPECTEDTERM(...args, HOLD)).toBeWithin(ESO.EXPECTEDTERM(...onGrid(args), HOLD), 1e-5 * args[9]);
});

test("where the contours disagree, the grid gives the figure", () => {
  const args = [10, 10, 0.04, 0.01, 0.4, 8, 0, 0.1, 6, 8, 20];
  const settings = `jumps=unit; ${HOLD}`;
  const form = closedForm(args, settings);
  expect([finish(form.value()), finish(form.expectedTerm())]).toEqual([undefined, undefined]);
  expect(ESO.FFT(...args, settings)).toBeWithin(ESO.FDM(...args, settings), 1e-5 * scale(args));
  expect(ESO.EXPECTEDTERM(...args, settings)).toBeWithin(ESO.EXPECTEDTERM(...onGrid(args), settings), 1e-9);
});

test("a grid that the user set is obeyed", () => {
  const args = [10, 10, 0.04, 0.01, 0.4, 0.3, 0, 0.1, 2, 10, 1000];
  const error = Math.abs(ESO.FFT(...args, `${HOLD}; points=128; dt=0.5`) / ESO.FFT(...args, HOLD) - 1);
  expect(error).toBeGreaterThan(1e-5);
  expect(error).toBeLessThan(0.01);
});
