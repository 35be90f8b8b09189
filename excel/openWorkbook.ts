import { EsoError } from "../src/errors";
import type { Sheet } from "../src/reports/sheet";

/** A request on the web may not pass 5 MB. This leaves room for the zip's headers and the request's own. */
const MAX_CHARACTERS = 4_900_000;

/**
 * Opens sheets as a new workbook, which is the pane's only way to deliver a Data Table. Excel names
 * the workbook itself. `command` writes the same as `fileName`, for one that is too large to send.
 */
export async function openWorkbook(
  sheets: readonly Sheet[],
  fileName: string,
  command: string,
): Promise<string> {
  const { packWorkbook } = await import(/* webpackChunkName: "xlsx" */ "./packWorkbook");
  const tooLarge = new EsoError(
    `The workbook is larger than the 5 MB that the pane can send to Excel. Save this one and run: ${command} --out ${fileName}`,
  );
  await Excel.createWorkbook(packWorkbook(sheets, MAX_CHARACTERS, tooLarge));
  return `Opened a new workbook. It is not saved yet: save it as ${fileName}, or under a name of your own.`;
}
