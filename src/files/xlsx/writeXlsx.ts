import { onSheet } from "../../reports/address";
import { pagesAcross, type Sheet } from "../../reports/sheet";
import { joinBytes } from "../zip/bytes";
import { type Compressor, writeZip } from "../zip/writeZip";
import { chartXml, drawingXml } from "./chartXml";
import { contentTypes, relationships } from "./packageXml";
import { StyleTable } from "./styleTable";
import { worksheetXml } from "./worksheetXml";
import { escapeXml, MAIN_NAMESPACE, RELATIONSHIPS, XML_HEADER } from "./xml";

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
  yield ["[Content_Types].xml", [contentTypes(paths, chartParts(sheets))]];
  yield ["_rels/.rels", [relationships([["officeDocument", "xl/workbook.xml"]])]];
  yield ["xl/workbook.xml", [workbookXml(sheets)]];
  yield [
    "xl/_rels/workbook.xml.rels",
    [relationships([...paths.map((path) => ["worksheet", path]), ["styles", "styles.xml"]])],
  ];
  for (const [i, sheet] of sheets.entries()) yield [`xl/${paths[i]}`, worksheetXml(sheet, styles)];
  for (const [i, sheet] of sheets.entries()) {
    if (!sheet.chart) continue;
    const [drawing, chart] = [`drawings/drawing${i + 1}.xml`, `charts/chart${i + 1}.xml`];
    yield [`xl/worksheets/_rels/sheet${i + 1}.xml.rels`, [relationships([["drawing", `../${drawing}`]])]];
    yield [`xl/${drawing}`, [drawingXml(sheet.chart)]];
    yield [`xl/drawings/_rels/drawing${i + 1}.xml.rels`, [relationships([["chart", `../${chart}`]])]];
    yield [`xl/${chart}`, [chartXml(sheet, sheet.chart)]];
  }
  // The styles come last, since writing the sheets gathers them.
  yield ["xl/styles.xml", [styles.toXml()]];
}

function chartParts(sheets: readonly Sheet[]): string[][] {
  return sheets.flatMap(({ chart }, i) =>
    chart
      ? [
          [`drawings/drawing${i + 1}.xml`, "drawing"],
          [`charts/chart${i + 1}.xml`, "drawingml.chart"],
        ]
      : [],
  );
}

/** It has no calcPr element: with one, LibreOffice leaves a Data Table blank until asked to recalculate. */
function workbookXml(sheets: readonly Sheet[]): string {
  const list = sheets.map(
    ({ name }, i) => `<sheet name="${escapeXml(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`,
  );
  const printTitles = sheets.flatMap((sheet, i) => {
    const { name, headingRow } = sheet;
    const ranges = [pagesAcross(sheet) > 1 && "$A:$A", headingRow && `$${headingRow}:$${headingRow}`].flatMap(
      (range) => (range ? onSheet(name, range) : []),
    );
    return ranges.length > 0
      ? `<definedName name="_xlnm.Print_Titles" localSheetId="${i}">${escapeXml(ranges.join())}</definedName>`
      : [];
  });
  return (
    `${XML_HEADER}<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>${list.join("")}</sheets>` +
    `${printTitles.length > 0 ? `<definedNames>${printTitles.join("")}</definedNames>` : ""}</workbook>`
  );
}
