import { writeFileSync } from "node:fs";
import Papa from "papaparse";
import { ESO } from "../../src";
import { Random } from "../../src/numerics/random";
import { isoDate } from "../../src/plan/calendar";
import { eso } from "../support/command";
import { scratchFolder } from "../support/data";
import { beside, readSheets } from "../support/libreoffice";
import { grants } from "../support/tables";

const pathOf = scratchFolder();
const file = (name, rows) => (writeFileSync(pathOf(name), Papa.unparse(rows)), pathOf(name));

// Made-up closes for each weekday from 2020 to 15 March 2024.
const random = new Random(3);
const PRICES = [["Date", "Close", "Adj Close"]];
for (let day = 18_263, close = 10; day <= 19_797; day++) {
  if ((day + 3) % 7 > 4) continue;
  close = Number((close * Math.exp(0.02 * random.normal())).toFixed(4));
  PRICES.push([isoDate(day), close, 0.9 * close]);
}
const CLOSE = PRICES.at(-1)[1];
const YIELDS = [
  ["Date", "1 Mo", "3 Mo", "6 Mo", "1 Yr", "2 Yr", "3 Yr", "5 Yr", "7 Yr", "10 Yr", "20 Yr", "30 Yr"],
  ["03/14/2024", 5.5, 5.4, 5.3, 5.0, 4.7, 4.5, 4.3, 4.3, 4.3, 4.5, 4.4],
];
const table = () =>
  file(
    "grants.csv",
    grants(
      ...[{ Volatility: "" }, { Volatility: "70%" }].map((each) => ({
        ...each,
        "Share Price": undefined,
        "Exercise Price": CLOSE,
        Vesting: "3 year cliff",
      })),
    ),
  );
const run = (...args) =>
  eso(
    "value",
    table(),
    "--set",
    "q=0; lambda=0.2; alpha=0; beta=0.1; decimal=point",
    "--prices",
    file("prices.csv", PRICES),
    "--yields",
    file("yields.csv", YIELDS),
    ...args,
  );

test("a grant takes what it lacks from the files, as of its date, and the review says where from", () => {
  const { stdout } = run(
    "--set",
    "Volatility Years=3",
    "--tranches",
    "--format",
    "json",
    "--out",
    pathOf("review.xlsx"),
  );
  const fromFiles = { S: CLOSE, r: ESO.RISKFREE(YIELDS, "2024-03-15") };
  expect(JSON.parse(stdout)).toMatchObject([
    { ...fromFiles, sigma: ESO.VOLATILITY(PRICES, "2024-03-15", 3) },
    { ...fromFiles, sigma: 0.7 },
  ]);
  const sheets = readSheets(pathOf("review.xlsx"));
  expect([beside(sheets["ESO Summary"], "Prices"), beside(sheets["ESO Summary"], "Yields")]).toEqual([
    "prices.csv",
    "yields.csv",
  ]);
  expect(sheets["ESO Market"].slice(-2).map((row) => row.join("|"))).toEqual([
    expect.stringMatching(
      /^G-1.*\|Close on 2024-03-15.*daily returns of Adj Close, 2021-03-15 to 2024-03-15.*par yields of 2024-03-14/,
    ),
    expect.stringMatching(/^G-2.*\|Given\|/),
  ]);
});

test("a history shorter than the options' life is a problem, and names the assumption that sets the span", () => {
  expect(run()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^G-1 .*No volatility: .*Volatility Years/m),
  });
});

test("the decimal mark in the assumptions settles a download that does not show its own", () => {
  const yields = file("thousandths.csv", [YIELDS[0], YIELDS[1].map((cell, i) => (i ? "4.300" : cell))]);
  const { stdout } = run("--yields", yields, "--set", "Volatility Years=3", "--tranches", "--format", "json");
  const flat = [YIELDS[0], YIELDS[1].map((cell, i) => (i ? 4.3 : cell))];
  expect(JSON.parse(stdout)[0].r).toEqual(ESO.RISKFREE(flat, "2024-03-15"));
});
