import { createHash } from "node:crypto";
import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { zipSync } from "fflate";
import { progressReporter } from "../../cli/progress";
import { writeXlsx } from "../../src/files/xlsx/writeXlsx";
import { ESO } from "../../src";
import { DEFAULT_SETTINGS } from "../../src/model/settings";
import { SheetBuilder } from "../../src/reports/builder";
import { settingsSheet } from "../../src/reports/settingsSheet";
import { eso, ROOT } from "../support/command";
import { dataPath, expectSampleResults, parseCsv, readCsv, scratchFolder } from "../support/data";
import { beside, editParts, readSheets } from "../support/libreoffice";

const pathOf = scratchFolder();
const sample = (name) => dataPath(`schedules/${name}`);
const CLEAN = readCsv("schedules/clean.csv");
const CLEAN_TEXT = readFileSync(sample("clean.csv"), "utf8");

function file(name, bytes) {
  writeFileSync(pathOf(name), bytes);
  return pathOf(name);
}
const sheetOf = (rows, name = "Grants", formats = undefined) =>
  new SheetBuilder(name, [10]).put(0, rows, "plain", formats).build();
const valueAsCsv = (...args) => parseCsv(eso("value", ...args, "--format", "csv").stdout).slice(1);

test.each(["clean.csv", "european.csv", "export.csv", "unicode-text.txt"])(
  "%s gives the expected results",
  (name) => {
    expectSampleResults(valueAsCsv(sample(name)));
  },
);

