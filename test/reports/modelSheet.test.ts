import fc from "fast-check";
import { ESO } from "../../src";
import { isFormula } from "../../src/reports/sheet";
import { anyGrant, between, jumps, seeded, usualGrant } from "../support/arbitraries";
import { PAPER, paperWith } from "../support/data";
import { edited, figuresOf, rowOf, sheetFor } from "../support/modelSheet";

const CURVES = { r: "6m:4.1% 2y:3.9% 10y:5.2%", q: "1y:0% 5y:1.5%", sigma: "1y:55% 3y:47% 10y:44%" };
const hullWhite = (multiple) => ({ name: "hull-white", multiple });
const hullWhiteCost = (args, multiple) =>
  args[10] * ESO.HULLWHITE(...args.slice(0, 5), multiple, ...args.slice(6, 10));

test("its formulas agree with ESO.FFT across the limits", () => {
  fc.assert(
    fc.property(anyGrant, jumps, (args, settings) => {
      expect(figuresOf(sheetFor([...args, settings]))("Total cost")).toBeWithin(
        ESO.FFT(...args, settings),
        1e-6 * Math.max(args[0], args[1]) * args[10],
      );
    }),
    seeded(60),
  );
});

test("with curves and lambda by year, it is within a millionth of the value", () => {
  const rates = fc.array(fc.oneof(fc.constant(0), between(0, 2), between(0, 50)), {
    minLength: 2,
    maxLength: 6,
  });
  fc.assert(
    fc.property(usualGrant, rates, jumps, ([S, K, , , , , ...rest], byYear, settings) => {
      const lambda = byYear.map((rate, i) => [1.5 * i, rate]);
      const args = [S, K, CURVES.r, CURVES.q, CURVES.sigma, lambda, ...rest, settings];
      const [figure, cost] = [figuresOf(sheetFor(args)), ESO.FFT(...args)];
      expect(figure("Total cost")).toBeWithin(cost, 1e-6 * cost);
      expect(figure("Expected term")).toBeWithin(ESO.EXPECTEDTERM(...args), 1e-5);
    }),
    seeded(15),
  );
});

test.each(["uniform", "unit", "all", "block 7"])("with jumps=%s, another M needs no new sheet", (kind) => {
  const sheet = sheetFor([...PAPER, `jumps=${kind}`]);
  for (const M of [1, 2, 29, 30, 31, 32, 1000, 1e9])
    expect(figuresOf(edited(sheet, { M }))("Total cost")).toBeWithin(
      ESO.FFT(...paperWith({ M }), `jumps=${kind}`),
      1e-8 * M,
    );
});

test("a number typed over a curve or a table replaces it", () => {
  const sheet = sheetFor(paperWith({ ...CURVES, lambda: "from 0:0.1 4:0.6" }));
  expect(figuresOf(edited(sheet, { sigma: 0.3, lambda: 0.2 }))("Total cost")).toBeWithin(
    ESO.FFT(...paperWith({ ...CURVES, sigma: 0.3, lambda: 0.2 })),
    1e-7,
  );
});

test("a curve edited until its variance falls gives the cause and no figure", () => {
  const sheet = sheetFor(paperWith({ sigma: "1y:50% 2y:50%" }));
  const blocks = sheet.blocks.map((block) =>
    JSON.stringify(block.rows) === "[[1,0.5],[2,0.5]]"
      ? {
          ...block,
          rows: [
            [1, 0.5],
            [2, 0.2],
          ],
        }
      : block,
  );
  expect(figuresOf({ ...sheet, blocks })("Total cost")).toMatch(/volatility curve is outside/);
});

test("under Black-Scholes it gives ESO.BLACKSCHOLES, with curves too", () => {
  for (const args of [PAPER, paperWith(CURVES)]) {
    const figure = figuresOf(sheetFor(args, false, { name: "black-scholes", expectedTerm: 6.25 }));
    expect(figure("Fair value per option")).toBeWithin(ESO.BLACKSCHOLES(...args.slice(0, 5), 6.25), 1e-12);
  }
});

