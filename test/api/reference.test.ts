import { readFileSync } from "node:fs";
import { ESO } from "../../src";
import { ROOT } from "../support/command";
import { CASES, readCsv } from "../support/data";

// cases.json comes from adaptive quadrature and extrapolated fine grids in SciPy.
describe.each([...new Set(CASES.map(({ group }) => group))])("reference group %s", (group) => {
  const rows = CASES.filter((each) => each.group === group).map((each) => [
    each.fn,
    JSON.stringify(each.args),
    each,
  ]);
  test.each(rows)("%s%s", (fn, _, { args, expected, tolerance }) => {
    expect(ESO[fn](...args)).toBeWithin(expected, tolerance);
  });
});

test.each(readCsv("published.csv").slice(1))("%s (%s)", (source, model, ...cells) => {
  const [S, K, r, q, sigma, T, tv, exit, multiple, published, tolerance] = cells.map(Number);
  const rate = source.startsWith("Hull and White") ? -Math.log(1 - exit) : exit;
  const value = {
    "black-scholes": () => ESO.BLACKSCHOLES(S, K, r, q, sigma, T),
    "top-down": () => ESO.FFT(S, K, r, q, sigma, 0, rate, 0, tv, T, 1),
    "hull-white": () => ESO.HULLWHITE(S, K, r, q, sigma, multiple, rate, rate, tv, T),
  }[model]();
  expect(value).toBeWithin(published, tolerance);
});

test("docs/validation.md shows each of the paper's figures on one row with today's value", () => {
  const rows = readFileSync(`${ROOT}/docs/validation.md`, "utf8").split("\n");
  const printed = CASES.filter(({ published }) => published !== undefined);
  expect(printed).toHaveLength(96);
  for (const { args, published } of printed) {
    const figures = [published, ESO.FFT(...args)].map((value) => ` ${value.toFixed(4)} `);
    expect(rows.some((row) => figures.every((figure) => row.includes(figure)))).toBe(true);
  }
});
