import { ESO } from "../../src";
import { finish } from "../../src/work";
import { STANDALONE } from "../../src/api/context";
import { FUNCTIONS } from "../../src/api/functions";
import { expectSampleResults, readCsv } from "../support/data";

const CLEAN = readCsv("schedules/clean.csv");
const HEADER = CLEAN[0];
const grantRows = (table) => table.filter(([id]) => /^G-/.test(id));
const without = (...titles) => CLEAN.map((row) => row.filter((_, i) => !titles.includes(HEADER[i])));

/** The third sample grant, with cells changed or added by heading. */
function oneGrant(changes = {}, drop = []) {
  const cells = Object.entries({
    ...Object.fromEntries(HEADER.map((title, i) => [title, CLEAN[3][i]])),
    ...changes,
  }).filter(([title]) => !drop.includes(title));
  return [cells.map(([title]) => title), cells.map(([, value]) => value)];
}
const lineOf = (...args) => ESO.SCHEDULE(...args)[1];
const GOOD = lineOf(oneGrant());

test.each(["clean.csv", "export.csv"])("%s gives the expected results, row for row", (name) => {
  const table = readCsv(`schedules/${name}`);
  const result = ESO.SCHEDULE(table);
  expectSampleResults(grantRows(result));
  expect(result.map(([id]) => id)).toEqual(
    table.map(([id]) => (/^G-/.test(id) ? id : /ID$/.test(id) ? "Grant ID" : "")),
  );
});

test("columns may come in any order and letter case, among unknown ones", () => {
  expectSampleResults(
    grantRows(
      ESO.SCHEDULE(
        CLEAN.map((row, i) => [
          i ? "x" : "Employee",
          ...row.map((cell) => (i ? cell : cell.toUpperCase())).reverse(),
        ]),
      ),
    ),
  );
});

test("a bad row gets its problem and no figures, and the others are valued", () => {
  const [, first, ...rest] = ESO.SCHEDULE(readCsv("schedules/problems.csv"));
  expect(rest.pop()).toEqual(["=1+1", ...first.slice(1)]);
  expect(first.at(-1)).toBe("");
  const causes = [
    /Volatility is blank/,
    /4,000%/,
    /not after the grant date/,
    /before vesting ends/,
    /130%/,
    /an event or a target/,
    /no real date/,
    /-1,000/,
    /#N\/A/,
  ];
  expect(rest.map((row) => row.at(-1))).toEqual(causes.map((cause) => expect.stringMatching(cause)));
  expect(rest.flatMap((row) => row.slice(1, -1)).every((cell) => cell instanceof Error)).toBe(true);
});

test("every tranche ties out to one ESO.FFT call, and tranches sum to their grant", () => {
  const [titles, ...rows] = ESO.TRANCHES(CLEAN);
  const lines = rows.map((row) => Object.fromEntries(titles.map((title, i) => [title, row[i]])));
  for (const { S, K, r, q, sigma, lambda, alpha, beta, tv, T, Options, ...line } of lines) {
    expect(line["Expected cost"]).toBeWithin(
      ESO.FFT(S, K, r, q, sigma, lambda, alpha, beta, tv, T, Options),
      1e-6,
    );
    expect(line["Total fair value"]).toBeWithin(
      ESO.FFT(S, K, r, q, sigma, lambda, 0, beta, tv, T, Options),
      1e-6,
    );
  }
  for (const [id, , , total] of grantRows(ESO.SCHEDULE(CLEAN))) {
    expect(
      lines
        .filter((line) => line["Grant ID"] === id)
        .reduce((sum, line) => sum + line["Total fair value"], 0),
    ).toBeWithin(total, 1e-6);
  }
  expect(lines[0]).toMatchObject({ "Vest date": "2026-03-17", Options: 12000, tv: 1, T: 3651 / 365 });
});

test("3% turnover over three years leaves 821,406 of 900,000, as in ASC 718-20-55", () => {
  expect(Math.round(GOOD[4])).toBe(821_406);
  expect(ESO.BLACKSCHOLES(30, 30, 0.04, 0.01, 0.5, GOOD[7])).toBeWithin(GOOD[2], 1e-9);
});

