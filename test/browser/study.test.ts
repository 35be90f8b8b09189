import { ESO } from "../../src";
import { FIGURES } from "../../src/valuation/explore";
import { describeWith, PAPER_COST, paperWith } from "../support/data";
import { beside } from "../support/libreoffice";
import { near, usePreview } from "../support/preview";

describeWith("chromium")("the Study view", () => {
  const session = usePreview();
  const { says, type } = session;
  const chart = (title) =>
    session.driver.pane.locator(`#study-panel figure [aria-label^="${title}. Across"] canvas`).waitFor();

  test("every figure draws, with its axes named", async () => {
    const { driver } = session;
    await driver.showView("Study");
    for (const { title } of FIGURES) {
      await driver.pane.getByLabel("Show", { exact: true }).selectOption({ label: title });
      await chart(title);
      expect(await driver.pane.locator("#study-panel [role=img]").getAttribute("aria-label")).toMatch(
        /Across: .+, from .+ Up: \w/,
      );
    }
  });

  test("a typed grant is charted, and the chart's data is inserted", async () => {
    const { driver } = session;
    await driver.pane.getByText("Edit the grant").click();
    await type("Volatility (σ)", "45");
    await says("Enter 45% or 0.45");
    await type("Volatility (σ)", "45%");
    await driver.pane.getByLabel("Show", { exact: true }).selectOption({ label: "Cost against λ" });
    await driver.page.waitForTimeout(500);
    await chart("Cost against λ");
    await driver.press("Insert chart data");
    expect(beside(await driver.read("ESO Chart data", "A1:B30"), 0.5)).toBeWithin(
      ESO.FFT(...paperWith({ sigma: 0.45, lambda: 0.5 })) / 5,
      1e-9,
    );
  });

  test("the λ editor builds a range that the functions take, and the model sheet lays out a lattice", async () => {
    const { driver } = session;
    await driver.pane.getByRole("switch", { name: /λ changes/ }).click();
    await driver.press("Add a step");
    await type("From year, row 2", "4");
    await type("B, row 2", "-0.2");
    await driver.press("Insert λ table");
    await says("'ESO Lambda'!A5:C6");
    await driver.enter("Sheet1", "A1", [["=ESO.FDM(10,10,5%,1.5%,45%,'ESO Lambda'!A5:C6,0.1,0,2,10,5)"]]);
    const expected = ESO.FDM(
      ...paperWith({
        sigma: 0.45,
        lambda: [
          [0, 1],
          [4, 1, -0.2],
        ],
      }),
    );
    await driver.waitFor("Sheet1", "A1", near(expected));
    const { rows } = await session.opened("Open model workbook");
    expect(rows("ESO Model")[4][1]).toBeWithin(expected, 0.0025 * expected);
    await driver.press("Insert explanation");
    await driver.waitFor("ESO Explanation", "B8", near(expected, 1e-4));
  });

  test("the selected cell's grant is taken whole: references, expressions and its own settings", async () => {
    const { driver } = session;
    await driver.enter("Sheet1", "A3", [
      [0.1, 730, "=2*ESO.FFT('ESO Example'!B5,10,5%,1.5%,A3*2,1,-LN(1-A3),0,B3/365,10,5,\"jumps=unit\")"],
    ]);
    await driver.select("Sheet1", "A3");
    await driver.press("Use selected ESO cell");
    await says("Sheet1!A3 has no ESO formula");
    await driver.select("Sheet1", "C3");
    await driver.press("Use selected ESO cell");
    await says("With the cell's own settings: jumps=unit");
    expect(await session.sheetNames()).not.toContain("ESO Scratch");
    await driver.press("Insert model sheet");
    await says(/Data > What-If Analysis > Data Table/);
    await driver.waitFor(
      "ESO Model",
      "B5",
      near(ESO.FFT(...paperWith({ alpha: -Math.log(0.9) }), "jumps=unit"), 1e-3),
    );
  });

  test("a second model sheet leaves the first alone", async () => {
    const { driver } = session;
    const first = await driver.read("ESO Model", "A1:B30");
    await driver.select("ESO Example", "H5");
    await driver.press("Use selected ESO cell");
    await driver.press("Insert model sheet");
    await driver.waitFor("ESO Model 2", "B5", near(PAPER_COST, 1e-3));
    expect(await driver.read("ESO Model", "A1:B30")).toEqual(first);
  });

  test("the model workbook opens with its Data Table built", async () => {
    const { parts } = await session.opened("Open model workbook");
    expect(parts["xl/worksheets/sheet1.xml"]).toContain('t="dataTable"');
  });

  test("a sheet that cannot be finished is taken out again", async () => {
    const { driver } = session;
    const before = await session.sheetNames();
    await driver.page.evaluate(() => {
      window.preview.host.beforeBatch = async (batch) => {
        if (JSON.stringify(batch).includes("NORMSDIST")) throw new Error("The request is too large.");
      };
    });
    await driver.press("Insert model sheet");
    await says("The request is too large.");
    expect(await session.sheetNames()).toEqual(before);
  });

  test("under another model it shows that model's figures, and only what can use them", async () => {
    await session.choose("Model", "Black-Scholes");
    await says(ESO.BLACKSCHOLES(10, 10, 0.05, 0.015, 0.2, 6).toFixed(4));
    expect(await session.driver.paneText()).not.toMatch(/What-if table|Charts|too large/);
  });
});
