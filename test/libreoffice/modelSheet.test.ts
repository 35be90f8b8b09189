import { readFileSync } from "node:fs";
import { readXlsx } from "../../src/files/xlsx/readXlsx";
import { writeXlsx } from "../../src/files/xlsx/writeXlsx";
import { ESO } from "../../src";
import { eso } from "../support/command";
import { CASES, describeWith, PAPER, paperWith, scratchFolder } from "../support/data";
import { beside, readSheets, recalculate, withoutCachedValues } from "../support/libreoffice";
import { edited, RESULTS, sheetFor } from "../support/modelSheet";

describeWith("libreoffice")("the model sheet, calculated by LibreOffice", () => {
  const pathOf = scratchFolder();
  const calculated = (sheets) =>
    Object.values(
      recalculate([writeXlsx(sheets.map((sheet, i) => ({ ...sheet, name: `Case ${i}` })))], pathOf)[0],
    );

  test("it meets every reference case", () => {
    const cases = CASES.filter(({ group }) => group === "fft");
    const results = calculated(cases.map(({ args }) => sheetFor(args)));
    cases.forEach(({ args, expected }, i) => {
      expect(beside(results[i], "Total cost")).toBeWithin(
        expected,
        1e-6 * Math.max(args[0], args[1]) * args[10],
      );
      expect(beside(results[i], "Expected term")).toBeWithin(ESO.EXPECTEDTERM(...args), 1e-5);
    });
  });

  test("every input but M is live", () => {
    const changes = [
      { S: 17, K: 21 },
      { r: -0.02, q: 0.1 },
      { sigma: 2.5 },
      { sigma: 0.02, r: 0.4, S: 3 },
      { lambda: 0 },
      { lambda: 50, T: 30 },
      { alpha: 0.7, beta: 2 },
      { tv: 0 },
      { tv: 10 },
      { r: 0.015 },
    ];
    const results = calculated(changes.map((each) => edited(sheetFor(paperWith({ M: 1000 })), each)));
    changes.forEach((each, i) => {
      const args = paperWith({ M: 1000, ...each });
      const [cost, fairValue, toVest] = RESULTS.map((label) => beside(results[i], label));
      expect(cost).toBeWithin(ESO.FFT(...args), 1e-6 * 10 * 1000);
      expect(fairValue).toBeWithin(ESO.FFT(...paperWith({ M: 1000, ...each, alpha: 0 })) / 1000, 1e-6 * 10);
      expect(toVest).toBeWithin(1000 * Math.exp(-args[6] * args[8]), 1e-9);
    });
  });

  test("an edit past what it can compute shows the cause and no figure", () => {
    const outside = [
      { sigma: 20 },
      { sigma: 0 },
      { S: 0 },
      { K: -1 },
      { tv: 11 },
      { T: 0, tv: 0 },
      { r: "" },
      { q: "one" },
      { lambda: -1 },
    ];
    const changes = [
      [{ M: 6 }, /another M/],
      [{ lambda: 30 }, /lambda is too large/],
      ...outside.map((each) => [each, /outside its limits/]),
    ];
    const results = calculated(
      changes.map(([each]) => edited(sheetFor([...paperWith({ M: 1000 }), "jumps=unit"]), each)),
    );
    changes.forEach(([, cause], i) =>
      RESULTS.forEach((label) => expect(beside(results[i], label)).toMatch(cause)),
    );
  });

  test("the command's Data Table calculates, and its cached values are the calculated ones", () => {
    const inputs = "S=10 K=10 r=5% q=1.5% sigma=20% lambda=1 alpha=0.1 beta=0 tv=2 T=10 M=5 jumps=unit".split(
      " ",
    );
    expect(eso("model", ...inputs, "--out", pathOf("model.xlsx")).status).toBe(0);
    const bytes = readFileSync(pathOf("model.xlsx"));
    const { top, left } = sheetFor(PAPER, true).dataTable;
    const stripped = readXlsx(withoutCachedValues(bytes)).sheets[0].read().rows;
    expect([beside(stripped, "Total cost"), stripped[top + 4][left + 4]]).toEqual([
      "#UNCALCULATED!",
      "#UNCALCULATED!",
    ]);

    const [cached, fresh] = [readSheets(pathOf("model.xlsx")), recalculate([bytes], pathOf)[0]].map(
      (sheets) => sheets["ESO Model"],
    );
    for (let row = top; row < top + 5; row++) {
      for (let column = left; column < left + 5; column++) {
        const expected = ESO.FFT(
          ...paperWith({ sigma: fresh[row][left - 1], lambda: fresh[top - 1][column] }),
          "jumps=unit",
        );
        expect(fresh[row][column]).toBeWithin(expected, 1e-6);
      }
    }
    cached.forEach((cells, row) =>
      cells.forEach((value, column) =>
        typeof value === "number"
          ? expect(fresh[row][column]).toBeWithin(value, 1e-9 * (1 + Math.abs(value)))
          : expect(fresh[row][column]).toBe(value),
      ),
    );
  });
});
