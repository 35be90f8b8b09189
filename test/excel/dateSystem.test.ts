import { systemOfCell } from "../../excel/dateCells";

describe("a cell's text and serial", () => {
  // 45733 is 17 March 2025 in the 1900 system, and 18 March 2029 in the other.
  test.each([
    ["3/17/2025", "m/d/yyyy", 1900],
    ["3/18/2029", "m/d/yyyy", 1904],
    ["17.03.2025", "m/d/yyyy", 1900],
    ["18-Mar-29", "d-mmm-yy", 1904],
    ["2025年3月17日", 'yyyy"年"m"月"d"日"', 1900],
    ["Sunday, March 18, 2029", "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", 1904],
    ["17 mars 2025", "[$-fr-FR]d mmmm yyyy;@", 1900],
  ])("%s under %s shows %i", (text, format, system) => {
    expect(systemOfCell(45733, text, format)).toBe(system);
  });

  test.each([
    ["a plain number", 45733, "25,17", '0" days yy"'],
    ["text", "3/17/2025", "3/17/2025", "m/d/yyyy"],
    ["no year", 45733, "17-Mar", "d-mmm"],
    ["no day", 45733, "Mon 25 17", "ddd yy h"],
    ["a time that fits the other system", 45733.7702, "3/17/25 18:29", "m/d/yy h:mm"],
    ["a Hijri year", 45733, "18/09/29", "[$-1060401]dd/mm/yy"],
    ["an era", 45733, "R29.3.18", "ge.m.d yy"],
    ["digits in one run", 45733, "20250317", "yyyymmdd"],
    ["hashes", 45733, "#######", "m/d/yyyy"],
  ])("%s shows nothing", (_, value, text, format) => {
    expect(systemOfCell(value, text, format)).toBeUndefined();
  });

  test.each([
    [1900, Date.UTC(1899, 11, 30)],
    [1904, Date.UTC(1904, 0, 1)],
  ])("no date of %i's system shows the other, and a full year always shows it", (system, epoch) => {
    const misread = [];
    for (let serial = 61; serial < 95_000; serial++) {
      const [y, m, d] = new Date(epoch + serial * 864e5).toISOString().split(/[-T]/);
      const full = systemOfCell(serial, `${y}-${m}-${d}`, "yyyy-mm-dd");
      const short = systemOfCell(serial, `${d}/${m}/${y.slice(2)}`, "dd/mm/yy") ?? system;
      if (full !== system || short !== system) misread.push(serial);
    }
    expect(misread).toEqual([]);
  });
});

describe("reading the date system", () => {
  let shown, askExcel, learnDateSystem, workbookDateSystem;
  beforeEach(async () => {
    jest.useFakeTimers().resetModules();
    shown = jest.fn();
    askExcel = jest.fn().mockResolvedValue(1904);
    jest.doMock("../../excel/dateCells", () => ({ dateSystemShown: shown }));
    jest.doMock("../../excel/run", () => ({
      ...jest.requireActual("../../excel/run"),
      inWorkbook: askExcel,
    }));
    ({ learnDateSystem, workbookDateSystem } = await import("../../excel/dateSystem"));
  });
  afterEach(() => jest.useRealTimers());

  test("one that fails or hangs is tried again, once for every cell", async () => {
    shown
      .mockRejectedValueOnce(new Error("Busy."))
      .mockReturnValueOnce(new Promise(() => {}))
      .mockResolvedValue(1904);
    const cells = Promise.all([workbookDateSystem(), workbookDateSystem()]);
    await jest.runAllTimersAsync();
    expect([await cells, shown.mock.calls.length]).toEqual([[1904, 1904], 3]);
  });

  test("one that keeps failing is an error, never a guess, and the next cell starts afresh", async () => {
    shown.mockRejectedValue(new Error("Busy."));
    const refused = expect(workbookDateSystem()).rejects.toThrow(/could not be read. Busy/);
    await jest.advanceTimersByTimeAsync(15_000);
    await refused;
    shown.mockResolvedValue(1900);
    expect(await workbookDateSystem()).toBe(1900);
  });

  test("the start does not ask Excel if a cell shows a date", async () => {
    shown.mockResolvedValueOnce(1900).mockResolvedValue(undefined);
    learnDateSystem();
    expect([await workbookDateSystem(), askExcel.mock.calls.length]).toEqual([1900, 0]);
  });

  test("if the start could not ask Excel, a cell says so and does not ask in its place", async () => {
    shown.mockResolvedValue(undefined);
    askExcel.mockRejectedValue(new Error("Read only."));
    learnDateSystem();
    await jest.runAllTimersAsync();
    askExcel.mockClear();
    await expect(workbookDateSystem()).rejects.toThrow(/Read only. Enter any date/);
    expect(askExcel).not.toHaveBeenCalled();
  });
});
