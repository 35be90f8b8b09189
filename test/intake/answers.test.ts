import { answersIn, meaningColumn, setting, typedAnswers } from "../../src/intake/tables/answers";

const ROWS = [
  ["Assumption", "Value"],
  ["alpha", 0.05],
  ["ignore", "Status, Ref, Notes"],
  ["Options column", "Units"],
  ["", ""],
];
const changes = (change, rows = ROWS) => change(rows).map(({ row, name, value }) => [row, name, value]);

test("an answer replaces one that means the same, and otherwise takes the first free row", () => {
  expect(changes(setting(["Forfeiture Rate", "5%"], ["Volatility", "40%"], ["accept", "A-1"]))).toEqual([
    [1, "Forfeiture Rate", "5%"],
    [4, "Volatility", "40%"],
    [5, "accept", "A-1"],
  ]);
  expect(changes(setting(["Forfeiture Rate", ""], ["Volatility", ""]))).toEqual([[1, "", ""]]);
});

test("a column's new meaning undoes its old one, and no other column's", () => {
  expect(changes(meaningColumn("Ref", "id"))).toEqual([
    [2, "ignore", "Status, Notes"],
    [4, "Grant ID column", "Ref"],
  ]);
  expect(changes(meaningColumn("Units", "ignore"))).toEqual([
    [3, "", ""],
    [4, "ignore", "Units"],
  ]);
  expect(changes(meaningColumn("Units", "options"))).toEqual([[3, "Options column", "Units"]]);
  expect(changes(meaningColumn("Units", undefined))).toEqual([[3, "", ""]]);
});

test("a range of one column is read and changed by its rows", () => {
  expect(answersIn([["r=4%"], [""], ["q=0"]])).toEqual([
    { row: 0, name: "r", value: "4%" },
    { row: 2, name: "q", value: "0" },
  ]);
  expect(changes(typedAnswers("Dividend Yield=1%"), [["r=4%"], ["q=0"]])).toEqual([
    [1, "Dividend Yield", "1%"],
  ]);
});
