import { readFileSync } from "node:fs";
import { ESO } from "../../src";
import { readGrant } from "../../src/intake/arguments/grant";
import { DEFAULT_SETTINGS } from "../../src/model/settings";
import { explainSheet } from "../../src/reports/explainSheet";
import { dataPath, paperWith } from "../support/data";

const CURVES = { r: "6m:4.1% 2y:3.9% 10y:4.2%", sigma: "1y:45% 10y:38%" };
const curvedWith = (changes = {}) => paperWith({ ...CURVES, ...changes });

const REFERENCE = JSON.parse(readFileSync(dataPath("valuations.json"), "utf8"))
  .filter(({ group }) => group !== "hold")
  .map((each) => [each.fn, JSON.stringify(each.args), each]);

test.each(REFERENCE)("reference %s%s", (fn, _, { args, expected, tolerance }) => {
  expect(ESO[fn](...args)).toBeWithin(expected, tolerance);
});

test("a what-if replaces the curve that it varies, and keeps the other", () => {
  expect(ESO.WHATIF(...curvedWith(), "r", [0.02, "1y:3% 5y:5%"])).toEqual([
    [ESO.FFT(...curvedWith({ r: 0.02 }))],
    [ESO.FFT(...curvedWith({ r: "1y:3% 5y:5%" }))],
  ]);
});

test("solving for a curve's input gives the constant that reaches the target", () => {
  const target = ESO.FFT(...curvedWith());
  const sigma = ESO.SOLVE(...curvedWith(), "volatility", "cost", target);
  expect(ESO.FFT(...curvedWith({ sigma }))).toBeWithin(target, 1e-7);
});

test("a grid that the user set is obeyed, or refused where it is too coarse", () => {
  const exact = ESO.FFT(...curvedWith());
  const onGrid = ESO.FFT(...curvedWith(), "points=32; xmax=8");
  expect(onGrid).toBeWithin(exact, 0.01 * exact);
  expect(onGrid).not.toBe(exact);
  expect(() => ESO.FFT(...curvedWith(), "points=16; xmax=100")).toThrow(/leaves an error/);
});

test("ESO.EXPLAIN shows a curve as read, moves all of it, and leaves out MR", () => {
  const rows = Object.fromEntries(ESO.EXPLAIN(...curvedWith({ sigma: "12 months: 0.45, 10Y: 38%" })));
  const cost = ESO.FFT(...curvedWith());
  expect(rows["sigma: volatility"]).toBe(CURVES.sigma);
  expect(rows["r up 1 point"]).toBeWithin(
    ESO.FFT(...curvedWith({ r: "6m:5.1% 2y:4.9% 10y:5.2%" })) - cost,
    1e-7,
  );
  expect(rows["Cost by the integral"]).toBeWithin(cost, 1e-7);
  expect(Object.keys(rows).join()).not.toMatch(/randomization/);
});

test("the explanation keeps a curve", () => {
  const grant = readGrant(curvedWith());
  expect(JSON.stringify(explainSheet({ grant, settings: DEFAULT_SETTINGS, overridden: [] }))).toContain(
    CURVES.r,
  );
});
