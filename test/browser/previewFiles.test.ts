import { readFileSync } from "node:fs";
import { openBook } from "../../src/files/openBook";
import { dataPath, describeWith, expectSampleResults, PAPER, PAPER_COST } from "../support/data";
import { beside } from "../support/libreoffice";
import { near, usePreview } from "../support/preview";
import { axeFaults, openFile, reload, savedFile } from "../support/previewPage";
import { rowsXml, workbookOf } from "../support/workbooks";

const formulas = (...texts) => `<row>${texts.map((text) => `<c><f>${text}</f><v>99</v></c>`).join("")}</row>`;
const named = (text) => ({
  settings: `<definedNames><definedName name="Rate">${text}</definedName></definedNames>`,
});

describeWith("chromium")("the preview's Open and Save", () => {
  const session = usePreview();
  const { cell, sheetNames } = session;

  async function open(...file: [string, Uint8Array | string, string?]) {
    const notice = await openFile(session.driver, ...file);
    await session.driver.settle();
    return notice;
  }

  test("an export opens beside the sheets that are there, and has its known values", async () => {
    const { driver } = session;
    const before = await sheetNames();
    const notice = await open("export.csv", readFileSync(dataPath("schedules/export.csv")));
    expect(notice).toMatch(/^Opened export.csv as the sheet "export". Figures in columns B, C, E, F/);
    expect(await sheetNames()).toEqual([...before, "export"]);
    await driver.enter("export", "R1", [["=ESO.SCHEDULE(A1:O12)"]]);
    await driver.waitFor("export", "R3", (value) => value === "G-001");
    expectSampleResults((await driver.read("export", "R1:Z12")).filter(([id]) => /^G-/.test(String(id))));
  });

  test("the opened export goes on to a review workbook, which downloads", async () => {
    await session.driver.showView("Value");
    await session.pick("export", "A1:O12", "grants table");
    await session.says("Valued 8 grants");
    const { name, rows } = await session.opened("Open review workbook");
    expect(name).toBe("ESO Summary.xlsx");
    expect(beside(rows("ESO Summary"), "Expected cost")).toBeWithin(12_392_410.37, 0.01);
  });

  test.each(["page", "pane"])("a CSV dropped on the %s keeps its text", async (place) => {
    const { driver } = session;
    await (place === "page" ? driver.page : driver.pane).evaluate((name) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(["a,b,c,d\n007,=1+1,4/1/2026,5"], `${name}.csv`));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, place);
    await driver.waitFor(place, "D2", (value) => value === 5);
    await driver.settle();
    expect(await driver.read(place, "A2:C2")).toEqual([["007", "=1+1", "4/1/2026"]]);
  });

  test("a bad file gets its cause, and changes nothing", async () => {
    const before = await sheetNames();
    expect(await open("<b>.xlsx", workbookOf({ Good: rowsXml([[1]]), Bad: "<row><c>" }))).toMatch(
      /^<b>.xlsx was not opened. It is damaged/,
    );
    expect(await sheetNames()).toEqual(before);
    expect(await axeFaults(session.driver)).toEqual([]);
  });

  test("formulas are calculated, and those that cannot be keep their results", async () => {
    const row = formulas(
      `_xldudf_ESO_FFT(${PAPER})`,
      "[1]Other!A1",
      "SUM(Grants[Options])",
      "MYMACRO(1)",
      '_xlfn.IMAGE("a.png")',
      "B1+1",
    );
    expect(await open("a.xlsx", workbookOf({ Mixed: row }))).toMatch(
      /saved result of 4 formulas .* Mixed!B1, uses another workbook/,
    );
    expect(await session.driver.read("Mixed", "A1:F1")).toEqual([
      [expect.closeTo(PAPER_COST, 6), 99, 99, 99, 99, 100],
    ]);
  });

  test("a sheet of the same name is replaced only when the user says so", async () => {
    const { driver } = session;
    const file = (rate) =>
      workbookOf({ Data: rowsXml([[rate]]), Sums: formulas("Data!A1*2", "Rate*3") }, named("Data!$A$1"));
    await open("first.xlsx", file(1));
    await driver.enter("Mine", "A1", [["=Data!A1", "=Rate"]]);

    expect(await open("second.xlsx", file(2), "Cancel")).toBe("second.xlsx was not opened.");
    await open("second.xlsx", file(2), "Keep both");
    expect(await driver.read("Sums (2)", "A1:B1")).toEqual([[4, 6]]);
    expect(await driver.read("Sums", "A1:B1")).toEqual([[2, 3]]);
    expect(await driver.read("Mine", "A1:B1")).toEqual([[1, 1]]);

    await open("third.xlsx", file(5), "Replace");
    expect(await driver.read("Sums", "A1:B1")).toEqual([[10, 15]]);
    expect(await driver.read("Mine", "A1:B1")).toEqual([[5, 5]]);
    await driver.enter("Data", "A1", [[7]]);
    await driver.waitFor("Mine", "A1", (value) => value === 7);
    await driver.waitFor("Sums", "B1", (value) => value === 21);
  });

  test("what is opened survives a reload", async () => {
    await reload(session.driver);
    expect(await session.driver.read("Sums (2)", "A1:B1")).toEqual([[4, 6]]);
    expect(await cell("export", "R3")).toBe("G-001");
    expect(await cell("page", "A2")).toBe("007");
  });

  test("Save waits for results, says what is left out, and opens again as it was", async () => {
    const { driver } = session;
    const read = (bytes) => openBook(bytes, "", { maxCells: 1e5, shortDate: "" });
    await driver.enter("Late", "A1", [
      [0.1, `=ESO.WHATIF(${PAPER},"sigma",A1:A2)`, "=1/0", "=1>0", '=""'],
      [0.2],
    ]);
    const bytes = await savedFile(driver);
    expect(await driver.page.locator("#notice-text").innerText()).toMatch(/Left out: fonts/);
    const { sheets, names } = read(bytes);
    expect(sheets.map(({ name }) => name)).toEqual(await sheetNames());
    expect(sheets.at(-1).cells.slice(1)).toMatchObject([
      { formula: `ESO.WHATIF(${PAPER},"sigma",A1:A2)`, spill: { rows: 2, columns: 1 } },
      { formula: "1/0", value: { error: "#DIV/0!" } },
      { formula: "1>0", value: true },
      { formula: '""', value: undefined },
      { value: 0.2 },
      { value: expect.closeTo(PAPER_COST, 6), formula: undefined },
    ]);
    expect(sheets[1].cells).toContainEqual(
      expect.objectContaining({ value: 0.05, format: expect.stringMatching(/%$/) }),
    );

    await driver.enter("Late", "A2", [[0.9]]);
    await open("saved.xlsx", bytes, "Replace");
    await driver.waitFor("Late", "B2", near(PAPER_COST));
    const again = read(await savedFile(driver));
    expect(again.sheets).toEqual(sheets);
    expect(again.names).toHaveLength(names.length);
  });

  test("the browser asks before a reload that would lose the workbook", async () => {
    const { page } = session.driver;
    await page.evaluate(() => {
      sessionStorage.clear();
      for (let size = 2 ** 23; size >= 1; size /= 2)
        try {
          sessionStorage.setItem(String(size), "x".repeat(size));
        } catch {
          // Smaller pieces fill what room is left.
        }
    });
    const asked = page.waitForEvent("dialog");
    await page.evaluate(() => void setTimeout(() => location.reload()));
    const dialog = await asked;
    expect(dialog.type()).toBe("beforeunload");
    await dialog.dismiss();
    expect(await cell("page", "A2")).toBe("007");
  });
});
