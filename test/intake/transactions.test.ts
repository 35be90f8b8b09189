import { ESO } from "../../src";
import { readCsv } from "../support/data";

const GRANTS = readCsv("intake/files/history-grants.csv");
const [HEADER, ...ACTIVITY] = readCsv("intake/files/history-action-column.csv");
const lambdaOf = (exercises, grants = GRANTS, assumptions = null) =>
  ESO.CALIBRATE(grants, exercises, "2026-09-30", null, assumptions).find(([name]) => name === "lambda");
const EXPECTED = lambdaOf(readCsv("intake/files/history-action-column.clean.csv")).slice(0, -1);
const headed = (heading) => HEADER.map((each) => (each === "Action" ? heading : each));

test.each(["Action", "Type", "Description", "Txn", "Vorgang"])(
  "under %s, only exercises count",
  (heading) => {
    const row = lambdaOf([headed(heading), ...ACTIVITY]);
    expect(row.slice(0, -1)).toEqual(EXPECTED);
    expect(row.at(-1)).toMatch(/no exercise: 3 rows/);
  },
);

const EXERCISES = ACTIVITY.filter(([, action]) => action === "Exercise");
const as = (action, rows = EXERCISES) => rows.map(([date, , ...rest]) => [date, action, ...rest]);

test.each([
  ["Exercise Type", as("Sale")],
  ["Type", as("ISO")],
  ["Action", as("Same-day sale")],
  ["Action", [...EXERCISES, ...as("Sell to cover")]],
  ["Action", [...EXERCISES, ...as("Exercise reversal", [["2025-01-06", "", "H-1", 10]])]],
])("under %s, the words of %j do not change the count", (heading, rows) => {
  expect(lambdaOf([headed(heading), ...rows]).slice(0, -1)).toEqual(EXPECTED);
});

test("a transaction that is not known is left out, and said to be", () => {
  const row = lambdaOf([HEADER, ...EXERCISES, ["2025-01-06", "XFR", "H-1", 10]]);
  expect([row.slice(0, -1), row.at(-1)]).toEqual([EXPECTED, expect.stringMatching(/^Incomplete: 1 row/)]);
});

test("the assumptions may name the columns of either table", () => {
  const table = [["Tag", "Action", "AwardId", "Stück"], ...ACTIVITY];
  expect(
    lambdaOf(table, GRANTS, "Exercise Date column=Tag; Options Exercised column=Stück").slice(0, -1),
  ).toEqual(EXPECTED);
});

test("a grant with a row for each tranche is one grant", () => {
  const titles = ["Grant ID", "Grant Date", "Options", "Expiration Date", "Termination Date"];
  const row = (options, vesting) => ["A", "2018-01-15", options, "2028-01-14", "", vesting];
  const exercises = [
    ["Grant ID", "Exercise Date", "Options Exercised"],
    ["A", "2021-06-01", 150],
  ];
  const inRows = lambdaOf(exercises, [
    [...titles, "Vest Date"],
    row(100, "2019-01-15"),
    row(100, "2020-01-15"),
  ]);
  expect(inRows).toEqual(lambdaOf(exercises, [[...titles, "Vesting"], row(200, "50% a year for 2 years")]));
  expect(inRows[4]).toBe(1);
});

test("a leaver with no date is doubted in the notes", () => {
  const grants = GRANTS.map((row, i) => [
    ...row.slice(0, -1),
    i ? "" : row.at(-1),
    i ? "Terminated" : "Status",
  ]);
  expect(lambdaOf([HEADER, ...EXERCISES], grants).at(-1)).toMatch(/^Check: H-1.*Status is "Terminated"/);
});

test("a ledger may show exercises as negatives, or in a column of their own", () => {
  const negative = EXERCISES.map((row) => [...row.slice(0, -1), -row.at(-1)]);
  expect(lambdaOf([HEADER, ...negative]).slice(0, -1)).toEqual(EXPECTED);
  const ledger = [
    ["Date", "Grant ID", "Exercised", "Lapsed"],
    ...EXERCISES.map(([date, , id, count]) => [date, id, count, ""]),
    ["2025-01-06", "H-1", "", 10],
  ];
  const row = lambdaOf(ledger);
  expect([row.slice(0, -1), row.at(-1)]).toEqual([EXPECTED, expect.not.stringMatching(/Incomplete/)]);
});
