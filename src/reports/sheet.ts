import type { Day } from "../plan/calendar";
import type { Bounds } from "./address";

/** A generated sheet as plain data. The pane writes it through Office.js and the command as xlsx. */

/** In Excel's English syntax, without the equals sign. */
export interface Formula {
  readonly formula: string;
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

/** A two-way Data Table. Its axes and corner formula lie above and to the left of its body. */
export interface DataTable extends Bounds {
  /** The cells that take the values along the top and down the side. */
  readonly rowInput: string;
  readonly columnInput: string;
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
  readonly dataTable?: DataTable;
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
  textInput: { color: "#0000FF", fill: "#FFF9E5", align: "left" },
  result: { bold: true, fill: "#E7F4EC" },
} satisfies Record<string, Style>;

export type StyleName = keyof typeof styles;
export const STYLES: Readonly<Record<StyleName, Style>> = styles;

/** The most that a sheet can hold. Heights are in points, and text in characters. */
export const EXCEL_LIMITS = { rows: 1_048_576, columns: 16_384, rowHeight: 409, cellText: 32_767 } as const;

export const FORMATS = {
  count: "#,##0",
  money: "#,##0.00",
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

export function isFormula(content: Content | undefined): content is Formula {
  return typeof content === "object" && "formula" in content;
}

export function widthOf({ rows, span }: Block): number {
  return span ?? rows.reduce((most, row) => Math.max(most, row.length), 0);
}

/** Sheets wider than this many characters print in landscape. */
const PORTRAIT_WIDTH = 120;

export function isLandscape({ widths }: Sheet): boolean {
  return widths.reduce((sum, width) => sum + width) > PORTRAIT_WIDTH;
}
