import { readFileSync } from "node:fs";
import { ESO } from "../../src";
import { ATTRIBUTIONS } from "../../src/accounting/attribution";
import { smallCompany, workbookOf } from "../support/close";
import { dataPath, describeWith, scratchFolder } from "../support/data";
import { beside, editParts, expectSameFigures, recalculate } from "../support/libreoffice";

const COMPANIES = [
  ...JSON.parse(readFileSync(dataPath("closes.json"), "utf8")).filter(
    ({ name, fn }) => /made-up/.test(name) && fn === "EXPENSE",
  ),
  ...ATTRIBUTIONS.map((attribution) => ({ args: smallCompany(attribution) })),
];

describeWith("libreoffice")("the close workbook, calculated by LibreOffice", () => {
  const pathOf = scratchFolder();

  test("under every attribution its working ties to the summary, and to the figures cached", () => {
    const workbooks = COMPANIES.map(({ args }) => workbookOf(args));
    recalculate(workbooks, pathOf).forEach((sheets, i) => {
      const [, before, ...amounts] = ESO.EXPENSE(...COMPANIES[i].args)
        .at(-1)
        .slice(0, -1);
      const unrecognized = amounts.pop();
      const expense = amounts.reduce((sum, amount) => sum + amount);
      const labels = [
        "Expense",
        "Cumulative cost in the working",
        "Unrecognized cost in the working",
        "Difference",
        "Difference in unrecognized cost",
      ];
      expect(labels.map((label) => beside(sheets["ESO Close"], label))).toEqual(
        [expense, before + expense, unrecognized, 0, 0].map((value) => expect.closeTo(value, 5)),
      );
      expectSameFigures(workbooks[i], sheets);
    });
  });

  test("a count changed in the working shows as a difference", () => {
    const changed = editParts(workbookOf(COMPANIES[0].args), (xml) =>
      xml.includes("Days served") ? xml.replace(/(<c r="E5"[^>]*><v>)\d+/, "$11") : xml,
    );
    expect(Math.abs(beside(recalculate([changed], pathOf)[0]["ESO Close"], "Difference"))).toBeGreaterThan(
      1000,
    );
  });
});
