import {
  type FWorksheet,
  type IDefinedNamesServiceParam,
  InsertSheetMutation,
  RemoveDefinedNameMutation,
  RemoveSheetMutation,
  SCOPE_WORKBOOK_VALUE_DEFINED_NAME,
  SetDefinedNameMutation,
} from "@univerjs/preset-sheets-core";
import {
  generateRandomId,
  type ICellData,
  type Injector,
  IUndoRedoService,
  mergeWorksheetSnapshotWithDefault,
} from "@univerjs/presets";
import { type Book, type BookName, freeSheetName, withFormulas } from "../../src/files/book";
import { withSheetNames } from "../../src/files/formulaText";
import type { Spreadsheet } from "../spreadsheet";
import { definedNames } from "./bookOf";
import { sheetData } from "./sheetData";

/** The workbook's sheets that have cells of their own and the name of one of the book's. */
export function clashingSheets(spreadsheet: Spreadsheet, book: Book): string[] {
  return book.sheets.flatMap(({ name }) => {
    const sheet = spreadsheet.find(name);
    return sheet && !isEmpty(sheet) ? sheet.getSheetName() : [];
  });
}

function isEmpty(sheet: FWorksheet): boolean {
  const rows = Object.values(sheet.getSheet().getCellMatrix().getMatrix()) as Record<
    number,
    ICellData | null
  >[];
  return rows.every((row) =>
    Object.values(row).every((cell) => (cell?.f ?? cell?.p ?? cell?.v ?? "") === ""),
  );
}

/** The book with its `taken` sheets under names that are free, and its formulas following them. */
export function withFreeNames<T extends Book>(
  spreadsheet: Spreadsheet,
  book: T,
  taken: readonly string[],
): T {
  const used = new Set(book.sheets.map(({ name }) => name.toLowerCase()));
  const names = new Map<string, string>();
  for (const old of taken) {
    const name = freeSheetName(old, (each) => used.has(each.toLowerCase()) || !!spreadsheet.find(each));
    used.add(name.toLowerCase());
    names.set(old.toLowerCase(), name);
  }
  const sheets = book.sheets.map((sheet) => ({
    ...sheet,
    name: names.get(sheet.name.toLowerCase()) ?? sheet.name,
  }));
  return withFormulas({ ...book, sheets }, (formula) => withSheetNames(formula, names));
}

/**
 * Adds a book's sheets, each in place of any of the same name. It uses Univer's mutations, since its
 * commands would turn references to a replaced sheet into #REF!.
 */
export function addBook(spreadsheet: Spreadsheet, injector: Injector, book: Book): void {
  const { api, workbook } = spreadsheet;
  const unitId = workbook.getId();
  const replaced = book.sheets.flatMap(({ name }) => spreadsheet.find(name)?.getSheetId() ?? []);
  const styleIds = new Map<string, string>();
  const styleOf = (pattern: string): string => {
    const id =
      styleIds.get(pattern) ?? (workbook.getWorkbook().getStyles().setValue({ n: { pattern } }) as string);
    styleIds.set(pattern, id);
    return id;
  };
  const shown = Math.max(
    book.sheets.findIndex(({ isHidden }) => !isHidden),
    0,
  );
  const ids = book.sheets.map((each, i) => {
    const data = sheetData({ ...each, isHidden: each.isHidden && i !== shown }, styleOf);
    const sheet = mergeWorksheetSnapshotWithDefault({ ...data, id: generateRandomId() });
    api.syncExecuteCommand(InsertSheetMutation.id, { unitId, index: workbook.getNumSheets(), sheet });
    return sheet.id;
  });
  workbook.setActiveSheet(ids[shown]).getRange(0, 0).activate();
  // Given its true name, Univer would go on taking that name to mean the removed sheet.
  for (const subUnitId of replaced)
    api.syncExecuteCommand(RemoveSheetMutation.id, { unitId, subUnitId, subUnitName: subUnitId });
  // Earlier steps may be in sheets that are gone.
  if (replaced.length > 0) injector.get(IUndoRedoService).clearUndoRedo(unitId);

  for (const name of definedNames(spreadsheet, injector))
    if (replaced.includes(name.localSheetId ?? ""))
      api.syncExecuteCommand(RemoveDefinedNameMutation.id, { ...name, unitId });
  addNames(spreadsheet, definedNames(spreadsheet, injector), book.names, ids);
  spreadsheet.calculate();
}

/** A name that the workbook already has keeps its meaning, and takes the book's only on the book's sheets. */
function addNames(
  { api, workbook }: Spreadsheet,
  held: readonly IDefinedNamesServiceParam[],
  names: readonly BookName[],
  sheetIds: readonly string[],
): void {
  const isSame = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  for (const { name, formula, sheet } of names) {
    const formulaOrRefString = `=${formula}`;
    const old = held.find(
      (each) => isSame(each.name, name) && !workbook.getSheetBySheetId(each.localSheetId ?? ""),
    );
    const isLocal = (i: number): boolean => names.some((each) => each.sheet === i && isSame(each.name, name));
    let scopes = [SCOPE_WORKBOOK_VALUE_DEFINED_NAME];
    if (sheet !== undefined) scopes = sheetIds.filter((_, i) => i === sheet);
    else if (old)
      scopes = sheetIds.filter((_, i) => old.formulaOrRefString !== formulaOrRefString && !isLocal(i));
    for (const localSheetId of scopes)
      api.syncExecuteCommand(SetDefinedNameMutation.id, {
        unitId: workbook.getId(),
        id: generateRandomId(),
        name,
        formulaOrRefString,
        localSheetId,
      });
  }
}
