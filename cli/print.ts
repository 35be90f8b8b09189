import Papa from "papaparse";
import { EsoError } from "../src/errors";
import { readChoice } from "../src/intake/values/cells";
import type { ResultCell } from "../src/results";
import { headingsOf } from "../src/reports/resultColumns";

type Rows = readonly (readonly ResultCell[])[];

export type Format = "table" | "csv" | "json";

export function readFormat(written: string | undefined): Format {
  return readChoice("--format", written ?? "table", ["table", "csv", "json"]);
}

/** A user's text without the control characters that would drive a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ");
}

/** Rounded and aligned for reading; or plain and unrounded as CSV or JSON. */
export function formatRows(format: Format, titles: readonly string[], rows: Rows): string {
  const valueOf = (cell: ResultCell | undefined): number | string | null =>
    cell instanceof EsoError || cell === "" ? null : (cell ?? null);
  if (format === "json") {
    return `${JSON.stringify(
      rows.map((row) => Object.fromEntries(titles.map((title, i) => [title, valueOf(row[i])]))),
      null,
      2,
    )}\n`;
  }
  if (format === "table") return aligned(titles, rows);
  // The apostrophe keeps a spreadsheet from running a user's text as a formula.
  return `${Papa.unparse([titles, ...rows.map((row) => row.map(valueOf))], { newline: "\n", escapeFormulae: /^[=+\-@\t\r]/ })}\n`;
}

function aligned(titles: readonly string[], rows: Rows): string {
  const formatters = headingsOf(titles).map(([, format]) => {
    const digits = /\.(0+)/.exec(format ?? "")?.[1].length ?? 0;
    const style = format?.endsWith("%") ? "percent" : "decimal";
    return (
      format &&
      new Intl.NumberFormat("en-US", { style, minimumFractionDigits: digits, maximumFractionDigits: digits })
    );
  });
  const show = (cell: ResultCell | undefined, i: number): string => {
    const formatter = formatters[i];
    if (typeof cell === "number") return formatter ? formatter.format(cell) : String(cell);
    return typeof cell === "string" ? printable(cell) : "";
  };
  const lines = [titles, ...rows.map((row) => titles.map((_, i) => show(row[i], i)))];
  return alignedText(lines, (i) => Boolean(formatters[i]));
}

/** Lines of equal length as columns, with figures to the right. */
export function alignedText(
  lines: readonly (readonly string[])[],
  isFigure: (column: number) => boolean,
): string {
  const widths = lines[0].map((_, i) => lines.reduce((most, line) => Math.max(most, line[i].length), 0));
  const pad = (text: string, i: number): string =>
    isFigure(i) ? text.padStart(widths[i]) : text.padEnd(i === widths.length - 1 ? 0 : widths[i]);
  return lines.map((line) => `${line.map(pad).join("  ").trimEnd()}\n`).join("");
}
