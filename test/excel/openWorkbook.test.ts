import { createHash } from "node:crypto";
import { openWorkbook } from "../../excel/openWorkbook";
import { readXlsx } from "../../src/files/xlsx/readXlsx";
import { SheetBuilder } from "../../src/reports/builder";

const createWorkbook = jest.fn();
beforeEach(() => Object.assign(globalThis, { Excel: { createWorkbook: createWorkbook.mockReset() } }));

/** Hashes hardly compress: each row takes about 70 bytes of the file. */
const hashes = (count) =>
  Array.from({ length: count }, (_, i) => [createHash("sha512").update(String(i)).digest("base64")]);
const open = (rows) =>
  openWorkbook([new SheetBuilder("Hashes", [10]).put(0, rows).build()], "out.xlsx", "eso value FILE");

test("Excel is sent the whole file", async () => {
  const rows = hashes(1000);
  await open(rows);
  expect(readXlsx(Buffer.from(createWorkbook.mock.calls[0][0], "base64")).sheets[0].read().rows).toEqual(
    rows,
  );
});

test("a file too large for one request is not sent, and the message gives the command", async () => {
  await expect(open(hashes(60_000))).rejects.toThrow(/5 MB.*eso value FILE --out out\.xlsx$/);
  expect(createWorkbook).not.toHaveBeenCalled();
});
