import { EsoError } from "../errors";
import { type Field, FIELDS } from "../intake/tables/fields";
import { type BookCell, freeSheetName, type OpenedBook } from "./book";
import { CellBudget } from "./limits";
import { isZip, openFile, requireFileSize } from "./openFile";
import { readDelimited } from "./text/delimited";
import { typedCells } from "./text/textSheet";
import { readBook } from "./xlsx/readBook";

/** In characters. */
const [MIN_WIDTH, MAX_WIDTH] = [10, 40];

export interface BookOptions {
  readonly maxCells: number;
  /** The number format of the reader's short date. */
  readonly shortDate: string;
}

/** Opens a whole file by what it holds. Text becomes one sheet, named after the file. */
export function openBook(bytes: Uint8Array, fileName: string, options: BookOptions): OpenedBook {
  requireFileSize(bytes.length);
  const budget = new CellBudget(options.maxCells);
  if (isZip(bytes)) return readBook(bytes, budget, options.shortDate);

  const { sheets, guessedEncoding } = openFile(bytes, (text) =>
    readDelimited(text, Object.keys(FIELDS) as Field[]),
  );
  const { rows } = sheets[0].read();
  for (const row of rows) budget.spend(row.filter((cell) => (cell ?? "") !== "").length);
  const { cells, note } = typedCells(rows);
  if (cells.length === 0) throw new EsoError("It is empty.");
  const notes = note ? [note] : [];
  if (guessedEncoding)
    notes.push(
      `It is not Unicode, and was read as ${guessedEncoding}. If its text looks wrong, export it again as UTF-8.`,
    );
  const sheet = {
    name: freeSheetName(fileName.replace(/\.\w+$/, ""), () => false),
    isHidden: false,
    cells,
    widths: fittedWidths(cells),
    hiddenRows: new Set<number>(),
    hiddenColumns: new Set<number>(),
  };
  return { sheets: [sheet], names: [], notes };
}

function fittedWidths(cells: readonly BookCell[]): Map<number, number> {
  const widths = new Map<number, number>();
  cells.forEach(({ row, column, value, format = "" }, i) => {
    // A title has its row to itself, and can run over the cells beside it.
    if (typeof value === "string" && cells[i - 1]?.row !== row && cells[i + 1]?.row !== row) return;
    const digits = typeof value === "number" ? Math.trunc(value).toString().length : 0;
    const length = typeof value === "string" ? value.length : Math.max(format.length, digits * 1.3 + 3);
    widths.set(
      column,
      Math.min(Math.max(widths.get(column) ?? MIN_WIDTH, Math.ceil(length * 1.1) + 2), MAX_WIDTH),
    );
  });
  return widths;
}
