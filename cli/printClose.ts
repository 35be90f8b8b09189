import type { NoteSection, NoteUnit } from "../src/api/disclosureTable";
import { EsoError } from "../src/errors";
import type { ResultCell } from "../src/results";
import { alignedText, printable } from "./print";

const DIGITS: Readonly<Record<NoteUnit, number>> = {
  count: 0,
  money: 2,
  price: 2,
  figure: 4,
  years: 2,
  percent: 2,
};
const FORMATTERS = Object.fromEntries(
  Object.entries(DIGITS).map(([unit, digits]) => [
    unit,
    new Intl.NumberFormat("en-US", {
      style: unit === "percent" ? "percent" : "decimal",
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    }),
  ]),
);

function show(cell: ResultCell | undefined, unit: NoteUnit): string {
  if (typeof cell === "number") return FORMATTERS[unit].format(cell).replace(/^-(?=[0.%]+$)/, "");
  return cell instanceof EsoError ? "#N/A" : printable(cell ?? "");
}

/** A doubt is marked in short, since standard error has each one in full. */
export function expenseText(titles: readonly string[], rows: readonly (readonly ResultCell[])[]): string {
  const width = rows.some((row) => row.at(-1) !== "") ? titles.length : titles.length - 1;
  const lines = rows.map((row) =>
    row.slice(0, width).map((cell) => show(cell, "money").replace(/^Check: .*/, "Check: see below")),
  );
  return alignedText(
    [titles.slice(0, width).map(printable), ...lines],
    (i) => i > 0 && i < titles.length - 1,
  );
}

export function noteText(note: readonly NoteSection[]): string {
  const tables = note
    .filter(({ rows }) => rows.length > 0)
    .map(({ title, columns, rows }) => {
      const lines = rows.map(({ label, cells, unit }) => [
        label,
        ...columns.map((column, i) => show(cells[i], unit ?? column[1])),
      ]);
      return alignedText([[title, ...columns.map(([heading]) => heading)], ...lines], (i) => i > 0);
    });
  const reasons = note.flatMap(({ rows }) =>
    rows.flatMap(({ cells }) => cells.flatMap((cell) => (cell instanceof EsoError ? cell.message : []))),
  );
  return [...tables, ...[...new Set(reasons)].map((reason) => `#N/A: ${printable(reason)}\n`)].join("\n");
}
