import {
  type Attribution,
  costAt,
  expectedToVest,
  type Layer,
  layersOf,
  served,
} from "../../accounting/attribution";
import type { ClosedAward } from "../../api/closeAward";
import type { Close } from "../../api/closePeriod";
import { type BookedAward, heldOn } from "../../plan/bookedAward";
import { type Day, serialOf } from "../../plan/calendar";
import { onSheet } from "../address";
import { columnLooks, type Heading, SheetBuilder } from "../builder";
import { type Block, type Content, EXCEL_LIMITS, FORMATS, type Formula, known, type Sheet } from "../sheet";

const NAME = "ESO Working";
const AS_OF = "$B$3";
/** The first row of the table's body, counted from 0. */
const TOP = 6;

const { date, count, money, figure, percent } = FORMATS;
const COLUMNS: readonly Heading[] = [
  ["Grant"],
  ["Service from", date],
  ["Vest date", date],
  ["Options", count],
  ["Value of one", figure],
  ["Holder left", date],
  ["Cancelled", date],
  ["Forfeiture rate", percent],
  ["Days to serve", count],
  ["Days served", count],
  ["Share served", percent],
  ["Expected to vest", money],
  ["Expected cost", money],
  ["Cost served", money],
  ["Cumulative cost", money],
  ["Unrecognized", money],
];
const WIDTHS = [24, 11, 11, 11, 10, 11, 11, 10, 8, 8, 9, 13, 15, 15, 15, 15];

const HOW: Readonly<Record<Attribution, string>> = {
  graded: "Each tranche is spread from the grant date to its vest date.",
  sequential: "Each tranche is spread from the vest date before it.",
  "straight-line":
    "A grant's expected cost is spread to its last vest date, but never falls below the cost of the tranches fully served.",
};

export interface WorkingTotals {
  readonly cumulative: Formula;
  readonly unrecognized: Formula;
}

/** Every tranche's cost at the as-of date, in formulas of its dates and counts. For a close that has a total. */
export function workingSheet({ lines, policy: { asOf, attribution } }: Close): {
  sheet: Sheet;
  totals: WorkingTotals;
} {
  const layers = lines.flatMap(({ name, result }) => {
    const { award } = result as ClosedAward;
    return layersOf(award)
      .filter(({ start }) => start <= asOf)
      .map((layer, i) => ({ award, layer, label: i === 0 ? name : `${name} repricing` }));
  });
  const allRows = layers.reduce((sum, { layer }) => sum + layer.tranches.length + 1, 0);
  const fits = TOP + allRows <= EXCEL_LIMITS.rows;
  const last = TOP + Math.max(1, fits ? allRows : layers.length);
  const costs = layers.map(({ award, layer }) => costAt(award, [layer], attribution, asOf));
  const sumOf = (column: string, part: "cumulative" | "unrecognized"): Formula =>
    known(
      `SUM(${column}${TOP + 1}:${column}${last})`,
      costs.reduce((sum, cost) => sum + cost[part], 0),
    );
  const [cumulative, unrecognized] = [sumOf("O", "cumulative"), sumOf("P", "unrecognized")];

  const looks = columnLooks(COLUMNS);
  function* laterBlocks(): Iterable<Block> {
    let top = TOP;
    for (const [i, { award, layer, label }] of layers.entries()) {
      const rows = fits ? trancheRows(award, layer, label, attribution, asOf, top + 1) : [];
      if (rows.length > 0) yield { top, left: 0, rows, style: "plain", ...looks };
      const sums = layerSums(layer, rows, attribution, top + 1, costs[i]);
      top += rows.length;
      yield {
        top: top++,
        left: 0,
        rows: [
          [
            `${label} in all`,
            "",
            "",
            ...chargedAtOnce(award, layer),
            ...new Array<string>(7).fill(""),
            ...sums,
          ],
        ],
        style: "result",
        ...looks,
      };
    }
  }
  const sheet = new SheetBuilder(NAME, WIDTHS, 11)
    .title("Working: cumulative cost of each tranche")
    .note(
      fits
        ? `${HOW[attribution]} The forfeiture rate applies to the days still to serve. A repricing is a second award, and what it adds to the vested options on its own line is charged at once.`
        : "There are more tranches than a sheet has rows, so each award is one line of values. Close a part of the grants to see its formulas.",
    );
  sheet.field("As of", { date: asOf }, "input", date);
  sheet.field("Cumulative cost", cumulative, "result", count);
  sheet.field("Unrecognized cost", unrecognized, "result", count);
  const linked = (cell: string, { value = NaN }: Formula): Formula => known(onSheet(NAME, cell), value);
  return {
    sheet: sheet.headings(COLUMNS).build({ frozenRows: TOP, laterBlocks }),
    totals: { cumulative: linked("B4", cumulative), unrecognized: linked("B5", unrecognized) },
  };
}