describe("the lattice", () => {
  const ordinary = fc
    .tuple(
      fc.oneof(fc.constant(10), between(8, 13)),
      between(0, 0.06),
      between(0, 0.04),
      between(0.2, 0.9),
      between(0.05, 1),
      between(0, 0.2),
      fc.constantFrom(0, 1 / 12, 0.5, 1, 2, 4),
      fc.constantFrom(5, 7, 10),
      fc.constantFrom(5, 1000, 100_000),
    )
    .map(([S, r, q, sigma, lambda, beta, tv, T, M]) => [S, 10, r, q, sigma, lambda, 0.05, beta, tv, T, M]);

  function expectClose(sheet, cost) {
    const figure = figuresOf(sheet);
    const error = Math.abs(figure("Total cost") / cost - 1);
    expect(error).toBeLessThan(0.0025);
    expect(error).toBeLessThan(2 * figure("Estimated error"));
    expect(figure("Estimated error")).toBeLessThan(0.01);
    return figure;
  }

  test("is within 0.25% under hold, and knows its error", () => {
    fc.assert(
      fc.property(ordinary, jumps, (grant, kind) => {
        const args = [...grant, `${kind}; underwater=hold`];
        expect(expectClose(sheetFor(args), ESO.FFT(...args))("Expected term")).toBeWithin(
          ESO.EXPECTEDTERM(...args),
          0.02,
        );
      }),
      seeded(8),
    );
  });

  test("is within 0.25% under Hull and White's model", () => {
    fc.assert(
      fc.property(ordinary, between(1.3, 4), (args, multiple) => {
        expectClose(sheetFor(args, false, hullWhite(multiple)), hullWhiteCost(args, multiple));
      }),
      seeded(8),
    );
  });

  test("takes a slope, lambda by year and curves together", () => {
    const args = paperWith({ ...CURVES, M: 1000, lambda: "from 0:0.1:-0.2 4:0.3:-0.1" });
    expectClose(sheetFor(args), ESO.FFT(...args));
    expectClose(sheetFor(args, false, hullWhite(2.5)), hullWhiteCost(args, 2.5));
  });

  test("is not misled by a barrier that is never reached", () => {
    expectClose(sheetFor(PAPER, false, hullWhite(1000)), hullWhiteCost(PAPER, 1000));
  });

  test("gives no figure where it is too coarse", () => {
    const sheet = sheetFor([...paperWith({ sigma: 3, T: 30 }), "underwater=hold"]);
    expect(figuresOf(sheet)("Total cost")).toMatch(/too coarse/);
  });
});

test("it uses only short formulas of functions that Excel 2016 and LibreOffice share", () => {
  const formulas = sheetFor(PAPER)
    .blocks.flatMap(({ rows }) => rows.flat())
    .filter(isFormula)
    .map(({ formula }) => formula.replace(/"[^"]*"/g, ""));
  const used = new Set(formulas.flatMap((text) => text.match(/[A-Z.]+(?=\()/g) ?? []));
  expect([...used].sort().join(" ")).toBe(
    "ABS AND COUNTIF EXP GAMMALN IF INT ISNUMBER LN MAX MEDIAN NORMSDIST SMALL SQRT SUM SUMPRODUCT",
  );
  expect(Math.max(...formulas.map(({ length }) => length))).toBeLessThan(130);
});

test("the results and inputs stay in the cells where release 1.0 had them", () => {
  const sheet = sheetFor(PAPER);
  expect(
    ["Total cost", "Share price (S)", "Number of options (M)"].map((label) => rowOf(sheet, label) + 1),
  ).toEqual([5, 13, 23]);
});

test("for the pane it gives the steps in place of a Data Table", () => {
  const [{ rowInput, columnInput }] = sheetFor(PAPER, true).dataTables;
  expect(sheetFor(PAPER).dataTables).toEqual([]);
  expect(sheetFor(PAPER).steps.join(" ")).toContain(
    `${rowInput} as the row input cell and ${columnInput} as the column`,
  );
});
