import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { findProgram } from "../../scripts/programs";
import { readXlsx } from "../../src/files/xlsx/readXlsx";
import { isErrorValue } from "../../src/intake/values/cells";
import { dataPath, describeWith, scratchFolder } from "../support/data";
import { rowsXml, workbookOf, workbookParts, zipOf } from "../support/workbooks";

const pathOf = scratchFolder();
const firstSheet = (bytes) => readXlsx(bytes).sheets[0].read();
const sample = (name) => firstSheet(readFileSync(dataPath(`intake/files/${name}`)));
const rowsOf = (xml, more = {}) => firstSheet(workbookOf({ Grants: xml }, more)).rows;
const cellOf = (xml, more = {}) => rowsOf(`<row>${xml}<c><v>1</v></c></row>`, more)[0][0];
const UNCALCULATED = "#UNCALCULATED!";

test.each([
  ['<c t="inlineStr"><is><t><![CDATA[a &amp; <b>]]></t></is></c>', "a &amp; <b>"],
  ["<c><v><![CDATA[12]]>.5</v></c>", 12.5],
  ["<c><v>1<!-- note -->2</v></c>", 12],
  ['<c t="inlineStr"><v>1</v><is><t>9000</t></is></c>', "9000"],
  ['<c t="inlineStr"><v>9000</v></c>', "9000"],
  ["<c><v>9000</v><is><t>9,000</t></is></c>", 9000],
  ['<c t="str"><v>&#134071;&#x1F61C;_x000A_&amp;lt;</v></c>', "𠮷😜\n&lt;"],
  ['<c t="inlineStr"><is><r><t>東</t></r> <r><t>京</t></r><rPh><t>とう</t></rPh></is></c>', "東京"],
  ['<x:c t="b"><x:v>true</x:v></x:c>', true],
  ['<c t="d"><v>2026-01-15T00:00:00</v></c>', "2026-01-15T00:00:00"],
  ['<c t="e"><v>#REF!</v></c>', "#REF!"],
  ...["INF", "-inf", "NaN", "1E+999"].map((text) => [`<c><v>${text}</v></c>`, "#NUM!"]),
  ["<c><v>0x10</v></c>", "0x10"],
  ["<c><v> </v></c>", " "],
  ['<c s="1"/>', null],
])("%s reads as %j", (xml, value) => {
  expect(cellOf(xml)).toBe(value);
});

test("cells go where their names say, in any order", () => {
  expect(
    rowsOf('<row r="3"><c r="B3"><v>3</v></c></row><row><c r="A1"><v>1</v></c><c><v>2</v></c></row>'),
  ).toEqual([
    [1, 2],
    [null, null],
    [null, 3],
  ]);
});

test("a part may be UTF-16", () => {
  const parts = workbookParts({ Grants: rowsXml([["é", 1]]) });
  const path = "xl/worksheets/sheet1.xml";
  const bytes = zipOf({ ...parts, [path]: Buffer.from(`\ufeff${parts[path]}`, "utf16le") });
  expect(firstSheet(bytes).rows).toEqual([["é", 1]]);
});

describe("a formula", () => {
  const onLoad = { settings: '<calcPr fullCalcOnLoad="1"/>' };

  test.each([
    ["<c><f>B1</f></c>", UNCALCULATED, UNCALCULATED],
    ["<c><f>B1</f><v/></c>", UNCALCULATED, UNCALCULATED],
    ["<c><f>B1</f><v>0</v></c>", 0, UNCALCULATED],
    ['<c><f t="shared" si="0"/><v>0.0</v></c>', 0, UNCALCULATED],
    ['<c t="str"><f>B1</f><v></v></c>', null, UNCALCULATED],
    ["<c><f>B1</f><v>0.04</v></c>", 0.04, 0.04],
    ["<c><v>0</v></c>", 0, 0],
  ])("%s reads as %j, and as %j if the workbook awaits calculation", (xml, usual, awaiting) => {
    expect([cellOf(xml), cellOf(xml, onLoad)]).toEqual([usual, awaiting]);
  });

  test("never calculated, it is an error value in every cell that it fills", () => {
    const array = '<row><c><f t="array" ref="A1:A3">C1:C3</f><v>0</v></c></row>';
    const rows = rowsOf(
      `${array}${rowsXml([[0]])}<row><c r="B3"><v>5</v></c></row>${rowsXml([[0]])}`,
      onLoad,
    );
    expect(rows.map(([cell]) => isErrorValue(cell))).toEqual([true, true, true, false]);
  });
});

