import type { ValuedSchedule } from "../../api/valueSchedule";
import { bookedColumn } from "../../intake/records/bookedValues";
import { showCount } from "../../text";
import { FORMATS, known, type Sheet } from "../sheet";
import type { GrantTable } from "./grantsSheet";
import { moneyWidth } from "./lines";
import { FIRST_LINE, Table, widthFor } from "./table";

/** A booked total, and the run of lines in the list of grants that it covers. */
export interface BookedLine {
  readonly name: string;
  readonly first: number;
  count: number;
  booked: number;
  recomputed: number;
}

export interface Booked {
  readonly table: Table<BookedLine, "name" | "booked" | "recomputed" | "difference" | "share">;
  readonly note: string;
}

const differenceOf = ({ booked, recomputed }: BookedLine): number => recomputed - booked;

/** Booked against recomputed fair values, the largest difference first; undefined if the table has none. */
export function bookedValues({ reader }: ValuedSchedule, grants: GrantTable): Booked | undefined {
  const column = bookedColumn(
    reader,
    grants.lines.flatMap(({ line, award }) => (award ? { ...line, S: award.inputs.S } : [])),
  );
  if (!column) return undefined;
  const byRow = new Map<number, BookedLine>();
  let without = 0;
  grants.lines.forEach(({ line, award }, first) => {
    const cell = column.read(line.row, line.parent);
    if (!award || !cell) return void without++;
    const entry = byRow.get(cell.row) ?? { name: line.name, first, count: 0, booked: 0, recomputed: 0 };
    byRow.set(cell.row, entry);
    entry.count = first - entry.first + 1;
    entry.booked = column.isTotal ? cell.value : entry.booked + cell.value * award.options;
    entry.recomputed += award.fairValue;
  });
  if (byRow.size === 0) return undefined;
  const lines = [...byRow.values()].sort((a, b) => Math.abs(differenceOf(b)) - Math.abs(differenceOf(a)));
  const width = moneyWidth(grants.lines) + 2;
  return {
    table: new Table("ESO Booked", lines, {
      name: {
        title: "Grant ID",
        width: widthFor(
          lines.map(({ name }) => name),
          16,
        ),
        cell: ({ name }) => name,
      },
      booked: { title: "Booked fair value", format: FORMATS.money, width, cell: ({ booked }) => booked },
      recomputed: {
        title: "Recomputed",
        format: FORMATS.money,
        width,
        cell: ({ first, count, recomputed }) =>
          known(`SUM(${grants.range("fairValue", first, count)})`, recomputed),
      },
      difference: {
        title: "Difference",
        format: FORMATS.signed,
        width,
        cell: (line, n) => known(`C${n}-B${n}`, differenceOf(line)),
      },
      share: {
        title: "Share of booked",
        format: FORMATS.percent,
        width: 12,
        cell: (line, n) => known(`D${n}/B${n}`, differenceOf(line) / line.booked),
      },
    }),
    note:
      `"${column.heading}" was read as the booked fair value of ${column.isTotal ? "the whole grant" : "one option"}. The largest difference comes first.` +
      (without > 0
        ? ` Left out for want of a booked or a recomputed figure: ${showCount(without, "row")}.`
        : ""),
  };
}

/** `hasTotal` is false where the amounts cannot be added. */
export function bookedSheet({ table, note }: Booked, hasTotal: boolean): Sheet {
  const [booked, recomputed] = (["booked", "recomputed"] as const).map((key) =>
    table.lines.reduce((sum, line) => sum + line[key], 0),
  );
  const n = FIRST_LINE + table.lines.length + 1;
  const sum = (column: string): string => `SUM(${column}${FIRST_LINE + 1}:${column}${n - 1})`;
  const total = {
    booked: known(sum("B"), booked),
    recomputed: known(sum("C"), recomputed),
    difference: known(`C${n}-B${n}`, recomputed - booked),
    share: known(`D${n}/B${n}`, recomputed / booked - 1),
  };
  return table.sheet("Booked against recomputed", note, { total: hasTotal ? total : undefined });
}
