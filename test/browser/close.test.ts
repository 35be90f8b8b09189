import { readFileSync } from "node:fs";
import { ESO } from "../../src";
import { ROOT } from "../support/command";
import { describeWith } from "../support/data";
import { near, usePreview } from "../support/preview";
import { openFile } from "../support/previewPage";

const GRANTS = [
  ["Grant ID", "Grant Date", "Options", "Exercise Price", "Expiration Date", "Vesting", "Fair Value"],
  ["A-1", "2025-01-01", 7300, 10, "2034-12-31", "2 year cliff", 4],
  ["A-2", "2025-01-01", 14600, 10, "2034-12-31", "2 year cliff", 5],
];
const EVENTS = [
  ["Grant ID", "Date", "Event"],
  ["A-2", "2026-05-15", "Termination"],
];
const ASSUMPTIONS = [
  ["Attribution", "graded"],
  ["Forecast to", 46_387],
];
const POLICY = "Attribution=graded; Forfeitures=as they occur; Period=quarter; Forecast to=2026-12-31";

/** A-1 costs 40 a day and A-2 100, over 730 days. A-2's 455 days are reversed in the second quarter. */
const TOTALS = [140 * 365, 140 * 90, 40 * 91 - 100 * 455, 40 * 92, 40 * 92, 0];

