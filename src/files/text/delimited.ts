import Papa from "papaparse";
import { EsoError } from "../../errors";
import type { Table } from "../../intake/values/cells";
import type { Field } from "../../intake/tables/headings";
import { findHeader, MAX_ROWS, requireTableSize } from "../../intake/tables/tableLayout";

const DELIMITERS = [",", ";", "\t", "|"];

/** Characters from the top in which the delimiter is sought. */
const SAMPLE = 1 << 16;

/** The delimiter is the one under which the header names the most of `fields`. */
export function readDelimited(decoded: string, fields: readonly Field[]): Table {
  // A final Ctrl-Z is how DOS programs end a file.
  const whole = decoded
    .replace(/\r\n?/g, "\n")
    .replaceAll("\u001a", "")
    .replace(/^\ufeff+/, "");
  if (whole.includes("\0"))
    throw new EsoError("It is neither a workbook nor delimited text. Save it as xlsx or CSV.");
  const declared = /^"?sep=(.)"?[^\n]*\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const sample = text.slice(0, SAMPLE);
  const scores = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(sample, { delimiter, newline: "\n" });
    return findHeader(data, fields).named + Math.min(data[0]?.length ?? 0, 2) / 10;
  });
  const delimiter = declared?.[1] ?? DELIMITERS[scores.indexOf(Math.max(...scores))];

  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n", preview: MAX_ROWS + 2 });
  while (data.at(-1)?.join("") === "") data.pop();
  if (data.length > MAX_ROWS) requireTableSize("It", text.trimEnd().split("\n").length, data[0].length);
  if (errors.length > 0)
    throw new EsoError(
      `Row ${(errors[0].row ?? 0) + 1} has a quotation mark that is not closed properly. Correct it.`,
    );
  return data;
}
