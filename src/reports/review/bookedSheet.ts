import type { ValuedSchedule } from "../../api/valueSchedule";
import { bookedColumn } from "../../intake/records/bookedValues";
import { showList, showNumber } from "../../text";
import { FORMATS, known, type Sheet } from "../sheet";
import type { GrantTable } from "./grantsSheet";
import { linesByGrant, moneyWidth } from "./lines";
import { FIRST_LINE, Table, widthFor } from "./table";

/** One grant, over the lines of the list of grants that have a booked figure. */
export interface BookedLine {
  readonly name: string;
  readonly indices: readonly number[];
  readonly booked: number;
  readonly recomputed: number;
}

export interface Booked {
  readonly table: Table<BookedLine, "name" | "booked" | "recomputed" | "difference" | "share">;
  readonly note: string;
}

const MOST_NAMED = 20;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function sumOver(grants: GrantTable, indices: readonly number[]): string {
  const isRun = indices[indices.length - 1] - indices[0] < indices.length;
  return isRun
    ? `SUM(${grants.range("fairValue", indices[0], indices.length)})`
    : indices.map((i) => grants.cell("fairValue", i)).join("+");
}

const differenceOf = ({ booked, recomputed }: BookedLine): number => recomputed - booked;

/** Booked against recomputed fair values, the largest difference first; undefined if the table has none. */
export function bookedValues({ reader }: ValuedSchedule, grants: GrantTable): Booked | undefined {
  const column = bookedColumn(
    reader,
    grants.lines.flatMap(({ line, award }) => (award ? { ...line, S: award.inputs.S } : [])),
  );
  if (!column) return undefined;
  const indexOf = new Map(grants.lines.map((line, i) => [line, i]));
  const left: string[] = [];
  const entries = linesByGrant(grants.lines).flatMap((group) => {
    const parts = group.flatMap((grant) => {
      const cell = column.read(grant.line.row, grant.line.parent);
      return cell && grant.award ? { ...cell, award: grant.award } : [];
    });
    const { name } = group[0].line;
    // A total on a grant's first row alone covers its other rows too.
    const isWhole =
      parts.length === group.length ||
      (column.isTotal && parts.length === 1 && group.every(({ award }) => award));
    if (!isWhole) left.push(name);
    if (!isWhole) return [];
    const totals = [...new Map(parts.map(({ row, value }) => [row, value])).values()];
    return {
      name,
      indices: group.map((grant) => indexOf.get(grant) ?? 0),
      recomputed: sum(group.map(({ award }) => award?.fairValue ?? 0)),
      booked: column.isTotal ? sum(totals) : sum(parts.map(({ value, award }) => value * award.options)),
      ifRepeated:
        column.isTotal && totals.length > 1 && totals.every((value) => value === totals[0])
          ? totals[0]
          : undefined,
    };
  });
  if (entries.length === 0) return undefined;
  // One total on each of a grant's rows is the grant's repeated, or that of equal tranches. The nearer reading is taken.
  const alike = entries.filter(({ ifRepeated }) => ifRepeated !== undefined);
  const distance = (of: (entry: (typeof entries)[number]) => number): number =>
    sum(alike.map((entry) => Math.abs(Math.log(of(entry) / entry.recomputed))));
  const isRepeated = distance(({ ifRepeated }) => ifRepeated ?? 0) < distance(({ booked }) => booked);
  const lines: BookedLine[] = entries
    .map((entry) => ({ ...entry, booked: (isRepeated && entry.ifRepeated) || entry.booked }))
    .sort((a, b) => Math.abs(differenceOf(b)) - Math.abs(differenceOf(a)));
  const notes = [
    `"${column.heading}" was read as the booked fair value of ${column.isTotal ? "all of a row's options" : "one option"}.`,
    alike.length > 0 &&
      `Where a grant's rows all have the same figure, it was taken ${isRepeated ? "once, as the grant's" : "for each row"}.`,
    "The largest difference comes first.",
    left.length > 0 &&
      `Left out for want of a booked or a recomputed figure: ${showList(left.length > MOST_NAMED ? [...left.slice(0, MOST_NAMED), `${showNumber(left.length - MOST_NAMED)} more`] : left, "and")}.`,
  ];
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
        cell: ({ indices, recomputed }) => known(sumOver(grants, indices), recomputed),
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
    note: notes.filter(Boolean).join(" "),
  };
}

/** `hasTotal` is false where the amounts cannot be added. */
export function bookedSheet({ table, note }: Booked, hasTotal: boolean): Sheet {
  const [booked, recomputed] = (["booked", "recomputed"] as const).map((key) =>
    sum(table.lines.map((line) => line[key])),
  );
  const n = FIRST_LINE + table.lines.length + 1;
  const sumOf = (column: string): string => `SUM(${column}${FIRST_LINE + 1}:${column}${n - 1})`;
  const total = {
    booked: known(sumOf("B"), booked),
    recomputed: known(sumOf("C"), recomputed),
    difference: known(`C${n}-B${n}`, recomputed - booked),
    share: known(`D${n}/B${n}`, recomputed / booked - 1),
  };
  return table.sheet("Booked against recomputed", note, hasTotal ? total : undefined);
}
