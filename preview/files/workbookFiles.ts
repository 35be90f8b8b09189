import { IFunctionService } from "@univerjs/preset-sheets-core";
import type { Injector } from "@univerjs/presets";
import type { FunctionMetadata } from "../../functions/metadata";
import { type Book, withFormulas } from "../../src/files/book";
import { withFunctions } from "../../src/files/formulaText";
import { openBook } from "../../src/files/openBook";
import { requireFileSize } from "../../src/files/openFile";
import { writeBook } from "../../src/files/xlsx/writeBook";
import { isSettingsSheet } from "../../src/intake/arguments/settingsSheet";
import { showCount, showList } from "../../src/text";
import { shortDate } from "../dateEntry";
import type { FormulaBridge } from "../formulaBridge";
import type { Spreadsheet } from "../spreadsheet";
import { addBook, clashingSheets, withFreeNames } from "./addBook";
import { bookOf } from "./bookOf";
import { withFrozenFormulas } from "./frozenFormulas";

/** A browser tab holds every cell in memory several times over. */
const MAX_CELLS = 1_000_000;

/** Sheets that a message names. */
const LISTED = 6;

/** What to do about sheets of the same name. Undefined cancels. */
export type ClashChoice = "keep" | "replace" | undefined;

export function showSheets(names: readonly string[]): string {
  const listed = names.slice(0, LISTED).map((name) => `"${name}"`);
  const list = showList(names.length > LISTED ? [...listed, `${names.length - LISTED} more`] : listed, "and");
  return `the sheet${names.length === 1 ? "" : "s"} ${list}`;
}

/** Brings files into the workbook, and makes one of it. */
export class WorkbookFiles {
  constructor(
    private readonly injector: Injector,
    private readonly spreadsheet: Spreadsheet,
    private readonly formulas: FormulaBridge,
    private readonly functions: readonly FunctionMetadata[],
  ) {}

  /** Returns what to tell the user. Nothing changes until the whole file has been read. */
  async open(file: File, ask: (sheets: readonly string[]) => Promise<ClashChoice>): Promise<string[]> {
    requireFileSize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const read = openBook(bytes, file.name, { maxCells: MAX_CELLS, shortDate: shortDate() });
    const executors = this.injector.get(IFunctionService);
    let book = withFrozenFormulas(this.withFunctionNames(read), (name) => executors.hasExecutor(name));

    const clashes = clashingSheets(this.spreadsheet, book);
    const choice = clashes.length > 0 ? await ask(clashes) : "replace";
    if (!choice) return [`${file.name} was not opened.`];
    if (choice === "keep") book = withFreeNames(this.spreadsheet, book, clashes);
    addBook(this.spreadsheet, this.injector, book);

    const names = book.sheets.map(({ name }) => name);
    const notes = [`Opened ${file.name} as ${showSheets(names)}.`, ...book.notes];
    if (names.some(isSettingsSheet)) notes.push("Its ESO Settings now apply to every sheet.");
    else if (read.sheets.some(({ name }) => isSettingsSheet(name)))
      notes.push("The ESO Settings that were here still apply, so its results may differ from those saved.");
    return notes;
  }

  /** Waits for the results, so that no cell is saved as #BUSY!. */
  async save(): Promise<{ bytes: Uint8Array; summary: string }> {
    await this.spreadsheet.workbook.endEditingAsync(true);
    this.spreadsheet.calculate([]);
    while (!this.formulas.isIdle) await new Promise((resolve) => setTimeout(resolve, 50));
    const book = bookOf(this.spreadsheet, this.injector);
    return { bytes: writeBook(book), summary: showCount(book.sheets.length, "sheet") };
  }

  /** A file may call a custom function by its id, which is not always its name. */
  private withFunctionNames<T extends Book>(book: T): T {
    const names = new Map(this.functions.map(({ id, name }) => [`ESO.${id}`, `ESO.${name}`]));
    return withFormulas(book, (formula) => withFunctions(formula, (name) => names.get(name) ?? name));
  }
}
