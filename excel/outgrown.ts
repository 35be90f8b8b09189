import { quoted } from "../src/intake/values/formula";
import { EXCEL_LIMITS } from "../src/reports/sheet";
import { type Area, BOUNDS, fullAddress, loadSheet } from "./ranges";
import { inWorkbook } from "./run";

/** A formula names a fixed range, and would silently leave out the rows that the next export adds below it. */

/** It has no comma, at which the preview would part an array constant's text. */
export const OUTGROWN =
  "A table has outgrown this formula's range. Delete these results and insert them again from the pane.";

/** Blank rows below a table that are watched. */
const WATCHED_ROWS = 1000;

/** A table with the blank rows below it, and the column to its right if that is blank too. */
function withBlankMargins(area: Area): Promise<Area> {
  return inWorkbook(async (context) => {
    const sheet = await loadSheet(context, area.sheet);
    const filled = async (
      top: number,
      left: number,
      rows: number,
      columns: number,
    ): Promise<Excel.Range | undefined> => {
      if (rows < 1) return undefined;
      const used = sheet
        .getRangeByIndexes(top, left, rows, columns)
        .getUsedRangeOrNullObject(true)
        .load(BOUNDS);
      await context.sync();
      return used.isNullObject ? undefined : used;
    };
    const end = area.top + area.rows;
    const room = Math.min(WATCHED_ROWS, EXCEL_LIMITS.rows - end);
    const next = await filled(end, area.left, room, area.columns);
    const rows = area.rows + (next ? next.rowIndex - end : room);
    const isBesideBlank = !(await filled(area.top, area.left + area.columns, rows, 1));
    return { ...area, rows, columns: area.columns + Number(isBesideBlank) };
  });
}

export type Guard = (call: string) => string;

/** Makes a formula show OUTGROWN in place of its figures once any of the tables has grown. */
export async function growthGuard(tables: readonly (Area | undefined)[]): Promise<Guard> {
  const counts: string[] = [];
  for (const area of tables.filter((each) => each !== undefined))
    counts.push(`COUNTA(${fullAddress(await withBlankMargins(area))})>COUNTA(${fullAddress(area)})`);
  const test = counts.length > 1 ? `OR(${counts.join()})` : counts[0];
  // The first cell is a heading, which would cut a long text short.
  return (call) => `IF(${test},{"Out of date";${quoted(OUTGROWN)}},${call})`;
}
