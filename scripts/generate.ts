import { writeFileSync } from "node:fs";
import Papa from "papaparse";
import { writeXlsx } from "../src/files/xlsx/writeXlsx";
import { isoDate } from "../src/plan/calendar";
import { exampleCompanySheets } from "../src/reports/exampleCompany";
import { EXAMPLE_GRANTS, GRANT_HEADINGS, scheduleSheet } from "../src/reports/scheduleSheet";
import { buildPreview, buildProduct } from "./builds";
import { PreviewPage } from "./previewPage";

const QUARTER = { From: "2026-07-01", "As of": "2026-09-30", "Share price": "15.20" };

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
  const { page } = driver;
  await page.setViewportSize({ width: 1400, height: 650 });
  await page.locator("input[type=file]").setInputFiles("examples/company.xlsx");
  await page.getByRole("button", { name: "Dismiss" }).click();
  await driver.showView("Close");
  await driver.press("Find my tables");
  for (const [name, text] of Object.entries(QUARTER))
    await driver.pane.getByRole("textbox", { name, exact: true }).fill(text);
  const totals = driver.pane.getByRole("table", { name: "Totals by period" });
  await totals.waitFor();
  await driver.press("Insert close sheets");
  await driver.select("ESO Expense", "A1");
  await totals.evaluate((node) => node.scrollIntoView());
  await driver.page.waitForTimeout(1000);
  await driver.page.screenshot({ path: "docs/screenshot.png" });
  await driver.close();
}

void generate();