describeWith("chromium")("the Close view", () => {
  const session = usePreview();
  const { cell, listed, says, type } = session;
  const pane = () => session.driver.pane;
  const table = () => pane().getByRole("table", { name: "Totals by period" });
  const totals = async () => {
    await table().waitFor();
    return (await table().getByRole("cell").allInnerTexts()).map((text) => Number(text.replaceAll(",", "")));
  };
  const choose = (name, value) => pane().getByRole("combobox", { name, exact: true }).selectOption(value);
  async function pick(sheet, address, rows, role) {
    await session.driver.enter(sheet, address, rows);
    await session.driver.select(sheet, address);
    await session.driver.press(`Use selection as ${role}`);
  }

  test("the elections have no default, and then the totals are shown by period", async () => {
    await session.driver.showView("Close");
    await pick("Awards", "B3", GRANTS, "grants table");
    await pick("Activity", "A11", EVENTS, "events table");
    await type("From", "2026-01-01");
    await type("As of", "2026-09-30");
    await says("Still needed: Attribution and Forfeitures.");
    await type("Share price", "13");
    await choose("Attribution", "graded");
    await choose("Forfeitures", "as they occur");
    await choose("Period", "quarter");
    await says("To 2026-03-31");
    expect(await totals()).toEqual([...TOTALS.slice(0, 4), 40 * 92]);
    await pane().locator("#close-panel canvas").waitFor();
    expect(await session.driver.read("ESO Assumptions", "A2:B4")).toEqual([
      ["Attribution", "graded"],
      ["Forfeitures", "as they occur"],
      ["Period", "quarter"],
    ]);
  });

  test("the fields show another range's policy, and add to it", async () => {
    await pick("Policy", "A1", ASSUMPTIONS, "assumptions range");
    await says("Still needed: Forfeitures.");
    expect(await table().count()).toBe(0);
    expect(await pane().getByRole("textbox", { name: "Forecast to" }).inputValue()).toBe("2026-12-31");
    await choose("Forfeitures", "as they occur");
    await choose("Period", "quarter");
    await says("To 2026-03-31");
    expect(await totals()).toEqual(TOTALS);
    await says("To 2026-12-31, forecast");
  });

  test("the close workbook opens with its chart and the same totals", async () => {
    const { parts, rows } = await session.opened("Open close workbook");
    expect(Object.keys(parts)).toContainEqual(expect.stringMatching(/^xl\/charts\//));
    expect(
      rows("ESO Expense")
        .find(([label]) => label === "Total")
        .slice(1, 7),
    ).toEqual(TOTALS.map((total) => expect.closeTo(total, 6)));
  });

  test("an action pressed straight after typing is carried through", async () => {
    await type("Share price", "13.00");
    const { rows } = await session.opened("Open close workbook");
    expect(rows("ESO Note").flat().join()).toContain("share price of 13");
    await session.driver.page.waitForTimeout(1000);
    expect(await session.driver.paneText()).toContain("Opened a new workbook.");
  });

  test("the close sheets can be inserted instead", async () => {
    const { driver } = session;
    await driver.press("Insert close sheets");
    await says("Only the close workbook has the chart.");
    await driver.waitFor("ESO Expense", "D7", near(TOTALS[2]));
  });

  test("the formulas give the same, and follow the range", async () => {
    const { driver } = session;
    await driver.press("Insert formulas");
    await driver.waitFor("ESO Live expense", "D7", near(TOTALS[2]));
    await driver.waitFor("ESO Live note", "A4", (value) => value === "Option activity");
    const note = ESO.DISCLOSURE(GRANTS, "2026-01-01", "2026-09-30", 13, EVENTS, POLICY);
    expect(await driver.read("ESO Live note", `A4:E${note.length + 3}`)).toEqual(
      note.map((row) => row.map((each) => (typeof each === "number" ? expect.closeTo(each, 6) : each))),
    );
    await driver.enter("Policy", "B2", [["2026-10-31"]]);
    await driver.waitFor("ESO Live expense", "F7", near(40 * 31));
    expect(await cell("ESO Live expense", "F4")).toBe("2026-10-31");
  });

  test("the totals follow an edit to the cells, and go at once when a field changes", async () => {
    await session.driver.enter("Awards", "H4", [[8]]);
    await says("65,700.00");
    await type("As of", "2025-01-01");
    expect(await table().count()).toBe(0);
    await says("which is before from");
    await choose("Forfeitures", "estimated");
    await session.answer("Forfeiture Rate", "10%");
    await type("As of", "2026-09-30");
    expect((await totals())[0]).toBeWithin(180 * 365 * 0.9, 0.005);
  });

  test("problems and doubts name their sheet rows, and a problem withholds the total", async () => {
    const { driver } = session;
    await driver.enter("Activity", "A12", [["A-2", "2026-05-15", "Cancellation"]]);
    await says("1 with a doubt to check");
    expect(await listed("Doubts")).toEqual([expect.stringMatching(/^Row 5 \(A-2\): /)]);
    await driver.press("Accept");
    await says("Closed 2 grants to 2026-09-30.");
    await driver.enter("Awards", "D4", [["many"]]);
    await driver.enter("Activity", "A13", [["Z-9", "2026-02-01", "Termination"]]);
    await driver.waitFor("ESO Live expense", "A5", (value) => /outgrown/.test(value));
    await says("2 problems, so there is no total");
    expect(await listed("Problems")).toEqual([
      expect.stringMatching(/^Row 4 \(A-1\): Options is "many"/),
      expect.stringMatching(/^Events row 13: Grant ID is "Z-9", an unknown grant/),
    ]);
    expect(await table().count()).toBe(0);
  });
});

describeWith("chromium")("closing a workbook that has its events and policy", () => {
  const session = usePreview();
  const { says, type } = session;

  test("it needs only the dates, and gives the command's expense, with its own sheets inserted too", async () => {
    const { driver } = session;
    await openFile(driver, "company.xlsx", readFileSync(`${ROOT}/examples/company.xlsx`));
    await driver.showView("Close");
    await driver.press("Find my tables");
    await type("From", "2026-07-01");
    await type("As of", "2026-09-30");
    await says("Closed 7 grants to 2026-09-30. Expense 120,097.09.");
    expect(await session.listed("Notices")).toEqual([
      expect.stringMatching(/1 earlier grant was valued on today's assumptions/),
      "The note is incomplete. Give the share price on the as-of date.",
    ]);
    await driver.press("Insert close sheets");
    await driver.press("Find my tables");
    await says("120,097.09");
    expect(await driver.paneText()).toContain("Events!A1:G7");
  });

  test("the Value view has the same table, and says what its other columns serve for", async () => {
    await session.driver.showView("Value");
    await says("9 of 9 read");
    const list = session.driver.pane.getByRole("combobox", { name: "Fair Value", exact: true });
    expect(await list.locator("option:checked").innerText()).toBe("Booked value, for comparison");
    await session.driver.showView("Close");
  });

  test("a sheet of leavers beside the events is not passed over in silence", async () => {
    await session.driver.enter("Terminations", "A1", EVENTS);
    await says("Sheets not read: Terminations.");
  });

  test("two sheets of events are a question, and a close without events says so", async () => {
    const { driver } = session;
    await driver.enter("Exercises", "A1", EVENTS);
    await says("The sheets Events and Exercises could each hold the events.");
    expect(await driver.paneText()).not.toContain("120,097.09");
    await driver.press("Clear events table");
    await says("there is no events table");
    expect(await driver.paneText()).not.toContain("120,097.09");
  });
});
