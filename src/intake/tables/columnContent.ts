import { isCurveText } from "../arguments/curves";
import { type Cell, isBlank, isErrorValue, textOf } from "../values/cells";
import { currencyIn } from "../values/currency";
import { parseDate } from "../values/dates";
import { withoutFootnoteMarks } from "../values/footnoteMarks";
import { parseNumber } from "../values/numbers";
import type { FieldKind } from "./fields";

/** What most of a column's cells are. A serial is a number that may be a date. */
export type Content = "blank" | "date" | "serial" | "percent" | "number" | "text";

/** Cells that settle what a column holds. */
const SAMPLE_SIZE = 30;

/** A cell that says only that it has nothing to say. */
export function isEmptyMark(cell: Cell): boolean {
  return (
    isBlank(cell) || (typeof cell === "string" && /^(-+|n\/?a|n\.a\.|none|nil|null)$/i.test(textOf(cell)))
  );
}

function contentOfCell(cell: Cell): Content {
  const value = withoutFootnoteMarks(cell);
  const form = typeof value === "boolean" ? undefined : parseDate(value, 1900)?.form;
  const written = typeof value === "string" ? parseNumber(value) : undefined;
  const isNumber = typeof value === "number" || written !== undefined;
  if (!form && isCurveText(cell) && /^[\d.]+ ?[a-z]+ ?:/i.test(textOf(cell))) return "percent";
  if (form) return isNumber ? "serial" : "date";
  return written?.isPercent ? "percent" : isNumber ? "number" : "text";
}

export function contentOf(cells: Iterable<Cell>): Content {
  const tally = new Map<Content, number>();
  let sampled = 0;
  for (const cell of cells) {
    if (cell === 0 || isEmptyMark(cell) || isErrorValue(cell)) continue;
    const content = contentOfCell(cell);
    tally.set(content, (tally.get(content) ?? 0) + 1);
    if (++sampled === SAMPLE_SIZE) break;
  }
  return [...tally].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "blank";
}

const FITS: Readonly<Record<FieldKind, readonly Content[]>> = {
  text: ["text", "number", "serial"],
  date: ["date", "serial"],
  count: ["number", "serial"],
  price: ["number", "serial"],
  percent: ["percent", "number"],
  rate: ["percent", "number"],
  duration: ["number", "text"],
};

export function fits(content: Content, kind: FieldKind): boolean {
  return FITS[kind].includes(content);
}

/** Whether a column's first filled cells are each a currency's code and nothing else. */
export function holdsCurrencies(cells: Iterable<Cell>): boolean {
  const codes: string[] = [];
  for (const cell of cells)
    if (cell !== 0 && !isEmptyMark(cell) && codes.push(textOf(cell)) === SAMPLE_SIZE) break;
  // SAR is also a kind of award.
  return (
    codes.some((code) => code !== "SAR") &&
    codes.every((code) => /^[A-Z]{2}[A-Zp]$/.test(code) && currencyIn(code))
  );
}
