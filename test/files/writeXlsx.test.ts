import { strFromU8, unzipSync } from "fflate";
import { readXlsx } from "../../src/files/xlsx/readXlsx";
import { writeXlsx } from "../../src/files/xlsx/writeXlsx";
import { SheetBuilder } from "../../src/reports/builder";

const builder = () => new SheetBuilder("Grants", [10]);
const written = (sheet) => writeXlsx([sheet.build()]);
const readBack = (row) => readXlsx(written(builder().put(0, [row]))).sheets[0].read().rows[0];
const xmlOf = (sheet) => strFromU8(unzipSync(written(sheet))["xl/worksheets/sheet1.xml"]);

test("a number that Excel cannot hold is an error cell, or zero if it is too small", () => {
  const xml = xmlOf(builder().put(0, [[NaN, Infinity, -Infinity, { date: NaN }, 5e-324]]));
  expect(xml.match(/( t="e")?><v>[^<]*/g)).toEqual([...new Array(4).fill(' t="e"><v>#NUM!'), "><v>0"]);
});

test("text is cut to what a cell holds, visibly and between characters", () => {
  const full = "a".repeat(32_767);
  expect(readBack([full, `${full}b`, `${full.slice(2)}😀😀`])).toEqual([
    full,
    `${full.slice(1)}…`,
    `${full.slice(2)}…`,
  ]);
});

test("a long note's row is no higher than Excel allows", () => {
  expect(xmlOf(builder().note("word ".repeat(500)))).toContain('<row r="1" ht="409"');
});

test("the last row and column can be written, and none beyond", () => {
  const at = (row, column) =>
    builder()
      .down(row)
      .put(column, [[1]]);
  expect(xmlOf(at(1_048_575, 16_383))).toContain('<c r="XFD1048576"');
  expect(() => written(at(0, 16_384))).toThrow(/Grants would have more than Excel's 16,384 columns/);
  expect(() => written(at(1_048_576, 0))).toThrow(/1,048,576 rows/);
});

test("far down a long table, cells without names keep their columns", () => {
  const rows = [
    [1, "a", "", 2],
    [1, "a", { formula: "1+2" }, 2],
    ["", "a", "", 5],
    [1, "", "", ""],
  ];
  const { rows: read } = readXlsx(
    written(
      builder()
        .put(0, [["top"]])
        .down(30_000)
        .put(0, rows),
    ),
  ).sheets[0].read();
  expect(read.slice(30_000).map((row) => [0, 1, 2, 3].map((i) => row[i] ?? ""))).toEqual([
    [1, "a", "", 2],
    [1, "a", 3, 2],
    rows[2],
    rows[3],
  ]);
});
