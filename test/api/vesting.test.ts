import { ESO } from "../../src";
import { STANDALONE } from "../../src/api/context";
import { FUNCTIONS } from "../../src/api/functions";
import { finish } from "../../src/work";

test("it lists each tranche with its running totals", () => {
  expect(ESO.VESTING("30:30:40 over 3 years", "2024-02-29", "1,000")).toEqual([
    ["Vest date", "Options", "Cumulative options", "Cumulative share"],
    ["2025-02-28", 300, 300, 0.3],
    ["2026-02-28", 300, 600, 0.6],
    ["2027-02-28", 400, 1000, 1],
  ]);
});

test("it gives the dates and counts of ESO.TRANCHES", () => {
  const [text, grantDate, options, start] = [
    "4 years monthly, 1 year cliff",
    "2025-03-17",
    10_007,
    "2024-01-31",
  ];
  const grants = [
    ["Grant ID", "Grant Date", "Vesting Start", "Options", "Expiration Date", "Vesting"],
    ["A", grantDate, start, options, "2035-03-16", text],
  ];
  const [, ...valued] = ESO.TRANCHES(grants, "S=10; K=10; sigma=40%; r=4%; q=0; lambda=0.2; alpha=0; beta=0");
  const [, ...listed] = ESO.VESTING(text, grantDate, options, start);
  expect(listed.map((row) => row.slice(0, 2))).toEqual(valued.map((row) => row.slice(2, 4)));
  expect(listed).toHaveLength(36);
});

test.each([
  [1900, "2028-03-17"],
  [1904, "2032-03-18"],
])("serials follow the workbook's %i date system, and a start of 0 is a blank cell", (dateSystem, date) => {
  const firstDate = (...args) => finish(FUNCTIONS.VESTING(args, { ...STANDALONE, dateSystem }))[1][0];
  expect(firstDate("3 year cliff", 45_733, 100, 0)).toBe(date);
  expect(firstDate(46_829, 45_733, 100)).toBe(date);
});

test.each([
  [["on IPO", "2025-03-17", 100], /^text is "on IPO", which hangs on an event/],
  [[0, "2025-03-17", 100], /^text is blank/],
  [["3 year cliff", "03/04/2025", 100], /^grantDate is "03\/04\/2025", which is ambiguous/],
  [["3 year cliff", "2025-03-17", 10.5], /^options is 10.5/],
  [["3 year cliff", "2025-03-17", "many"], /^options is "many"/],
  [["3 year cliff", "2025-03-17", 100, "soon"], /^vestingStart is "soon"/],
  [["9,000 on 2026-03-17", "2025-03-17", 10_000], /which vests 9,000 options, but the grant has 10,000\.$/],
])("%j is refused", (args, message) => {
  expect(() => ESO.VESTING(...args)).toThrow(message);
});

test.each([
  ["4YR-25% Annually", "25% a year for 4 years"],
  ["48M-1/48 monthly", "monthly over 4 years"],
  ["4yr-1yr cliff monthly", "4 years monthly, 1 year cliff"],
])("the plan name %s reads as %s", (name, words) => {
  expect(ESO.VESTING(name, "2025-01-15", 4800)).toEqual(ESO.VESTING(words, "2025-01-15", 4800));
});
