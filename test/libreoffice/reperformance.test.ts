import { readFileSync, writeFileSync } from "node:fs";
import { ESO } from "../../src";
import { eso, ROOT } from "../support/command";
import { dataPath, describeWith, scratchFolder } from "../support/data";
import { beside, editParts, expectSameFigures, recalculate } from "../support/libreoffice";

const RATES = "Volatility=45%; r=4%; q=1%; lambda=0.3; Forfeiture Rate=3%; Exit Rate=10%";
const GRANTS = [
  ["Grant ID", "Employee", "Grant Date", "Options", "Strike", "Share Price", "Expiration Date", "Vesting"],
  ["A-1", "Holder 1", "2025-03-03", 9001, 12, 12, "2035-03-02", "ratably over three years"],
  ["A-2", "Holder 2", "2025-09-15", 500, 15, 16, "2032-09-14", "immediately"],
];
const withColumns = (columns) => GRANTS.map((row, i) => [...row, ...columns.map((column) => column[i])]);

describeWith("libreoffice")("an auditor's review, calculated by LibreOffice", () => {
  const pathOf = scratchFolder();
  function review(grants, ...options) {
    const path = typeof grants === "string" ? grants : pathOf("grants.csv");
    if (path !== grants) writeFileSync(path, grants.map((row) => row.join()).join("\n"));
    expect(eso("value", path, ...options, "--out", pathOf("review.xlsx"), "--force").stderr).toContain(
      "Wrote",
    );
    return readFileSync(pathOf("review.xlsx"));
  }
  /** Types over a cell of the sheet that has `mark`. */
  const typed = (bytes, mark, cell, value) =>
    editParts(bytes, (xml) =>
      xml.includes(mark)
        ? xml.replace(new RegExp(`(<c r="${cell}" s="\\d+">).*?</c>`), `$1<v>${value}</v></c>`)
        : xml,
    );
  const picking = (bytes, number) => typed(bytes, "Every tranche at once", "B5", number);

  test("any tranche of the example can be picked, and all are re-performed at once", () => {
    const bytes = review(`${ROOT}/examples/schedule.csv`);
    const numbers = [1, 38, 55, 67];
    const [sheets, ...picked] = recalculate(
      [bytes, ...[...numbers, 0, 68, 2.5].map((each) => picking(bytes, each))],
      pathOf,
    );
    expectSameFigures(bytes, sheets);
    expect(beside(sheets["ESO Summary"], "Tranches re-performed")).toBe(67);
    expect(beside(sheets["ESO Summary"], "Largest difference")).toBeLessThan(0.001);
    numbers.forEach((number, i) => {
      const [model, line] = [picked[i]["ESO Model"], sheets["ESO Tranches"][3 + number]];
      expect([beside(model, "Grant ID"), beside(model, "Number of options (M)")]).toEqual([line[0], line[3]]);
      expect(beside(model, "Fair value per option")).toBeWithin(line[6], 1e-7);
      expect(beside(model, "Leaving rate before vesting (alpha)")).toBeWithin(-Math.log(0.92), 1e-12);
    });
    for (const { "ESO Model": model } of picked.slice(numbers.length))
      expect(beside(model, "Total cost")).toBe("No figure: the tranche number must be from 1 to 67");
  });

  test("a changed figure flows to the totals, and shows as a difference", () => {
    const bytes = review(GRANTS, "--set", RATES);
    const [before, after] = recalculate([bytes, typed(bytes, "re-performs any line", "G8", 0)], pathOf);
    const change = (label) => beside(before["ESO Summary"], label) - beside(after["ESO Summary"], label);
    const lost = before["ESO Tranches"][7][7];
    expect(lost).toBeGreaterThan(2000);
    expect(change("Total fair value")).toBeWithin(lost, 1e-6);
    expect(change("Grant-date fair value per option")).toBeWithin(lost / 9501, 1e-9);
    expect(beside(after["ESO Summary"], "Largest difference")).toBeWithin(lost, 1e-3);
  });

  test.each([
    ["fractions", GRANTS, "jumps=fraction 25%", 1e-7],
    ["blocks, with rates given as alpha", withColumns([["alpha", 0.02, 0.04]]), "jumps=block 1000", 1e-7],
    [
      "curves and lambda by year for some grants",
      withColumns([
        ["r", "1y:4% 3y:3.5% 10y:4.4%", "2y:3%"],
        ["sigma", "1y:60% 5y:50%", "40%"],
        ["lambda", 0.2, "from 0:0.1 2:0.5"],
      ]),
      "jumps=unit",
      1e-6,
    ],
    ["Black-Scholes", GRANTS, "Model=black-scholes; Expected Term=simplified", 1e-10],
    ["hold", GRANTS, "underwater=hold", 0.0025],
    ["Hull and White", GRANTS, "Model=hull-white; Exercise Multiple=2.4", 0.0025],
  ])("with %s, every tranche is re-performed", (_, grants, more, share) => {
    const bytes = review(grants, "--set", `${RATES}; ${more}`);
    const [sheets] = recalculate([bytes], pathOf);
    const summary = sheets["ESO Summary"];
    expect(beside(summary, "Tranches re-performed")).toBe(4);
    expect(parseFloat(beside(summary, "Largest difference, as a share")) / 100).toBeLessThan(share);
    expectSameFigures(bytes, sheets);
  });

  test("a grant with a problem keeps its line, and gives no figure", () => {
    const bytes = review(dataPath("schedules/problems.csv"));
    const [sheets] = recalculate([bytes], pathOf);
    expectSameFigures(bytes, sheets);
    const number = sheets["ESO Tranches"].findIndex((row, i) => i > 3 && typeof row[3] !== "number") - 3;
    expect(beside(recalculate([picking(bytes, number)], pathOf)[0]["ESO Model"], "Total cost")).toMatch(
      /this grant has a problem/,
    );
  });

  test("the summary compares the total, and lists booked values by their difference", () => {
    const grants = withColumns([["Fair Value", 4.9, 1]]);
    const bytes = review(
      grants,
      "--set",
      `${RATES}; Company=Example Ltd; As of=2025-12-31; Currency=GBP; ignore=Employee`,
    );
    const [sheets] = recalculate([bytes], pathOf);
    expectSameFigures(bytes, sheets);
    const summary = sheets["ESO Summary"];
    const valued = (settings) => ESO.SCHEDULE(GRANTS, RATES, settings).slice(1);
    const total = (values) => values.reduce((sum, value) => sum + value);
    expect(beside(summary, "If options under water are kept")).toBeWithin(
      total(valued("underwater=hold").map((row) => row[3])),
      1e-4,
    );
    expect(beside(summary, "Black-Scholes at the expected term")).toBeWithin(
      total(
        valued().map(
          (row, i) => row[1] * ESO.BLACKSCHOLES(GRANTS[i + 1][5], GRANTS[i + 1][4], 0.04, 0.01, 0.45, row[6]),
        ),
      ),
      1e-6,
    );
    expect(beside(summary, "Implied maturity")).toBeWithin(
      total(valued().map((row) => row[1] * row[7])) / 9501,
      1e-9,
    );
    expect(summary.filter(([id]) => /^A-\d$/.test(id)).map((row) => row.slice(0, 2))).toEqual([
      ["A-2", 500],
      ["A-1", 44_104.9],
    ]);
    expect(["Company", "Currency", "ignore=Employee"].map((label) => beside(summary, label))).toEqual([
      "Example Ltd",
      "GBP",
      expect.stringMatching(/not read/),
    ]);
    expect([sheets["ESO Grants"][5], sheets["ESO Tranches"][7]]).toEqual(
      new Array(2).fill(expect.arrayContaining(["Holder 2"])),
    );
  });

  test("of many tranches it takes a sample, and says what that covers", () => {
    const many = Array.from({ length: 110 }, (_, i) => [
      `G-${i}`,
      `Holder ${i}`,
      ...GRANTS[1].slice(2).with(1, 300 + 70 * i),
    ]);
    const [sheets] = recalculate([review([GRANTS[0], ...many], "--set", RATES)], pathOf);
    expect(beside(sheets["ESO Summary"], "Tranches re-performed")).toBe(300);
    expect(sheets["ESO Summary"].flat().join()).toMatch(
      /Of 330.*150 largest.*cover 9\d(\.\d)?% of the fair value/,
    );
  });
});
