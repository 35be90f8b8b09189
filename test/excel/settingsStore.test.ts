import { readSettingsSheet } from "../../src/intake/arguments/settingsSheet";
import { SettingsStore } from "../../excel/settingsStore";

const sheetWith = (jumps) => [
  ["ESO Settings"],
  ["format", 1],
  ["jumps", jumps],
  ["underwater", "exercise"],
  ["method", "fft"],
  ["vesting", "random"],
  ["points", "auto"],
  ["xmax", "auto"],
  ["dt", "auto"],
];
const UNIT = sheetWith("unit");

describe("the settings sheet", () => {
  test.each([
    ["no cells", [], /no "format" row/],
    [
      "a later format",
      [
        ["format", 2],
        ["colour", "red"],
      ],
      /later release.*update the add-in/,
    ],
    ["a blank format", [["format", ""], ...UNIT.slice(2)], /format is blank/],
    ["a deleted row", UNIT.slice(0, -1), /no row for dt/],
    ["a cleared value", sheetWith(""), /jumps is blank/],
    ["an error value", sheetWith("#REF!"), /the error #REF!/],
    ["an unknown name", [...UNIT, ["jump", "all"]], /not a setting/],
    ["a repeated name", [...UNIT, ["jumps", "all"]], /given twice/],
  ])("with %s it is refused", (_, rows, cause) => {
    expect(() => readSettingsSheet(rows)).toThrow(cause);
  });

  test("notes to the right of it are ignored", () => {
    expect(readSettingsSheet([...UNIT, ["", "", "Agreed with the auditor"]]).values.jumps).toEqual({
      kind: "unit",
    });
  });
});

describe("the store", () => {
  let reads, recalculate, store;
  beforeEach(() => {
    jest.useFakeTimers();
    reads = [];
    recalculate = jest.fn(() => Promise.resolve());
    store = new SettingsStore({
      read: () => new Promise((resolve, reject) => reads.push({ resolve, reject })),
      recalculate,
    });
  });
  afterEach(() => jest.useRealTimers());
  const kindOf = async (settings) => (await settings).values.jumps.kind;

  test("cells that calculate first wait for one shared read", async () => {
    const cells = [store.current(), store.current()];
    reads[0].resolve(UNIT);
    expect(await Promise.all(cells.map(kindOf))).toEqual(["unit", "unit"]);
    expect([reads.length, recalculate.mock.calls.length]).toEqual([1, 0]);
  });

  test("only a change recalculates", async () => {
    for (const rows of [UNIT, UNIT, undefined]) {
      const refreshing = store.refresh();
      reads.at(-1).resolve(rows);
      await refreshing;
    }
    expect(await kindOf(store.current())).toBe("uniform");
    expect(recalculate).toHaveBeenCalledTimes(1);
  });

  test("a slow, older read does not win over a newer one", async () => {
    const early = store.current();
    void store.refresh();
    reads[1].resolve(sheetWith("all"));
    reads[0].resolve(UNIT);
    expect([await kindOf(early), await kindOf(store.current())]).toEqual(["all", "all"]);
  });

  test("a read that hangs is an error, never the defaults, until a retry succeeds", async () => {
    const refused = expect(store.current()).rejects.toThrow(/could not be read.*did not answer/);
    await jest.advanceTimersByTimeAsync(33_000);
    await refused;
    reads[1].resolve(UNIT);
    expect(await kindOf(store.current())).toBe("unit");
    expect(recalculate).toHaveBeenCalledTimes(1);
  });

  test("a recalculation that fails is tried again", async () => {
    recalculate.mockRejectedValueOnce(new Error("busy"));
    for (const rows of [UNIT, undefined]) {
      void store.refresh();
      reads.at(-1).resolve(rows);
      await jest.advanceTimersByTimeAsync(3000);
    }
    expect(recalculate).toHaveBeenCalledTimes(2);
  });
});
