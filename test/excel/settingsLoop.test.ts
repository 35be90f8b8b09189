import { SettingsStore } from "../../excel/settingsStore";

const sheetWith = (xmax, ...more) => [
  ["format", 1],
  ["jumps", "unit"],
  ["underwater", "exercise"],
  ["method", "fft"],
  ["vesting", "random"],
  ["points", "auto"],
  ["xmax", xmax],
  ["dt", "auto"],
  ...more,
];

/** A workbook whose settings sheet depends on how often it has been calculated, as RAND() does. */
async function open(rowsAt) {
  const book = {
    rowsAt,
    calculations: 0,
    recalculations: 0,
    async calculate() {
      book.calculations++;
      book.store.recheck();
      await jest.advanceTimersByTimeAsync(1000);
    },
    store: new SettingsStore({
      read: async () => book.rowsAt(book.calculations),
      async recalculate() {
        book.recalculations++;
        book.calculations++;
        setTimeout(() => book.store.recheck(), 10);
      },
    }),
  };
  await book.store.refresh();
  return book;
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test("a formula beside the settings recalculates nothing, and cells keep their cached results", async () => {
  const book = await open((n) => sheetWith(6, ["", "", "", n]));
  const before = await book.store.current();
  await book.calculate();
  await book.store.refresh();
  expect(book.recalculations).toBe(0);
  expect(await book.store.current()).toBe(before);
});

test("a formula that damages the sheet recalculates nothing, though an edit renews the message", async () => {
  const book = await open((n) => sheetWith(6, [`note ${n}`, 1]));
  await book.calculate();
  expect(book.recalculations).toBe(0);
  await expect(book.store.current()).rejects.toThrow(/damaged.*note 0/);
  book.rowsAt = () => sheetWith("wide");
  await book.store.refresh();
  expect(book.recalculations).toBe(1);
  await expect(book.store.current()).rejects.toThrow(/damaged.*wide/);
});

test("a setting that follows another sheet may change with every edit there", async () => {
  let xmax = 1;
  const book = await open(() => sheetWith(xmax));
  while (xmax++ < 20) {
    book.store.afterEditElsewhere();
    await book.calculate();
  }
  expect([book.recalculations, (await book.store.current()).values.xmax]).toEqual([19, 20]);
});

describe.each([
  ["a new value", (n) => sheetWith(1 + n / 100)],
  ["#BUSY! and a value in turn", (n) => sheetWith(n % 2 ? "#BUSY!" : 6)],
])("a setting that gives %s at each calculation", (_, rowsAt) => {
  test.each(["refresh", "afterEditElsewhere"])("is an error until %s finds it steady", async (edit) => {
    const book = await open(rowsAt);
    await book.calculate();
    await book.calculate();
    expect(book.recalculations).toBe(5);
    await expect(book.store.current()).rejects.toThrow(/changes a setting each time/);
    book.rowsAt = () => sheetWith(7);
    book.store[edit]();
    expect((await book.store.current()).values.xmax).toBe(7);
  });
});
