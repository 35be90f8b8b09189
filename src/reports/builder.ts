import { absolute, cellName } from "./address";
import {
  type Block,
  type Content,
  EXCEL_LIMITS,
  isLandscape,
  pagesAcross,
  type Sheet,
  type StyleName,
} from "./sheet";

const POINTS_PER_LINE = 15;

/** Points of a sheet that fit down a page, on Letter or A4, if it fills the page's width. */
const PAGE_HEIGHTS = { landscape: 600, portrait: 730 };

/** A table's column: its heading, and the number format of its figures, or none for text. */
export type Heading = readonly [title: string, format?: string];

/** Lays a sheet out from the top down. */
export class SheetBuilder {
  /** The next free row. */
  row = 0;
  private readonly blocks: Block[] = [];
  private readonly heights = new Map<number, number>();
  private readonly pageBreaks: number[] = [];

  /** Notes wrap across the first `noteSpan` columns. */
  constructor(
    private readonly name: string,
    private readonly widths: readonly number[],
    private readonly noteSpan = widths.length,
  ) {}

  /** The absolute name of a cell in the next free row, or some rows below it. */
  at(column: number, rowsDown = 0): string {
    return absolute(cellName(this.row + rowsDown, column));
  }

  /** Places cells from the next free row, without moving on. */
  put(
    left: number,
    rows: Block["rows"],
    style: StyleName = "plain",
    formats?: Block["formats"],
    indented?: Block["indented"],
  ): this {
    if (rows.length > 0) this.blocks.push({ top: this.row, left, rows, style, formats, indented });
    return this;
  }

  down(rows = 1): this {
    this.row += rows;
    return this;
  }

  /** Runs `write`, and begins a printed page with what it writes unless all of that fits on this one. */
  together<T>(write: () => T): T {
    const [pageTop, first] = [this.pageBreaks.at(-1) ?? 0, this.row];
    const result = write();
    let height = 0;
    for (let row = pageTop; row < this.row; row++) height += this.heights.get(row) ?? POINTS_PER_LINE;
    const room = PAGE_HEIGHTS[isLandscape({ widths: this.widths }) ? "landscape" : "portrait"];
    if (height > room && first > pageTop) this.pageBreaks.push(first);
    return result;
  }

  /** Gives the next rows a height in points. */
  tighten(rows: number, points: number): this {
    for (let i = 0; i < rows; i++) this.heights.set(this.row + i, points);
    return this;
  }

  title(text: string): this {
    this.heights.set(this.row, 24);
    return this.put(0, [[text]], "title").down();
  }

  section(text: string): this {
    return this.down()
      .put(0, [[text]], "section")
      .down();
  }

  /** It begins in the second column where the first repeats on later pages across, which would show a piece of it. */
  note(
    text: string,
    style: StyleName = "note",
    left = pagesAcross({ widths: this.widths }) > 1 && this.noteSpan > 2 ? 1 : 0,
  ): this {
    this.blocks.push({ top: this.row, left, rows: [[text]], style, span: this.noteSpan - left });
    this.fit([text], [this.widths.slice(left, this.noteSpan).reduce((sum, width) => sum + width)]);
    return this.down();
  }

  /** A label, its value to the right, and a hint in column `hintAt`. Returns the value's cell. */
  field(label: string, value: Content, style: StyleName, format?: string, hint = "", hintAt = 2): string {
    const name = this.at(1);
    this.put(0, [[label]]).put(1, [[value]], style, [format]);
    if (hint) this.put(hintAt, [[hint]], "hint", undefined, [0]);
    this.down();
    return name;
  }

  /** `contents` replace the titles where a formula will spill them. */
  headings(columns: readonly Heading[], left = 0, contents?: readonly Content[]): this {
    columns.forEach(([title, format], i) =>
      this.put(
        left + i,
        [[contents?.[i] ?? title]],
        format ? "numberHeading" : "heading",
        undefined,
        isIndented(columns, i) ? [0] : undefined,
      ),
    );
    this.fit(
      columns.map(([title]) => title),
      this.widths.slice(left),
    );
    return this.down();
  }

