import { readFileSync, writeFileSync } from "node:fs";
import { strToU8 } from "fflate";
import { ESO } from "../../src";
import { freeSheetName } from "../../src/files/book";
import { openBook } from "../../src/files/openBook";
import { writeBook } from "../../src/files/xlsx/writeBook";
import { dataPath, describeWith, expectSampleResults, scratchFolder } from "../support/data";
import { convert, editParts, readSheets } from "../support/libreoffice";
import { rowsXml, workbookOf, workbookParts, zipOf } from "../support/workbooks";

const open = (bytes, name = "grants.csv") => openBook(bytes, name, { maxCells: 1000, shortDate: "d/m/yyyy" });

function rowsOf({ sheets }) {
  const rows = [];
  for (const { row, column, value } of sheets[0].cells) (rows[row] ??= [])[column] = value;
  return Array.from(rows, (row) => Array.from(row ?? []));
}

describe("text", () => {
  const column = (...texts) =>
    rowsOf(open(strToU8(`Note\tOther\n${texts.map((text) => `${text}\tx`).join("\n")}`)))
      .slice(1)
      .map(([value]) => value);

  test.each([
    [["007", "12"]],
    [["1234567890123456789", "12"]],
    [["12E3"]],
    [["=1+1", "+1+1", "-A1", "@SUM(A1)", "TRUE", "#N/A"]],
    [["4/1/2026", "3/17/2026"]],
    [["2026-04-01", "4/1/2026"]],
    [["2026-02-30"]],
    [["48.000", "1.250"]],
    [["48,000"]],
    [["12,40", "1.5"]],
    [["4.3%", "5"]],
    [["$12.40"]],
  ])("%j stay as written", (texts) => {
    expect(column(...texts)).toEqual(texts);
  });

  test("plain figures and ISO dates are converted, and look as they did", () => {
    const { cells } = open(strToU8('a,b,c,d\n"48,000",12.40,-0.5,2026-04-01')).sheets[0];
    expect(cells.slice(4).map(({ value, format }) => [value, format])).toEqual([
      [48000, "#,##0"],
      [12.4, "0.00"],
      [-0.5, undefined],
      [46113, "yyyy-mm-dd"],
    ]);
  });

  test("IDs stay text, and a note names their column", () => {
    const book = open(strToU8("Grant ID,Options\n1.1,5\n1.10,6"));
    expect(rowsOf(book).slice(1)).toEqual([
      ["1.1", 5],
      ["1.10", 6],
    ]);
    expect(book.notes).toEqual([expect.stringMatching(/column A are kept as text/)]);
  });

  test("the decimal points that settle an amount stay in the text", () => {
    expect(rowsOf(open(strToU8('a,b,c\n"$1,250",0.25,7')))[1]).toEqual(["$1,250", "0.25", 7]);
  });

  test.each(["clean.csv", "export.csv", "european.csv", "unicode-text.txt"])(
    "%s has its known values once opened",
    (name) => {
      const results = ESO.SCHEDULE(rowsOf(open(readFileSync(dataPath(`schedules/${name}`)))));
      expectSampleResults(results.filter(([id]) => /^G-/.test(String(id))));
    },
  );

  test("the sheet takes a name that Excel allows", () => {
    expect(open(strToU8("a"), "'Q1: grants [final] of the whole group.csv").sheets[0].name).toBe(
      "Q1  grants  final  of the whol",
    );
    expect(freeSheetName("x".repeat(31), (name) => !name.endsWith("(3)"))).toBe(`${"x".repeat(27)} (3)`);
  });
});

describe("xlsx", () => {
  const styles = '<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="10"/><xf numFmtId="20"/></cellXfs>';

  test("shared formulas are spelled out, and prefixes dropped", () => {
    const cells = [
      '<c><f t="shared" si="0" ref="A1:B1">C1+$C1</f><v>1</v></c><c><f t="shared" si="0"/><v>2</v></c>',
      "<c><f>_xldudf_ESO_FFT(_xlfn.XLOOKUP(1,D:D,E:E))</f></c>",
    ];
    const { sheets } = open(workbookOf({ A: `<row>${cells.join("")}</row>` }));
    expect(sheets[0].cells.map(({ formula, value }) => [formula, value])).toEqual([
      ["C1+$C1", 1],
      ["D1+$C1", 2],
      ["ESO.FFT(XLOOKUP(1,D:D,E:E))", undefined],
    ]);
  });

  test("dates from 1904 keep their days, and other numbers their values", () => {
    const row = '<row><c s="1"><v>44651</v></c><c s="2"><v>0.043</v></c><c s="3"><v>0.5</v></c></row>';
    const book = open(workbookOf({ A: row }, { styles, settings: '<workbookPr date1904="1"/>' }));
    expect(book.sheets[0].cells.map(({ value, format }) => [value, format])).toEqual([
      [46113, "d/m/yyyy"],
      [0.043, "0.00%"],
      [0.5, "h:mm"],
    ]);
    expect(book.notes[1]).toMatch(/counted from 1904/);
  });

  test("a note names what this file loses", () => {
    const bytes = editParts(workbookOf({ A: rowsXml([[1]]) }), (xml) =>
      xml.replace("</worksheet>", "<dataValidation/><drawing/></worksheet>"),
    );
    expect(open(bytes).notes).toEqual([
      "Left out: fonts, colours, borders, print layout, data validation and charts or pictures.",
    ]);
  });
});

