import { ESO } from "../../src";
import { PAPER, PAPER_COST, paperWith } from "../support/data";

test.each([
  ["FFT", "points=32; xmax=5"],
  ["FDM", "points=64; dt=0.5"],
  ["FDM", "dt=0.5"],
])("%s obeys the grid %s", (name, grid) => {
  const error = Math.abs(ESO[name](...PAPER, grid) / PAPER_COST - 1);
  expect(error).toBeGreaterThan(1e-5);
  expect(error).toBeLessThan(0.01);
});

test("the paper's own grid does not wrap around at 80% volatility", () => {
  const args = paperWith({ sigma: 0.8 });
  expect(ESO.FFT(...args, "points=4096; xmax=10; dt=0.01")).toBeWithin(ESO.FDM(...args), 5e-4);
});

test("stock-dependent FFT obeys a grid", () => {
  const args = paperWith({ lambda: [[0, 0.2, 0.02]] });
  const error = Math.abs(ESO.FFT(...args, "points=64; xmax=4; dt=0.5") / ESO.FFT(...args) - 1);
  expect(error).toBeGreaterThan(1e-5);
  expect(error).toBeLessThan(0.01);
});

test.each([
  ["FFT", "points=16; xmax=100"],
  ["FFT", "xmax=0.2"],
  ["FDM", "points=16; xmax=0.3; dt=5"],
])("%s gives no figure on the grid %s", (name, grid) => {
  expect(() => ESO[name](...PAPER, grid)).toThrow(/leaves an error of .*%, above the 1% allowed/);
});

test("a share price off the grid is named", () => {
  expect(() => ESO.FDM(...paperWith({ S: 100 }), "xmax=1")).toThrow(/xmax is 1.*off the grid/);
});

test("a grid that would take minutes is refused", () => {
  expect(() => ESO.FDM(...PAPER, "points=65536; dt=0.0001")).toThrow(/reasonable time/);
});

test("where FFT cannot reach its accuracy it names FDM, which can", () => {
  const args = paperWith({ sigma: 3, lambda: [[0, 50, -5]], T: 30, M: 1000 });
  expect(() => ESO.FFT(...args)).toThrow(/Use ESO\.FDM/);
  const [[, cost], [, error]] = ESO.SIMULATE(...args, 20_000);
  expect(ESO.FDM(...args)).toBeWithin(cost, 4 * error);
});
