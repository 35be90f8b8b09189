import type { Close } from "../../api/closePeriod";
import { showNumber } from "../../text";
import { visit, type Work } from "../../work";
import { onSheet, rangeName } from "../address";
import { columnLooks, type Heading, SheetBuilder } from "../builder";
import { type Block, type Content, EXCEL_LIMITS, FORMATS, known, isFormula, type Sheet } from "../sheet";
import { amountWidth, labelWidth, type Placed } from "./looks";
import {
  type Column,
  layerColumns,
  layerRow,
  type Place,
  SHEETS,
  trancheColumns,
  trancheRows,
} from "./workingFormulas";
import { type WorkedLayer, workedLayers } from "./workingLayers";

export interface Working {
  readonly sheets: Sheet[];
  /** False if the tranches do not fit on a sheet. */
  readonly isLive: boolean;
  /** At the as-of date. */
  readonly cumulative: Placed;
  readonly unrecognized: Placed;
}

/** The rows above each sheet's table, its headings included. */
const ABOVE = { layers: 8, tranches: 4 };
const ROWS_PER_BLOCK = 500;

const LAYERS =
  "A layer is a cost spread from one day: a grant's, or a repricing's increment, which on vested options is charged at once. Events after the as-of date are left out.";
const COSTS = {
  byTranche: "A layer's cumulative cost is the sum of its tranches'.",
  straightLine:
    "A layer's cumulative cost is its expected value times the share served, or the value of the tranches fully served (the vested floor) if that is more.",
};
const TRANCHES =
  "Days served include the first day and the as-of date. Expected count = options × (1 − forfeiture rate) ^ (days still to serve / 365), or none if forfeited. A cancellation counts every option as fully served. A repricing's rows hold the options then held, and the increment for each.";

/** The cost at the as-of date, for each layer and each of its tranches. For a close that has a total. */
export function* workingSheets(close: Close, mostRows: number = EXCEL_LIMITS.rows): Work<Working> {
  const { policy } = close;
  const all = { layers: 0, tranches: 0, cumulative: 0, unrecognized: 0 };
  yield* visit(workedLayers(close), ({ tranches, value, cumulative }) => {
    all.layers++;
    all.tranches += tranches.length;
    all.cumulative += cumulative;
    all.unrecognized += value - cumulative;
  });
  const isLive = ABOVE.tranches + all.tranches <= mostRows;

  const columns = layerColumns(policy);
  const sheet = begin(close, SHEETS.working, columns)
    .title("Working, by layer")
    .note(`${LAYERS} ${policy.attribution === "straight-line" ? COSTS.straightLine : COSTS.byTranche}`);
  if (isLive) sheet.down();
  else
    sheet.note(
      `These figures are values, not formulas, and the tranches are not listed: there are ${showNumber(all.tranches)}, more than a sheet has rows. Close the grants in parts to see them.`,
      "warning",
    );
  sheet
    .put(0, [["As-of date"]])
    .put(2, [[{ date: policy.asOf }]], isLive ? "input" : "plain", [FORMATS.date])
    .down(2);

  // The totals stand above the table, which may be thousands of pages long.
  const [cumulative, unrecognized] = [all.cumulative, all.unrecognized].map((value, i) => {
    const column = columns.length - 1 + i;
    sheet.put(column, [[known(`SUM(${rangeName(ABOVE.layers, column, all.layers, 1)})`, value)]], "result", [
      FORMATS.signed,
    ]);
    return { cells: onSheet(SHEETS.working, sheet.at(column)), value };
  });
  sheet.put(0, [["Total", ...columns.slice(2).map(() => "")]], "result").down();

  const asValue = (cell: Content): Content => (isFormula(cell) && !isLive ? (cell.value ?? "") : cell);
  const sheets = [
    end(close, sheet.down(), columns, (layer, place) => [layerRow(layer, place, policy).map(asValue)]),
  ];
  if (isLive) {
    const byTranche = trancheColumns(policy);
    const second = begin(close, SHEETS.tranches, byTranche)
      .title("Working, by tranche")
      .note(TRANCHES)
      .down();
    sheets.push(end(close, second, byTranche, (layer, place) => trancheRows(layer, place, policy)));
  }
  return { sheets, isLive, cumulative, unrecognized };
}

function begin(close: Close, name: string, columns: readonly Column[]): SheetBuilder {
  const amount = amountWidth(close);
  const first = labelWidth(
    close.lines.map((line) => line.name),
    10,
  );
  return new SheetBuilder(name, [first, ...columns.map(([, , width = amount]) => width)], 9);
}

function end(
  close: Close,
  sheet: SheetBuilder,
  columns: readonly Column[],
  rowsOf: (layer: WorkedLayer, place: Place) => Content[][],
): Sheet {
  const headings: Heading[] = [["Grant ID"], ...columns.map(([title, format]): Heading => [title, format])];
  const frozenRows = sheet.headings(headings).row;
  function* laterBlocks(): Iterable<Block> {
    const look = { left: 0, style: "plain", ...columnLooks(headings) } as const;
    let place: Place = { row: ABOVE.layers + 1, firstTranche: ABOVE.tranches + 1 };
    let [top, rows]: [number, Content[][]] = [frozenRows, []];
    for (const layer of workedLayers(close)) {
      rows.push(...rowsOf(layer, place));
      place = { row: place.row + 1, firstTranche: place.firstTranche + layer.tranches.length };
      if (rows.length < ROWS_PER_BLOCK) continue;
      yield { top, rows, ...look };
      [top, rows] = [top + rows.length, []];
    }
    if (rows.length > 0) yield { top, rows, ...look };
  }
  return sheet.build({ frozenRows, laterBlocks });
}
