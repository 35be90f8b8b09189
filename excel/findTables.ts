import { EsoError } from "../src/errors";
import { findHeader } from "../src/intake/tables/header";
import type { Field } from "../src/intake/tables/fields";
import { isNamedForAssumptions, sheetsNamedForEvents } from "../src/intake/tables/sheetNames";
import { textOf } from "../src/intake/values/cells";
import { HEADING } from "../src/intake/values/namedValues";
import { EXCEL_LIMITS } from "../src/reports/sheet";
import { SCHEDULE_COLUMNS } from "../src/schedule/columns";
import { showList } from "../src/text";
import { OUTGROWN } from "./outgrown";
import {
  type Area,
  areaOf,
  BOUNDS,
  filledPart,
  isOneCell,
  loadSheet,
  readArea,
  selectedCells,
} from "./ranges";
import { inWorkbook } from "./run";

/** Finds tables by their headings, with no selection. */

const TELLING: readonly Field[] = ["grantDate", "options", "K", "expiry", "vesting", "vestDate"];
const FEWEST_TELLING = 3;

/** The corner of a sheet in which headings are looked for. */
const SEARCHED = { rows: 50, columns: 200 };

const sheetsOf = (areas: readonly Area[]): string =>
  showList(
    areas.map(({ sheet }) => sheet),
    "and",
  );

function sheetNames(): Promise<string[]> {
  return inWorkbook(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name");
    await context.sync();
    return sheets.items.map(({ name }) => name);
  });
}

function usedArea(sheet: string): Promise<Area> {
  return inWorkbook(async (context) => {
    const range = (await loadSheet(context, sheet)).getUsedRange(true).load(BOUNDS);
    await context.sync();
    return areaOf(sheet, range);
  });
}

/** The table of grants on a sheet, less any results of ESO.SCHEDULE beside it; undefined if there is none. */
export async function grantsOn(sheet: string): Promise<Area | undefined> {
  const used = await usedArea(sheet);
  const rows = await readArea({
    ...used,
    rows: Math.min(used.rows, SEARCHED.rows),
    columns: Math.min(used.columns, SEARCHED.columns),
  });
  const { named, header } = findHeader(rows, TELLING);
  if (named < FEWEST_TELLING) return undefined;
  const results = rows[header].findIndex((_, start) =>
    SCHEDULE_COLUMNS.every((title, i) => rows[header][start + i] === title),
  );
  const end = Math.min(
    ...[results, ...rows.map((row) => row.indexOf(OUTGROWN))].filter((column) => column > 0),
  );
  return end < used.columns ? filledPart({ ...used, columns: end }) : used;
}

/** The table of grants on the active sheet, or else on the only sheet that has one. */
export async function findGrants(): Promise<Area> {
  // The add-in's own sheets list grants too. Only a review's copy of its input is a table to value.
  const { sheet: active } = await selectedCells();
  const here = /^ESO (?!Input)/.test(active) ? undefined : await grantsOn(active);
  if (here) return here;
  const found: Area[] = [];
  for (const name of (await sheetNames()).filter((each) => !each.startsWith("ESO "))) {
    const area = await grantsOn(name);
    if (area) found.push(area);
  }
  if (found.length === 1) return found[0];
  throw new EsoError(
    found.length > 1
      ? `The sheets ${sheetsOf(found)} each have a table of grants. Go to the one that you want, and try again.`
      : 'No sheet has headings such as Grant Date, Options and Exercise Price. Select the table, and press "Use selection".',
  );
}

/** The sheet that is named for events, other than that of the grants. */
export async function findEvents(grantsSheet: string): Promise<Area | undefined> {
  const found: Area[] = [];
  for (const sheet of sheetsNamedForEvents(await sheetNames(), grantsSheet)) {
    const area = await usedArea(sheet);
    if (!isOneCell(area)) found.push(area);
  }
  if (found.length <= 1) return found.at(0);
  throw new EsoError(
    `The sheets ${sheetsOf(found)} could each hold the events. Put all the events on one, and select it as the events table.`,
  );
}

/** Sheets beside those that are `read` whose names suggest events of any kind. */
export async function otherEventSheets(read: readonly string[]): Promise<string[]> {
  const names = await sheetNames();
  const likely = [
    ...sheetsNamedForEvents(names, read[0]),
    ...names.filter((name) => /terminat|leaver|cancel|forfeit|repric/i.test(name)),
  ];
  return [...new Set(likely)].filter((name) => !read.includes(name));
}

/** The first two columns of the sheet that is named for assumptions and headed as a list of them. */
export async function findAssumptions(): Promise<Area | undefined> {
  const found: Area[] = [];
  for (const sheet of (await sheetNames()).filter(isNamedForAssumptions)) {
    const corner = { sheet, top: 0, left: 0, rows: 1, columns: 2 };
    const [[name, value]] = await readArea(corner);
    if (HEADING.test(textOf(name)) && /^values?$/i.test(textOf(value)))
      found.push({ ...corner, rows: (await filledPart({ ...corner, rows: EXCEL_LIMITS.rows })).rows });
  }
  if (found.length <= 1) return found.at(0);
  throw new EsoError(
    `The sheets ${sheetsOf(found)} could each hold the assumptions. Select one as the assumptions range.`,
  );
}
