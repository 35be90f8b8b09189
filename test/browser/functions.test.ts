import { functionId } from "../../functions/ids";
import { ESO } from "../../src";
import { CASES, describeWith, PAPER, PAPER_COST, paperWith } from "../support/data";
import { near, usePreview } from "../support/preview";

describeWith("chromium")("the functions, in the production bundle on office.js", () => {
  const session = usePreview();
  const { cell, messageAt } = session;

  test("a newcomer types the formula, sees 7.8403, picks other jump sizes and sees it change", async () => {
    const { driver } = session;
    await driver.select("Sheet1", "A1");
    await driver.page.mouse.click(90, 131);
    await driver.page.keyboard.type("=ESO.FFT(10,10,5%,1.5%,20%,1,0.1,0,2,10,5)\n", { delay: 30 });
    expect((await driver.waitFor("Sheet1", "A1", near(PAPER_COST))).toFixed(4)).toBe("7.8403");
    await driver.showView("Settings");
    await driver.pane.getByLabel("Options taken at each exercise").selectOption("unit");
    await driver.press("Apply");
    await driver.waitFor("Sheet1", "A1", near(ESO.FFT(...PAPER, "jumps=unit")));
    await driver.press("Show defaults");
    await driver.press("Apply");
    await driver.waitFor("Sheet1", "A1", near(PAPER_COST));
  });

  test("every reference case passes", async () => {
    const asMatrix = (value) => (value === undefined ? null : Array.isArray(value) ? value : [[value]]);
    const calls = CASES.map(({ fn, args }) => [
      functionId(fn),
      [...args.slice(0, 5), asMatrix(args[5]), ...args.slice(6, 11), asMatrix(args[11])],
    ]);
    const results = await session.driver.page.evaluate(
      (all) => Promise.all(all.map(([id, args]) => window.preview.host.calls.invoke(id, args).result)),
      calls,
    );
    CASES.forEach(({ expected, tolerance }, i) => expect(results[i]).toBeWithin(expected, tolerance));
  });

  test("the example's formulas all give figures", async () => {
    const rows = await session.driver.read("ESO Example", "A1:H23");
    expect(rows.flat().filter((value) => String(value).startsWith("#"))).toEqual([]);
    expect(rows[22][6]).toBeWithin(ESO.FFT(...paperWith({ sigma: 0.3, lambda: 1.5 })), 1e-9);
  });

  test("bad input gets #VALUE! with its cause, and a bad what-if point only in its own cell", async () => {
    const { driver } = session;
    await driver.enter("Bad", "A1", [
      ["=ESO.FFT(10,10,5%,0,20,1,0,0,2,10,5)", 0.2],
      ["=ESO.FFT(Z1,10,5%,0,20%,1,0,0,2,10,5)", 20],
      ["=ESO.FFT(10,10,1/0,0,20%,1,0,0,2,10,5)", 0.3],
      [`=ESO.WHATIF(${PAPER},"sigma",B1:B3)`],
    ]);
    await driver.waitFor("Bad", "A4", near(PAPER_COST));
    await driver.settle();
    expect(
      (await driver.read("Bad", "A1:A6"))
        .flat()
        .map((value) => (typeof value === "number" ? "figure" : value)),
    ).toEqual(["#VALUE!", "#VALUE!", "#VALUE!", "figure", "#VALUE!", "figure"]);
    expect(await messageAt("Bad", "A1")).toBe("sigma is 20, which is 2,000%. Enter 20% or 0.2.");
    expect(await messageAt("Bad", "A2")).toMatch(/S is 0 or blank/);
    expect(await messageAt("Bad", "A3")).toMatch(/r is the error #DIV\/0!/);
    expect(await messageAt("Bad", "A5")).toMatch(/sigma is 20/);
  });

  test("ranges with blank cells serve as lambda and settings, and arguments may be skipped", async () => {
    const { driver } = session;
    await driver.enter("Ranges", "A1", [
      [0, 0.2, "", "jumps", "table"],
      [3, 0.5, -0.1, "m=1", 1],
      ["", "", "", "m=2", 0.7, 0.3],
    ]);
    await driver.enter("Ranges", "A6", [
      ["=ESO.FFT(10,10,5%,1.5%,20%,A1:C4,0.1,0,2,10,2,D1:G4)"],
      [`=ESO.SIMULATE(${PAPER},,5)`],
    ]);
    const table = [
      ["jumps", "table"],
      ["m=1", 1],
      ["m=2", 0.7, 0.3],
    ];
    await driver.waitFor(
      "Ranges",
      "A6",
      near(
        ESO.FFT(
          ...paperWith({
            lambda: [
              [0, 0.2],
              [3, 0.5, -0.1],
            ],
            M: 2,
          }),
          table,
        ),
      ),
    );
    await driver.settle();
    expect(await cell("Ranges", "B7")).toBeWithin(ESO.SIMULATE(...PAPER, null, 5)[0][1], 1e-9);
  });

  test("a quick cell does not wait for a long one, and the long one can be canceled", async () => {
    const long = [...paperWith({ lambda: [[15]], M: 1e6 }), 1e6, 1, [["jumps=unit"]]];
    const results = await session.driver.page.evaluate(
      async ([slowArgs, quickArgs]) => {
        const slow = window.preview.host.calls.invoke("SIMULATE", slowArgs);
        const quick = await window.preview.host.calls.invoke("FFT", quickArgs).result;
        slow.cancel();
        return [quick, await slow.result];
      },
      [long, [...paperWith({ lambda: [[2]] }), null]],
    );
    expect(results).toEqual([expect.closeTo(6.91682, 5), { code: "#VALUE!", message: "Canceled." }]);
  });

  test("on the web, a result too large to send is an error, and on the desktop it is not", async () => {
    const { driver } = session;
    const grants = [
      ["Grant ID", "Grant Date", "Options", "Expiration Date", "Vesting"],
      ...Array.from({ length: 100 }, (_, i) => [
        `${"株".repeat(400)}${i}`,
        "2025-03-17",
        4800,
        "2035-03-17",
        "4 years monthly",
      ]),
    ];
    const assumptions = "S=30; K=30; sigma=50%; r=4%; q=1%; lambda=0.4; Forfeiture Rate=3%; Exit Rate=3%";
    const tranches = (rows) =>
      driver.page.evaluate(
        async (args) => {
          const result = await window.preview.host.calls.invoke("TRANCHES", args).result;
          return result.length ?? result;
        },
        [rows, [[assumptions]], null],
      );
    // The stand-in is a desktop host, so only the platform's name changes.
    const runOn = (platform) =>
      driver.pane.evaluate((value) => {
        const context = Object.create(Office.context, { platform: { value } });
        window.Office = Object.create(Office, { context: { value: context } });
      }, platform);
    await runOn("OfficeOnline");
    expect(await tranches(grants)).toEqual({
      code: "#VALUE!",
      message: expect.stringMatching(/4,801 rows and takes 6.\d MB. Excel on the web takes 5 MB at most/),
    });
    expect(await tranches(grants.slice(0, 51))).toBe(2401);
    await runOn("PC");
    expect(await tranches(grants)).toBe(4801);
  });

  test("the installation check passes, whatever the workbook's settings", async () => {
    const { driver } = session;
    await driver.enter("ESO Settings", "B6", [["all"], ["hold"]]);
    await driver.showView("Settings");
    await driver.press("Check installation");
    expect(await driver.paneText()).toContain("All 21 functions gave their known values");
  });

  test("the stand-in fails loudly on a call that it does not implement, and office.js on a newer API", async () => {
    const { driver } = session;
    const attempt = (body) =>
      driver.pane.evaluate(
        `Excel.run(async (context) => { ${body}; await context.sync(); }).catch((error) => error.code)`,
      );
    expect(await attempt('context.workbook.worksheets.getItem("Sheet1").protection.protect()')).toBe(
      "NotImplemented",
    );
    expect(driver.faults.splice(0)).toEqual([
      expect.stringMatching(/does not implement Worksheet.Protection/),
    ]);
    expect(await driver.page.locator("#failure").innerText()).toMatch(/does not implement/);
    expect(await attempt("context.workbook.getActiveCell().getSpillingToRange()")).toBe("ApiNotFound");
  });
});
