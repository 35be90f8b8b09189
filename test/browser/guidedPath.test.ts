import { ESO } from "../../src";
import { describeWith } from "../support/data";
import { near, usePreview } from "../support/preview";

const HEADER = ["Ref", "Holder", "Awarded", "Units", "Strike", "Lapses", "Vesting Plan", "Status"];
const EXPORT = [
  ["Option ledger"],
  [],
  HEADER,
  ["A-1", "Holder 1", "2026-01-15", 4800, 12.5, "2036-01-14", "Plan B", "Active"],
  ["A-2", "Holder 2", "2026-03-02", 1200, 14, "2036-03-01", "3 year cliff", "Draft"],
];
const RATES = {
  Volatility: "45%",
  "Risk-free Rate": "4%",
  "Dividend Yield": "0",
  "Exercise Intensity": "0.3",
  "Forfeiture Rate": "5%",
  "Exit Rate": "10%",
};

/** The same grants, as a table that needs no answer. */
function valued(rows) {
  const plain = rows.map(([id, , date, options, price, expiry, plan]) => [
    id,
    date,
    options,
    price,
    price,
    expiry,
    plan.replace("Plan B", "ratably over four years"),
  ]);
  const header = [
    "Grant ID",
    "Grant Date",
    "Options",
    "Exercise Price",
    "Share Price",
    "Expiration Date",
    "Vesting",
  ];
  return ESO.SCHEDULE([header, ...plain], Object.entries(RATES)).slice(1);
}
const totalOf = (rows) => valued(rows).reduce((sum, row) => sum + row[3], 0);
const money = (value, digits = 2) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });

describeWith("chromium")("from an export that needs answers to its value", () => {
  const session = usePreview();
  const { answer, choose, says } = session;

  test("the pane asks for what it lacks, and keeps the answers in the workbook", async () => {
    const { driver } = session;
    await driver.enter("Q1", "A1", EXPORT);
    await driver.select("ESO Example", "A1");
    await driver.press("Find my table");
    await says("Q1!A1:H5");
    await says("Still needed");
    await choose("Awarded", "Grant Date");
    await choose("Units", "Options");
    await driver.press("They were granted at the money");
    await says("1 not understood");
    await answer('What "Plan B" means', "ratably over four years");
    for (const [name, text] of Object.entries(RATES)) await answer(name, text);
    await says(
      `Valued 2 grants, 1 with a doubt to check. Total fair value ${money(totalOf(EXPORT.slice(3)))}.`,
    );
    await driver.press("Accept");
    await says("Valued 2 grants. Total");
    expect(await session.listed("Doubts")).toEqual([]);
    expect(await driver.read("ESO Assumptions", "A1:B12")).toEqual(
      expect.arrayContaining([
        ["Grant Date column", "Awarded"],
        ["Vesting: Plan B", "ratably over four years"],
        ["Exit Rate", "10%"],
        [expect.stringMatching(/^accept: Status is "Draft"/), "A-2"],
      ]),
    );
    await driver.press("Insert results");
    await driver.waitFor("Q1", "M6", near(totalOf(EXPORT.slice(3)), 1e-6));
  });

  test("an error goes when its row is mended, and a total when it is broken", async () => {
    const { driver } = session;
    await driver.enter("Q1", "D4", [["many"]]);
    await says("there is no total");
    expect(await driver.paneText()).not.toMatch(/Total fair value|Inserted/);
    await driver.enter("Q1", "D4", [[4800]]);
    await says("Valued 2 grants.");
    expect(await driver.paneText()).not.toMatch(/no total|many/);
  });

  test("inserted results give way to a notice when a grant is added below their range", async () => {
    const { driver } = session;
    const added = ["A-9", "Holder 9", "2026-04-01", 600, 14, "2036-03-31", "3 year cliff", "Active"];
    await driver.enter("Q1", "A6", [added]);
    await driver.waitFor("Q1", "J2", (value) => /outgrown/.test(value));
    await driver.waitFor("Q1", "M6", (value) => value === "");
    await says(`Valued 3 grants. Total fair value ${money(totalOf([...EXPORT.slice(3), added]))}.`);
    await says("Q1!A1:H6");
    await driver.enter("Q1", "A6", [added.map(() => "")]);
    await driver.waitFor("Q1", "M6", near(totalOf(EXPORT.slice(3)), 1e-6));
  });

  test("a selected row is studied at the schedule's own figures, and so is its what-if table", async () => {
    const { driver } = session;
    const [[, , , fairValue, , cost]] = valued([EXPORT[3]]);
    await driver.showView("Study");
    await driver.select("Q1", "B3");
    await driver.press("Use selected row");
    await says("Row 3 of Q1 has no grant");
    await driver.select("Q1", "B4");
    await driver.press("Use selected row");
    await says(money(fairValue));
    expect(await driver.paneText()).toMatch(/Forfeiture Rate\s=\s5%/);
    await driver.press("Insert what-if table");
    await driver.waitFor("ESO What-if", "E7", near(fairValue, 1e-4));
    await choose("Across", "Forfeiture Rate");
    await driver.press("Insert what-if table");
    await says("Fair value leaves out forfeiture");
    await choose("Figure", "Expected cost");
    await driver.press("Insert what-if table");
    await driver.waitFor("ESO What-if 2", "E7", near(cost, 1e-4));
  });

  test("a studied copy says when its schedule has changed, and can be made again", async () => {
    const { driver } = session;
    expect(await driver.paneText()).not.toContain("have changed since");
    await driver.enter("Q1", "D4", [[9600]]);
    await says("have changed since this copy was made");
    await driver.press("Copy the row again");
    await says(money(totalOf([EXPORT[3].with(3, 9600)])));
    expect(await driver.paneText()).not.toContain("have changed since");
  });

  test("history understands the vesting that was explained", async () => {
    const { driver } = session;
    await driver.enter("Sales", "A1", [
      ["Grant ID", "Exercise Date", "Options Exercised"],
      ["A-1", "2027-06-01", 100],
    ]);
    await driver.showView("Assumptions");
    await session.pick("Q1", "A3:H5", "past grants");
    await session.pick("Sales", "A1", "exercises");
    await session.type("History to", "2027-12-31");
    await says("Estimated from 2 grants.");
    await driver.press("Insert formula");
    await driver.waitFor("ESO Estimates", "E7", (value) => value === 1);
    expect(await driver.read("ESO Estimates", "I11:J30")).toContainEqual([
      "Vesting: Plan B",
      "ratably over four years",
    ]);
  });

  test("next quarter's export needs no answer, in a pane that is opened afresh", async () => {
    const { driver } = session;
    const next = [["A-3", "Holder 3", "2026-05-04", 900, 15, "2036-05-03", "Plan B", "Active"]];
    await driver.enter("Q2", "A1", [HEADER, ...next]);
    await driver.page.waitForTimeout(1500);
    await driver.page.reload();
    await driver.page.frameLocator("#pane").getByRole("button", { name: "Find my table" }).waitFor();
    await driver.select("Q2", "A1");
    await driver.press("Find my table");
    await says(`Valued 1 grant. Total fair value ${money(totalOf(next))}.`);
  });

  test("an answer that does not fit the next export can be removed", async () => {
    const { driver } = session;
    await driver.enter("Q2", "D1", [["Options"]]);
    await says('has no column "Units"');
    await says("2. Columns");
    await driver.press("Remove Options column = Units");
    await says("Valued 1 grant.");
  });
});
