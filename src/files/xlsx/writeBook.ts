import { cellName, rangeName } from "../../reports/address";
import { type Book, type BookCell, type BookSheet, FILE_ERRORS } from "../book";
import { joinBytes } from "../zip/bytes";
import { writeZip } from "../zip/writeZip";
import { contentTypes, relationships } from "./packageXml";
import { mayUseArrays, storedFormula } from "./storedFormula";
import { StyleTable } from "./styleTable";
import { textXml, valueXml } from "./worksheetXml";
import { escapeXml, MAIN_NAMESPACE, RELATIONSHIPS, XML_HEADER } from "./xml";

/** What a cell's cm="1" points to. Without it, Excel would fix the size of each spill. */
const DYNAMIC_ARRAYS =
  `${XML_HEADER}<metadata xmlns="${MAIN_NAMESPACE}" xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">` +
  '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes>' +
  '<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"><xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>' +
  '<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>';

export function writeBook(book: Book): Uint8Array {
  return joinBytes(writeZip(parts(book)));
}

function* parts(book: Book): Iterable<[string, Iterable<string>]> {
  const styles = new StyleTable();
  const paths = book.sheets.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const links = [
    ...paths.map((path) => ["worksheet", path]),
    ["styles", "styles.xml"],
    ["sheetMetadata", "metadata.xml"],
  ];
  yield ["[Content_Types].xml", [contentTypes(paths, [["metadata.xml", "spreadsheetml.sheetMetadata"]])]];
  yield ["_rels/.rels", [relationships([["officeDocument", "xl/workbook.xml"]])]];
  yield ["xl/workbook.xml", [workbookXml(book)]];
  yield ["xl/_rels/workbook.xml.rels", [relationships(links)]];
  for (const [i, sheet] of book.sheets.entries()) yield [`xl/${paths[i]}`, sheetXml(sheet, styles)];
  yield ["xl/metadata.xml", [DYNAMIC_ARRAYS]];
  yield ["xl/styles.xml", [styles.toXml()]];
}

function workbookXml({ sheets, names }: Book): string {
  const list = sheets.map(
    ({ name, isHidden }, i) =>
      `<sheet name="${escapeXml(name)}" sheetId="${i + 1}"${isHidden ? ' state="hidden"' : ""} r:id="rId${i + 1}"/>`,
  );
  const defined = names.map(
    ({ name, formula, sheet }) =>
      `<definedName name="${escapeXml(name)}"${sheet === undefined ? "" : ` localSheetId="${sheet}"`}>${escapeXml(storedFormula(formula))}</definedName>`,
  );
  const shown = sheets.findIndex(({ isHidden }) => !isHidden);
  return (
    `${XML_HEADER}<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView activeTab="${Math.max(shown, 0)}"/></bookViews>` +
    `<sheets>${list.join("")}</sheets>${defined.length > 0 ? `<definedNames>${defined.join("")}</definedNames>` : ""}</workbook>`
  );
}

function* sheetXml(sheet: BookSheet, styles: StyleTable): Iterable<string> {
  const { cells, widths, hiddenRows, hiddenColumns } = sheet;
  const ascending = (indexes: Iterable<number>): number[] => [...new Set(indexes)].sort((a, b) => a - b);
  const columns = ascending([...widths.keys(), ...hiddenColumns]).map((column) => {
    const width = widths.has(column) ? ` width="${widths.get(column)}" customWidth="1"` : "";
    return `<col min="${column + 1}" max="${column + 1}"${width}${hiddenColumns.has(column) ? ' hidden="1"' : ""}/>`;
  });
  yield `${XML_HEADER}<worksheet xmlns="${MAIN_NAMESPACE}">${columns.length > 0 ? `<cols>${columns.join("")}</cols>` : ""}<sheetData>`;
  const styleIds = new Map<string | undefined, number>();
  let next = 0;
  for (const row of ascending([...cells.map((cell) => cell.row), ...hiddenRows])) {
    let xml = "";
    for (; cells[next]?.row === row; next++) {
      const { column, format } = cells[next];
      if (!styleIds.has(format)) styleIds.set(format, styles.indexOf("plain", format));
      xml += `<c r="${cellName(row, column)}" s="${styleIds.get(format)}"${cellBody(cells[next])}</c>`;
    }
    yield `<row r="${row + 1}"${hiddenRows.has(row) ? ' hidden="1"' : ""}>${xml}</row>`;
  }
  yield "</sheetData></worksheet>";
}

/** What follows a cell's name and style. */
function cellBody({ row, column, value, formula, spill }: BookCell): string {
  if (formula === undefined) return typeof value === "string" ? textXml(value) : resultXml("", value);
  const text = escapeXml(storedFormula(formula));
  if (!spill && !mayUseArrays(formula)) return resultXml(`<f>${text}</f>`, value);
  const range = rangeName(row, column, spill?.rows ?? 1, spill?.columns ?? 1);
  return ` cm="1"${resultXml(`<f t="array" ref="${range}">${text}</f>`, value)}`;
}

function resultXml(formulaXml: string, value: BookCell["value"]): string {
  if (value === undefined) return `>${formulaXml}`;
  if (typeof value === "boolean") return ` t="b">${formulaXml}<v>${Number(value)}</v>`;
  if (typeof value !== "object") return valueXml(formulaXml, value);
  // Excel too stores #SPILL! and its other newer errors as #VALUE!.
  return ` t="e">${formulaXml}<v>${FILE_ERRORS.has(value.error) ? value.error : "#VALUE!"}</v>`;
}
