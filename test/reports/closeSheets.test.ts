import { readXlsx } from "../../src/files/xlsx/readXlsx";
import { workingSheets } from "../../src/reports/close/workingSheets";
import { isFormula, pagesAcross } from "../../src/reports/sheet";
import { finish } from "../../src/work";
import { closeOf, EVENTS, smallCompany, workbookOf } from "../support/close";

const sheetsOf = (args) =>
  Object.fromEntries(readXlsx(workbookOf(args)).sheets.map(({ name, read }) => [name, read().rows]));

test("while there is a problem, no sheet has a total or a group's sum", () => {
  const sheets = sheetsOf(smallCompany("graded", [EVENTS[0], ["Z", "2025-06-01", "Termination"]]));
  expect(Object.keys(sheets)).toEqual(["ESO Close", "ESO Expense", "ESO Input", "ESO Input events"]);
  expect(sheets["ESO Expense"].slice(4).map(([label]) => label)).toEqual([
    "=1+1",
    "B",
    "C",
    "D",
    "E",
    "Z",
    "Incomplete: 1 problem, so there is no total.",
  ]);
  expect(sheets["ESO Expense"].at(-2).at(-1)).toMatch(/an unknown grant/);
});

test("the summary states the rate, and it and the note warn of open doubts", () => {
  const sheets = sheetsOf(smallCompany("graded"));
  expect(sheets["ESO Close"].flat().join()).toMatch(/estimated at 10% a year/);
  for (const name of ["ESO Close", "ESO Note"])
    expect(sheets[name].flat().join()).toMatch(/Doubts are still open/);
  expect(sheets["ESO Note"].map(([label]) => label)).toContain("Outstanding at December 31, 2024");
});

test.each(["graded", "straight-line"])("the %s working prints one page wide", (attribution) => {
  expect(finish(workingSheets(closeOf(smallCompany(attribution)))).sheets.map(pagesAcross)).toEqual([1, 1]);
});

test("tranches that do not fit leave each layer as values, and the sheet says so", () => {
  const close = closeOf(smallCompany("graded"));
  const { sheets, isLive, cumulative } = finish(workingSheets(close, 10));
  const rows = [...sheets[0].laterBlocks()].flatMap((block) => block.rows);
  expect([sheets.length, isLive, rows.flat().some(isFormula)]).toEqual([1, false, false]);
  expect(JSON.stringify(sheets[0].blocks)).toMatch(/values, not formulas/);
  expect(rows.reduce((sum, row) => sum + Number(row.at(-2)), 0)).toBeCloseTo(cumulative.value, 6);
});
