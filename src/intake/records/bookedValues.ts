import { attempt } from "../../errors";
import type { Column } from "../tables/columns";
import { type Match, matchOf } from "../tables/headings";
import type { TableReader } from "../tables/tableReader";

/** The fair values that a table being valued says were booked. They are no input, so a bad one is only left out. */

export interface BookedColumn {
  readonly heading: string;
  readonly isTotal: boolean;
  /** A row's figure, and the row whose cell holds it. Undefined unless that is a number above 0. */
  readonly read: (row: number, parent: number | undefined) => { value: number; row: number } | undefined;
}

export function findBooked(unread: readonly Column[]): (Match & { column: Column }) | undefined {
  const candidates = unread.flatMap((column) => {
    const isEmpty = column.content === "text" || column.content === "blank";
    const match = isEmpty ? undefined : matchOf(column, ["totalFairValue", "fairValue"]);
    return match ? { column, ...match } : [];
  });
  return candidates.sort((a, b) => a.rank - b.rank).at(0);
}

/** `sharePrices` are by row. One option is worth less than a share, so larger figures are totals whatever their heading. */
export function bookedColumn(
  reader: TableReader,
  sharePrices: readonly { row: number; parent: number | undefined; S: number }[],
): BookedColumn | undefined {
  const best = findBooked(reader.layout.unread);
  if (!best) return undefined;
  const read = readerOf(reader, best.column);
  const sides = sharePrices.map(({ row, parent, S }) => Math.sign((read(row, parent)?.value ?? S) - S));
  return {
    heading: best.column.heading,
    isTotal: best.field === "totalFairValue" || sides.reduce((a, b) => a + b, 0) > 0,
    read,
  };
}

function readerOf(reader: TableReader, column: Column): BookedColumn["read"] {
  return (index, parent) => {
    const row = reader.row(index, parent);
    const entry = row.entryIn(column, "fairValue");
    const value = entry && attempt(() => row.number(entry));
    return typeof value === "number" && value > 0 ? { value, row: entry?.row ?? index } : undefined;
  };
}
