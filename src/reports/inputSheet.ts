import { FIELDS } from "../intake/tables/fields";
import type { TableReader } from "../intake/tables/tableReader";
import type { Cell } from "../intake/values/cells";
import { dayOfSerial } from "../plan/calendar";
import { visit, type Work } from "../work";
import { SheetBuilder } from "./builder";
import { type Content, FORMATS, type Sheet } from "./sheet";

/** The table as it was received, row for row. */
export function* inputSheet(name: string, { layout, style }: TableReader): Work<Sheet> {
  const dateColumns = new Set(
    [...layout.columns].filter(([field]) => FIELDS[field].kind === "date").map(([, { index }]) => index),
  );
  const content = (cell: Cell, column: number): Content => {
    if (typeof cell !== "number") return cell instanceof Date ? cell.toISOString() : String(cell ?? "");
    return dateColumns.has(column) && cell > 1e4 && cell < 1e5
      ? { date: dayOfSerial(cell, style.dates.system) }
      : cell;
  };
  const rows: Content[][] = [];
  yield* visit(layout.rows, (row) => rows.push(Array.from(row, content)));
  const { header } = layout;
  const sample = [header, ...layout.records.slice(0, 200)].map((index) => rows[index]);
  const widths = rows[header].map((_, i) =>
    Math.min(50, Math.max(11, ...sample.map((row) => (typeof row[i] === "string" ? row[i].length + 2 : 0)))),
  );
  const formats = widths.map((_, i) => (dateColumns.has(i) ? FORMATS.date : undefined));
  return new SheetBuilder(name, widths)
    .put(0, rows.slice(0, header), "hint")
    .down(header)
    .put(0, [rows[header]], "heading")
    .down()
    .put(0, rows.slice(header + 1), "left", formats)
    .build({ headingRow: header + 1 });
}