test.each([
  [new Uint8Array(), /It is empty/],
  [strToU8("\n,,\n"), /It is empty/],
  [strToU8('a,"b\n1,2'), /Row 1 has a quotation mark/],
  [strToU8("%PDF-1.7"), /It is a PDF/],
  [strToU8("1\n".repeat(1001)), /limit of 1,000 cells/],
  [workbookOf({ A: rowsXml(Array(1001).fill([1])) }), /limit of 1,000 cells/],
  [workbookOf({ A: '<row><c><f t="array" ref="A1:XFD99999">1</f></c></row>' }), /limit of 1,000 cells/],
  [workbookOf({ A: rowsXml([[1]]) }).slice(0, 200), /damaged/],
  [workbookOf({ A: '<row><c r="A1"><v>1</v></c><c r="A1"><v>2</v></c></row>' }), /A1 is given twice/],
  [workbookOf({ A: '<row r="2000000"><c><v>1</v></c></row>' }), /off its sheet/],
  [workbookOf({ A: '<row><c><f t="shared" si="4"/></c></row>' }), /formula of cell A1 is missing/],
  [zipOf(workbookParts({ A: "", a: "" })), /names are not distinct/],
])("bad file %# is refused with its cause", (bytes, message) => {
  expect(() => open(bytes)).toThrow(message);
});

describe("a saved book", () => {
  const blank = { isHidden: false, widths: new Map(), hiddenRows: new Set(), hiddenColumns: new Set() };
  const book = {
    names: [
      { name: "Rate", formula: "'R&D'!$A$1" },
      { name: "Own", formula: "2", sheet: 1 },
    ],
    sheets: [
      {
        ...blank,
        name: "R&D",
        widths: new Map([[0, 20.5]]),
        hiddenRows: new Set([1, 7]),
        hiddenColumns: new Set([2]),
        cells: [
          { row: 0, column: 0, value: 0.25, format: "0.0%" },
          { row: 0, column: 1, value: "=1+1" },
          { row: 0, column: 2, value: true },
          { row: 0, column: 3, value: { error: "#DIV/0!" }, formula: "1/0" },
          { row: 0, column: 4, value: 0.5, formula: "A1:A2*2", spill: { rows: 2, columns: 1 } },
          { row: 0, column: 5, value: "007 <", formula: 'CONCAT(B2," <")' },
          { row: 0, column: 6, value: 1, formula: "Rate*4" },
          { row: 1, column: 0, value: 3 },
          { row: 1, column: 1, value: "007" },
          { row: 1, column: 2, format: "yyyy-mm-dd" },
          { row: 1, column: 4, value: 6 },
        ],
      },
      { ...blank, name: "Hidden", isHidden: true, cells: [] },
    ],
  };

  test("opens as it was", () => {
    const { sheets, names } = open(writeBook(book));
    expect({ sheets, names }).toEqual(book);
  });

  describeWith("libreoffice")("in LibreOffice", () => {
    const pathOf = scratchFolder();

    test("gives its results from its formulas alone, and opens again once saved there", () => {
      const cells = [
        ...book.sheets[0].cells.filter(({ column }) => column !== 4),
        { row: 2, column: 0, formula: "SUM(A1:A2*A1:A2)" },
      ].map((cell) => (cell.formula ? { ...cell, value: undefined } : cell));
      writeFileSync(
        pathOf("a.xlsx"),
        writeBook({ ...book, sheets: [{ ...book.sheets[0], cells }, book.sheets[1]] }),
      );
      const [path] = convert([pathOf("a.xlsx")], "xlsx");
      const rows = readSheets(path)["R&D"];
      expect([rows[0][1], rows[0][3], rows[0][5], rows[0][6], rows[2][0]]).toEqual([
        "=1+1",
        "#DIV/0!",
        "007 <",
        1,
        9.0625,
      ]);
      const again = openBook(readFileSync(path), "a.xlsx", { maxCells: 1000, shortDate: "" });
      expect(again.sheets[0].cells).toContainEqual(expect.objectContaining({ formula: 'CONCAT(B2," <")' }));
    });
  });
});
