import { fieldNamed } from "../../intake/tables/headings";
import { findHeader } from "../../intake/tables/header";
import { type Table, textOf } from "../../intake/values/cells";
import { parseDate } from "../../intake/values/dates";
import { markShownBy, parseNumber, type WrittenNumber } from "../../intake/values/numbers";
import { serialOf } from "../../plan/calendar";
import { columnName } from "../../reports/address";
import { FORMATS } from "../../reports/sheet";
import { showList } from "../../text";
import type { BookCell } from "../book";

/**
 * Gives the cells of a text file their types. A column becomes numbers or dates only if all its figures
 * can mean just one thing. The rest stay as written, for intake to read or ask about.
 */

/** No leading zero, exponent, percent sign or currency. */
const PLAIN = /^-?(0|[1-9]\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d+))?$/;
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;

/** A spreadsheet keeps no more. */
const MAX_DIGITS = 15;

type Typed = Pick<BookCell, "value" | "format">;

interface Figure {
  readonly row: number;
  readonly text: string;
  readonly number: WrittenNumber | undefined;
}

/** `note` names the columns whose figures stay text. */
export function typedCells(table: Table): { cells: BookCell[]; note: string | undefined } {
  const rows = table.map((row) =>
    row.map((cell) => (cell === null || cell === undefined ? "" : String(cell))),
  );
  const figures = figuresByColumn(rows);
  const typed = typedColumns(figures, findHeader(rows, ["id"]).headings);
  const cells = rows.flatMap((texts, row) =>
    texts.flatMap((text, column) =>
      text === "" ? [] : { row, column, ...(typed[column]?.get(row) ?? { value: text }) },
    ),
  );
  const kept = figures.flatMap((each, column) =>
    each.length > 0 && !typed[column] ? columnName(column) : [],
  );
  const note = `Figures in column${kept.length === 1 ? "" : "s"} ${showList(kept, "and")} are kept as text, exactly as written. ESO can read them, but SUM skips them.`;
  return { cells, note: kept.length > 0 ? note : undefined };
}

function figuresByColumn(rows: readonly (readonly string[])[]): Figure[][] {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const columns = Array.from({ length: width }, (): Figure[] => []);
  rows.forEach((texts, row) =>
    texts.forEach((written, column) => {
      if (!/\d/.test(written)) return;
      const [text, number] = [textOf(written), parseNumber(written)];
      if (number ?? parseDate(text, 1900)) columns[column].push({ row, text, number });
    }),
  );
  return columns;
}

/** For each column that can be converted, its cells by row. */
function typedColumns(
  columns: readonly (readonly Figure[])[],
  headings: readonly string[],
): (Map<number, Typed> | undefined)[] {
  const all = columns.flat();
  const marks = marksShown(all);
  const hasPoint = marks.has(".") && !marks.has(",");
  // Serials beside dates that are still text would look like a spreadsheet's half-done conversion.
  const hasOnlyIsoDates = all.every(({ text, number }) => number ?? ISO_DATE.test(text));
  const convert = (withPoint: boolean): (Map<number, Typed> | undefined)[] =>
    columns.map((figures, column) => {
      if (fieldNamed(headings[column], ["id"])) return undefined;
      const cells = new Map<number, Typed>();
      for (const { row, text, number } of figures) {
        const cell = number ? asNumber(text, withPoint) : hasOnlyIsoDates ? asDate(text) : undefined;
        if (!cell) return undefined;
        cells.set(row, cell);
      }
      return cells;
    });
  const typed = convert(hasPoint);
  // A $1,250 that stays text is read by the decimal points in other text, so these must stay too.
  const left = columns.filter((_, column) => !typed[column]).flat();
  const needsPoint = left.some(
    ({ number }) => number && !markShownBy(number) && number.byMark["."] !== number.byMark[","],
  );
  return hasPoint && needsPoint && !marksShown(left).has(".") ? convert(false) : typed;
}

function marksShown(figures: readonly Figure[]): Set<string | undefined> {
  return new Set(figures.map(({ number }) => number && markShownBy(number)));
}

function asNumber(text: string, hasPoint: boolean): Typed | undefined {
  const match = PLAIN.exec(text);
  if (!match || (!hasPoint && /[.,]/.test(text))) return undefined;
  const digits = text.replace(/\D/g, "").length;
  const [, whole, decimals = ""] = match;
  // A long decimal is a computed figure, which loses nothing that matters. A long whole number is an ID.
  if (digits > MAX_DIGITS && whole.length > MAX_DIGITS - 3) return undefined;
  const isGrouped = whole.includes(",");
  const format = `${isGrouped ? "#,##0" : "0"}${decimals && `.${"0".repeat(decimals.length)}`}`;
  // General would drop the separators and last zeros, and show twelve digits with an exponent.
  const needsFormat = isGrouped || decimals.endsWith("0") || whole.length > 11;
  return { value: Number(text.replaceAll(",", "")), format: needsFormat ? format : undefined };
}

function asDate(text: string): Typed | undefined {
  const day = parseDate(text, 1900)?.byOrder.dmy;
  return day === undefined ? undefined : { value: serialOf(day, 1900), format: FORMATS.date };
}
