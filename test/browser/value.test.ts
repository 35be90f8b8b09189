import { ESO } from "../../src";
import { describeWith, expectSampleResults, readCsv } from "../support/data";
import { beside } from "../support/libreoffice";
import { near, usePreview } from "../support/preview";

const CLEAN = readCsv("schedules/clean.csv");

describeWith("chromium")("the Value view", () => {
  const session = usePreview();
  const { cell, listed, pick, says } = session;
  const grantRows = (rows) => rows.filter(([id]) => /^G-/.test(id));

  test("a blank schedule is valued as it is filled in, and a blank rate is not read as 0", async () => {
    const { driver } = session;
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
    await says("Total fair value 13,629,325.84");
    const reading = (name) =>
      driver.pane.getByRole("combobox", { name, exact: true }).locator("option:checked").innerText();
    expect([await reading("FMV at Grant"), await reading("Exercise Expiration Date")]).toEqual([
      "Share Price",
      "Not read",
    ]);
    await driver.press("Insert results");
    await driver.waitFor("Export", "T3", (value) => value === "G-001");
    expectSampleResults(grantRows(await driver.read("Export", "T1:AB12")));
    expect(await cell("Export", "R5")).toBe("mine");
    await driver.waitFor("Export", "W13", near(13_629_325.84, 0.01));
    const { startColumn, endColumn } = await driver.page.evaluate(() =>
      window.preview.spreadsheet.workbook.getActiveSheet().getVisibleRange(),
    );
    expect([startColumn <= 19, endColumn >= 23]).toEqual([true, true]); // T to X are in view.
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
    await driver.waitFor("ESO Model", "B17", near(14.37898876, 1e-3));
  });

  test("canceling while the review is written leaves none of its sheets", async () => {
    const { driver } = session;
    const before = await session.sheetNames();
    await driver.page.evaluate(() => {
      window.preview.host.beforeBatch = (batch) =>
        JSON.stringify(batch).includes("Option valuation: summary")
          ? new Promise((resolve) => (window.release = resolve))
          : undefined;
    });
    await driver.pane.getByRole("button", { name: "Insert review sheets" }).click();
    await driver.page.waitForFunction(() => window.release);
    await driver.pane.getByRole("button", { name: "Cancel", exact: true }).click();
    await driver.page.evaluate(() => {
      window.preview.host.beforeBatch = async () => undefined;
      window.release();
    });
    await says("Canceled.");
    expect(await session.sheetNames()).toEqual(before);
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
        /^Row 6 \(G-003\), Row 7 \(G-004\): The row is hidden.*accept=G-003, G-004\. Accept$/,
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
    await driver.select("Sheet1", "A1");
    await driver.press("Row 8 (<img src=x>)");
    await driver.page.waitForTimeout(300);
    expect(await session.selection()).toBe("Problems!A8:N8");
    await driver.press("Insert results");
    await driver.waitFor("Problems", "S13", (value) => value === "#N/A");
    await driver.press("Insert review sheets");
    expect(await cell("ESO Grants 2", "A15")).toBe("=1+1");
  });

  test("an answer settles ambiguous dates, in the pane and in its formula", async () => {
    const { driver } = session;
    const table = readCsv("schedules/ambiguous-dates.csv");
    await driver.enter("Dates", "A1", table);
    await pick("Dates", "A1", "grants table");
    await says(/which is ambiguous/);
    await session.choose("Dates such as 4/1/2026", "Day first");
    await says("Valued 1 grant.");
    await driver.press("Insert results");
    await driver.waitFor("Dates", "R2", near(ESO.SCHEDULE(table, "dates=dmy")[1][2]));
  });

  test("a table picked by one cell is followed as it grows, and one picked whole is not valued short", async () => {
    const { driver } = session;
    await driver.enter("Dates", "A3", [["Q-2", ...CLEAN[1].slice(1)]]);
    await says("Valued 2 grants.");
    await pick("Dates", "A1:N3", "grants table");
    await driver.enter("Dates", "A4", [["Q-3", ...CLEAN[1].slice(1)]]);
    await says(/Dates!A1:N3 has grown or moved/);
    expect(await driver.paneText()).not.toMatch(/Total fair value/);
  });

  test("a long valuation shows its progress, and can be canceled and started again", async () => {
    const { driver } = session;
    const slow = Array.from({ length: 600 }, (_, i) =>
      CLEAN[1].with(0, `S-${i}`).with(9, `1y:${3 + i / 1000}% 9y:4%`),
    );
    await driver.enter("Slow", "A1", [CLEAN[0], ...slow]);
    await driver.showView("Settings");
    await driver.pane.getByRole("switch", { name: /under water/ }).click();
    await driver.press("Apply");
    await driver.showView("Value");
    await driver.select("Slow", "A1");
    await driver.pane.getByRole("button", { name: "Find my table" }).click();
    await driver.pane.locator("#value-panel progress[value]").waitFor();
    await driver.press("Cancel");
    await says("Canceled.");
    await driver.pane.getByRole("button", { name: "Start again" }).click();
    await driver.pane.locator("#value-panel progress[value]").waitFor();
    await driver.press("Cancel");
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