test.each([
  ["UTF-16 with no mark", Buffer.from(CLEAN_TEXT, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${CLEAN_TEXT}`, "utf16le").swap16()],
  ["Macintosh line ends", CLEAN_TEXT.replaceAll("\n", "\r")],
  ["semicolons with no sep line", CLEAN.map((row) => row.join(";")).join("\r\n")],
])("text in %s is read", (_, bytes) => {
  expectSampleResults(valueAsCsv(file("variant.csv", bytes)));
});

test("a code page is named when it is a guess, and can be given", () => {
  const path = file("cyrillic.csv", Buffer.from(CLEAN_TEXT.replace("G-001", "\xc6-1"), "latin1"));
  expect(eso("value", path).stderr).toMatch(/read as windows-1252.*--encoding/);
  expect(valueAsCsv(path, "--encoding", "windows-1251")[0][0]).toBe("Ж-1");
  expect(eso("value", path, "--encoding", "klingon")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--encoding is/),
  });
});

test("JSON holds the unrounded numbers of ESO.SCHEDULE", () => {
  const [titles, ...rows] = ESO.SCHEDULE(CLEAN);
  expect(JSON.parse(eso("value", sample("clean.csv"), "--format", "json").stdout)).toEqual(
    rows.map((row) => Object.fromEntries(titles.map((title, i) => [title, row[i] === "" ? null : row[i]]))),
  );
});

test("with a problem it exits with 1, gives no total, and keeps text from becoming a formula", () => {
  expect(eso("value", sample("clean.csv"))).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Total +1,034,268 .* 13,629,325.84/m),
  });
  expect(eso("value", sample("problems.csv"))).toMatchObject({
    status: 1,
    stdout: expect.not.stringMatching(/^Total/m),
    stderr: expect.stringMatching(/9 of 11/),
  });
  const rows = valueAsCsv(sample("problems.csv"));
  expect(rows[1].slice(1, -1).join("")).toBe("");
  expect(rows.at(-1)[0]).toBe("'=1+1");
});

test("ignored columns are named", () => {
  expect(eso("value", sample("export.csv")).stderr).toBe("Ignored columns: Exercise Expiration Date\n");
});

test("--set supplies assumptions, and --settings settings", () => {
  expect(eso("value", sample("ambiguous-dates.csv")).status).toBe(1);
  const [[, , perOption]] = valueAsCsv(
    sample("ambiguous-dates.csv"),
    "--set",
    "dates=dmy",
    "--settings",
    "jumps=all",
  );
  expect(Number(perOption)).toBe(
    ESO.SCHEDULE(readCsv("schedules/ambiguous-dates.csv"), "dates=dmy", "jumps=all")[1][2],
  );
});

test("the example schedules agree", () => {
  const rows = valueAsCsv(`${ROOT}/examples/schedule.xlsx`);
  expect(rows.map((row) => row.at(-1))).toEqual(["", "", "", "", ""]);
  expect(valueAsCsv(`${ROOT}/examples/schedule.csv`)).toEqual(rows);
});

describe("an xlsx", () => {
  const withSerials = (epoch) =>
    CLEAN.map((row) => row.map((cell) => (/^\d{4}-/.test(cell) ? Date.parse(cell) / 864e5 + epoch : cell)));

  test("its date system is honoured", () => {
    const bytes = editParts(writeXlsx([sheetOf(withSerials(24107))]), (xml) =>
      xml.replace("<bookViews>", '<workbookPr date1904="1"/><bookViews>'),
    );
    expectSampleResults(valueAsCsv(file("1904.xlsx", bytes)));
  });

  test("its settings sheet is honoured, and a damaged one is refused", () => {
    const bytes = writeXlsx([
      settingsSheet({ ...DEFAULT_SETTINGS, jumps: { kind: "all" } }),
      sheetOf([["Notes"]], "Notes"),
      sheetOf(CLEAN),
    ]);
    expect(Number(valueAsCsv(file("settings.xlsx", bytes))[0][2])).toBe(
      ESO.SCHEDULE(CLEAN, null, "jumps=all")[1][2],
    );
    const damaged = file(
      "damaged.xlsx",
      editParts(bytes, (xml) => xml.replace(">all<", ">al<")),
    );
    expect(eso("value", damaged)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/ESO Settings sheet is damaged/),
    });
  });

  test("a cell formatted as a percentage is not divided again under a (%) heading", () => {
    const rows = CLEAN.map((row, i) =>
      row.map((cell, j) => (j === 9 ? (i ? Number(cell) : "Risk-free Rate (%)") : cell)),
    );
    expectSampleResults(
      valueAsCsv(
        file(
          "percent.xlsx",
          writeXlsx([
            sheetOf(
              rows,
              "Grants",
              CLEAN[0].map(() => "0.00%"),
            ),
          ]),
        ),
      ),
    );
  });

  test("an error cell is a problem, not a blank for an assumption to fill", () => {
    const bytes = editParts(writeXlsx([sheetOf(CLEAN)]), (xml) =>
      xml.replace(/<c r="I2".*?<\/c>/, '<c r="I2" t="e"><v>#REF!</v></c>'),
    );
    expect(valueAsCsv(file("error.xlsx", bytes), "--set", "Volatility=40%")[0].at(-1)).toMatch(
      /Volatility is the error #REF!/,
    );
  });

  test("of two schedules, one must be chosen", () => {
    const path = file("two.xlsx", writeXlsx([sheetOf(CLEAN.slice(0, 2), "2025"), sheetOf(CLEAN, "2026")]));
    expect(eso("value", path).stderr).toMatch(/"2025" and "2026".*--sheet/);
    expectSampleResults(valueAsCsv(path, "--sheet", "2026"));
  });
});

describe("the review workbook", () => {
  test("it holds the source, settings, totals, averages, grants, tranches and input", () => {
    eso("value", sample("export.csv"), "--out", pathOf("review.xlsx"));
    const sheets = readSheets(pathOf("review.xlsx"));
    const summary = sheets["ESO Summary"];
    expect(Object.keys(sheets)).toEqual([
      "ESO Summary",
      "ESO Grants",
      "ESO Tranches",
      "ESO Input",
      "ESO Model",
      "ESO Grant Inputs",
      "ESO Comparisons",
    ]);
    expect(beside(summary, "SHA-256 of the file")).toBe(
      createHash("sha256")
        .update(readFileSync(sample("export.csv")))
        .digest("hex"),
    );
    expect(beside(summary, "Exercise price")).toBeWithin(
      CLEAN.slice(1).reduce((sum, row) => sum + row[3] * row[4], 0) / 1_034_268,
      1e-9,
    );
    expect(beside(summary, "Expected cost")).toBeWithin(12_392_410.37, 0.01);
    expectSampleResults(sheets["ESO Grants"].filter(([id]) => /^G-/.test(id)));
    expect(sheets["ESO Tranches"].filter(([id]) => /^G-/.test(id))).toHaveLength(
      ESO.TRANCHES(CLEAN).length - 1,
    );
    expectSampleResults(valueAsCsv(pathOf("review.xlsx")));
  });

  test("with a problem it has no total or average", () => {
    expect(eso("value", sample("problems.csv"), "--out", pathOf("partial.xlsx")).status).toBe(1);
    const sheets = readSheets(pathOf("partial.xlsx"));
    const labels = [...sheets["ESO Summary"], ...sheets["ESO Grants"]].map(([label]) => label ?? "");
    expect(labels.filter((label) => /^(Total( fair value)?|Expected cost|Share price)$/.test(label))).toEqual(
      [],
    );
    expect(labels).toContainEqual(expect.stringMatching(/^Incomplete: 9 of 11/));
  });

  test("it replaces a file only when forced, and never the input", () => {
    const existing = file("existing.xlsx", "mine");
    expect(eso("value", sample("clean.csv"), "--out", existing)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--force/),
    });
    expect(readFileSync(existing, "utf8")).toBe("mine");
    expect(eso("value", sample("clean.csv"), "--out", existing, "--force").status).toBe(0);
    expect(eso("value", existing, "--out", existing, "--force").stderr).toMatch(/is the input file/);
  });
});

describe("refusals", () => {
  const bomb = () => Buffer.from(zipSync({ "xl/workbook.xml": new Uint8Array(257 * 2 ** 20) }, { level: 1 }));
  const understated = () => {
    const bytes = bomb();
    bytes.writeUInt32LE(100, 22);
    bytes.writeUInt32LE(100, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  };
  const oversized = () => (truncateSync(file("big.csv", "a"), 65 * 2 ** 20), pathOf("big.csv"));

  test.each([
    ["a missing file", () => pathOf("absent.csv"), /no such file/],
    ["a folder", () => pathOf(""), /folder/],
    ["an empty file", () => file("empty.csv", ""), /empty/],
    ["a header alone", () => file("header.csv", CLEAN[0].join(",")), /no grants/],
    ["an open quotation", () => file("quote.csv", `${CLEAN_TEXT}"G-9,1\n`), /Row 10 .*quotation/],
    ["an old workbook", () => file("old.xls", Buffer.from("d0cf11e0a1b11ae1", "hex")), /old xls/],
    ["a cut-off workbook", () => file("cut.xlsx", writeXlsx([sheetOf(CLEAN)]).subarray(0, 900)), /damaged/],
    ["too large a file", oversized, /limit of 64 MB/],
    ["too many rows", () => file("long.csv", CLEAN_TEXT + "x\n".repeat(250_000)), /limit is 250,000 rows/],
    [
      "a far-off cell",
      () =>
        file(
          "far.xlsx",
          editParts(writeXlsx([sheetOf(CLEAN)]), (xml) => xml.replace('<row r="9"', '<row r="1000000"')),
        ),
      /limit is 250,000 rows/,
    ],
    ["a zip that unpacks too large", () => file("bomb.xlsx", bomb()), /limit of 256 MB/],
    ["a zip that understates its size", () => file("liar.xlsx", understated()), /larger than it says/],
  ])("%s gets one line that names the cause", (_, make, cause) => {
    const { status, stderr } = eso("value", make());
    expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringMatching(cause)]]);
  });
});

test("progress shows only on a long run", () => {
  const lines = [];
  let now = 0;
  const stream = { isTTY: false, write: (text) => lines.push(text) };
  progressReporter(stream, () => now)(5, 5);
  const report = progressReporter(stream, () => now);
  for (let done = 1; done <= 4000; done++, now++) report(done, 4000);
  expect(lines).toEqual(["Valued 1,001 of 4,000 grants\n", "Valued 4,000 of 4,000 grants\n"]);
});
