/** A whole workbook, cell by cell, as the preview opens and saves it. Rows and columns count from 0. */

/** A string is always text, whatever it looks like. */
export type BookValue = number | string | boolean | { readonly error: string };

export interface BookCell {
  readonly row: number;
  readonly column: number;
  /** Beside a formula, its last result. */
  readonly value?: BookValue;
  /** As it is typed, without the equals sign. */
  readonly formula?: string;
  /** The cells that an array formula fills, this one first. The others hold only their values. */
  readonly spill?: { readonly rows: number; readonly columns: number };
  readonly format?: string;
}

export interface BookSheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** Row by row, from the left. */
  readonly cells: readonly BookCell[];
  /** In characters, for the columns that have one. */
  readonly widths: ReadonlyMap<number, number>;
  readonly hiddenRows: ReadonlySet<number>;
  readonly hiddenColumns: ReadonlySet<number>;
}

export interface BookName {
  readonly name: string;
  readonly formula: string;
  /** The index of the one sheet that knows it. */
  readonly sheet?: number;
}

/** Its dates count from 1900. */
export interface Book {
  readonly sheets: readonly BookSheet[];
  readonly names: readonly BookName[];
}

export interface OpenedBook extends Book {
  /** What was left out or changed, for the user. */
  readonly notes: readonly string[];
}

/** The error values that a file can hold. */
export const FILE_ERRORS: ReadonlySet<string> = new Set(
  "#NULL! #DIV/0! #VALUE! #REF! #NAME? #NUM! #N/A".split(" "),
);

export function withFormulas<T extends Book>(book: T, rewrite: (formula: string) => string): T {
  const rewritten = <Holder extends { formula?: string }>(holder: Holder): Holder =>
    holder.formula ? { ...holder, formula: rewrite(holder.formula) } : holder;
  return {
    ...book,
    sheets: book.sheets.map((sheet) => ({ ...sheet, cells: sheet.cells.map(rewritten) })),
    names: book.names.map(rewritten),
  };
}

const MAX_NAME_LENGTH = 31;

/** A name that Excel allows for a sheet, as near to `wanted` as `isTaken` lets it be. */
export function freeSheetName(wanted: string, isTaken: (name: string) => boolean): string {
  for (let copy = 1; ; copy++) {
    const ending = copy === 1 ? "" : ` (${copy})`;
    const start = wanted
      .replace(/[\\/?*[\]:\p{Cc}]/gu, " ")
      .slice(0, MAX_NAME_LENGTH - ending.length)
      .replace(/^[\s']+|[\s']+$|[\ud800-\udbff]$/g, "");
    const name = `${start || "Sheet"}${ending}`;
    if (!isTaken(name)) return name;
  }
}
