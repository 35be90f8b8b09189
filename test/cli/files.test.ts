import { spawnSync } from "node:child_process";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { workbookWriter } from "../../cli/files/output";
import { readRowsFile } from "../../cli/files/tableFile";
import { SheetBuilder } from "../../src/reports/builder";
import { COMMAND, eso, ROOT } from "../support/command";
import { dataPath, parseCsv, scratchFolder } from "../support/data";
import { readSheets } from "../support/libreoffice";
import { rowsXml, workbookOf } from "../support/workbooks";

const pathOf = scratchFolder();
const sample = (name) => dataPath(`intake/files/${name}`);
const EXAMPLE = `${ROOT}/examples/schedule.csv`;
const TEXT = readFileSync(EXAMPLE, "utf8");
const GRANTS = rowsXml(parseCsv(TEXT));
const TOTAL = /^Total +239,000 .* 1,850,861.67/m;

function file(name, content) {
  writeFileSync(pathOf(name), content);
  return pathOf(name);
}
const valueInSmallHeap = (path) =>
  spawnSync(process.execPath, ["--max-old-space-size=512", COMMAND, "value", path], { encoding: "utf8" });

test.each([
  "astral-id.xlsx",
  "cdata-row.xlsx",
  "html-table.xls",
  "inf.xlsx",
  "inline-with-v.xlsx",
  "many-sheets.xlsx",
  "stray-other-sheet.xlsx",
])("%s has the example's total", (name) => {
  expect(valueInSmallHeap(sample(name))).toMatchObject({ status: 0, stdout: expect.stringMatching(TOTAL) });
});

describe("formulas that were never calculated", () => {
  test("they are not valued, and the remedy is given", () => {
    expect(eso("value", sample("formula-zero.xlsx"))).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/A-101 .*#UNCALCULATED!/),
      stderr: expect.stringMatching(/never calculated, the first in cell J2.*open the workbook in Excel/),
    });
  });

  test("in an unused column or sheet they refuse nothing", () => {
    const formula = "<c><f>1+1</f><v>0</v></c>";
    const sheets = {
      Grants: GRANTS.replaceAll("</row>", `${formula}</row>`),
      Notes: `<row>${formula}</row>`,
    };
    const path = file("unused.xlsx", workbookOf(sheets, { settings: '<calcPr fullCalcOnLoad="1"/>' }));
    expect(eso("value", path)).toMatchObject({ status: 0, stdout: expect.stringMatching(TOTAL) });
  });
});

describe("limits hold in a heap of 512 MB", () => {
  const MILLION = 1_000_000;
  const withRows = (xml, more = {}) => workbookOf({ Grants: GRANTS + xml }, more);
  const inline = (text) => `<row><c t="inlineStr"><is><t>${text}</t></is></c></row>`;
  const sharedRows = '<row><c t="s"><v>0</v></c></row>'.repeat(2000);

  test.each([
    [
      "a row after blank lines",
      () => `${TEXT}${"\r".repeat(30 * MILLION)}A-9`,
      /30,000,007 rows.*limit is 250,000/,
    ],
    [
      "a title over too many cells",
      () => `Title\n${TEXT}${`${"1,".repeat(99)}1\n`.repeat(110_000)}`,
      /10,000,000 cells/,
    ],
    ["a long cell", () => `${TEXT}${"a ".repeat(15 * MILLION)}`, /100,000 characters in cell A7/],
    ["a long quoted cell", () => `${TEXT}1,"${'""'.repeat(15 * MILLION)}"`, /100,000 characters in cell B7/],
    [
      "a tag of endless attributes",
      () => withRows(`<row ${'a="" '.repeat(2 * MILLION)}/>`),
      /cell or tag of more/,
    ],
    ["a row of commas", () => TEXT + ",".repeat(60 * MILLION), /16,384 columns in row 7/],
    [
      "a long cell in a workbook",
      () => withRows(inline("a ".repeat(15 * MILLION))),
      /100,000 characters in cell A7/,
    ],
    [
      "a long CDATA section",
      () => withRows(inline(`<![CDATA[${"a".repeat(30 * MILLION)}]]>`)),
      /cell or tag of more/,
    ],
    [
      "a wide row in a workbook",
      () => withRows(rowsXml([new Array(16_385).fill(1)])),
      /16,384 columns in row 7/,
    ],
    [
      "a stray cell",
      () => withRows('<row r="9000"><c r="XFD9000"><v>1</v></c></row>'),
      /stopped at cell XFD9000/,
    ],
    [
      "one long text in many cells",
      () => withRows(sharedRows, { strings: `<si><t>${"a".repeat(90_000)}</t></si>` }),
      /more text than the limit/,
    ],
    [
      "a long cell in a web page",
      () => `<table><td>${"a ".repeat(15 * MILLION)}</table>`,
      /100,000 characters in cell A1/,
    ],
    ["a wide cell in a web page", () => "<table><td colspan=999999999>a</table>", /16,384 columns/],
  ])("%s gets one line that names the cause", (_, make, cause) => {
    const { status, stderr } = valueInSmallHeap(file("large", make()));
    expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringMatching(cause)]]);
  });
});