test.each([
  ["a Vest Date", oneGrant({ "Vest Date": "2027-02-28" }, ["Vesting", "Vesting Start"])],
  ["a Vest Date that agrees with the words", oneGrant({ "Vest Date": "2027-02-28" })],
  ["a blank Vesting Start", oneGrant({ "Vesting Start": 0 })],
  [
    "rates in place of shares",
    oneGrant({ alpha: -Math.log1p(-0.03), beta: -Math.log1p(-0.03) }, ["Forfeiture Rate", "Exit Rate"]),
  ],
  ["a second column that agrees", oneGrant({ Strike: 30 })],
  ["a currency in a heading", oneGrant({ "Strike Price (USD)": 30 }, ["Exercise Price"])],
  [
    "assumptions as a range",
    oneGrant({}, ["Volatility", "Exit Rate"]),
    [
      ["Assumption", "Value"],
      ["sigma", "50%"],
      ["exit rate", 0.03],
    ],
  ],
  ["an assumption for a blank cell", oneGrant({ Volatility: "" }), "Volatility=0.5"],
  ["a column, which wins over an assumption", oneGrant(), "Volatility=90%; alpha=1"],
])("%s gives the same result", (_, table, assumptions = null) => {
  expect(lineOf(table, assumptions)).toEqual(GOOD);
});

test.each([
  [oneGrant({ alpha: 0.03 }), null, /"Forfeiture Rate" and "alpha" both mean/],
  [without("Dividend Yield", "Exit Rate"), null, /no column for Dividend Yield and Exit Rate/],
  [
    oneGrant({ "Exercise Expiration Date": "2034-02-28" }, ["Expiration Date"]),
    null,
    /no column for Expiration Date/,
  ],
  [oneGrant({ "Options (000s)": 900 }, ["Options"]), null, /no column for Options/],
  [CLEAN.slice(1), null, /no header row/],
  [CLEAN, "volatilty=40%", /"volatilty" is not an assumption/],
  [CLEAN, "alpha=0.1; Forfeiture Rate=5%", /mean the same/],
  [Array(250_001).fill(HEADER), null, /limit is 250,000 rows/],
])("a fault of the whole table is one error: %#", (table, assumptions, message) => {
  expect(() => ESO.SCHEDULE(table, assumptions)).toThrow(message);
});

test.each([
  [oneGrant({ "Vest Date": "2028-02-28" }), /Vest Date is 2028-02-28, but Vesting ends on 2027-02-28/],
  [oneGrant({ "Exercise Price": "£30", "Share Price": "$30" }), /in \$, but Exercise Price is in £/],
  [oneGrant({ "Strike (CAD)": 30, "FMV (USD)": 30 }, ["Exercise Price", "Share Price"]), /one currency/],
  [oneGrant({ "Exercise Price": "50¢" }), /Exercise Price is "50¢"/],
  [oneGrant({ "Volatility (%)": 2.1 }, ["Volatility"]), /could mean 2.1% or 210%/],
  [
    oneGrant({ Vesting: "100% 3 years after the grant date", "Vesting Start": "2023-01-01" }),
    /counts from the grant date/,
  ],
  [oneGrant({ Options: "900.000" }), /ambiguous.*decimal/],
  [oneGrant({ "Forfeiture Rate": 3 }), /Forfeiture Rate is 3, which is 300%/],
  [oneGrant({ "Risk-free Rate (%)": 0.04 }, ["Risk-free Rate"]), /could mean 0.04% or 4%/],
  [oneGrant({ "Expiration Date": "2064-02-28" }), /more than 30 years/],
  [[HEADER, [...CLEAN[3], "1"]], /more cells than the header/],
  [[HEADER, ["G-009"]], /Grant Date is blank/],
])("a fault of one row is its problem: %#", (table, message) => {
  expect(lineOf(table).at(-1)).toMatch(message);
});

test.each([
  [
    "Vesting Start",
    "Vest Commencement Date|Vesting Commencement Date (VCD)|Vesting Start Date (if different)|Vesting Begin Date|Vest From Date|vesting_start_dt|VestingStart",
  ],
  ["Options", "Number of Options Granted|No. of Shares|# Options|Options Issued|Award Quantity|Options (#)"],
  [
    "Share Price",
    "FMV at Grant Date|FMV per share|Share Price on Grant Date|Grant Date Fair Market Value|Stock Price ($)|Share price USD",
  ],
  ["Volatility", "Expected Vol|Volatility (σ)|Annualised volatility|Volatility*"],
  ["Grant ID", "Grant Number|Award No.|Grant #"],
])("%s has other names", (title, names) => {
  const changed = oneGrant({ "Vesting Start": "2023-01-15" });
  for (const name of names.split("|"))
    expect([name, lineOf([changed[0].map((each) => (each === title ? name : each)), changed[1]])]).toEqual([
      name,
      lineOf(changed),
    ]);
});