describe("marks", () => {
  test("they give each number's format", () => {
    const { numberFormat } = sample("currencies.xlsx").marks;
    expect([0, 1, 3, 4, 5, 99].map((column) => numberFormat(5, column))).toEqual([
      undefined,
      "yyyy-mm-dd",
      undefined,
      "[$£-809]#,##0.00",
      "[$$-409]#,##0.00",
      undefined,
    ]);
    expect([numberFormat(0, 4), numberFormat(6, 4)]).toEqual([undefined, undefined]);
  });

  test("formats may be built in, and differ from row to row", () => {
    const styles =
      '<numFmts><numFmt numFmtId="164" formatCode="&quot;€&quot;0"/></numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs>' +
      '<cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="10"/></cellXfs>';
    const xml = [1, 2, 0, 1].map((style) => `<row><c s="${style}"><v>0.043</v></c></row>`).join("");
    const { rows, marks } = firstSheet(workbookOf({ Grants: xml }, { styles }));
    expect(rows.map(([cell], row) => [cell, marks.numberFormat(row, 0)])).toEqual([
      [0.043, '"€"0'],
      ["4.3%", "0.00%"],
      [0.043, undefined],
      [0.043, '"€"0'],
    ]);
  });

  test("they list the hidden rows", () => {
    expect([...sample("filtered.xlsx").marks.hiddenRows]).toEqual([2, 3, 4, 5]);
  });
});

describe("the zip", () => {
  const inner = zipOf(workbookParts({ Grants: rowsXml([["inner"]]) }), 0);
  const outer = zipOf(
    { ...workbookParts({ Grants: rowsXml([["outer"]]) }), "xl/embeddings/a.xlsx": inner },
    0,
  );

  test("a workbook stored inside it is not taken for it, even when its own end is lost", () => {
    expect(firstSheet(outer).rows).toEqual([["outer"]]);
    expect(() => firstSheet(outer.subarray(0, -30))).toThrow(/its end is missing/);
  });

  test("text that a web server appended does no harm", () => {
    expect(firstSheet(Buffer.concat([outer, Buffer.from("<html></html>")])).rows).toEqual([["outer"]]);
  });

  test("a changed bit fails the checksum", () => {
    expect(() => sample("bitflip.xlsx")).toThrow(/fails its checksum/);
  });

  test("it may be zip64", () => {
    expect(sample("zip64.xlsx").rows).toEqual(sample("filtered.xlsx").rows);
  });

  describeWith("sevenZip")("from 7-Zip", () => {
    test.each([
      ["-psecret", /password/],
      ["-mm=BZip2", /compression/],
    ])("with %s it is refused", (option, cause) => {
      const run = (...args) => execFileSync(findProgram("sevenZip"), args, { cwd: pathOf("") });
      writeFileSync(pathOf("plain.xlsx"), workbookOf({ Grants: rowsXml(new Array(100).fill([1])) }));
      run("x", "-y", "plain.xlsx");
      run("a", "-tzip", option, `packed${option}.xlsx`, "xl");
      expect(() => firstSheet(readFileSync(pathOf(`packed${option}.xlsx`)))).toThrow(cause);
    });
  });
});

test.each([
  ["<row><c><v>12</c></row>", /not closed/],
  ['<row><c t="s"><v>7</v></c></row>', /text is missing/],
  ['<row r="1"><c><v>1</v></c></row><row r="1"><c><v>2</v></c></row>', /cell A1 is given twice/],
  ['<row r="x"><c><v>1</v></c></row>', /no proper number/],
  ["<row><c><v>1</v></c></row><!--", /cut short/],
  ["<a>".repeat(1000), /nested too deeply/],
])("damaged XML is refused: case %#", (xml, cause) => {
  expect(() => rowsOf(xml)).toThrow(cause);
});
