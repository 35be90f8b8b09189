import { serialOf } from "../../plan/calendar";
import { showList } from "../../text";
import type { BookCell, BookName, OpenedBook } from "../book";
import type { CellBudget } from "../limits";
import { extended } from "../markup";
import { damaged } from "../refusals";
import type { ZipReader } from "../zip/readZip";
import { isDateFormat, SHORT_DATE } from "./numberFormats";
import { linksOf, parsePart } from "./parts";
import { readBookSheet } from "./readBookSheet";
import { openPackage } from "./readXlsx";
import { typedFormula } from "./storedFormula";

/** By the type of the link to them, the parts of a workbook that a book does not hold. */
const LEFT_OUT: ReadonlyMap<string, string> = new Map([
  ["vbaProject", "macros"],
  ["pivotCacheDefinition", "pivot table definitions"],
  ["connections", "data connections"],
]);

/** Reads a whole xlsx. `shortDate` is the format of the dates that it leaves to the reader's region. */
export function readBook(bytes: Uint8Array, budget: CellBudget, shortDate: string): OpenedBook {
  const { zip, path, dateSystem, sheets } = openPackage(bytes);
  const names = sheets.map(({ name }) => name.toLowerCase());
  if (names.includes("") || new Set(names).size < names.length)
    throw damaged("its sheets' names are not distinct");
  const leftOut = new Set(["fonts", "colours", "borders", "print layout"]);
  for (const { type } of linksOf(zip, path)) {
    const feature = LEFT_OUT.get(type);
    if (feature) leftOut.add(feature);
  }
  const days = serialOf(0, 1900) - serialOf(0, dateSystem);
  const withDates = (cell: BookCell): BookCell => {
    const { value, format } = cell;
    if (!format || !isDateFormat(format)) return cell;
    return {
      ...cell,
      value: typeof value === "number" ? value + days : value,
      format: format === SHORT_DATE ? shortDate : format,
    };
  };
  const read = sheets.map(({ name, isHidden, part }) => {
    const sheet = readBookSheet(part, budget, leftOut);
    return { ...sheet, name, isHidden, cells: sheet.cells.map(withDates) };
  });
  const notes = [`Left out: ${showList([...leftOut], "and")}.`];
  if (days !== 0)
    notes.push(
      "Its dates counted from 1904. Cells in a date format show the same days as before; check any date that is in another format.",
    );
  return { sheets: read, names: readNames(zip, path), notes };
}

/** Excel's own names, such as print areas, begin with _xl. */
function readNames(zip: ZipReader, path: string): BookName[] {
  const names: BookName[] = [];
  let [name, scope, text] = ["", "", ""];
  parsePart(zip, path, {
    open(_, attributes) {
      [name, scope, text] = [attributes.name ?? "", attributes.localSheetId ?? "", ""];
    },
    text: (piece) => (text = extended(text, piece)),
    close(tag) {
      if (tag === "definedName" && name && text && !name.startsWith("_xl"))
        names.push({ name, formula: typedFormula(text), sheet: scope ? Number(scope) : undefined });
    },
  });
  return names;
}
