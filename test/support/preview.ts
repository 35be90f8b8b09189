import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { readXlsx } from "../../src/files/xlsx/readXlsx";
import { PreviewPage } from "../../scripts/previewPage";

export const near =
  (expected, tolerance = 1e-7) =>
  (value) =>
    Math.abs(value - expected) < tolerance;

/** Opens the preview for a file's tests, and fails any test in which the page had a fault. */
export function usePreview() {
  const session = {
    driver: undefined as PreviewPage,
    cell: async (sheet, address) => (await session.driver.read(sheet, address))[0][0],
    /** The message that Excel would show beside an error cell. */
    async messageAt(sheet, address) {
      await session.driver.select(sheet, address);
      return session.driver.page.evaluate(() => window.preview.formulas.messageAtSelection());
    },
    sheetNames: () =>
      session.driver.page.evaluate(() =>
        window.preview.spreadsheet.workbook.getSheets().map((sheet) => sheet.getSheetName()),
      ),
    /** Presses a button that opens a workbook, and gives the file's parts as text and its sheets' rows. */
    async opened(button) {
      const { driver } = session;
      const [download] = await Promise.all([driver.page.waitForEvent("download"), driver.press(button)]);
      const bytes = readFileSync(await download.path());
      return {
        name: download.suggestedFilename(),
        parts: Object.fromEntries(
          Object.entries(unzipSync(bytes)).map(([path, part]) => [path, strFromU8(part)]),
        ),
        rows: (name) =>
          readXlsx(bytes)
            .sheets.find((sheet) => sheet.name === name)
            .read().rows,
      };
    },
    async pick(sheet, address, role) {
      await session.driver.select(sheet, address);
      await session.driver.press(`Use selection as ${role}`);
    },
    /** Types an answer, and leaves the field. */
    async answer(name, text) {
      await session.type(name, text);
      await session.driver.page.keyboard.press("Enter");
    },
    choose: (name, label) =>
      session.driver.pane.getByRole("combobox", { name, exact: true }).selectOption({ label }),
    listed: (name) => session.driver.pane.getByRole("list", { name }).getByRole("listitem").allInnerTexts(),
    selection: () =>
      session.driver.page.evaluate(() =>
        window.preview.spreadsheet.workbook.getActiveRange().getA1Notation(true),
      ),
    type: (name, text) => session.driver.pane.getByRole("textbox", { name, exact: true }).fill(text),
    says: (text) => session.driver.pane.getByText(text).filter({ visible: true }).first().waitFor(),
  };
  beforeAll(async () => {
    session.driver = await PreviewPage.open();
  });
  afterEach(() => expect(session.driver.faults.splice(0)).toEqual([]));
  afterAll(() => session.driver?.close());
  return session;
}
