import { ESO } from "../../src";
import { addMonths, isoDate } from "../../src/plan/calendar";
import { describeWith, PAPER, readCsv } from "../support/data";
import { beside } from "../support/libreoffice";
import { near, usePreview } from "../support/preview";

describeWith("chromium")("the Assumptions view", () => {
  const session = usePreview();
  const { pick, says, type } = session;
  const saved = async (name) => beside(await session.driver.read("ESO Assumptions", "A1:B10"), name);
  const jumpChart = () =>
    session.driver.pane.locator("#settings-panel canvas").evaluate((canvas) => canvas.toDataURL());

  test("history is estimated under a schedule's names, and one click applies it", async () => {
    const { driver } = session;
    const tables = ["grants", "exercises"].map((name) => readCsv(`schedules/history-${name}.csv`));
    const expected = ESO.CALIBRATE(...tables, "2026-09-30");
    await driver.showView("Settings");
    const barsBefore = await jumpChart();
    await driver.showView("Assumptions");
    for (const [i, name] of ["past grants", "exercises"].entries()) {
      await driver.enter(name, "A1", tables[i]);
      await pick(name, "A2", name);
    }
    await type("History to", "2026-09-30");
    await says("Estimated from");
    expect(await driver.paneText()).toMatch(
      /Forfeiture Rate\s+\d+\.\d\d%[^]*Exercise Intensity\s+0.3442\s+0.327–0.362\s+1,451/,
    );
    await driver.pane.locator("#assumptions-panel canvas").nth(1).waitFor();
    await driver.press("Apply estimates");
    expect(parseFloat(await saved("Forfeiture Rate")) / 100).toBeWithin(1 - Math.exp(-expected[1][1]), 5e-5);
    await driver.waitFor("ESO Example", "H5", near(ESO.FFT(...PAPER, `jumps=${expected[4][1]}`)));
    await driver.press("Insert formula");
    await driver.waitFor("ESO Estimates", "B7", near(expected[3][1]));
    await driver.showView("Settings");
    await driver.page.waitForTimeout(500);
    expect(await jumpChart()).not.toBe(barsBefore);
  });

  test("typed assumptions reach the estimate and its formula", async () => {
    const { driver } = session;
    await driver.showView("Assumptions");
    await driver.enter("exercises", "B1", [["Zeitpunkt"]]);
    await type("Assumptions (optional)", "nonsense=1");
    await says('"nonsense" is not an assumption');
    await type("Assumptions (optional)", "Exercise Date column=Zeitpunkt");
    await says("Estimated from");
    await driver.press("Insert formula");
    await driver.waitFor("ESO Estimates 2", "B7", near(0.3442, 1e-4));
  });

  test("volatility and the risk-free rate come from downloads", async () => {
    const { driver } = session;
    const prices = [
      ["Date", "Close"],
      ...Array.from({ length: 50 }, (_, i) => [isoDate(addMonths(19_000, i)), 20 + ((i * 7) % 5)]),
    ];
    const yields = [
      ["Date", "1 Yr", "5 Yr", "10 Yr"],
      ["2026-01-02", 4.1, 3.9, 4.2],
    ];
    await driver.enter("Prices", "A1", prices);
    await driver.enter("Yields", "A1", yields);
    for (const topic of ["Volatility, from prices", "Risk-free rate, from yields"])
      await driver.pane.getByText(topic).click();
    await pick("Prices", "A1", "share prices");
    await type("Prices to", "2026-01-20");
    await type("Years of prices", "3");
    await says("monthly returns of Close");
    await driver.press("Use this volatility");
    const sigma = ESO.VOLATILITY(prices, "2026-01-20", 3);
    expect(parseFloat(await saved("Volatility")) / 100).toBeWithin(sigma, 5e-5);
    await driver.press("Insert volatility formula");
    await driver.waitFor("ESO Volatility", "B6", near(sigma));

    await pick("Yields", "A1", "treasury yields");
    await type("Yields on", "2026-01-05");
    await says("From the par yields of 2026-01-02");
    await driver.press("Use this curve");
    expect(await saved("Risk-free Rate")).toBe(ESO.RISKFREE(yields, "2026-01-05"));
    await driver.press("Insert rate formulas");
    await driver.waitFor("ESO Risk-free rate", "B7", near(ESO.RISKFREE(yields, "2026-01-05", 5)));
  });

  test("what was saved values a table that has no rates, and its total follows the settings", async () => {
    const { driver } = session;
    await driver.enter(
      "Bare",
      "A1",
      readCsv("schedules/clean.csv").map((row) => [...row.slice(0, 8), row[10]]),
    );
    await driver.showView("Value");
    await pick("Bare", "A1", "grants table");
    await says("Valued 8 grants.");
    const totals = () => driver.pane.getByRole("table", { name: "Totals" }).innerText();
    const before = await totals();
    await driver.enter("ESO Settings", "B6", [["all"]]);
    await driver.waitFor("ESO Example", "H5", near(ESO.FFT(...PAPER, "jumps=all")));
    await driver.settle();
    expect(await totals()).not.toBe(before);
  });
});
