import Papa from "papaparse";
import type { Field } from "../../intake/tables/headings";
import { findHeader } from "../../intake/tables/header";
import type { Table } from "../../intake/values/cells";
import { scanRows } from "./scanRows";

const DELIMITERS = [",", ";", "\t", "|"];

/** Characters from the top in which the delimiter is sought. */
const SAMPLE = 1 << 16;

/** The delimiter is the one that the text declares, or else that under which the header names the most of `fields`. */
export function readDelimited(whole: string, fields: readonly Field[]): Table {
  const { text, declared } = withoutDeclaration(whole);
  return splitRows(text, declared ?? likelyDelimiter(text, fields));
}

/** Excel takes a first line such as sep=; to name the delimiter. */
export function withoutDeclaration(whole: string): { text: string; declared?: string } {
  const match = /^"?sep=([^"\r\n\ufeff])[^\r\n]*(\r\n?|\n)/i.exec(whole.slice(0, SAMPLE));
  return { text: whole.slice(match?.[0].length ?? 0), declared: match?.[1] };
}

/** Blank rows at the end and blank columns on the right are dropped: a spreadsheet may save millions. */
export function splitRows(text: string, delimiter: string): string[][] {
  const { rows, columns, batches } = scanRows(text, delimiter);
  return batches
    .flatMap((batch) => parse(batch, delimiter).map((row) => row.slice(0, columns)))
    .slice(0, rows);
}

function likelyDelimiter(text: string, fields: readonly Field[]): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = parse(text.slice(0, SAMPLE), delimiter);
    // There is no first row where a quotation mark after this delimiter is never closed.
    return findHeader(rows, fields).named + Math.min(rows.at(0)?.length ?? 2, 2) / 10;
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

/** The line ends around the text keep a blank first row, and a first cell that begins like a byte-order mark. */
function parse(text: string, delimiter: string): string[][] {
  const lines = `\n${text.replace(/\r\n?/g, "\n")}\n`;
  return Papa.parse<string[]>(lines, { delimiter, newline: "\n" }).data.slice(1, -1);
}
