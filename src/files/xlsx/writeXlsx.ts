import { onSheet } from "../../reports/address";
import type { Sheet } from "../../reports/sheet";
import { joinBytes } from "../zip/bytes";
import { type Compressor, writeZip } from "../zip/writeZip";
import { StyleTable } from "./styleTable";
import { worksheetXml } from "./worksheetXml";
import { escapeXml, MAIN_NAMESPACE, XML_HEADER } from "./xml";

const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** The xlsx libraries write neither Data Tables nor cached values, so the parts are written here. */
export function writeXlsx(sheets: readonly Sheet[]): Uint8Array {
  return joinBytes(xlsxChunks(sheets));
}

/** For a caller that can take the file in pieces, and so need not hold it twice. */
export function xlsxChunks(sheets: readonly Sheet[], compressor?: Compressor): Uint8Array[] {
  return writeZip(parts(sheets), compressor);
}

function* parts(sheets: readonly Sheet[]): Iterable<[string, Iterable<string>]> {
  const styles = new StyleTable();
  const paths = sheets.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  yield ["[Content_Types].xml", [contentTypes(paths)]];
  yield ["_rels/.rels", [relationships([["officeDocument", "xl/workbook.xml"]])]];
  yield ["xl/workbook.xml", [workbookXml(sheets)]];
  yield [
    "xl/_rels/workbook.xml.rels",
    [relationships([...paths.map((path) => ["worksheet", path]), ["styles", "styles.xml"]])],
  ];
  for (const [i, sheet] of sheets.entries()) yield [`xl/${paths[i]}`, worksheetXml(sheet, styles)];
  // The styles come last, since writing the sheets gathers them.
  yield ["xl/styles.xml", [styles.toXml()]];
}

function contentTypes(sheetPaths: readonly string[]): string {
  const parts = [
    ["workbook.xml", "sheet.main"],
    ["styles.xml", "styles"],
    ...sheetPaths.map((path) => [path, "worksheet"]),
  ];
  return (
    `${XML_HEADER}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `${parts.map(([path, type]) => `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`).join("")}</Types>`
  );
}

function relationships(targets: readonly string[][]): string {
  const items = targets.map(
    ([type, target], i) =>
      `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `${XML_HEADER}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${items.join("")}</Relationships>`;
}

/** It has no calcPr element: with one, LibreOffice leaves a Data Table blank until asked to recalculate. */
function workbookXml(sheets: readonly Sheet[]): string {
  const list = sheets.map(
    ({ name }, i) => `<sheet name="${escapeXml(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`,
  );
  const printTitles = sheets.flatMap(({ name, headingRow }, i) =>
    headingRow
      ? [
          `<definedName name="_xlnm.Print_Titles" localSheetId="${i}">${escapeXml(onSheet(name, `$${headingRow}:$${headingRow}`))}</definedName>`,
        ]
      : [],
  );
  return (
    `${XML_HEADER}<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>${list.join("")}</sheets>` +
    `${printTitles.length > 0 ? `<definedNames>${printTitles.join("")}</definedNames>` : ""}</workbook>`
  );
}
