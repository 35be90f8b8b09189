import type { Table } from "../src/intake/values/cells";
import { SETTINGS_SHEET } from "../src/intake/arguments/settingsSheet";
import { inWorkbook, recalculateWorkbook } from "./run";
import { type SettingsSource, SettingsStore } from "./settingsStore";

/** Well past the largest jumps table, so that a stray cell far away cannot make the read huge. */
const SETTINGS_AREA = "A1:IZ400";

export interface SettingsCells {
  readonly sheet: Excel.Worksheet;
  /** Where `rows` begin. */
  readonly top: number;
  readonly left: number;
  readonly rows: Table;
}

export async function loadSettingsCells(context: Excel.RequestContext): Promise<SettingsCells | undefined> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(SETTINGS_SHEET).load("id");
  await context.sync();
  if (sheet.isNullObject) return undefined;
  const used = sheet
    .getRange(SETTINGS_AREA)
    .getUsedRangeOrNullObject(true)
    .load("values, rowIndex, columnIndex");
  await context.sync();
  return used.isNullObject
    ? { sheet, top: 0, left: 0, rows: [] }
    : { sheet, top: used.rowIndex, left: used.columnIndex, rows: used.values as Table };
}

/** Office wants an event's handler to return a promise. */
function handler(act: (sheetId: string) => unknown): (event: { worksheetId: string }) => Promise<unknown> {
  return ({ worksheetId }) => Promise.resolve(act(worksheetId));
}

/** A store that follows the workbook's settings sheet as it is edited, added, renamed or deleted. */
export function workbookSettings(): SettingsStore {
  let sheetId: string | undefined;
  let watching: Promise<void> | undefined;

  const watch = (): Promise<void> =>
    inWorkbook(async (context) => {
      const { worksheets } = context.workbook;
      const onEdit = handler((id) => (id === sheetId ? void store.refresh() : store.afterEditElsewhere()));
      const onNewName = handler(() => {
        store.afterEditElsewhere();
        store.recheck();
      });
      worksheets.onChanged.add(onEdit);
      worksheets.onDeleted.add(onEdit);
      // A setting may be a formula, whose value changes without an edit.
      worksheets.onCalculated.add(handler((id) => id === sheetId && store.recheck()));
      worksheets.onAdded.add(onNewName);
      // Older hosts do not report a new name. Moving to another sheet is the next chance to see one.
      if (Office.context.requirements.isSetSupported("ExcelApi", "1.17"))
        worksheets.onNameChanged.add(onNewName);
      else worksheets.onActivated.add(onNewName);
      await context.sync();
    });

  const source: SettingsSource = {
    async read() {
      // Settings that cannot be followed count as unreadable.
      await (watching ??= watch().catch((error: unknown) => {
        watching = undefined;
        throw error;
      }));
      const cells = await inWorkbook(loadSettingsCells);
      sheetId = cells?.sheet.id;
      return cells?.rows;
    },
    recalculate: recalculateWorkbook,
  };
  const store = new SettingsStore(source);
  return store;
}
