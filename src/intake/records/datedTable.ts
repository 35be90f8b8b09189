import { attempt, EsoError } from "../../errors";
import { type Day, isoDate } from "../../plan/calendar";
import { visit, type Work } from "../../work";
import type { Assumptions } from "../tables/assumptions";
import { isEmptyMark } from "../tables/columnContent";
import { requireTableSize } from "../tables/tableLayout";
import { detectDecimalMark, readTableNumber } from "../tables/tableNumbers";
import type { CellSource } from "../tables/tableReader";
import { type Argument, type Cell, isBlankOrZero, type Row, rowsOf, textOf } from "../values/cells";
import { type DateOrder, detectDateStyle, parseDate, readDate } from "../values/dates";
import { parseNumber } from "../values/numbers";

/** A downloaded series: a row for each day, and columns of numbers. */
export interface DatedTable {
  /** Joined from the rows above the first day. The column of dates has none. */
  readonly headings: ReadonlyMap<number, string>;
  /** Those rows. */
  readonly header: readonly Row[];
  /** In order, each once. */
  readonly days: readonly Day[];
  /** One for each day; undefined where the cell is empty. */
  column(index: number, kind: "price" | "percent"): (number | undefined)[];
  readonly rows: readonly Row[];
}

export const hasNoFigure = (cell: Cell): boolean =>
  isEmptyMark(cell) || /^(#n\/a|nan|nd|\.)$/i.test(textOf(cell));

const SEARCH_ROWS = 50;
const MOST_HEADER_ROWS = 3;

/**
 * Downloads pasted one under another may differ in their columns, as the Treasury's years do. Rows under a
 * later header move to the columns of the first, and `headings` gains those that it lacked.
 */
function alignStacked(
  rows: readonly Row[],
  header: Row,
  dateColumn: number,
  headings: Map<number, string>,
): Row[] {
  const keyOf = (cell: Cell): string => (isBlankOrZero(cell) ? "" : textOf(cell).toLowerCase());
  const keys = Array.from({ length: dateColumn + 1 + headings.size }, (_, i) => keyOf(header[i]));
  let sources: number[] | undefined;
  return rows.flatMap((row) => {
    if (!keys[dateColumn] || keyOf(row[dateColumn]) !== keys[dateColumn])
      return [sources ? sources.map((i) => row[i] ?? "") : row];
    const later = row.map(keyOf);
    later.forEach((key, i) => {
      if (i > dateColumn && key && !keys.includes(key)) headings.set(keys.push(key) - 1, textOf(row[i]));
    });
    sources = keys.map((key, i) => (key === (later[i] ?? "") ? i : later.indexOf(key)));
    return [];
  });
}

/** Undefined if the dates lie closer together in the other order, as when they were saved again abroad. */
function unlessScattered(order: DateOrder, cells: readonly Cell[]): DateOrder | undefined {
  const span = (each: DateOrder): number => {
    const days = Float64Array.from(
      cells.flatMap((cell) => parseDate(cell, 1900)?.byOrder[each] ?? []),
    ).sort();
    return days[days.length - 1] - days[0];
  };
  return span(order === "mdy" ? "dmy" : "mdy") < span(order) ? undefined : order;
}

/**
 * `usualOrder` is how the publisher writes dates, for a table too short to show it. The assumptions dates and decimal
 * were perhaps meant for the grants, so they settle only what the table leaves open.
 */
export function* readDatedTable(
  name: string,
  argument: Argument,
  source: CellSource,
  assumptions?: Assumptions,
  usualOrder?: DateOrder,
): Work<DatedTable> {
  const all = rowsOf(argument);
  requireTableSize(
    name,
    all.length,
    all.reduce((most, row) => Math.max(most, row.length), 0),
  );
  const { dateSystem, blanksMayBeZero } = source;
  const isNumber = (cell: Cell): boolean =>
    typeof cell === "string" ? parseNumber(cell) !== undefined : typeof cell === "number" && cell !== 0;
  const dateIn = (row: Row): number =>
    row.slice(0, 3).findIndex((cell, i) => parseDate(cell, dateSystem) && row.slice(i + 1).some(isNumber));
  const first = all.slice(0, SEARCH_ROWS).findIndex((row) => dateIn(row) >= 0);
  if (first < 0)
    throw new EsoError(
      `${name} has no row with a date and then a number. Include its headings, and put its dates in the first column.`,
    );
  const dateColumn = dateIn(all[first]);
  const above = all
    .slice(Math.max(0, first - MOST_HEADER_ROWS), first)
    .filter((row) => row.filter((cell) => !isBlankOrZero(cell)).length > 1);
  const width = Math.max(all[first].length, ...above.map((row) => row.length));
  const headings = new Map<number, string>();
  const headingOf = (i: number, from = above): string =>
    from.flatMap((row) => (isBlankOrZero(row[i]) ? [] : textOf(row[i]))).join(" ");
  for (let i = dateColumn + 1; i < width; i++) headings.set(i, headingOf(i));

  // A footer has no numbers, and a repeated header no digit in place of a date.
  const body = alignStacked(all.slice(first), above.at(-1) ?? [], dateColumn, headings).filter(
    (row) => row.slice(dateColumn + 1).some(isNumber) && /\d/.test(textOf(row[dateColumn])),
  );
  const detected = yield* detectDateStyle(
    body.map((row) => row[dateColumn]),
    dateSystem,
  );
  const usual =
    usualOrder &&
    unlessScattered(
      usualOrder,
      body.map((row) => row[dateColumn]),
    );
  const style = { ...detected, order: detected.order ?? usual ?? assumptions?.dates?.order };
  const contents = (row: Row): string => row.join().replace(/,+$/, "");
  const byDay = new Map<Day, Row>();
  yield* visit(body, (row) => {
    const day = readDate(`A date in ${name.toLowerCase()}`, row[dateColumn], style);
    const earlier = byDay.get(day);
    if (earlier && contents(earlier) !== contents(row))
      throw new EsoError(
        `${name} has two different rows for ${isoDate(day)}. Give each day one row, and each company a column.`,
      );
    byDay.set(day, row);
  });
  for (const [index, heading] of headings) {
    if (!heading || headingOf(index, above.slice(-1)) !== (headingOf(dateColumn, above.slice(-1)) || "Date"))
      continue;
    headings.delete(index);
    const other = body.find((row) => {
      const [own, first] = [index, dateColumn].map((i) => attempt(() => readDate(heading, row[i], style)));
      return !isBlankOrZero(row[index]) && own !== first;
    });
    if (other)
      throw new EsoError(
        `${name} has a second column of dates, with ${textOf(other[index])} beside ${textOf(other[dateColumn])}. Line the rows up by date.`,
      );
  }
  const days = [...byDay.keys()].sort((a, b) => a - b);
  const rows = days.map((day) => byDay.get(day) ?? []);
  const mark =
    (yield* detectDecimalMark(rows.slice(0, 2000).flatMap((row) => row.slice(dateColumn + 1)))) ??
    assumptions?.decimal;
  const isEmpty = (cell: Cell): boolean => hasNoFigure(cell) || (cell === 0 && blanksMayBeZero);
  return {
    headings,
    header: above,
    days,
    rows,
    column: (index, kind) =>
      rows.map((row, i) =>
        isEmpty(row[index])
          ? undefined
          : readTableNumber(`${headings.get(index) || "The price"} on ${isoDate(days[i])}`, row[index], {
              kind,
              mark,
              scale: "plain",
            }),
      ),
  };
}
