import { ESO } from "../../src";
import { describeWith, PAPER, PAPER_COST } from "../support/data";
import { near, usePreview } from "../support/preview";

const SETTINGS = [
  ["format", 1],
  ["jumps", "all"],
  ["underwater", "exercise"],
  ["method", "fft"],
  ["vesting", "random"],
  ...["points", "xmax", "dt"].map((name) => [name, "auto"]),
];

describeWith("chromium")("a sheet that is renamed to or from ESO Settings", () => {
  const session = usePreview();
  const rename = (...names) =>
    session.driver.page.evaluate(
      ([from, to]) => void window.preview.spreadsheet.find(from).setName(to),
      names,
    );
  const costBecomes = (cost) => session.driver.waitFor("ESO Example", "H5", near(cost));

  test("under ExcelApi 1.9 it counts once the user moves to another sheet", async () => {
    const { driver } = session;
    await driver.enter("Draft", "A1", SETTINGS);
    await driver.settle();
    await rename("Draft", "ESO Settings");
    await driver.select("Sheet1", "A1");
    await costBecomes(ESO.FFT(...PAPER, "jumps=all"));
  });

  test("under ExcelApi 1.17 it counts at once", async () => {
    const { page } = session.driver;
    await page.route(
      "**/taskpane.html",
      async (route) => {
        // npm's office.js dates from when the event was for the web alone.
        await page.evaluate(() =>
          Object.assign(window.preview.host.requirementSets, { excelapi: "1.17", excelapionline: "1.1" }),
        );
        await route.continue();
      },
      { times: 1 },
    );
    await page.reload();
    await page.frameLocator("#pane").getByRole("tab", { name: "Settings" }).waitFor();
    await session.driver.settle();
    await costBecomes(ESO.FFT(...PAPER, "jumps=all"));
    await rename("ESO Settings", "Draft");
    await costBecomes(PAPER_COST);
    await rename("Draft", "ESO Settings");
    await costBecomes(ESO.FFT(...PAPER, "jumps=all"));
  });
});