/** `first` is the number of the first of these rows on the sheet. */
function trancheRows(
  award: BookedAward,
  { start, tranches }: Layer,
  label: string,
  method: Attribution,
  asOf: Day,
  first: number,
): Content[][] {
  const dated = (day: Day): Content => (day <= asOf ? { date: day } : "");
  let [from, fromCell]: [Day, Content] = [start, { date: start }];
  return tranches.map((tranche, i) => {
    const { vestDate, options, perOption } = tranche;
    const n = first + i;
    if (method === "sequential" && i > 0 && vestDate > tranches[i - 1].vestDate) {
      from = tranches[i - 1].vestDate;
      fromCell = known(`C${n - 1}`, serialOf(from, 1900));
    }
    const share = award.cancellation <= asOf ? 1 : served(from, vestDate, asOf);
    const expected = expectedToVest(award, tranche, asOf);
    const cost = expected * perOption;
    return [
      label,
      fromCell,
      { date: vestDate },
      options,
      perOption,
      dated(award.termination),
      dated(award.cancellation),
      award.forfeitureRate,
      known(`C${n}-B${n}`, vestDate - from),
      known(`MAX(0,MIN(I${n},${AS_OF}-B${n}+1))`, Math.max(0, Math.min(vestDate - from, asOf - from + 1))),
      known(`IF(OR(ISNUMBER(G${n}),I${n}=0),1,J${n}/I${n})`, share),
      known(
        `IF(ISNUMBER(G${n}),D${n},IF(AND(ISNUMBER(F${n}),C${n}>F${n}),0,D${n}*(1-H${n})^(MAX(0,C${n}-${AS_OF}-1)/365)))`,
        expected,
      ),
      known(`E${n}*L${n}`, cost),
      method === "straight-line"
        ? known(`IF(K${n}=1,M${n},0)`, share === 1 ? cost : 0)
        : known(`K${n}*M${n}`, share * cost),
    ];
  });
}

/** The vested options that a repricing found held, and the mean increment of one. */
function chargedAtOnce(award: BookedAward, { start, atOnce }: Layer): Content[] {
  if (atOnce === 0) return ["", ""];
  const vested = heldOn(award, start).reduce(
    (sum, held, i) => (award.tranches[i].vestDate <= start ? sum + held : sum),
    0,
  );
  return [vested, atOnce / vested];
}

/** The last four cells of a layer's own line, below its tranches. */
function layerSums(
  { atOnce }: Layer,
  rows: readonly Content[][],
  method: Attribution,
  first: number,
  cost: { cumulative: number; unrecognized: number },
): Content[] {
  if (rows.length === 0) return ["", "", cost.cumulative, cost.unrecognized];
  const n = first + rows.length;
  const sumOf = (column: string, index: number): Formula =>
    known(
      `SUM(${column}${first}:${column}${n - 1})`,
      rows.reduce((sum, row) => sum + ((row[index] as Formula).value ?? NaN), 0),
    );
  const spread = method === "straight-line" ? `MAX(K${n - 1}*M${n},N${n})` : `N${n}`;
  return [
    sumOf("M", 12),
    sumOf("N", 13),
    known(atOnce > 0 ? `${spread}+D${n}*E${n}` : spread, cost.cumulative),
    known(`M${n}-${spread}`, cost.unrecognized),
  ];
}
