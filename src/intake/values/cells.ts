import { EsoError } from "../../errors";
import { showList, showNumber } from "../../text";

/** What a sheet, a file or a program can put in a cell. An error value is its text, such as "#N/A". */
export type Cell = number | string | boolean | Date | null | undefined;

export type Row = readonly Cell[];

/** A range, as rows of cells. */
export type Table = readonly Row[];

/** What a workbook shows beyond its cells' values. Rows and columns are indexes into the table. */
export interface SheetMarks {
  /** Hidden by hand, by a filter or by an outline. */
  readonly hiddenRows: ReadonlySet<number>;
  /** A number's format code, such as `[$£-809]#,##0.00`; undefined for General. */
  numberFormat(row: number, column: number): string | undefined;
}

/** A function's argument. */
export type Argument = Cell | Table;

const ERROR_VALUE = /^#(N\/A|VALUE!|REF!|DIV\/0!|NUM!|NAME\?|NULL!|SPILL!|CALC!|BUSY!|[A-Z_]+!|#+)$/;

/** Stands for a formula in a file that holds no result for it. */
export const UNCALCULATED = "#UNCALCULATED!";

/** Characters of a user's text that a message repeats. */
const QUOTED_LENGTH = 60;

/** Text without invisible characters, with its spaces and dashes made plain. */
export function plainText(text: string): string {
  if (/^[!-~]+( [!-~]+)*$/.test(text)) return text;
  return text
    .normalize("NFKC")
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060\ufeff\u00ad]/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\s+/g, " ")
    .trim();
}

export function isBlank(cell: Argument): boolean {
  return (
    cell === null || cell === undefined || (typeof cell === "string" && /^[\s\u200b\ufeff]*$/.test(cell))
  );
}

/** Desktop Excel passes a blank cell to a function as 0. */
export function isBlankOrZero(cell: Argument): boolean {
  return cell === 0 || isBlank(cell);
}

export function isErrorValue(cell: Cell): boolean {
  return typeof cell === "string" && ERROR_VALUE.test(cell.trim());
}

export function isTable(argument: Argument): argument is Table {
  return Array.isArray(argument);
}

export function textOf(cell: Cell): string {
  return cell === null || cell === undefined ? "" : plainText(String(cell));
}

/** A cell as a message shows it after "is". */
export function showCell(cell: Cell): string {
  if (isBlank(cell)) return "blank";
  if (typeof cell === "number") return showNumber(cell);
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (cell instanceof Date) return "a date";
  const text = textOf(cell);
  if (isErrorValue(cell)) return `the error ${text}`;
  return `"${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text}"`;
}

/** The refusal of a value: what it is, then the remedy. */
export function badCell(name: string, cell: Cell, remedy: string): EsoError {
  const cure =
    cell === UNCALCULATED
      ? "Its formula was never calculated: open the workbook in Excel and save it."
      : remedy;
  return new EsoError(`${name} is ${showCell(cell)}. ${cure}`);
}

/** A one-cell range as its cell; any other argument as it is. */
export function unwrap(argument: Argument): Argument {
  return isTable(argument) && argument.length === 1 && Array.isArray(argument[0]) && argument[0].length === 1
    ? (argument[0][0] as Cell)
    : argument;
}

export function readCell(name: string, argument: Argument): Cell {
  const cell = unwrap(argument);
  if (isTable(cell)) throw new EsoError(`${name} is a range. Enter one cell or value.`);
  return cell;
}

/** Any argument as rows. From a program, a flat list counts as one column. */
export function rowsOf(argument: Argument): Table {
  return isTable(argument)
    ? argument.map((row): Row => (Array.isArray(row) ? (row as Row) : [row as unknown as Cell]))
    : [[argument]];
}

export function readChoice<T extends string>(name: string, cell: Cell, choices: readonly T[]): T {
  const text = textOf(cell).toLowerCase();
  const choice = choices.find((each) => each === text);
  if (choice === undefined) throw badCell(name, cell, `Enter ${showList(choices)}.`);
  return choice;
}
