import { EsoError } from "../../errors";
import type { DateSystem } from "../../plan/calendar";
import { damaged, otherFormat } from "../refusals";
import type { WorkbookFile } from "../workbookFile";
import { ZipReader } from "../zip/readZip";
import { readNumberFormats } from "./numberFormats";
import { findElements, isTrue, linksOf } from "./parts";
import { readSheet, readTop, type SheetPart } from "./readSheet";
import { readSharedStrings } from "./strings";

export interface XlsxPackage {
  readonly zip: ZipReader;
  /** Of the workbook part. */
  readonly path: string;
  readonly dateSystem: DateSystem;
  readonly sheets: readonly { name: string; isHidden: boolean; part: SheetPart }[];
}

/** Opens an xlsx. A sheet is unpacked only when it is read. */
export function readXlsx(bytes: Uint8Array): WorkbookFile {
  const { dateSystem, sheets } = openPackage(bytes);
  return {
    dateSystem,
    sheets: sheets.map(({ name, isHidden, part }) => ({
      name,
      isHidden,
      top: () => readTop(part),
      read: () => readSheet(part),
    })),
  };
}

export function openPackage(bytes: Uint8Array): XlsxPackage {
  const zip = new ZipReader(bytes);
  const path = findWorkbook(zip);
  const [sheets, properties, calculation] = findElements(zip, path, [
    "sheets/sheet",
    "workbook/workbookPr",
    "workbook/calcPr",
  ]);
  if (sheets.length === 0) throw damaged("it has no sheets");
  const links = linksOf(zip, path);
  const paths = new Map(links.map((link) => [link.id, link.path]));
  const [stringsPath, stylesPath] = ["sharedStrings", "styles"].map(
    (type) => links.find((link) => link.type === type && zip.has(link.path))?.path,
  );
  const shared = {
    strings: stringsPath ? readSharedStrings(zip, stringsPath) : [],
    formats: stylesPath ? readNumberFormats(zip, stylesPath) : [],
    awaitsCalculation: isTrue(calculation.at(0)?.fullCalcOnLoad),
  };
  return {
    zip,
    path,
    dateSystem: isTrue(properties.at(0)?.date1904) ? 1904 : 1900,
    sheets: sheets.map(({ name = "", id = "", state = "visible" }) => {
      const part = { zip, path: paths.get(id) ?? "", name: `The sheet ${name}`, shared };
      return { name, isHidden: state !== "visible", part };
    }),
  };
}

/** The path of the workbook part. Any other kind of zip is named for what it is. */
function findWorkbook(zip: ZipReader): string {
  if (zip.has("xl/workbook.bin")) throw otherFormat("a binary workbook (xlsb)");
  if (zip.has("mimetype") && zip.has("content.xml")) throw otherFormat("an OpenDocument file (ods)");
  if (zip.has("index/document.iwa")) throw otherFormat("an Apple Numbers file", "Numbers");
  if (zip.has("word/document.xml"))
    throw new EsoError(
      "It is a Word document. Copy its table into a workbook, and save that as xlsx or CSV.",
    );
  const path = linksOf(zip, "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  if (zip.has(path)) return path;
  if (zip.has("[content_types].xml")) throw damaged("a part is missing");
  throw new EsoError("It is a zip archive, not a workbook. Unpack it, and give the xlsx or CSV file inside.");
}
