import type { SheetMarks, Table } from "../intake/values/cells";
import type { DateSystem } from "../plan/calendar";

/** Row i of `rows` is row i + 1 of the sheet. */
export interface SheetCells {
  readonly rows: Table;
  /** Delimited text has none. */
  readonly marks?: SheetMarks;
}

export interface FileSheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** Enough of the first rows to find a header in. It is cheap, however large the sheet. */
  readonly top: () => Table;
  readonly read: () => SheetCells;
}

export interface WorkbookFile {
  readonly dateSystem: DateSystem;
  /** A file of text has one sheet, with no name. */
  readonly sheets: readonly FileSheet[];
  /** The code page in which text was read, where the file does not show which it is. */
  readonly guessedEncoding?: string;
}
