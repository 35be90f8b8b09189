import { ESO } from "../../src";
import { describeWith, PAPER, PAPER_COST } from "../support/data";
import { near, usePreview } from "../support/preview";

const SHEET = "ESO Settings";

describeWith("chromium")("the workbook's settings", () => {
  const session = usePreview();
  const { cell, messageAt, says, type } = session;
  const costBecomes = (settings) =>
    session.driver.waitFor("ESO Example", "H5", near(ESO.FFT(...PAPER, settings)));
  const costFails = async (cause) => {
    await session.driver.waitFor("ESO Example", "H5", (value) => value === "#VALUE!");
    await says(cause);
    await session.driver.settle();
    expect(await messageAt("ESO Example", "H5")).toMatch(cause);
  };
  const family = () => session.driver.pane.getByLabel("Options taken at each exercise");

  /** Reopens the workbook with every read of it held back, or failed, until `release` is called. */
  async function reopenWithReads(mode) {
    const { page } = session.driver;
    await page.route(
      "**/taskpane.html",
      async (route) => {
        await page.evaluate((how) => {
          const released = new Promise(
            (resolve) => (window.release = () => resolve((window.isReleased = true))),
          );
          window.preview.host.beforeBatch = async (batch) => {
            if (window.isReleased || !JSON.stringify(batch).includes('["ESO Settings"]')) return;
            if (how === "fail") throw new Error("The host is busy.");
            await released;
          };
        }, mode);
        await route.continue();
      },
      { times: 1 },
    );
    await page.reload();
    await page.frameLocator("#pane").getByRole("tab", { name: "Value" }).waitFor();
    await page.evaluate(() => window.preview.spreadsheet.calculate());
    return () => page.evaluate(() => window.release());
  }

  test("a mix is charted with its mean as it is typed, and a bad one is not applied", async () => {
    const { driver } = session;
    await driver.showView("Settings");
    await says("Mean: 10.5 of 20 options");
    await family().selectOption("fraction");
    await driver.press("Add a share");
    await type("Probability, row 1", "0.6");
    await driver.press("Apply");
    await says("sum to 0.6");
    expect(await session.sheetNames()).not.toContain(SHEET);
    await type("Probability, row 2", "40%");
    await says("Mean: 11 of 20 options");
    await driver.pane.locator("#settings-panel canvas").waitFor();
    await driver.press("Apply");
    await costBecomes("jumps=fraction 25%:0.6 100%:0.4");
    expect(await driver.page.evaluate(() => window.preview.host.startsWithWorkbook)).toBe(true);
  });

  test("a table comes from the selected range, can be typed over, and keeps the user's notes", async () => {
    const { driver } = session;
    const rows = [[1], [0.7, 0.3], [0.2, 0.2, 0.6], [0.1, 0.4, 0, 0.5], [0, 0, 0, 0, 1]];
    await driver.enter(SHEET, "J3", [["My note"]]);
    await driver.enter("Sheet1", "B2", rows);
    await driver.select("Sheet1", "B2:F6");
    await family().selectOption("table");
    await driver.press("Use selected range");
    await type("Chance of taking 1 of 5", "0.5");
    await type("Chance of taking 5 of 5", "0.5");
    await driver.press("Apply");
    await costBecomes([
      ["jumps", "table"],
      ...[...rows.slice(0, 4), [0.5, 0, 0, 0, 0.5]].map((row, i) => [`m=${i + 1}`, ...row]),
    ]);
    await family().selectOption("block");
    await type("Options in a block", "2");
    await driver.press("Apply");
    await costBecomes("jumps=block 2");
    expect((await driver.read(SHEET, "A13:F20")).flat().join("")).toBe("");
    expect(await cell(SHEET, "J3")).toBe("My note");
  });

  test("the under-water switch works from the keyboard", async () => {
    const { driver } = session;
    await driver.pane
      .getByRole("switch", { name: "Holders keep options that are under water" })
      .press("Space");
    await driver.pane.getByRole("button", { name: "Apply" }).press("Enter");
    await costBecomes("jumps=block 2; underwater=hold");
  });

  test("editing the sheet recalculates, and the pane follows", async () => {
    await session.driver.enter(SHEET, "B6", [["all"], ["exercise"]]);
    await costBecomes("jumps=all");
    expect(await family().inputValue()).toBe("all");
  });

  test("formulas beside the settings recalculate nothing, and a restless setting is stopped", async () => {
    const { driver } = session;
    await driver.settle();
    await driver.page.evaluate(() => {
      window.recalculations = 0;
      window.preview.host.beforeBatch = async (batch) => {
        if (batch.Actions.some(({ Name }) => Name === "Calculate")) window.recalculations++;
      };
    });
    const recalculations = () => driver.page.evaluate(() => window.recalculations);
    await driver.enter(SHEET, "H21", [["=RAND()"], [`=ESO.FFT(${PAPER})`]]);
    await driver.waitFor(SHEET, "H22", near(ESO.FFT(...PAPER, "jumps=all")));
    await driver.settle();
    expect(await recalculations()).toBe(0);

    await driver.enter("Sheet1", "H1", [["unit"]]);
    await driver.enter(SHEET, "B6", [["=Sheet1!H1"]]);
    await costBecomes("jumps=unit");
    await driver.enter("Sheet1", "H1", [["all"]]);
    await costBecomes("jumps=all");

    await driver.enter(SHEET, "B11", [["=6+RAND()"]]);
    await costFails(/changes a setting each time/);
    await driver.enter(SHEET, "B11", [["auto"]]);
    await driver.enter(SHEET, "B6", [["all"]]);
    await driver.enter(SHEET, "H21", [[""], [""]]);
    await costBecomes("jumps=all");
  });

  test("a grid set by hand shows the error that it leaves", async () => {
    const { driver } = session;
    await driver.pane.getByRole("switch", { name: "Choose the grid automatically" }).click();
    await type("Points", "16");
    await says(/Error on the example grant: [\d.]+% by FFT.*Above 1%/);
    await type("Points", "100");
    await says(/power of two from 16/);
  });

  test("a reopened workbook's cells wait for its settings", async () => {
    const release = await reopenWithReads("hold");
    await session.driver.waitFor("ESO Example", "H5", (value) => value === "#BUSY!");
    await session.driver.waitFor("ESO Example", "H14", (value) => typeof value === "number");
    expect(await cell("ESO Example", "H5")).toBe("#BUSY!");
    await release();
    await costBecomes("jumps=all");
  });

  test("an unreadable sheet is an error until it can be read", async () => {
    const release = await reopenWithReads("fail");
    await costFails(/could not be read. The host is busy/);
    await release();
    await costBecomes("jumps=all");
  });

  test("a damaged sheet, or one from a later format, is an error in the cells and the pane", async () => {
    const { driver } = session;
    await driver.enter(SHEET, "B6", [["evrything"]]);
    await costFails(/damaged: jumps is "evrything"/);
    await driver.enter(SHEET, "B4", [[2]]);
    await says(/later release/);
    await costFails(/later release/);
  });

  test("replacing it keeps the old sheet, and deleting it restores the defaults", async () => {
    const { driver } = session;
    await driver.showView("Settings");
    await family().selectOption("unit");
    await driver.press("Replace the sheet");
    await costBecomes("jumps=unit");
    expect(await cell(`${SHEET} (old)`, "B6")).toBe("evrything");
    await driver.page.evaluate(
      (name) => void window.preview.spreadsheet.workbook.deleteSheet(window.preview.spreadsheet.find(name)),
      SHEET,
    );
    await driver.waitFor("ESO Example", "H5", near(PAPER_COST));
  });
});
