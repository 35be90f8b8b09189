import { EsoError, MissingFigure } from "../errors";
import { checkText } from "../intake/tables/doubts";
import { termCell } from "../model/curve";
import { intensityCell } from "../model/intensity";
import { isoDate } from "../plan/calendar";
import { rectangular, type ResultCell, type ResultTable } from "../results";
import { visit, type Work } from "../work";
import { SCHEDULE_COLUMNS, TRANCHE_COLUMNS } from "../schedule/columns";
import { type Figures, trancheGrant, type ValuedAward, type ValuedTranche } from "../schedule/valueAward";
import type { ScheduleLine, ValuedSchedule } from "./valueSchedule";

export function figureCells({
  options,
  fairValue,
  expectedToVest,
  expectedCost,
  expectedTerm,
}: Figures): number[] {
  return [fairValue / options, fairValue, expectedToVest, expectedCost, expectedTerm];
}

const SEE_PROBLEM = new MissingFigure("See the Problem column.");

/** The cause stands once, in the last column: Excel on the web limits the size of a result. */
export function problemRow(id: string, { message }: EsoError, width: number): ResultCell[] {
  return [id, ...new Array<ResultCell>(width - 2).fill(SEE_PROBLEM), message];
}

export function scheduleRow(line: ScheduleLine): ResultCell[] {
  const { id, result } = line;
  if (result instanceof EsoError) return problemRow(id, result, SCHEDULE_COLUMNS.length);
  return [id, result.options, ...figureCells(result), result.impliedMaturity ?? "none", checkText(line)];
}

/** One row for each row of the input, so that the two line up side by side. */
export function scheduleTable({ reader: { layout }, lines }: ValuedSchedule): ResultTable {
  const rows = layout.rows.map((): readonly ResultCell[] => []);
  rows[layout.header] = SCHEDULE_COLUMNS;
  for (const line of lines) rows[line.row] = scheduleRow(line);
  return rectangular(rows);
}

function trancheRow(award: ValuedAward, tranche: ValuedTranche, index: number): ResultCell[] {
  const { S, K, r, q, sigma, lambda, alpha, beta, tv, T, M } = trancheGrant(award, award.inputs, tranche);
  const { otherModel } = award.inputs;
  return [
    award.id,
    index + 1,
    isoDate(tranche.vestDate),
    M,
    tv,
    T,
    ...figureCells(tranche),
    S,
    K,
    termCell(r),
    termCell(q),
    termCell(sigma),
    otherModel ? "" : intensityCell(lambda),
    alpha,
    otherModel?.name === "black-scholes" ? "" : beta,
  ];
}

export function trancheRows(line: ScheduleLine): ResultTable {
  const { id, result } = line;
  if (result instanceof EsoError) return [problemRow(id, result, TRANCHE_COLUMNS.length)];
  const check = checkText(line);
  return result.tranches.map((tranche, index) => [
    ...trancheRow(result, tranche, line.earlierTranches + index),
    check,
  ]);
}

export function* trancheTable({ lines }: ValuedSchedule): Work<ResultTable> {
  const rows: ResultTable = [[...TRANCHE_COLUMNS]];
  yield* visit(lines, (line) => rows.push(...trancheRows(line)));
  return rows;
}
