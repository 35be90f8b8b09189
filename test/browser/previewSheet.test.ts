import { dayOf, serialOf } from "../../src/plan/calendar";
import { describeWith, PAPER, PAPER_COST } from "../support/data";
import { near, usePreview } from "../support/preview";
import { axeFaults, reload } from "../support/previewPage";

const serial = (year, month, day) => serialOf(dayOf(year, month, day), 1900);

describeWith("chromium")("the preview's spreadsheet", () => {
  const session = usePreview();

  /** Puts the keyboard in the grid, at a cell of a new sheet. */
  async function focus(sheet, address) {
    const { driver } = session;
    await driver.enter(sheet, "A1", [[""]]);
    await driver.select(sheet, "A1");
    await driver.page.mouse.click(600, 400);
    await driver.select(sheet, address);
  }

  async function paste(type, content) {
    const { page } = session.driver;
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.evaluate(
      ([kind, text]) =>
        navigator.clipboard.write([new ClipboardItem({ [kind]: new Blob([text], { type: kind }) })]),
      [type, content],
    );
    await page.keyboard.press("ControlOrMeta+V");
  }

  test("a General number is painted with fewer decimals, and keeps its value", async () => {
    const { driver } = session;
    await driver.page.evaluate(() => {
      const { fillText } = CanvasRenderingContext2D.prototype;
      window.painted = [];
      CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
        window.painted.push(text);
        fillText.call(this, text, ...place);
      };
    });
    await driver.enter("General", "A1", [[`=ESO.FFT(${PAPER})`, 968312.447123456]]);
    await driver.select("General", "C3");
    await driver.page.waitForFunction(() => window.painted.some((text) => /^7\.84/.test(text)));
    expect(await driver.page.evaluate(() => window.painted)).toEqual(
      expect.arrayContaining([expect.stringMatching(/^7\.840\d+$/), expect.stringMatching(/^968312\.4\d*$/)]),
    );
    expect(await session.cell("General", "B1")).toBe(968312.447123456);
  });

  test("too few or too many arguments get a message that names them", async () => {
    const { driver } = session;
    await driver.enter("Counts", "A1", [[`=ESO.FFT(${PAPER.slice(0, 9)})`], [`=ESO.FFT(${PAPER},1,2)`]]);
    await driver.waitFor("Counts", "A2", (value) => value === "#VALUE!");
    expect(await session.messageAt("Counts", "A2")).toMatch(/has 13 arguments, and takes at most 12/);
    await driver.select("Counts", "A1");
    await driver.page.locator("#message", { hasText: "missing" }).waitFor();
    expect(await driver.page.locator("#message").innerText()).toBe(
      "ESO.FFT is missing T and M. Enter ESO.FFT(S, K, r, q, sigma, lambda, alpha, beta, tv, T, M, [settings]).",
    );
  });

  test("a result reaches a waiting cell that has moved, and the cells that use its spill", async () => {
    const { driver } = session;
    await driver.page.evaluate(() => {
      const { calls } = window.preview.host;
      const { receive } = calls;
      window.held = [];
      calls.receive = (results) => window.held.push(...results);
      window.release = () => (calls.receive = receive).call(calls, window.held);
    });
    await driver.enter("Moved", "A1", [
      [0.15, `=ESO.WHATIF(${PAPER},"sigma",A1:A2)`, "=B2*2", `=ESO.FFT(${PAPER.slice(0, 10)},3)`],
      [0.2],
    ]);
    await driver.page.waitForFunction(() => window.held.length === 2);
    await driver.page.evaluate(() => void window.preview.spreadsheet.find("Moved").insertRowsBefore(0, 3));
    await driver.waitFor("Moved", "B4", (value) => value === "#BUSY!");
    await driver.page.evaluate(() => window.release());
    await driver.settle();
    expect(await driver.read("Moved", "C4:D4")).toEqual([
      [expect.closeTo(2 * PAPER_COST, 6), expect.any(Number)],
    ]);
  });

  test("spills survive a reload", async () => {
    const { driver } = session;
    await driver.enter("Spills", "A1", [[0.1, `=ESO.WHATIF(${PAPER},"sigma",A1:A2)`, "=A1:A2*2"], [0.2]]);
    await driver.waitFor("Spills", "B2", near(PAPER_COST));
    await reload(driver);
    expect((await driver.read("Spills", "B2:C2"))[0]).toEqual([expect.closeTo(PAPER_COST, 6), 0.4]);
  });

  test.each([
    ["en-US", serial(2026, 4, 1), "13/1/2026"],
    ["en-GB", serial(2026, 1, 4), "1/13/2026"],
  ])("in %s, typed and pasted dates follow the browser", async (language, date, otherOrder) => {
    const { driver } = session;
    await driver.page.addInitScript(
      (value) => Object.defineProperty(navigator, "language", { value, configurable: true }),
      language,
    );
    await reload(driver);
    await focus(language, "A1");
    await driver.page.keyboard.type(`4/1/2026\n2026-04-01\n${otherOrder}\n`, { delay: 40 });
    for (const [address, type, content] of [
      ["B1", "text/plain", "4/1/2026"],
      ["C1", "text/plain", `4/1/2026\t${otherOrder}\n`],
      ["E1", "text/html", "<table><tr><td>4/1/2026</td><td>x</td></tr></table>"],
    ]) {
      await driver.select(language, address);
      await paste(type, content);
      await driver.waitFor(language, address, (value) => value !== "");
    }
    expect((await driver.read(language, "A1:E1"))[0]).toEqual([date, date, date, otherOrder, date]);
    expect((await driver.read(language, "A2:A3")).flat()).toEqual([serial(2026, 4, 1), otherOrder]);
  });

  test("the page around the pane has no serious or critical axe violation, even with many tabs", async () => {
    const { driver } = session;
    for (let i = 0; i < 8; i++) await driver.enter(`A sheet with a long name ${i}`, "A1", [[i]]);
    await driver.settle();
    expect(await axeFaults(driver)).toEqual([]);
  });
});