  table(columns: readonly Heading[], rows: Block["rows"], style: StyleName = "plain"): this {
    return this.headings(columns).body(0, columns, rows, style);
  }

  /** A table of figures and text, whose rows grow to show all the text. */
  wrappedTable(columns: readonly Heading[], rows: Block["rows"]): this {
    const { formats, indented } = columnLooks(columns);
    this.headings(columns).put(0, rows, "top", formats, indented);
    for (const row of rows) {
      this.fit(
        row.map((cell) => (typeof cell === "string" ? cell : "")),
        this.widths,
      );
      this.down();
    }
    return this;
  }

  /** A table whose text wraps. Its last column runs on to the edge of the notes. */
  textTable(titles: readonly string[], rows: readonly (readonly string[])[]): this {
    const last = titles.length - 1;
    const span = this.noteSpan - last;
    const widths = [
      ...this.widths.slice(0, last),
      this.widths.slice(last, this.noteSpan).reduce((sum, width) => sum + width),
    ];
    [titles, ...rows].forEach((row, i) => {
      const style = i === 0 ? "heading" : "wrapped";
      if (last > 0) this.put(0, [row.slice(0, last)], style);
      this.blocks.push({
        top: this.row,
        left: last,
        rows: [[row[last]]],
        style,
        span: span > 1 ? span : undefined,
      });
      this.fit(row, widths);
      this.down();
    });
    return this;
  }

  /** One formula, with the cells that its headings and `rows` rows will spill over formatted. */
  spill(left: number, call: Content, columns: readonly Heading[], rows: number): this {
    const blank = columns.map(() => "");
    this.headings(columns, left, [call, ...blank.slice(1)]);
    return this.body(left, columns, new Array<string[]>(rows).fill(blank), "plain");
  }

  build(more: Partial<Sheet> = {}): Sheet {
    return {
      name: this.name,
      widths: this.widths,
      blocks: this.blocks,
      heights: this.heights,
      pageBreaks: this.pageBreaks,
      headingRow: more.frozenRows,
      ...more,
    };
  }

  private body(left: number, columns: readonly Heading[], rows: Block["rows"], style: StyleName): this {
    const { formats, indented } = columnLooks(columns);
    return this.put(left, rows, style, formats, indented).down(rows.length);
  }

  /** Excel does not size rows to merged or generated text, so their lines are counted here. */
  private fit(texts: readonly string[], widths: readonly number[]): void {
    const height = heightFor(texts, widths);
    if (height) this.heights.set(this.row, height);
  }
}

/** Points for a row of wrapped texts; undefined if one line will do. */
export function heightFor(texts: readonly string[], widths: readonly number[]): number | undefined {
  const lines = Math.max(...texts.map((text, i) => countLines(text, widths[i] ?? 10)));
  return lines > 1 ? Math.min(lines * POINTS_PER_LINE + 2, EXCEL_LIMITS.rowHeight) : undefined;
}

/** Characters for an amount of that size, with its separators and cents. */
export const amountChars = (largest: number): number => Math.ceil((4 / 3) * Math.log10(1 + largest)) + 5;

export function figureColumns(titles: readonly string[], format: string): Heading[] {
  return titles.map((title) => [title, format]);
}

export function columnLooks(columns: readonly Heading[]): Pick<Block, "formats" | "indented"> {
  return {
    formats: columns.map(([, format]) => format),
    indented: [...columns.keys()].filter((i) => isIndented(columns, i)),
  };
}

function isIndented(columns: readonly Heading[], index: number): boolean {
  return index > 0 && !columns[index][1] && Boolean(columns[index - 1][1]);
}

function countLines(text: string, width: number): number {
  let [lines, used] = [1, 0];
  for (const word of text.split(" ")) {
    if (used > 0 && used + word.length > width) [lines, used] = [lines + 1, 0];
    used += word.length + 1;
    for (; used > width + 1; used -= width) lines++;
  }
  return lines;
}
