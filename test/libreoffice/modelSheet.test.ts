import { readFileSync } from "node:fs";
import { readXlsx } from "../../src/files/xlsx/readXlsx";
import { writeXlsx } from "../../src/files/xlsx/writeXlsx";
import { ESO } from "../../src";
import { eso } from "../support/command";
import { CASES, describeWith, PAPER, paperWith, scratchFolder } from "../support/data";
import {
  beside,
  expectSameFigures,
  readSheets,
  recalculate,
  withoutCachedValues,
} from "../support/libreoffice";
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

  test("every input is live", () => {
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
      { M: 3 },
      { M: 1e6 },
    ];
    const results = calculated(changes.map((each) => edited(sheetFor(paperWith({ M: 1000 })), each)));
    changes.forEach((each, i) => {
      const args = paperWith({ M: 1000, ...each });
      const [cost, fairValue, toVest] = RESULTS.map((label) => beside(results[i], label));
      expect(cost).toBeWithin(ESO.FFT(...args), 1e-6 * 10 * Math.min(1000, args[10]));
      expect(fairValue).toBeWithin(
        ESO.FFT(...paperWith({ M: 1000, ...each, alpha: 0 })) / args[10],
        1e-6 * 10,
      );
      expect(toVest).toBeWithin(args[10] * Math.exp(-args[6] * args[8]), 1e-9);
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
      { M: 2.5 },
    ];
    const changes = [
      [{ M: 6 }, /another M/, "jumps=fraction 25%"],
      [{ lambda: 30 }, /lambda is too large/],
      ...outside.map((each) => [each, /outside its limits/]),
    ];
    const results = calculated(
      changes.map(([each, , settings = "jumps=unit"]) =>
        edited(sheetFor([...paperWith({ M: 1000 }), settings]), each),
      ),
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
    const [{ top, left }] = sheetFor(PAPER, true).dataTables;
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

  test("a Data Table can vary M", () => {
    const sheet = sheetFor(PAPER);
    const top = Math.max(...sheet.blocks.map((block) => block.top + block.rows.length)) + 2;
    const rows = [["", { formula: "B5" }], ...[2, 50, 1e5].map((M) => [M, 0])];
    const dataTables = [{ top, left: 1, rows: 3, columns: 1, columnInput: "B23" }];
    const blocks = [...sheet.blocks, { top: top - 1, left: 0, rows, style: "plain" }];
    for (const [M, cost] of calculated([{ ...sheet, blocks, dataTables }])[0].slice(top, top + 3))
      expect(cost).toBeWithin(ESO.FFT(...paperWith({ M })), 1e-8 * M);
  });

  const market = ["S=10", "K=10", "r=1y:4% 10y:4.5%", "q=1%", "alpha=0.05", "tv=2", "T=10", "M=1000"];
  const argsOf = (sigma, lambda) => [10, 10, "1y:4% 10y:4.5%", 0.01, sigma, lambda, 0.05, 0.1, 2, 10, 1000];
  const toVest = 1000 * Math.exp(-0.1);
  test.each([
    [
      "sigma=1y:50% 5y:45%; lambda=from 0:0.1 4:0.4; beta=0.1; jumps=block 300",
      (shift, times) =>
        ESO.FFT(
          ...argsOf(`1y:${0.5 + shift} 5y:${0.45 + shift}`, [
            [0, 0.1 * times],
            [4, 0.4 * times],
          ]),
          "jumps=block 300",
        ),
      1e-6,
    ],
    [
      "sigma=40%; model=black-scholes; term=6",
      (sigma, term) => toVest * ESO.BLACKSCHOLES(...argsOf(sigma, 0).slice(0, 5), term),
      1e-9,
    ],
    [
      "sigma=40%; lambda=0.3; beta=0.1; underwater=hold",
      (sigma, lambda) => ESO.FFT(...argsOf(sigma, lambda), "underwater=hold"),
      0.0025,
    ],
    [
      "sigma=40%; model=hull-white; multiple=2.2; beta=0.1",
      (sigma, multiple) => 1000 * ESO.HULLWHITE(...argsOf(sigma, multiple).slice(0, 10)),
      0.0025,
    ],
  ])("eso model %s recalculates, with its Data Table", (inputs, costAt, share) => {
    expect(eso("model", ...market, inputs, "--out", pathOf("any.xlsx"), "--force").stderr).toBe("");
    const bytes = readFileSync(pathOf("any.xlsx"));
    const [sheets] = recalculate([bytes], pathOf);
    const rows = sheets["ESO Model"];
    const top = rows.findIndex(([label]) => /^What if/.test(label)) + 3;
    const numberOf = (cell) => (typeof cell === "string" ? parseFloat(cell) / 100 : cell);
    for (const [down, across] of [
      [0, 0],
      [2, 2],
      [4, 1],
      [1, 4],
    ]) {
      const cost = costAt(numberOf(rows[top + down][1]), rows[top - 1][2 + across]);
      expect(rows[top + down][2 + across]).toBeWithin(cost, share * cost);
    }
    expectSameFigures(bytes, sheets);
  });
});
