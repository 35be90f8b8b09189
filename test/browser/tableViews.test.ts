import { ESO } from "../../src";
import { describeWith, expectSampleResults, PAPER, readCsv } from "../support/data";
import { beside } from "../support/libreoffice";
import { near, usePreview } from "../support/preview";

const CLEAN = readCsv("schedules/clean.csv");

describeWith("chromium")("the Schedule and History views", () => {
  const session = usePreview();
  const { cell, says, type } = session;
  async function pick(sheet, address, role) {
    await session.driver.select(sheet, address);
    await session.driver.press(`Use selection as ${role}`);
  }
  const grantRows = (rows) => rows.filter(([id]) => /^G-/.test(id));

  test("a blank schedule is valued as it is filled in, and a blank rate is not read as 0", async () => {
    const { driver } = session;
    await driver.showView("Schedule");
    await driver.press("Insert blank schedule");
    await driver.waitFor("Grants", "P4", (value) => value === "Grant ID");
    await driver.enter("Grants", "A5", [
      ...CLEAN.slice(1),
      ["X", ...CLEAN[1].slice(1, 9), "", ...CLEAN[1].slice(10)],
    ]);
    await driver.waitFor("Grants", "X13", (value) => value === "Risk-free Rate is blank. Fill it in.");
    expectSampleResults(grantRows(await driver.read("Grants", "P5:X12")));
  });

  test("an export's columns are shown as read, and its formula goes where nothing is overwritten", async () => {
    const { driver } = session;
    await driver.enter("Export", "A1", readCsv("schedules/export.csv"));
    await driver.enter("Export", "R5", [["mine"]]);
    await pick("Export", "A1:O12", "grants table");
    expect(await driver.paneText()).toMatch(
      /Total fair value\s+13,629,325.84[^]*Share Price\s+column\s+FMV at Grant[^]*Ignored\s+column\s+Exercise Expiration Date/,
    );
    await driver.press("Insert formula");
    await driver.waitFor("Export", "T3", (value) => value === "G-001");
    expectSampleResults(grantRows(await driver.read("Export", "T1:AB12")));
    expect(await cell("Export", "R5")).toBe("mine");
  });

  test("the pane writes the tranche list and the review sheets", async () => {
    const { driver } = session;
    await driver.press("List tranches");
    await driver.waitFor("ESO Tranche list", "C5", (value) => value === "2026-03-17");
    await driver.press("Insert review sheets");
    expect(beside(await driver.read("ESO Summary", "A1:B40"), "Expected cost")).toBeWithin(
      12_392_410.37,
      0.01,
    );
    expectSampleResults(grantRows(await driver.read("ESO Grants", "A1:I20")));
    expect(grantRows(await driver.read("ESO Tranches", "A1:B200"))).toHaveLength(
      ESO.TRANCHES(CLEAN).length - 1,
    );
    await driver.waitFor("ESO Model", "B6", near(14.37898876, 1e-3));
  });

  test("the review workbook opens with its Data Table built", async () => {
    const { parts, rows } = await session.opened("Open review workbook");
    expect(beside(rows("ESO Summary"), "Expected cost")).toBeWithin(12_392_410.37, 0.01);
    expect(
      Object.values(parts)
        .join()
        .match(/t="dataTable"/g),
    ).toHaveLength(2);
    expect(beside(rows("ESO Summary"), "Tranches re-performed")).toBe(ESO.TRANCHES(CLEAN).length - 1);
  });

  test("hidden rows and currency formats are seen, and doubts are listed apart from problems", async () => {
    const { driver } = session;
    const listed = (name) => driver.pane.getByRole("list", { name }).getByRole("listitem").allInnerTexts();
    await driver.enter("Marks", "B3", CLEAN);
    await driver.page.evaluate(() => {
      const sheet = window.preview.spreadsheet.find("Marks");
      sheet.hideRows(5, 2);
      sheet.getRange("F4").setNumberFormat("[$€-2] #,##0.00");
      sheet.getRange("G4").setNumberFormat("[$£-809]#,##0.00");
    });
    await pick("Marks", "B3", "grants table");
    expect(await listed("Problems")).toEqual([
      expect.stringMatching(/^Row 4 \(G-001\): Share Price is in (£|GBP), but Exercise Price is in (€|EUR)/),
    ]);
    expect(await listed("Doubts")).toEqual([
      expect.stringMatching(
        /^Check: Row 6 \(G-003\) and Row 7 \(G-004\): The row is hidden.*accept=G-003, G-004\.$/,
      ),
    ]);
  });

  test("every problem is listed, text stays text, and a sum over the results fails", async () => {
    const { driver } = session;
    const rows = readCsv("schedules/problems.csv").map(([id, ...rest]) => [
      id === "P-vesting-unknown" ? "<img src=x>" : `'${id}`,
      ...rest,
    ]);
    await driver.enter("Problems", "A1", rows);
    await pick("Problems", "B2", "grants table");
    expect(await driver.pane.getByRole("list", { name: "Problems" }).getByRole("listitem").count()).toBe(9);
    await says("Row 8 (<img src=x>): Vesting is");
    await driver.press("Insert formula");
    await driver.enter("Problems", "S14", [["=SUM(S2:S12)"]]);
    await driver.waitFor("Problems", "S14", (value) => value === "#N/A");
    await driver.press("Insert review sheets");
    expect(await cell("ESO Grants 2", "A15")).toBe("=1+1");
  });

  test("typed assumptions settle ambiguous dates, in the pane and in its formula", async () => {
    const { driver } = session;
    const table = readCsv("schedules/ambiguous-dates.csv");
    await driver.enter("Dates", "A1", table);
    await pick("Dates", "A1", "grants table");
    await says(/which is ambiguous/);
    await type("Or type assumptions", "dates=dmy");
    await says("Valued 1 grant.");
    await driver.press("Insert formula");
    await driver.waitFor("Dates", "R2", near(ESO.SCHEDULE(table, "dates=dmy")[1][2]));
  });

  test("a table that has grown since it was picked is not valued short", async () => {
    const { driver } = session;
    await driver.enter("Dates", "A3", [["Q-2", ...CLEAN[1].slice(1)]]);
    await driver.press("Insert review sheets");
    await says(/Dates!A1:N2 has grown or moved/);
  });

  test("history is estimated and charted, and one click applies it", async () => {
    const { driver } = session;
    const tables = ["grants", "exercises"].map((name) => readCsv(`schedules/history-${name}.csv`));
    const expected = ESO.CALIBRATE(...tables, "2026-09-30");
    await driver.showView("History");
    for (const [i, name] of ["grants", "exercises"].entries()) {
      await driver.enter(`Past ${name}`, "A1", tables[i]);
      await pick(`Past ${name}`, "A2", `${name} table`);
    }
    await driver.press("Estimate");
    await says("asOf is blank");
    await type("As-of date", "2026-09-30");
    await driver.press("Estimate");
    expect(await driver.paneText()).toMatch(/lambda\s+0.3442\s+0.327–0.362\s+1,451/);
    await driver.pane.locator("#history-panel canvas").nth(1).waitFor();
    await driver.press("Apply estimates");
    expect(await driver.read("ESO Assumptions", "A5:B7")).toEqual(
      expected.slice(1, 4).map(([name, rate]) => [name, expect.closeTo(rate, 12)]),
    );
    await driver.waitFor("ESO Example", "H5", near(ESO.FFT(...PAPER, `jumps=${expected[4][1]}`)));
    await driver.press("Insert formula");
    await driver.waitFor("ESO Estimates", "B7", near(expected[3][1]));
  });

  test("typed assumptions reach the estimate and its formula", async () => {
    const { driver } = session;
    await driver.enter("Past exercises", "B1", [["Zeitpunkt"]]);
    await type("Assumptions (optional)", "nonsense=1");
    await driver.press("Estimate");
    await says('"nonsense" is not an assumption');
    await type("Assumptions (optional)", "Exercise Date column=Zeitpunkt");
    await driver.press("Estimate");
    await driver.press("Insert formula");
    await driver.waitFor("ESO Estimates 2", "B7", near(0.3442, 1e-4));
  });

  test("the inserted rates serve as a schedule's assumptions", async () => {
    const { driver } = session;
    await driver.enter(
      "Bare",
      "A1",
      CLEAN.map((row) => row.slice(0, -3)),
    );
    await driver.showView("Schedule");
    await type("Or type assumptions", "");
    await pick("Bare", "A1", "grants table");
    await says(/no column for Exercise Intensity/);
    await pick("ESO Assumptions", "A5:B7", "assumptions range");
    await says("Valued 8 grants.");
    const totals = () => driver.pane.getByRole("table", { name: "Totals" }).innerText();
    const before = await totals();
    await driver.enter("ESO Settings", "B6", [["all"]]);
    await driver.waitFor("ESO Example", "H5", near(ESO.FFT(...PAPER, "jumps=all")));
    await driver.settle();
    expect(await totals()).not.toBe(before);
  });

  test("serials follow the workbook's date system", async () => {
    const { driver } = session;
    await driver.page.evaluate(() => void (window.preview.spreadsheet.dateSystem = 1904));
    // One reading of the date system is shared for two seconds.
    await driver.page.waitForTimeout(2500);
    await driver.enter("Mac", "A1", [
      CLEAN[0],
      ["G", 44271, "", 100, 10, 10, 47922, ...CLEAN[3].slice(7)],
      [],
      ["=ESO.TRANCHES(A1:N2)"],
    ]);
    await driver.waitFor("Mac", "C5", (value) => value === "2028-03-17");
  });
});
