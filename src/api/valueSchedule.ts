import { attempt, attemptWork, EsoError } from "../errors";
import type { MarketData, MarketSources } from "../intake/records/marketFill";
import { ScheduleTable } from "../intake/records/scheduleTable";
import { readAssumptions } from "../intake/tables/assumptions";
import type { CellSource, TableReader } from "../intake/tables/tableReader";
import type { Argument } from "../intake/values/cells";
import type { Currency } from "../intake/values/currency";
import type { Settings } from "../model/settings";
import type { VestingPlan } from "../plan/tranches";
import { AwardValuer, type Figures, sumFigures, type ValuedAward } from "../schedule/valueAward";
import { valueGrant } from "../schedule/valueGrant";
import { showCount, showNumber } from "../text";
import { visit, type Work } from "../work";
import { type Line, NO_DOUBTS, settleLines } from "./lines";

/** What fits on a sheet, with room for headings. */
const MAX_LISTED_TRANCHES = 1_000_000;

/** One record of a grants table: its value and any doubts, or its problem. */
export interface ScheduleLine extends Line<ValuedAward> {
  /** Where each tranche has a row, the number of its grant's rows above it. */
  readonly earlierTranches: number;
  /** The row from which it takes what it leaves blank. */
  readonly parent: number | undefined;
  /** Of the inputs that came from market data. */
  readonly sources: MarketSources | undefined;
}

export interface Total extends Figures {
  /** Undefined where the table does not say. */
  readonly currency: Currency | undefined;
}

export interface ValuedSchedule {
  readonly reader: TableReader;
  /** Each vesting text, as it was read. */
  readonly plans: ReadonlyMap<string, VestingPlan>;
  readonly lines: readonly ScheduleLine[];
  readonly problems: number;
  /** One for each currency. None while any row has a problem, so that no part passes for the whole. */
  readonly totals: readonly Total[];
  /** Undefined unless there is just one. */
  readonly total: Total | undefined;
}

export interface ScheduleRequest {
  readonly grants: Argument;
  readonly assumptions: Argument;
  readonly settings: Settings;
  readonly source: CellSource;
  readonly market?: MarketData;
  /** Without this, tranches are dropped as each grant is summed, to keep memory small. */
  readonly keepTranches?: boolean;
  /** A formula beside a blank schedule shows its headings. */
  readonly mayBeEmpty?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

/** The one path by which the worksheet functions, the pane and the command value a table. */
export function* valueSchedule({
  grants,
  assumptions,
  settings,
  source,
  market,
  keepTranches,
  mayBeEmpty,
  onProgress,
}: ScheduleRequest): Work<ValuedSchedule> {
  const table = yield* ScheduleTable.open(grants, readAssumptions(assumptions), source, market);
  const { awards } = table;
  if (!mayBeEmpty) awards.requireGrants();
  if (keepTranches) yield* requireListable(table);
  const read: Omit<ScheduleLine, "accepted">[] = [];
  const rowsOfGrant = new Map<number, number>();
  const valuer = new AwardValuer(settings);
  for (const line of awards.lines) {
    const row = awards.row(line);
    const grant = attempt(() => table.read(line, row));
    const result =
      grant instanceof EsoError ? grant : yield* attemptWork(valueGrant(valuer, grant.award, grant.inputs));
    const earlierTranches = rowsOfGrant.get(line.parent ?? line.row) ?? 0;
    if (line.options !== undefined) rowsOfGrant.set(line.parent ?? line.row, earlierTranches + 1);
    read.push({
      row: line.row,
      id: row.id,
      name: row.name,
      earlierTranches,
      parent: line.parent,
      result: keepTranches || result instanceof EsoError ? result : { ...result, tranches: [] },
      currency: grant instanceof EsoError ? undefined : grant.currency,
      sources: grant instanceof EsoError ? undefined : grant.sources,
      doubts: result instanceof EsoError || row.doubts.length === 0 ? NO_DOUBTS : row.doubts,
    });
    onProgress?.(read.length, awards.lines.length);
    yield;
  }
  return summed(awards.reader, awards.vesting.readings, read);
}

/** Settles what only the whole table shows: its currencies and its totals. */
function summed(
  reader: TableReader,
  plans: ValuedSchedule["plans"],
  read: readonly Omit<ScheduleLine, "accepted">[],
): ValuedSchedule {
  const { lines, currencies } = settleLines(read, reader.assumptions);
  const problems = lines.filter(({ result }) => result instanceof EsoError).length;
  const totals = (problems > 0 ? [] : currencies).map((currency) => ({
    currency,
    ...sumFigures(valuedAwards(lines.filter((line) => line.currency === currency))),
  }));
  return { reader, plans, lines, problems, totals, total: totals.length === 1 ? totals[0] : undefined };
}

/** Why a schedule has no one total; undefined if it has. */
export function whyNoTotal({ lines, problems, totals }: ValuedSchedule): string | undefined {
  if (problems > 0)
    return `Incomplete: ${problems} of ${showCount(lines.length, "grant")} could not be valued, so there is no total.`;
  return totals.length > 1
    ? `The grants are in ${totals.length} currencies, so there is no one total.`
    : undefined;
}

export function valuedAwards(lines: readonly ScheduleLine[]): ValuedAward[] {
  return lines.flatMap(({ result }) => (result instanceof EsoError ? [] : [result]));
}

/** Counts tranches before any is valued, so that the refusal is quick. */
function* requireListable({ awards }: ScheduleTable): Work<void> {
  let count = 0;
  yield* visit(awards.lines, (line) => {
    const award = attempt(() => awards.award(line, awards.row(line)));
    count += award instanceof EsoError ? 1 : award.tranches.length;
    if (count <= MAX_LISTED_TRANCHES) return;
    throw new EsoError(
      `The schedule has more than ${showNumber(MAX_LISTED_TRANCHES)} tranches, too many to list on a sheet. Split it.`,
    );
  });
}
