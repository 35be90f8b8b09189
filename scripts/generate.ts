import { writeFileSync } from "node:fs";
import Papa from "papaparse";
import { writeXlsx } from "../src/files/xlsx/writeXlsx";
import { isoDate } from "../src/plan/calendar";
import { exampleCompanySheets } from "../src/reports/exampleCompany";
import { EXAMPLE_GRANTS, GRANT_HEADINGS, scheduleSheet } from "../src/reports/scheduleSheet";
import { buildPreview, buildProduct } from "./builds";
import { PreviewPage } from "./previewPage";

/** `npm run generate`: remakes the examples and the README's screenshot. */
async function generate(): Promise<void> {
  const rows = EXAMPLE_GRANTS.map((row) =>
    row.map((cell) => (typeof cell === "object" && "date" in cell ? isoDate(cell.date) : cell)),
  );
  writeFileSync(
    "examples/schedule.csv",
    `${Papa.unparse([GRANT_HEADINGS.map(([title]) => title), ...rows])}\r\n`,
  );
  writeFileSync("examples/schedule.xlsx", writeXlsx([scheduleSheet(EXAMPLE_GRANTS, false)]));
  writeFileSync("examples/company.xlsx", writeXlsx(exampleCompanySheets()));

  buildProduct();
  buildPreview();
  const driver = await PreviewPage.open();
  await driver.page.setViewportSize({ width: 1240, height: 660 });
  await driver.select("ESO Example", "H5");
  await driver.showView("Study");
  await driver.pane.locator("#study-panel canvas").waitFor();
  await driver.page.waitForTimeout(1000);
  await driver.page.screenshot({ path: "docs/screenshot.png" });
  await driver.close();
}

void generate();
