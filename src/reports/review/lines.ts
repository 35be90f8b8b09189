import type { ScheduleLine, ValuedSchedule } from "../../api/valueSchedule";
import { EsoError } from "../../errors";
import { checkText } from "../../intake/tables/doubts";
import type { TableReader } from "../../intake/tables/tableReader";
import { textOf } from "../../intake/values/cells";
import { dayOfSerial } from "../../plan/calendar";
import type { ValuedAward } from "../../schedule/valueAward";
import { amountChars } from "../builder";
import { type Content, FORMATS } from "../sheet";
import { type Column, widthFor } from "./table";

/** What the review's tables of grants and of tranches share. */

export interface GrantLine {
  readonly line: ScheduleLine;
  /** Undefined where the row has a problem. */
  readonly award: ValuedAward | undefined;
  /** The index of its first line among the tranches. */
  readonly first: number;
}

export function grantLines({ lines }: ValuedSchedule): GrantLine[] {
  let next = 0;
  return lines.map((line) => {
    const award = line.result instanceof EsoError ? undefined : line.result;
    const first = next;
    next += award?.tranches.length ?? 1;
    return { line, award, first };
  });
}

/** A column of figures, blank where the row has a problem. */
export function figureColumn<Line extends Pick<GrantLine, "award">>(
  title: string,
  format: string,
  width: number,
  cell: (award: ValuedAward, line: Line, n: number) => Content,
): Column<Line> {
  return { title, format, width, cell: (line, n) => (line.award ? cell(line.award, line, n) : "") };
}

export function idColumn(grants: readonly GrantLine[]): Column<Pick<GrantLine, "line">> {
  return {
    title: "Grant ID",
    width: widthFor(
      grants.map(({ line }) => line.id),
      12,
    ),
    cell: ({ line }) => line.id,
  };
}

export const hasFinding = ({ line, award }: GrantLine): boolean => !award || line.doubts.length > 0;

export function findingOf(line: ScheduleLine): string {
  return line.result instanceof EsoError ? line.result.message : checkText(line);
}

/** Wide enough for the largest of some amounts, with its separators and cents. */
export function moneyWidth(grants: readonly GrantLine[]): number {
  const most = grants.reduce(
    (sum, { award }) => sum + (award ? Math.max(award.fairValue, award.options) : 0),
    1,
  );
  return Math.max(13, amountChars(most));
}

export function priceWidth(grants: readonly GrantLine[]): number {
  return Math.max(
    10,
    amountChars(
      grants.reduce((most, { award }) => Math.max(most, award?.inputs.S ?? 0, award?.inputs.K ?? 0), 0),
    ),
  );
}

/** The lines of each grant. A table may give a row to each tranche, under one ID and date or under a first row. */
export function linesByGrant(grants: readonly GrantLine[]): GrantLine[][] {
  const groups = new Map<string, GrantLine[]>();
  for (const grant of grants) {
    const { id, row, parent } = grant.line;
    const key = id ? `${id}|${grant.award?.grantDate}` : String(parent ?? row);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(grant);
  }
  return [...groups.values()];
}

/** The table's columns that gave no input, such as employee and department, keyed by their place. */
export function carriedColumns(
  reader: TableReader,
  grants: readonly GrantLine[],
): Record<string, Column<Pick<GrantLine, "line">>> {
  const { rows, unread, dismissed } = reader.layout;
  const columns = [...unread, ...dismissed]
    .filter(({ content }) => content !== "blank")
    .sort((a, b) => a.index - b.index);
  return Object.fromEntries(
    columns.map(({ index, heading, content, words }) => {
      const isDate = content === "date" || (content === "serial" && words.has("date"));
      const cell = ({ line: { row, parent = row } }: Pick<GrantLine, "line">): Content => {
        const value = (rows[row][index] ?? "") === "" ? rows[parent][index] : rows[row][index];
        if (typeof value !== "number")
          return value instanceof Date ? value.toISOString().slice(0, 10) : textOf(value);
        return isDate && value > 1e4 && value < 1e5
          ? { date: dayOfSerial(value, reader.style.dates.system) }
          : value;
      };
      const cells = grants.map(cell);
      const texts = cells.map((each) => (typeof each === "object" ? "" : String(each)));
      const format = isDate
        ? FORMATS.date
        : cells.some((each) => typeof each === "number")
          ? "General"
          : undefined;
      return [`carried ${index}`, { title: heading, format, width: widthFor(texts, 12), cell }];
    }),
  );
}
