import { source } from "axe-core";
import { describeWith, readCsv } from "../support/data";
import { usePreview } from "../support/preview";

describeWith("chromium").each(["light", "dark"])("in the %s theme at 320 px", (colorScheme) => {
  const session = usePreview();
  const { pick, says, type } = session;

  /** What each view is brought to before it is checked. */
  const STATES = {
    async Value() {
      await session.driver.enter("Grants", "A1", readCsv("schedules/problems.csv"));
      await pick("Grants", "A1", "grants table");
      await session.answer("Add an assumption", "Volatility=40%; Company=Example");
      await says("Company = Example");
      await says("there is no total");
    },
    async Close() {
      await session.driver.enter("Clean", "A1", readCsv("schedules/clean.csv"));
      await pick("Clean", "A1", "grants table");
      await type("From", "2026-01-01");
      await type("As of", "2026-09-30");
      for (const [name, label] of [
        ["Attribution", "graded"],
        ["Forfeitures", "estimated"],
        ["Period", "quarter"],
      ])
        await session.choose(name, label);
      await says("Closed 8 grants");
    },
    async Assumptions() {
      for (const [name, file] of [
        ["past grants", "grants"],
        ["exercises", "exercises"],
      ]) {
        await session.driver.enter(name, "A1", readCsv(`schedules/history-${file}.csv`).slice(0, 60));
        await pick(name, "A1", name);
      }
      await type("History to", "2026-09-30");
      await says("Estimated from");
    },
    async Study() {
      await session.driver.select("Clean", "A2");
      await session.driver.press("Use selected row");
      await says("Implied maturity, without forfeiture");
    },
    Settings: () => says("Error on the example grant"),
  };

  beforeAll(async () => {
    const { driver } = session;
    await driver.page.emulateMedia({ colorScheme });
    // office.js remembers the theme for a while, so the pane is opened afresh.
    await driver.page.reload();
    await driver.page.frameLocator("#pane").getByRole("tab", { name: "Value" }).waitFor();
    await driver.pane.evaluate(source);
  });

  test.each(Object.keys(STATES))("the %s view fits, and breaks no axe rule", async (view) => {
    const { driver } = session;
    const { pane } = driver;
    await driver.showView(view);
    await STATES[view]();
    await pane.evaluate(() => document.querySelectorAll("details").forEach((each) => (each.open = true)));
    await driver.settle();
    expect(
      await pane.evaluate(() => [
        document.documentElement.scrollWidth,
        getComputedStyle(document.body).backgroundColor,
      ]),
    ).toEqual([320, colorScheme === "dark" ? "rgb(41, 41, 41)" : "rgb(255, 255, 255)"]);
    const { violations } = await pane.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual(
      [],
    );
  });

  test("the keyboard moves between the views", async () => {
    const { driver } = session;
    await driver.showView("Value");
    await driver.page.keyboard.press("ArrowRight");
    expect(await driver.paneText()).toMatch(/^Close the period/);
  });
});
