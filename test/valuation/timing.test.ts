import { ESO } from "../../src";
import { PAPER, PAPER_COST, paperWith } from "../support/data";

const STEPS = [
  [0, 0.1],
  [3.5, 1.2],
  [6, 0.4],
];
const STOCK = [
  [0, 0.5, -0.3],
  [5, 0.8, 0.2],
];
const labelled = (table) => Object.fromEntries(table.map(([label, value]) => [label, value]));

describe("ESO.EXERCISES", () => {
  test("one option follows the exponential law, from a vesting date within a year", () => {
    const [header, ...years] = ESO.EXERCISES(
      ...paperWith({ lambda: 0.3, beta: 0.1, tv: 1.5, T: 3.25, M: 1 }),
    );
    const held = (t) => Math.exp(-0.4 * Math.max(0, Math.min(t, 3.25) - 1.5));
    expect(header).toEqual(["Year", "By choice", "On leaving", "At expiry"]);
    expect(years.map(([year]) => year)).toEqual([1, 2, 3, 4]);
    for (const [year, byChoice, onLeaving, atExpiry] of years) {
      expect(byChoice).toBeWithin(0.75 * (held(year - 1) - held(year)), 1e-10);
      expect(onLeaving).toBeWithin(0.25 * (held(year - 1) - held(year)), 1e-10);
      expect(atExpiry).toBeWithin(year === 4 ? held(4) : 0, 1e-10);
    }
  });

  test("the grid for a stock-dependent lambda meets the closed form as B vanishes", () => {
    const args = (B) => paperWith({ lambda: STEPS.map((step) => [...step, B]), beta: 0.1, M: 1000 });
    const exact = ESO.EXERCISES(...args(0))
      .slice(1)
      .flat();
    ESO.EXERCISES(...args(1e-9))
      .slice(1)
      .flat()
      .forEach((share, i) => expect(share).toBeWithin(exact[i], 1e-5));
    expect(ESO.EXPECTEDTERM(...args(1e-9))).toBeWithin(ESO.EXPECTEDTERM(...args(0)), 1e-4);
  });

  test("a grant that vests at expiry ends there", () => {
    expect(ESO.EXERCISES(...paperWith({ tv: 2, T: 2, lambda: STOCK })).slice(1)).toEqual([
      [1, 0, 0, 0],
      [2, 0, 0, 1],
    ]);
  });
});

describe("ESO.SIMULATE", () => {
  const table = [
    ["jumps", "table"],
    ["m=1", 1],
    ["m=2", 0.7, 0.3],
    ["m=3", 0.2, 0.2, 0.6],
  ];
  test.each([
    ["uniform jumps", { M: 1e6 }, null],
    ["blocks", { M: 1000 }, "jumps=block 150"],
    ["a mix", { M: 137 }, "jumps=fraction 20%:0.5 50%:0.3 100%:0.2"],
    ["a table", { M: 3 }, table],
    ["steps in time", { lambda: STEPS }, "jumps=unit"],
    ["a stock-dependent lambda", { lambda: STOCK, sigma: 0.6 }, null],
    ["holding under water", { sigma: 0.5, tv: 0 }, "underwater=hold"],
    ["300% volatility", { sigma: 3 }, null],
  ])("checks the cost and the expected term for %s", (_, changes, settings) => {
    const args = paperWith({ beta: 0.1, ...changes });
    const result = labelled(ESO.SIMULATE(...args, 100_000, 7, settings));
    expect(result["Standard error"]).toBeLessThan(0.006 * result.Cost);
    expect(result.Cost).toBeWithin(ESO.FDM(...args, settings), 4 * result["Standard error"]);
    expect(result["Mean exercise time"]).toBeWithin(ESO.EXPECTEDTERM(...args, settings), 0.04);
  });

  test("its standard error is the spread of its costs over seeds", () => {
    const scores = Array.from({ length: 200 }, (_, seed) => labelled(ESO.SIMULATE(...PAPER, 500, seed))).map(
      (run) => (run.Cost - PAPER_COST) / run["Standard error"],
    );
    expect(Math.sqrt(scores.reduce((sum, z) => sum + z * z, 0) / scores.length)).toBeWithin(1, 0.15);
  });

  test("the same seed gives the same cells, and the histogram holds every path", () => {
    const run = ESO.SIMULATE(...PAPER, 1000, 3);
    expect(ESO.SIMULATE(...PAPER, 1000, 3)).toEqual(run);
    expect(ESO.SIMULATE(...PAPER, 1000, 4)).not.toEqual(run);
    expect(run.slice(6).reduce((sum, [, , share]) => sum + share, 0)).toBeWithin(1, 1e-12);
    expect(run.slice(6, 10).map(([, , share]) => share)).toEqual([0, 0, 0, 0]);
  });

  test("too much work is refused", () => {
    expect(() => ESO.SIMULATE(...PAPER, 1e7)).toThrow(/paths is 10,000,000.*1,000,000/);
    expect(() => ESO.SIMULATE(...paperWith({ lambda: 50, M: 1e6 }), 1e6, 0, "jumps=unit")).toThrow(
      /too many.*or fewer/,
    );
  });
});

describe("ESO.IMPLIEDT", () => {
  test("of two maturities it gives the one nearer the expected term", () => {
    // With this dividend Black-Scholes peaks near four years.
    const at = (lambda, tv) => ESO.IMPLIEDT(10, 10, 0.02, 0.1, 0.4, lambda, 0, 0, tv, 15, 1);
    expect(at(5, 1)).toBeWithin(1.2, 0.05);
    expect(at(5, 12)).toBeWithin(12.2, 0.05);
  });

  test("it says when forfeiture leaves no maturity", () => {
    expect(() => ESO.IMPLIEDT(...paperWith({ S: 40, alpha: 1 }))).toThrow(/No maturity.*Forfeiture/);
  });

  test("it says when the value does not pin one down", () => {
    expect(() => ESO.IMPLIEDT(1, 100, 0.02, 0, 0.1, 0.3, 0, 0, 1, 5, 10)).toThrow(/hardly changes/);
  });

  test("it takes a stock-dependent lambda", () => {
    const args = paperWith({ lambda: STOCK, alpha: 0 });
    expect(ESO.BLACKSCHOLES(...PAPER.slice(0, 5), ESO.IMPLIEDT(...args))).toBeWithin(
      ESO.FDM(...args) / 5,
      1e-4,
    );
  });
});
