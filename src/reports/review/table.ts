import { absolute, cellName, onSheet, rangeName } from "../address";
import { columnLooks, type Heading, heightFor, SheetBuilder } from "../builder";
import type { Block, Content, Sheet } from "../sheet";
import { TABLE_TOP } from "../smallSheets";

/** A column of a review's table, and how to fill it for each line. */
export interface Column<Line> {
  readonly title: string;
  /** Undefined for text. */
  readonly format?: string;
  readonly width: number;
  /** `n` is the line's row, counted from 1. */
  readonly cell: (line: Line, n: number) => Content;
}

/** The row of a table's first line, counted from 0. */
export const FIRST_LINE = TABLE_TOP + 1;

const LINES_PER_BLOCK = 1000;

/** Notes wrap across about this many characters. */
const NOTE_WIDTH = 105;

/** A sheet with one table, whose cells are made only as they are written. Other sheets find its columns by key. */
export class Table<Line, Key extends string = string> {
  private readonly keys: readonly string[];
  private readonly columns: readonly Column<Line>[];

  constructor(
    readonly name: string,
    readonly lines: readonly Line[],
    columns: Readonly<Partial<Record<Key, Column<Line>>>>,
  ) {
    const present = Object.entries<Column<Line> | undefined>(columns).flatMap(([key, column]) =>
      column ? { key, column } : [],
    );
    this.keys = present.map(({ key }) => key);
    this.columns = present.map(({ column }) => column);
  }

  has(key: Key): boolean {
    return this.keys.includes(key);
  }

  /** A column's cells, or some of them, as another sheet names them. */
  range(key: Key, first = 0, count = this.lines.length): string {
    return onSheet(this.name, absolute(rangeName(FIRST_LINE + first, this.keys.indexOf(key), count, 1)));
  }

  /** One cell likewise. The index after the last line's is the total's. */
  cell(key: Key, index: number): string {
    return onSheet(this.name, cellName(FIRST_LINE + index, this.keys.indexOf(key)));
  }

  /** For the calculator. */
  readonly contentAt = (row: number, column: number): Content =>
    this.columns[column].cell(this.lines[row - FIRST_LINE], row + 1);

  sheet(title: string, note: string, total?: Readonly<Partial<Record<Key, Content>>>): Sheet {
    const { lines, columns, keys } = this;
    const headings = columns.map(({ title: text, format }): Heading => [text, format]);
    const looks = columnLooks(headings);
    const heights = this.wrappedHeights();
    function* laterBlocks(): Iterable<Block> {
      for (let first = 0; first < lines.length; first += LINES_PER_BLOCK) {
        const top = FIRST_LINE + first;
        const rows = lines
          .slice(first, first + LINES_PER_BLOCK)
          .map((line, i) => columns.map(({ cell }) => cell(line, top + i + 1)));
        yield { top, left: 0, rows, style: heights.size > 0 ? "top" : "plain", ...looks };
      }
      if (!total) return;
      const sums = keys.map((key, i) => (i === 0 ? "Total" : (total[key as Key] ?? "")));
      yield { top: FIRST_LINE + lines.length, left: 0, rows: [sums], style: "result", ...looks };
    }
    const widths = columns.map(({ width }) => width);
    let used = 0;
    const noteSpan = widths.filter((width) => (used += width) <= NOTE_WIDTH).length;
    const sheet = new SheetBuilder(this.name, widths, noteSpan)
      .title(title)
      .note(note)
      .down()
      .headings(headings)
      .build({ frozenRows: FIRST_LINE, laterBlocks });
    return { ...sheet, heights: new Map([...sheet.heights, ...heights]) };
  }

  /** For the rows whose text needs more than one line. */
  private wrappedHeights(): Map<number, number> {
    const texts = this.columns.filter(({ format }) => !format);
    const widths = texts.map(({ width }) => width - 1);
    const heights = new Map<number, number>();
    this.lines.forEach((line, i) => {
      const cells = texts
        .map(({ cell }) => cell(line, FIRST_LINE + i + 1))
        .map((each) => (typeof each === "string" ? each : ""));
      const height = cells.some((text, j) => text.length > widths[j]) && heightFor(cells, widths);
      if (height) heights.set(FIRST_LINE + i, height);
    });
    return heights;
  }
}

/** Room for the longest of some texts, within reason. */
export function widthFor(texts: Iterable<string>, least: number, most = 40): number {
  let longest = least;
  for (const text of texts) longest = Math.max(longest, Math.ceil(1.1 * text.length) + 2);
  return Math.min(most, longest);
}
