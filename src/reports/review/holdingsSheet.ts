import type { Holdings } from "../../model/holdings/holdings";
import type { Jumps } from "../../model/jumps";
import type { Work } from "../../work";
import { type HoldingsColumn, tabulate } from "../model/holdingsTable";
import { FORMATS, formula, type Sheet } from "../sheet";
import { type Column, Table } from "./table";

interface SizeLine {
  readonly M: number;
  readonly w: Holdings;
}

export interface LookedUpHoldings {
  readonly column: HoldingsColumn;
  readonly table: Table<SizeLine>;
  readonly sheet: Sheet;
}

/** w for each size of tranche, where the jump sizes give it no formula. */
export function* lookedUpHoldings(
  jumps: Jumps,
  sizes: Iterable<number>,
  room: number,
): Work<LookedUpHoldings> {
  const lines: SizeLine[] = [];
  for (const M of [...new Set(sizes)].sort((a, b) => a - b))
    lines.push({ M, w: yield* tabulate(jumps, M, room) });
  const terms = [...new Array<number>(lines.reduce((most, { w }) => Math.max(most, w.length), 0)).keys()];
  const share = (k: number): [string, Column<SizeLine>] => [
    `w${k}`,
    { title: `After ${k} (w[${k}])`, format: FORMATS.precise, width: 10, cell: ({ w }) => w.at(k) ?? 0 },
  ];
  const table = new Table<SizeLine>("ESO Holdings", lines, {
    M: { title: "Number of options (M)", format: FORMATS.count, width: 14, cell: ({ M }) => M },
    ...Object.fromEntries(terms.map(share)),
  });
  const lineOf = (M: string): string => `MATCH(${M},${table.range("M")},0)`;
  const tabulated = {
    shares: (M: string) => terms.map((k) => formula(`INDEX(${table.range(`w${k}`)},${lineOf(M)})`)),
    isFor: (M: string) => `ISNUMBER(${lineOf(M)})`,
  };
  const note =
    "The expected share of a tranche still held after each count of exercises. The model sheet looks up its w column here.";
  return {
    column: { jumps, rows: terms.length - 1, tabulated },
    table,
    sheet: table.sheet("Holdings for each size of tranche", note),
  };
}
