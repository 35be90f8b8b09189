import { Deflate, Zip, ZipPassThrough } from "fflate";
import { onSheet } from "../../reports/address";
import type { Sheet } from "../../reports/sheet";
import { joinBytes } from "../zip/bytes";
import { StyleTable } from "./styleTable";
import { worksheetXml } from "./worksheetXml";
import { escapeXml, MAIN_NAMESPACE, XML_HEADER } from "./xml";

const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** Characters compressed at a time. */
const CHUNK = 1 << 20;

/** A fixed time for the parts, so that the same sheets give the same bytes. */
const PART_TIME = new Date(2000, 0, 1);

/** Starts a raw deflate stream, which hands its output to `emit`. */
export type Compressor = (emit: (chunk: Uint8Array, isLast: boolean) => void) => {
  push(chunk: Uint8Array, isLast: boolean): void;
};

const portableCompressor: Compressor = (emit) => new Deflate({ level: 2 }, emit);

class DeflatedPart extends ZipPassThrough {
  override compression = 8;
  private readonly stream: ReturnType<Compressor>;

  constructor(path: string, compressor: Compressor) {
    super(path);
    this.stream = compressor((chunk, isLast) => this.ondata(null, chunk as Uint8Array<ArrayBuffer>, isLast));
  }

  protected override process(chunk: Uint8Array, isLast: boolean): void {
    this.stream.push(chunk, isLast);
  }
}

/** The xlsx libraries write neither Data Tables nor cached values, so the parts are written here. */
export function writeXlsx(sheets: readonly Sheet[], compressor = portableCompressor): Uint8Array {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  const add = (path: string, pieces: Iterable<string>): void => {
    const part = new DeflatedPart(path, compressor);
    part.mtime = PART_TIME;
    zip.add(part);
    let pending = "";
    for (const piece of pieces) {
      pending += piece;
      if (pending.length < CHUNK) continue;
      part.push(new TextEncoder().encode(pending));
      pending = "";
    }
    part.push(new TextEncoder().encode(pending), true);
  };

  const styles = new StyleTable();
  const paths = sheets.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  add("[Content_Types].xml", [contentTypes(paths)]);
  add("_rels/.rels", [relationships([["officeDocument", "xl/workbook.xml"]])]);
  add("xl/workbook.xml", [workbookXml(sheets)]);
  add("xl/_rels/workbook.xml.rels", [
    relationships([...paths.map((path) => ["worksheet", path]), ["styles", "styles.xml"]]),
  ]);
  sheets.forEach((sheet, i) => add(`xl/${paths[i]}`, worksheetXml(sheet, styles)));
  add("xl/styles.xml", [styles.toXml()]);
  zip.end();
  return joinBytes(chunks);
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
