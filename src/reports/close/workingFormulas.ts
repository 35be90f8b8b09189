import type { Policy } from "../../accounting/expense";
import { type Day, DAYS_PER_YEAR, serialOf } from "../../plan/calendar";
import { onSheet } from "../address";
import { type Content, FORMATS, known } from "../sheet";
import type { WorkedLayer } from "./workingLayers";

/** The rows of the two working sheets. Here rows count from 1, as in a formula. */

const { date, count, money, figure, percent, signed } = FORMATS;

export const SHEETS = { working: "ESO Working", tranches: "ESO Working by tranche" } as const;

/** On the sheet of layers. */
export const AS_OF = "$C$4";

/** Where a layer is: its own row, and that of its first tranche on the other sheet. */
export interface Place {
  readonly row: number;
  readonly firstTranche: number;
}

export type Column = readonly [title: string, format: string | undefined, width?: number];
const dateOrBlank = (day: Day): Content => (Number.isFinite(day) ? { date: day } : "");

/** Amounts have no width here, since it depends on their size. */
export function layerColumns({ attribution }: Policy): Column[] {
  const straightLine: Column[] = [
    ["Last vest date", date, 10],
    ["Share served", percent, 8],
    ["Vested floor", signed],
  ];
  return [
    ["Layer", undefined, 17],
    ["Start", date, 10],
    ["Holder left", date, 10],
    ["Cancelled", date, 10],
    ["Forfeiture rate", percent, 10],
    ["Expected value", signed],
    ...(attribution === "straight-line" ? straightLine : []),
    ["Cumulative cost", signed],
    ["Unrecognized", signed],
  ];
}

export function layerRow(
  layer: WorkedLayer,
  { row, firstTranche }: Place,
  { attribution }: Policy,
): Content[] {
  const { name, label, award, start, tranches, value, cumulative } = layer;
  const own = (column: string): string =>
    onSheet(SHEETS.tranches, `${column}${firstTranche}:${column}${firstTranche + tranches.length - 1}`);
  const cost =
    attribution === "straight-line"
      ? [
          known(`MAX(${own("D")})`, serialOf(layer.lastVesting, 1900)),
          known(
            `IF(${AS_OF}<C${row},0,MIN(1,(${AS_OF}-C${row}+1)/MAX(1,H${row}-C${row})))`,
            layer.straightShare,
          ),
          known(`SUMIF(${own("J")},1,${own("L")})`, layer.floor),
          known(`MAX(G${row}*I${row},J${row})`, cumulative),
          known(`G${row}-K${row}`, value - cumulative),
        ]
      : [known(`SUM(${own("M")})`, cumulative), known(`G${row}-H${row}`, value - cumulative)];
  return [
    name,
    label,
    { date: start },
    dateOrBlank(award.termination),
    dateOrBlank(award.cancellation),
    award.forfeitureRate,
    known(`SUM(${own("L")})`, value),
    ...cost,
  ];
}

/** A straight line is drawn for a whole layer, so its tranches have no cost of their own. */
export function trancheColumns({ attribution }: Policy): Column[] {
  return [
    ["Layer", undefined, 17],
    ["Service from", date, 10],
    ["Vest date", date, 10],
    ["Options", count, 10],
    ["Value per option", figure, 9],
    ["Status", undefined, 12],
    ["Days to serve", count, 7],
    ["Days served", count, 7],
    ["Share served", percent, 8],
    ["Expected count", money, 13],
    ["Expected value", signed],
    ...(attribution === "straight-line" ? [] : [["Cumulative cost", signed] as const]),
  ];
}

export function trancheRows(layer: WorkedLayer, place: Place, { attribution, asOf }: Policy): Content[][] {
  const [start, left, cancelled, rate] = ["C", "D", "E", "F"].map((column) =>
    onSheet(SHEETS.working, `$${column}$${place.row}`),
  );
  const today = onSheet(SHEETS.working, AS_OF);
  const happened = (day: string): string => `ISNUMBER(${day}),${day}<=${today}`;
  return layer.tranches.map(({ from, vestDate, options, perOption, status, share, expected, value }, i) => {
    const row = place.firstTranche + i;
    const days = Math.max(0, vestDate - from);
    const follows = attribution === "sequential" && i > 0;
    return [
      layer.name,
      layer.label,
      known(
        follows ? `IF(D${row}>D${row - 1},MAX(${start},D${row - 1}),C${row - 1})` : start,
        serialOf(from, 1900),
      ),
      { date: vestDate },
      options,
      perOption,
      known(
        `IF(${start}>${today},"Not granted",IF(AND(${happened(cancelled)}),"Cancelled",` +
          `IF(AND(${happened(left)},D${row}>${left}),"Forfeited",IF(D${row}<=${today},"Vested","Unvested"))))`,
        status,
      ),
      known(`MAX(0,D${row}-C${row})`, days),
      known(`MAX(0,MIN(H${row},${today}-C${row}+1))`, Math.max(0, Math.min(days, asOf - from + 1))),
      known(`IF(G${row}="Cancelled",1,IF(H${row}>0,I${row}/H${row},IF(G${row}="Not granted",0,1)))`, share),
      known(
        `IF(G${row}="Unvested",E${row}*(1-${rate})^((D${row}-${today}-1)/${DAYS_PER_YEAR}),IF(OR(G${row}="Vested",G${row}="Cancelled"),E${row},0))`,
        expected,
      ),
      known(`F${row}*K${row}`, value),
      ...(attribution === "straight-line" ? [] : [known(`J${row}*L${row}`, value * share)]),
    ];
  });
}
