import type { Day } from "../plan/calendar";
import type { Bounds } from "./address";

/** A generated sheet as plain data. The pane writes it through Office.js and the command as xlsx. */

/** In Excel's English syntax, without the equals sign. */
export interface Formula {
  readonly formula: string;
  /** Its result, where that is already known. A file caches this in place of calculating it. */
  readonly value?: number | string;
}

/** A string is always text, whatever it looks like. An empty one leaves the cell blank. */
export type Content = number | string | Formula | { readonly date: Day };

/** A rectangle of cells in one style. Rows and columns count from 0. */
export interface Block {
  readonly top: number;
  readonly left: number;
  readonly rows: readonly (readonly Content[])[];
  readonly style: StyleName;
  /** A number format for each column. */
  readonly formats?: readonly (string | undefined)[];
  /** Columns of text to set in a little, away from the figures on their left. */
  readonly indented?: readonly number[];
  /** Joins this many columns into one cell; for a block of one cell. */
  readonly span?: number;
}

/** The body of a Data Table. The values of its inputs lie to its left and, if it has two, above it. */
export interface DataTable extends Bounds {
  /** Takes the values along the top, with the formula in the corner. Without it, each column has its formula above it. */
  readonly rowInput?: string;
  /** Takes the values down the side. */
  readonly columnInput: string;
}

/** Columns of amounts. Its labels lie down one column of its own sheet, with each series in a column to their right. */
export interface ColumnChart {
  readonly title: string;
  /** Its first row holds the names of the series. */
  readonly data: Bounds;
  readonly place: Bounds;
}

export interface Sheet {
  readonly name: string;
  /** In characters. */
  readonly widths: readonly number[];
  readonly blocks: readonly Block[];
  /** Blocks below the others, in order, made one at a time so that a long table is never whole in memory. */
  readonly laterBlocks?: () => Iterable<Block>;
  /** In points, for rows of wrapped text. */
  readonly heights: ReadonlyMap<number, number>;
  /** The row, counted from 1, that repeats on later printed pages. */
  readonly headingRow?: number;
  /** Rows that stay in view. */
  readonly frozenRows?: number;
  /** Rows that begin a printed page. */
  readonly pageBreaks?: readonly number[];
  /** Only a file has them, and their bodies must have been `calculated`. */
  readonly dataTables?: readonly DataTable[];
  /** Only a file has it. */
  readonly chart?: ColumnChart;
  /** What the user must still do by hand. */
  readonly steps?: readonly string[];
}

export interface Style {
  readonly bold?: true;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  /** The colour of the lines between its cells. */
  readonly lines?: string;
  readonly wrap?: true;
  readonly align?: "left" | "right";
}

const GREEN = "#107C41";

const styles = {
  plain: {},
  left: { align: "left" },
  right: { align: "right" },
  title: { bold: true, size: 15, color: GREEN },
  section: { bold: true, size: 12, color: GREEN },
  hint: { color: "#595959" },
  note: { color: "#595959", wrap: true },
  warning: { bold: true, color: "#B10E1C", wrap: true },
  heading: { bold: true, color: "#FFFFFF", fill: GREEN, wrap: true, align: "left" },
  numberHeading: { bold: true, color: "#FFFFFF", fill: GREEN, wrap: true, align: "right" },
  // Blue on pale yellow is how financial models mark what may be typed over.
  input: { color: "#0000FF", fill: "#FFF9E5", lines: "#E8DFBF" },
  rightInput: { color: "#0000FF", fill: "#FFF9E5", align: "right" },
  textInput: { color: "#0000FF", fill: "#FFF9E5", align: "left" },
  wrapped: { wrap: true, align: "left" },
  top: { wrap: true },
  signature: { fill: "#FFF9E5", lines: "#E8DFBF" },
  result: { bold: true, fill: "#E7F4EC" },
  resultRight: { bold: true, fill: "#E7F4EC", align: "right" },
} satisfies Record<string, Style>;

export type StyleName = keyof typeof styles;
export const STYLES: Readonly<Record<StyleName, Style>> = styles;

/** The most that a sheet can hold. Heights are in points, and text in characters. */
export const EXCEL_LIMITS = { rows: 1_048_576, columns: 16_384, rowHeight: 409, cellText: 32_767 } as const;

export const FORMATS = {
  count: "#,##0",
  money: "#,##0.00",
  price: "#,##0.00##",
  signed: "#,##0.00_);(#,##0.00);0.00_)",
  figure: "#,##0.0000",
  precise: "0.000000",
  percent: "0.00%",
  years: "0.00",
  date: "yyyy-mm-dd",
  tiny: "0.0E+00",
} as const;

export function formula(text: string): Formula {
  return { formula: text };
}

export function known(text: string, value: number | string): Formula {
  return { formula: text, value };
}

export function isFormula(content: Content | undefined): content is Formula {
  return typeof content === "object" && "formula" in content;
}

export function widthOf({ rows, span }: Block): number {
  return span ?? rows.reduce((most, row) => Math.max(most, row.length), 0);
}

/** Sheets wider than this many characters print in landscape. */
const PORTRAIT_WIDTH = 120;

export function isLandscape({ widths }: Pick<Sheet, "widths">): boolean {
  return widths.reduce((sum, width) => sum + width) > PORTRAIT_WIDTH;
}

/** Characters across a landscape page at 8 points, on Letter or A4, with a little to spare. */
const PAGE_WIDTH = 176;

/** Pages across that keep the print at 8 points or more. Later pages repeat the first column. */
export function pagesAcross({ widths }: Pick<Sheet, "widths">): number {
  let [pages, used] = [1, 0];
  for (const width of widths) {
    if (used + width + 1 > PAGE_WIDTH) [pages, used] = [pages + 1, widths[0] + 1];
    used += width + 1;
  }
  return pages;
}