test.each([
  ["Dividend Yield", "Dividend Rate ($)|Dividend Rate (per share)|Dividend Yield (bps)"],
  ["Options", "Options (K)|Options (m)|Granted ($)|Options Vested|Number of Grants"],
  ["Exercise Price", "Exercise Price (%)|Exercise Price (¢)|Exercise Price %"],
])("a heading that changes the meaning or scale of %s is not read as it", (title, names) => {
  for (const name of names.split("|"))
    expect(() => ESO.SCHEDULE(oneGrant({ [name]: 1 }, [title]))).toThrow(`no column for ${title}`);
});

test("under a (%) heading, one cell that may be formatted as a percentage is doubted alone", () => {
  const [[header, typed], [, formatted]] = [4, 0.04].map((rate) =>
    oneGrant({ "Risk-free Rate (%)": rate }, ["Risk-free Rate"]),
  );
  const [, first, second] = ESO.SCHEDULE([header, typed, formatted]);
  expect([first, second.at(-1)]).toEqual([GOOD, expect.stringMatching(/could mean/)]);
});

test("a holder whose name is like a total is valued, even where the table has no dates", () => {
  const assumed = HEADER.map((title, i) => [title, CLEAN[3][i]]).filter(
    ([title]) => !["Grant ID", "Options"].includes(title),
  );
  const rows = [
    ["Grant ID", "Options"],
    ["A", 1000],
    ["Sum Yee Chan", 1000],
    ["Total Rewards Director", 500],
    ["Total", 2500],
  ];
  expect(ESO.SCHEDULE(rows, assumed).map(([, options]) => options)).toEqual(["Options", 1000, 1000, 500, ""]);
});

test("ambiguous dates are a problem until the dates assumption settles them", () => {
  const table = readCsv("schedules/ambiguous-dates.csv");
  expect(lineOf(table).at(-1)).toMatch(/ambiguous.*dates/);
  expect(ESO.TRANCHES(table, "dates=dmy")[1][2]).toBe("2028-04-03");
  expect(ESO.TRANCHES(table, [["dates", "month first"]])[1][2]).toBe("2028-03-04");
});

test("totals, footnotes and repeated headers are no grants, but a grant named Total is", () => {
  const blank = HEADER.map(() => 0);
  const rows = [
    HEADER,
    CLEAN[1],
    blank,
    HEADER,
    ["Total Rewards 1", ...CLEAN[2].slice(1)],
    ["", "", "", "49250"],
    ["Grand total", "", "", 49250],
    ["Source: plan records"],
    CLEAN[3],
    ["2024 Total", "", "", "900,000"],
  ];
  expect(ESO.SCHEDULE(rows).map(([id]) => id)).toEqual([
    "Grant ID",
    "G-001",
    "",
    "",
    "Total Rewards 1",
    "",
    "",
    "",
    "G-003",
    "",
  ]);
});

test("a sheet saved with its results beside the table can be read again", () => {
  const results = ESO.SCHEDULE(CLEAN);
  expect(ESO.SCHEDULE(CLEAN.map((row, i) => [...row, "", ...results[i]]))).toEqual(results);
});

test("a 0 that may be a blank is not silently preferred to an assumption", () => {
  const inExcel = (table) =>
    finish(FUNCTIONS.SCHEDULE([table, "r=4%"], { ...STANDALONE, blanksMayBeZero: true }))[1];
  expect(inExcel(oneGrant({ "Risk-free Rate": 0 })).at(-1)).toMatch(/0 or blank.*IF\(range/);
  expect(inExcel(oneGrant({ "Risk-free Rate": "" }))).toEqual(GOOD);
});

test("settings apply to every tranche", () => {
  const [, , , , tv, T] = ESO.TRANCHES(oneGrant())[1];
  const expected = ESO.FFT(
    30,
    30,
    0.04,
    0.01,
    0.5,
    0.4,
    0,
    -Math.log(0.97),
    tv,
    T,
    900000,
    "underwater=hold",
  );
  expect(lineOf(oneGrant(), null, "underwater=hold")[3]).toBeWithin(expected, 1e-3);
});

test("too many tranches to list are refused before any is valued", () => {
  const [header, row] = oneGrant({ Vesting: "monthly over 25 years", "Expiration Date": "2050-01-01" });
  expect(() => ESO.TRANCHES([header, ...Array(3400).fill(row)])).toThrow(/more than 1,000,000 tranches/);
});
