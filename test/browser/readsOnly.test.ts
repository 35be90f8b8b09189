import { FUNCTION_NAMES } from "../../functions/help";
import { selfCheckSheet } from "../../src/reports/selfCheckSheet";
import { describeWith } from "../support/data";
import { usePreview } from "../support/preview";

describeWith("chromium")("custom functions only read", () => {
  const session = usePreview();
  const inPage = (script) => session.driver.page.evaluate(script);
  const allowWrites = (allows) => inPage(`window.preview.host.allowsWrites = ${allows}`);
  /** The date on which a grant made on serial 45733 vests a year later. */
  const vestDate = () =>
    inPage(async () => {
      const call = window.preview.host.calls.invoke("VESTING", ["1 year cliff", 45733, 100, null]);
      return (await call.result)[1][0];
    });
  /** One reading of the date system serves for two seconds, so this asks until it is replaced. */
  const vestDateBecomes = async (date) => {
    for (let i = 0; i < 200 && (await vestDate()) !== date; i++)
      await session.driver.page.waitForTimeout(100);
    expect(await vestDate()).toBe(date);
  };
  afterEach(() => allowWrites(true));

  test("the stand-in can refuse whatever office.js flags as a write", async () => {
    const { driver } = session;
    await allowWrites(false);
    const outcome = await driver.pane.evaluate(() =>
      Excel.run((context) => (context.workbook.functions.year(100).load("value"), context.sync())).catch(
        (error) => error.message,
      ),
    );
    expect(outcome).toMatch(/sent a write/);
    expect(driver.faults.splice(0)).toEqual([expect.stringMatching(/sent a write/)]);
  });

  test("a 1904 workbook that shows no date is known from the add-in's start", async () => {
    const { page } = session.driver;
    expect(await vestDate()).toBe("2026-03-17");
    await page.route(
      "**/taskpane.html",
      async (route) => {
        await inPage("window.preview.spreadsheet.dateSystem = 1904");
        await route.continue();
      },
      { times: 1 },
    );
    await page.reload();
    await page.frameLocator("#pane").getByRole("tab", { name: "Settings" }).waitFor();
    expect(await vestDate()).toBe("2030-03-18");
  });

  test("a cell that shows a date tells of a later change, as does another when its sheet is gone", async () => {
    const { driver } = session;
    const showDate = async (sheet, address) => {
      await driver.enter(sheet, address, [[45000]]);
      await inPage(
        `void window.preview.spreadsheet.find("${sheet}").getRange("${address}").setNumberFormat("d mmm yy")`,
      );
    };
    await allowWrites(false);
    await showDate("First", "C200");
    await inPage("window.preview.spreadsheet.dateSystem = 1900");
    await vestDateBecomes("2026-03-17");
    for (const name of ["Notes", "More notes", "Last notes"]) await driver.enter(name, "A1", [[45000]]);
    await showDate("Second", "B2");
    await inPage(() => {
      const { spreadsheet } = window.preview;
      spreadsheet.workbook.deleteSheet(spreadsheet.find("First"));
      spreadsheet.dateSystem = 1904;
    });
    await vestDateBecomes("2030-03-18");
    await inPage("window.preview.spreadsheet.dateSystem = 1900");
    await vestDateBecomes("2026-03-17");
  });

  test("every function gives its known value with writes refused", async () => {
    const { driver } = session;
    const { sheet, range } = selfCheckSheet();
    await allowWrites(false);
    for (const { top, left, rows } of sheet.blocks)
      await driver.enter(
        "Check",
        `${"ABCDEF"[left]}${top + 1}`,
        rows.map((row) => row.map((cell) => (cell?.formula ? `=${cell.formula}` : cell))),
      );
    await driver.waitFor("Check", range.split(":")[1], (verdict) => verdict === "Pass");
    await driver.settle();
    expect((await driver.read("Check", range)).map((row) => row[4])).toEqual(
      FUNCTION_NAMES.map(() => "Pass"),
    );
  });
});
