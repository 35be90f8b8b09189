import { inWorkbook } from "./run";

/** Calls `listener` after any cell of the workbook is edited or calculated, or a sheet is deleted. */
export function onWorkbookEdit(listener: () => void): Promise<void> {
  return inWorkbook(async (context) => {
    const { worksheets } = context.workbook;
    const handler = (): Promise<void> => Promise.resolve(listener());
    worksheets.onChanged.add(handler);
    worksheets.onCalculated.add(handler);
    worksheets.onDeleted.add(handler);
    await context.sync();
  });
}