describe("--out", () => {
  const sheets = [new SheetBuilder("New", [10]).put(0, [[1]]).build()];
  const folder = (name) => (mkdirSync(pathOf(name)), pathOf(name));
  const onPosix = process.platform === "win32" ? test.skip : test;

  test("a number that is not finite is copied as an error", () => {
    eso("value", sample("inf.xlsx"), "--out", pathOf("finite.xlsx"));
    expect(readSheets(pathOf("finite.xlsx"))["ESO Input"][1].slice(14)).toEqual(["#NUM!", "#NUM!"]);
  });

  onPosix("a replaced file keeps its mode, and a link to it stays a link", () => {
    chmodSync(file("private.xlsx", "old"), 0o640);
    symlinkSync(pathOf("private.xlsx"), pathOf("link.xlsx"));
    workbookWriter(pathOf("link.xlsx"), true)(sheets);
    expect(readSheets(pathOf("private.xlsx"))).toEqual({ New: [[1]] });
    expect(statSync(pathOf("private.xlsx")).mode & 0o777).toBe(0o640);
    expect(lstatSync(pathOf("link.xlsx")).isSymbolicLink()).toBe(true);
  });

  onPosix("a write that fails leaves no new file, and an old one whole", () => {
    const place = folder("full");
    file("full/old.xlsx", "mine");
    for (const options of [["new.xlsx"], ["old.xlsx", "--force"]]) {
      const command = [process.execPath, COMMAND, "value", EXAMPLE, "--out", ...options];
      const run = spawnSync("sh", ["-c", 'ulimit -f 8; exec "$@"', "sh", ...command], {
        cwd: place,
        encoding: "utf8",
      });
      expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/larger than this disk allows/) });
    }
    expect([readdirSync(place), readFileSync(`${place}/old.xlsx`, "utf8")]).toEqual([["old.xlsx"], "mine"]);
  });

  test("a file that appears during the run is not replaced", () => {
    const place = folder("race");
    const write = workbookWriter(`${place}/a.xlsx`, false);
    file("race/a.xlsx", "mine");
    expect(() => write(sheets)).toThrow(/already exists/);
    expect([readdirSync(place), readFileSync(`${place}/a.xlsx`, "utf8")]).toEqual([["a.xlsx"], "mine"]);
  });

  test("a folder is refused before any work", () => {
    expect(() => workbookWriter(folder("folder.xlsx"), true)).toThrow(/not a file/);
  });
});

describe("a file of assumptions", () => {
  const read = (...names) =>
    readRowsFile(
      file("rows.xlsx", workbookOf(Object.fromEntries(names.map((name) => [name, rowsXml([[name]])])))),
      undefined,
    );

  test("in a workbook it is the sheet so named, or else the first visible", () => {
    expect(read("Grants", "2026 Assumptions")).toEqual([["2026 Assumptions"]]);
    expect(read("Old assumptions*", "Assumptions")).toEqual([["Assumptions"]]);
    expect(read("Hidden*", "Rates", "Notes")).toEqual([["Rates"]]);
  });

  test("of two sheets so named, neither is guessed", () => {
    expect(() => read("Assumptions 2025", "Assumptions 2026")).toThrow(/rows.xlsx: The sheets .* could each/);
  });

  test("as text it may be UTF-16", () => {
    const path = file("rows.txt", Buffer.from("\ufeff# Rates\r\nignore=a, b\r\n", "utf16le"));
    expect(readRowsFile(path, undefined)).toEqual([["ignore=a, b"]]);
  });
});
