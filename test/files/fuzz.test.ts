import fc from "fast-check";
import { strToU8 } from "fflate";
import Papa from "papaparse";
import { attempt, EsoError } from "../../src/errors";
import { openFile } from "../../src/files/openFile";
import { readDelimited, splitRows } from "../../src/files/text/delimited";
import { readNamedRows } from "../../src/files/text/namedRows";
import { writeXlsx } from "../../src/files/xlsx/writeXlsx";
import { SCHEDULE_FIELDS } from "../../src/intake/records/scheduleTable";
import { SheetBuilder } from "../../src/reports/builder";
import { workbookParts, zipOf } from "../support/workbooks";

const check = (property, numRuns = 500) => fc.assert(property, { seed: 1, numRuns });
const soupOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" }).map((chosen) => chosen.join(""));

/** Each sheet's rows, or the refusal. Any other error fails the test. */
const readAll = (bytes) =>
  attempt(() =>
    openFile(bytes, (text) => readDelimited(text, SCHEDULE_FIELDS)).sheets.map(
      ({ top, read }) => (top(), read().rows),
    ),
  );

function expectCellsOrRefusal(bytes) {
  const sheets = readAll(bytes);
  if (sheets instanceof EsoError) return;
  const isSound = (cell) => cell === null || /string|boolean/.test(typeof cell) || Number.isFinite(cell);
  expect(sheets.flat(2).filter((cell) => !isSound(cell))).toEqual([]);
}

const PARTS = workbookParts(
  {
    Grants:
      '<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" s="1"><v>0.04</v></c></row><row r="2" hidden="1">' +
      '<c r="A2" t="inlineStr"><is><t>a&amp;b</t></is></c><c r="B2"><f t="array" ref="B2:B3">B1</f><v>48000</v></c></row>',
  },
  {
    strings: "<si><t>Options</t></si>",
    styles: '<cellXfs><xf/><xf numFmtId="9"/></cellXfs>',
    settings: '<workbookPr date1904="1"/>',
  },
);

test.each([0, 1])(
  "a zip of level %i with bytes changed or cut off is refused, or reads the same",
  (level) => {
    const bytes = zipOf(PARTS, level);
    const expected = readAll(bytes);
    expect(expected[0][0]).toEqual(["Options", "4%"]);
    // Without its first four bytes it would be text.
    const place = fc.noBias(fc.integer({ min: 4, max: bytes.length - 1 }));
    const flips = fc.array(fc.tuple(place, fc.integer({ min: 1, max: 255 })), { minLength: 1, maxLength: 2 });
    const flipped = flips.map((changes) => {
      const copy = bytes.slice();
      for (const [at, bits] of changes) copy[at] ^= bits;
      return copy;
    });
    const cut = place.map((at) => bytes.subarray(0, at));
    check(
      fc.property(fc.oneof({ arbitrary: flipped, weight: 9 }, cut), (changed) => {
        const sheets = readAll(changed);
        if (!(sheets instanceof EsoError)) expect(sheets).toEqual(expected);
      }),
      1500,
    );
  },
);

test("changed XML gives cells or a refusal", () => {
  const insertion = fc.constantFrom(
    ...'|<|>|"|/|-|0|.5|e999|99999|XFD|&#0;|&#x110000;|<c>|<c/>|</c>|<v/>|<f/>|<row>|<row/>|<![CDATA[|<!--|__proto__'.split(
      "|",
    ),
  );
  const path = fc.constantFrom(...Object.keys(PARTS), ...new Array(5).fill("xl/worksheets/sheet1.xml"));
  check(
    fc.property(path, fc.noBias(fc.nat(9999)), fc.nat(3), insertion, (name, place, length, text) => {
      const at = place % PARTS[name].length;
      const xml = PARTS[name].slice(0, at) + text + PARTS[name].slice(at + length);
      expectCellsOrRefusal(zipOf({ ...PARTS, [name]: xml }, 0));
    }),
    1500,
  );
});

test("any text or bytes give cells or a refusal", () => {
  const delimited = soupOf(...',;\t"\n\r =#a1\ufeff\u001a', "sep=", "Options");
  const html = soupOf(
    ..."<table>|</table>|<tr>|</tr>|<td>|</td>|<td rowspan=3>|<th colspan=9>|<td colspan=-1>|<p>|<sup>|<i hidden>|</i>|<|&|a".split(
      "|",
    ),
  ).map((text) => `<table>${text}${"</table>".repeat(9)}`);
  const bytes = fc.oneof(
    fc.oneof(delimited, html).map((text) => strToU8(text)),
    fc.uint8Array(),
  );
  check(fc.property(bytes, expectCellsOrRefusal), 1000);
  check(
    fc.property(delimited, (text) => {
      const rows = attempt(() => readNamedRows(text));
      expect(rows instanceof EsoError || rows.every((row) => row.length <= 2)).toBe(true);
    }),
  );
});

test("text that passes the scan has the cells that Papa Parse finds in the whole of it", () => {
  const filled = (rows) => rows.flatMap((row, i) => row.flatMap((cell, j) => (cell ? [[i, j, cell]] : [])));
  check(
    fc.property(soupOf(...',,\n\n a"', '"a,\n"', '""'), (text) => {
      const { data, errors } = Papa.parse(`${text}\n`, { delimiter: ",", newline: "\n" });
      const rows = attempt(() => splitRows(text, ","));
      expect(rows instanceof EsoError ? "refused" : filled(rows)).toEqual(
        errors.length > 0 ? "refused" : filled(data),
      );
    }),
    2000,
  );
});

const awkward = fc.oneof(fc.string({ unit: "binary" }), soupOf(...",\"\n<&' \0\ud800", "_x0041_", "]]>"));
const tableOf = (cell) => fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 5 });

test("delimited text reads back, however it falls into batches", () => {
  const cell = awkward.map((text) => `${text.replaceAll("\r", "")}.`);
  check(
    fc.property(tableOf(cell), fc.constantFrom("\n", "\r\n", "\r"), (few, newline) => {
      const rows = new Array(300).fill([...few, [""], few[0]]).flat();
      expect(JSON.stringify(splitRows(Papa.unparse(rows, { newline }), ","))).toBe(JSON.stringify(rows));
    }),
    50,
  );
});

test("a written workbook reads back", () => {
  const number = fc.double({ min: 1e-300, max: 1e300, noNaN: true });
  check(
    fc.property(tableOf(fc.oneof(awkward.filter(Boolean), number)), (rows) => {
      expect(readAll(writeXlsx([new SheetBuilder("A & B", [10]).put(0, rows).build()]))).toEqual([rows]);
    }),
    200,
  );
});
