import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { workbookWriter } from "../../cli/files/output";
import { findProgram } from "../../scripts/programs";
import { writeXlsx } from "../../src/files/xlsx/writeXlsx";
import { writeZip } from "../../src/files/zip/writeZip";
import { SheetBuilder } from "../../src/reports/builder";
import { dataPath, describeWith, scratchFolder } from "../support/data";

const pathOf = scratchFolder();

/** Long enough to be compressed in many chunks. */
const LONG = Array.from({ length: 20_000 }, (_, i) => [`Grant é😀 ${i}`, i / 7]);

test("another library unpacks what is written", () => {
  const pieces = LONG.map(String);
  const parts = unzipSync(
    Buffer.concat(
      writeZip([
        ["empty.xml", []],
        ["a/long.xml", pieces],
      ]),
    ),
  );
  expect(Object.entries(parts).map(([path, bytes]) => [path, strFromU8(bytes)])).toEqual([
    ["empty.xml", ""],
    ["a/long.xml", pieces.join("")],
  ]);
});

describeWith("sevenZip")("7-Zip", () => {
  const check = (path) => spawnSync(findProgram("sevenZip"), ["t", path], { encoding: "utf8" });
  const sheets = [new SheetBuilder("Grants", [10]).put(0, LONG).build()];

  test.each([
    ["the portable compressor", (path) => writeFileSync(path, writeXlsx(sheets))],
    ["the command's", (path) => workbookWriter(path, true)(sheets)],
  ])("it finds no fault in a workbook from %s", (_, write) => {
    write(pathOf("written.xlsx"));
    expect(check(pathOf("written.xlsx"))).toMatchObject({ status: 0, stderr: "" });
  });

  test("it finds none in the example", () => {
    expect(check(dataPath("../../examples/schedule.xlsx"))).toMatchObject({ status: 0, stderr: "" });
  });

  test("it does find headers that disagree", () => {
    expect(check(dataPath("compatibility/review-1.0.xlsx")).stderr).toMatch(/Headers Error/);
  });
});
