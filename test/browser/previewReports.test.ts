import { readFileSync } from "node:fs";
import { readXlsx } from "../../src/files/xlsx/readXlsx";
import { writeXlsx } from "../../src/files/xlsx/writeXlsx";
import { smallCompany, workbookOf } from "../support/close";
import { eso } from "../support/command";
import { dataPath, describeWith, PAPER, paperWith, scratchFolder } from "../support/data";
import { editParts, expectSameFigures } from "../support/libreoffice";
import { sheetFor } from "../support/modelSheet";
import { usePreview } from "../support/preview";
import { openFile, savedFile } from "../support/previewPage";

describeWith("chromium")("generated sheets, calculated by the preview from their formulas alone", () => {
  const session = usePreview();
  const pathOf = scratchFolder();

  function review() {
    eso("value", dataPath("schedules/clean.csv"), "--out", pathOf("review.xlsx"));
    return readFileSync(pathOf("review.xlsx"));
  }
  const model = (name, args) => () => writeXlsx([{ ...sheetFor(args), name }]);

  test.each([
    ["close", () => workbookOf(smallCompany("graded"))],
    ["review", review],
    ["model as an integral", model("Integral", PAPER)],
    [
      "model on a lattice",
      model(
        "Lattice",
        paperWith({
          lambda: [
            [0, 1],
            [4, 1, -0.2],
          ],
        }),
      ),
    ],
  ])("the %s has the figures of its file", async (name, write) => {
    const bytes = write();
    const bare = editParts(bytes, (xml) => xml.replace(/<\/f><v>[^<]*<\/v>/g, "</f>"));
    const held = await session.sheetNames();
    const clashes = readXlsx(bytes).sheets.some((sheet) => held.includes(sheet.name));
    const notice = await openFile(session.driver, `${name}.xlsx`, bare, clashes ? "Replace" : undefined);
    expect(notice).not.toMatch(/cannot calculate|not opened/);
    const { sheets } = readXlsx(await savedFile(session.driver));
    expectSameFigures(bytes, Object.fromEntries(sheets.map((sheet) => [sheet.name, sheet.read().rows])));
  });
});
