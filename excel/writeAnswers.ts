import { EsoError } from "../src/errors";
import type { RowChange } from "../src/intake/tables/answers";
import { isBlank } from "../src/intake/values/cells";
import { assumptionsSheet } from "../src/reports/smallSheets";
import { type Area, describeArea, loadSheet, readArea } from "./ranges";
import { inWorkbook } from "./run";
import { freeNames, queueSheet, writeBlock } from "./writeSheet";

/** Adds an empty sheet of assumptions, and leaves the user on the sheet where they are. */
export function addAssumptions(): Promise<Area> {
  return inWorkbook(async (context) => {
    const sheet = assumptionsSheet();
    const [name] = await freeNames(context, [sheet.name]);
    queueSheet(context.workbook.worksheets.add(name), sheet);
    await context.sync();
    return { sheet: name, top: 0, left: 0, rows: 1, columns: 2 };
  });
}

/** Changes rows of a range of assumptions, and returns the range as it has grown. It grows only into blank cells. */
export async function writeAnswers(area: Area, changes: readonly RowChange[]): Promise<Area> {
  const rows = Math.max(area.rows, ...changes.map(({ row }) => row + 1));
  const below =
    rows > area.rows ? await readArea({ ...area, top: area.top + area.rows, rows: rows - area.rows }) : [];
  if (!below.flat().every(isBlank))
    throw new EsoError(
      `There is no room below the assumptions at ${describeArea(area)}. Insert a few blank rows there, and answer again.`,
    );
  await inWorkbook(async (context) => {
    const sheet = await loadSheet(context, area.sheet);
    for (const { row, name, value } of changes) {
      const cells = area.columns > 1 ? [name, value] : [name && `${name}=${value}`];
      const top = area.top + row;
      if (name) writeBlock(sheet, { top, left: area.left, rows: [cells], style: "plain" });
      else sheet.getRangeByIndexes(top, area.left, 1, cells.length).clear(Excel.ClearApplyTo.contents);
    }
    await context.sync();
  });
  return { ...area, rows };
}
