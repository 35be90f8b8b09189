import { readFileSync } from "node:fs";
import { strToU8 } from "fflate";
import { openFile } from "../../src/files/openFile";
import { readDelimited } from "../../src/files/text/delimited";
import { readNamedRows } from "../../src/files/text/namedRows";
import { SCHEDULE_FIELDS } from "../../src/intake/records/scheduleTable";
import { dataPath } from "../support/data";
import { zipOf } from "../support/workbooks";

const open = (content) =>
  openFile(typeof content === "string" ? strToU8(content) : content, (text) =>
    readDelimited(text, SCHEDULE_FIELDS),
  );
const read = (content) => open(content).sheets[0].read();
const joined = (content) => read(content).rows.map((row) => row.join("|"));

describe("delimited text", () => {
  test.each([
    ["mixed line ends", "a,b\r\nc,d\re,f\n", ["a|b", "c|d", "e|f"]],
    ["blank lines, which keep their places", "\na,b\n\nc,d\n\n", ["", "a|b", "", "c|d"]],
    ["quotation marks", 'a,5" disk\n"x,""y""\r\nz" ,b', ['a|5" disk', 'x,"y"\nz|b']],
    ["a declared delimiter", '"sep=;"\r\na,b;c', ["a,b|c"]],
    ["two byte-order marks and a Ctrl-Z", '\ufeff\ufeff"a",b\r\n\u001a', ["a|b"]],
    ["a whole sheet of blanks", `a,b${",".repeat(16_382)}\n${",,,\n".repeat(300_000)}`, ["a|b"]],
  ])("with %s", (_, text, rows) => {
    expect(joined(text)).toEqual(rows);
  });

  test("Windows-1252 is a guess, even after a UTF-8 mark", () => {
    const bytes = Buffer.from("\xef\xbb\xbf\x80 5,\xe9", "latin1");
    expect([joined(bytes), open(bytes).guessedEncoding]).toEqual([["€ 5|é"], "windows-1252"]);
  });

  test.each(['a,b\n"c,d\n', 'a,b\n"c"d,e\n'])("the bad quotation mark in %j is placed", (text) => {
    expect(() => read(text)).toThrow(/^Row 2 has a quotation mark/);
  });
});

describe("an HTML table", () => {
  test("saved as xls, it has the example's grants", () => {
    const { rows } = read(readFileSync(dataPath("intake/files/html-table.xls")));
    expect(rows.map((row) => row[3])).toEqual(["Options", "48000", "12000", "150000", "9000", "20000"]);
  });

  test.each([
    ["tags left open", "<TABLE><TR><TH>a<TH><font>b<TR><TD>1<TD>2</TABLE>", ["a|b", "1|2"]],
    [
      "entities and breaks",
      "<table><tr><td> R&amp;D&nbsp;<br>unit\n<td>&pound;1<b>2</b></table>",
      ["R&D unit|£12"],
    ],
    [
      "merged cells",
      '<table><tr><td rowspan="2">a<td colspan="2">b<td>c<tr><td>1<td>2<td>3<tr><td>4</table>',
      ["a|b||c", "|1|2|3", "4|||"],
    ],
    [
      "a title, and what is not shown",
      "<html><title>x</title><style>td{}</style><h1>In thousands</h1><table><tr><td>a<script>y</script></table>Note",
      ["In thousands", "a", "Note"],
    ],
    ["a footnote mark", "<table><tr><td>48,000<sup>1</sup></table>", ["48,000 (1)"]],
    ["a sort key", '<table><tr><td><span style="display:none"><b>0</b>7</span>12</table>', ["12"]],
    ["pages", "<table><tr><td>a</table> <table><tr><td>b</table>", ["a", "b"]],
    [
      "a table in a cell",
      "<table><tr><td>a<td><table><tr><td>x</table><td>c<tr><td>d</table>",
      ["a||c", "x||", "d||"],
    ],
  ])("with %s", (_, html, rows) => {
    expect(joined(html)).toEqual(rows);
  });

  test("its hidden rows are marked", () => {
    const { marks } = read('<table><tr><td>a<tr style="DISPLAY: none"><td>b</table>');
    expect([...marks.hiddenRows]).toEqual([1]);
  });

  test("its declared code page is used", () => {
    const bytes = Buffer.from('<meta charset="windows-1251"><table><tr><td>\xc6</table>', "latin1");
    expect([joined(bytes), open(bytes).guessedEncoding]).toEqual([["Ж"], undefined]);
  });

  test("text that only begins with a bracket is not one", () => {
    expect(joined("<Confidential>\na,b")).toEqual(["<Confidential>", "a|b"]);
  });
});

test.each([
  [/binary workbook \(xlsb\).*save it as xlsx/, zipOf({ "xl/workbook.bin": "" })],
  [/OpenDocument file \(ods\).*save it as xlsx/, zipOf({ mimetype: "", "content.xml": "" })],
  [/Numbers/, zipOf({ "Index/Document.iwa": "" })],
  [/Word document/, zipOf({ "word/document.xml": "" })],
  [/zip archive.*Unpack it/, zipOf({ "grants.csv": "a,b" })],
  [
    /2003 XML.*save it as xlsx/,
    '<?xml version="1.0"?>\n<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Table>',
  ],
  [/fods/, '<?xml version="1.0"?>\n<office:document>'],
  [/It is XML/, '<?xml version="1.0"?>\n<grants/>'],
  [/single-file web page/, "MIME-Version: 1.0\n"],
  [/line 2 has a NUL/, "a,b\nc,d\0"],
  [/PDF/, "%PDF-1.7\n"],
  [/web page with no table/, "<!DOCTYPE html><p>Please sign in"],
  [/table is cut short/, "<table><tr><td>48000<tr><td>12"],
  [/neither a workbook nor delimited text/, "\x7fELF\x02\x01\x01\0 and more bytes"],
])("another kind of file is named: %s", (cause, content) => {
  expect(() => read(content)).toThrow(cause);
});

describe("a list of names and values", () => {
  test.each([
    [
      "# Plan A\r\nignore=Status, Start Date\r\n\r\nVesting: 4 years, 1 off=3 year cliff\r\n",
      [["ignore=Status, Start Date"], ["Vesting: 4 years, 1 off=3 year cliff"]],
    ],
    [
      'Name,Value\nignore,"Status; a=b, c"\n,\nr,4%,,',
      [
        ["Name", "Value"],
        ["ignore", "Status; a=b, c"],
        ["r", "4%"],
      ],
    ],
    ["r;4,5%", [["r", "4,5%"]]],
    ["sep=|\nr|4%", [["r", "4%"]]],
    ["jumps\ta=b", [["jumps", "a=b"]]],
    ['"ignore=a, b"\nr=4%', [["ignore=a, b"], ["r=4%"]]],
  ])("%j", (text, rows) => {
    expect(readNamedRows(text)).toEqual(rows);
  });

  test.each(["q,0\nr,4,5%", 'q,0\nr,"4'])("the unclear line in %j is refused", (text) => {
    expect(() => readNamedRows(text)).toThrow(/^Line 2 is .*Write name=value/);
  });
});
