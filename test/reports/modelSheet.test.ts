import fc from "fast-check";
import { ESO } from "../../src";
import { Calculator } from "../../src/reports/calculator/calculator";
import { isFormula } from "../../src/reports/sheet";
import { anyGrant, jumps, seeded } from "../support/arbitraries";
import { PAPER, paperWith } from "../support/data";
import { rowOf, sheetFor } from "../support/modelSheet";

test("its formulas agree with ESO.FFT across the limits", () => {
  fc.assert(
    fc.property(anyGrant, jumps, (args, settings) => {
      const sheet = sheetFor([...args, settings]);
      const valueOf = (label) => new Calculator(sheet).valueAt(rowOf(sheet, label), 1);
      expect(valueOf("Total cost")).toBeWithin(
        ESO.FFT(...args, settings),
        1e-6 * Math.max(args[0], args[1]) * args[10],
      );
    }),
    seeded(60),
  );
});

test("it uses only short formulas of functions that Excel 2016 and LibreOffice share", () => {
  const formulas = sheetFor(PAPER)
    .blocks.flatMap(({ rows }) => rows.flat())
    .filter(isFormula)
    .map(({ formula }) => formula.replace(/"[^"]*"/g, ""));
  const used = new Set(formulas.flatMap((text) => text.match(/[A-Z.]+(?=\()/g) ?? []));
  expect([...used].sort().join(" ")).toBe(
    "ABS AND COUNTIF EXP GAMMALN IF ISNUMBER LN MAX NORMSDIST SMALL SQRT SUM SUMPRODUCT",
  );
  expect(Math.max(...formulas.map(({ length }) => length))).toBeLessThan(130);
});

test.each([
  [
    paperWith({
      lambda: [
        [0, 0.2],
        [3, 0.5],
      ],
    }),
  ],
  [paperWith({ lambda: [[0, 0.2, 0.02]] })],
  [[...PAPER, "underwater=hold"]],
])("a lambda that is not constant is pointed to ESO.WHATIF", (args) => {
  expect(() => sheetFor(args)).toThrow(/constant lambda.*ESO\.WHATIF/);
});

test("for the pane it gives the steps in place of a Data Table", () => {
  const { rowInput, columnInput } = sheetFor(PAPER, true).dataTable;
  expect(sheetFor(PAPER).dataTable).toBeUndefined();
  expect(sheetFor(PAPER).steps.join(" ")).toContain(
    `${rowInput} as the row input cell and ${columnInput} as the column`,
  );
});
