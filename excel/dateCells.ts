import { type DateSystem, dayOfSerial, partsOf } from "../src/plan/calendar";
import { inWorkbook } from "./run";

/** No released API names the date system, but a date's text and its serial together show it. */

/** Where to look: the corner of each sheet's used range. */
const SEARCH = { sheets: 20, rows: 40, columns: 40 };

/** Each cell comes three times over, and a reply on the web may not pass 5 MB. */
const SHEETS_PER_REQUEST = 4;

const CELL_FACTS = "values, text, numberFormat";

/** From 1 March 1900, before which Excel's calendar is off by a day, to well within its last year. */
const SERIALS = { first: 61, last: 1_000_000 };

/** The cell that last showed it, which spares the search. */
let witness: { sheetId: string; row: number; column: number } | undefined;

/** The one system under which a cell would show this text; undefined if the cell does not settle it. */
export function systemOfCell(value: unknown, text: string, format: string): DateSystem | undefined {
  if (typeof value !== "number" || value < SERIALS.first || value > SERIALS.last) return undefined;
  const codes = format.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, "");
  // Buddhist, Hijri and era years are named by a letter, or by a locale code of over four digits.
  const isOtherCalendar = /[beg]/i.test(codes) || /\[\$-([\da-f]{5,}|[^\]]*,)/i.test(format);
  if (isOtherCalendar || !/yy/i.test(codes) || !/(^|[^d])dd?([^d]|$)/i.test(codes)) return undefined;
  // Rounding can show the last moment of a day as the next day.
  if (value % 1 > 0.999) return undefined;
  const numbers: string[] = text.match(/\d+/g) ?? [];
  // Beside a full year, a day or month must not pass for a year of two digits.
  const yearDigits = numbers.some((digits) => digits.length === 4) ? 4 : 2;
  const fitting = ([1900, 1904] as const).filter((system) => {
    const { year, dayOfMonth } = partsOf(dayOfSerial(value, system));
    return numbers.some(
      (digits, at) =>
        digits === String(year).slice(-yearDigits) &&
        numbers.some((other, i) => i !== at && Number(other) === dayOfMonth),
    );
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** Found by reads alone. Undefined if no cell within the search shows a date. */
export function dateSystemShown(): Promise<DateSystem | undefined> {
  return inWorkbook(async (context) => (await askWitness(context)) ?? search(context));
}

async function askWitness(context: Excel.RequestContext): Promise<DateSystem | undefined> {
  if (!witness) return undefined;
  const { sheetId, row, column } = witness;
  const sheet = context.workbook.worksheets.getItemOrNullObject(sheetId).load("id");
  await context.sync();
  if (sheet.isNullObject) return undefined;
  const cell = sheet.getRangeByIndexes(row, column, 1, 1).load(CELL_FACTS);
  await context.sync();
  return firstDate(cell)?.system;
}

async function search(context: Excel.RequestContext): Promise<DateSystem | undefined> {
  witness = undefined;
  const all = context.workbook.worksheets.load("items/id");
  await context.sync();
  const sheets = all.items.slice(0, SEARCH.sheets);
  for (let first = 0; first < sheets.length; first += SHEETS_PER_REQUEST) {
    const system = await searchSheets(context, sheets.slice(first, first + SHEETS_PER_REQUEST));
    if (system) return system;
  }
  return undefined;
}

async function searchSheets(
  context: Excel.RequestContext,
  sheets: readonly Excel.Worksheet[],
): Promise<DateSystem | undefined> {
  const used = sheets.map((sheet) =>
    sheet.getUsedRange(true).load("rowIndex, columnIndex, rowCount, columnCount"),
  );
  await context.sync();
  const corners = used.map(({ rowIndex, columnIndex, rowCount, columnCount }, i) =>
    sheets[i]
      .getRangeByIndexes(
        rowIndex,
        columnIndex,
        Math.min(rowCount, SEARCH.rows),
        Math.min(columnCount, SEARCH.columns),
      )
      .load(CELL_FACTS),
  );
  await context.sync();
  for (const [i, corner] of corners.entries()) {
    const found = firstDate(corner);
    if (!found) continue;
    const { rowIndex, columnIndex } = used[i];
    witness = { sheetId: sheets[i].id, row: rowIndex + found.row, column: columnIndex + found.column };
    return found.system;
  }
  return undefined;
}

function firstDate({
  values,
  text,
  numberFormat,
}: Excel.Range): { system: DateSystem; row: number; column: number } | undefined {
  for (const [row, cells] of values.entries()) {
    for (const [column, value] of cells.entries()) {
      const system = systemOfCell(value, text[row][column], String(numberFormat[row][column]));
      if (system) return { system, row, column };
    }
  }
  return undefined;
}
