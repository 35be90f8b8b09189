import type { Cell } from "./cells";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Marks after a value, such as "(2)", "[a]", "*" or a raised digit. */
const TRAILING_MARKS = new RegExp(
  String.raw`(?<=[^\s*†‡${SUPERSCRIPTS}])(?: ?(?:[([](?:\d{1,2}(?:, ?\d{1,2}){0,3}|[a-h]|note \d{1,2})[)\]]|[*†‡⁽⁾${SUPERSCRIPTS}])){1,6}\s*$`,
  "iu",
);

/** Longer text is no value with a mark, and is not worth a pattern's time. */
const MAX_LENGTH = 200;

const marksOf = (cell: Cell): RegExpExecArray | null =>
  typeof cell === "string" && cell.length <= MAX_LENGTH && !/[\da-z%]$/i.test(cell)
    ? TRAILING_MARKS.exec(cell)
    : null;

export function withoutFootnoteMarks(cell: Cell): Cell {
  const marks = marksOf(cell);
  return marks ? marks.input.slice(0, marks.index) : cell;
}

/** The footnotes that a cell points to, each as its number, letter or sign. */
export function footnoteMarksIn(cell: Cell): string[] {
  const marks = marksOf(cell)?.[0] ?? (typeof cell === "string" && /^\(\d{1,2}\)$/.test(cell) ? cell : "");
  return marks.normalize("NFKC").match(/\d+|\b[a-h]\b|\*+|[†‡]/g) ?? [];
}

/** The mark with which a footnote begins. */
export function leadingMark(text: string): string | undefined {
  const match = /^(?:[([](\d{1,2}|[a-h])[)\]]|(\*+|[†‡])|(?:note )?(\d{1,2})[.):]? (?=\p{L}))/iu.exec(text);
  return match?.[1] ?? match?.[2] ?? match?.[3];
}
