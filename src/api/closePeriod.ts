import { type Expense, type Policy, sumExpenses } from "../accounting/expense";
import { attemptWork, EsoError } from "../errors";
import { placed } from "../intake/records/awardEvents";
import { readPolicy } from "../intake/records/closePolicy";
import { CloseTable } from "../intake/records/closeTable";
import { type Events, NO_EVENTS, readEvents } from "../intake/records/events";
import { Leavers } from "../intake/records/leavers";
import type { MarketData } from "../intake/records/marketFill";
import { readAssumptions } from "../intake/tables/assumptions";
import { keyOf } from "../intake/tables/headings";
import type { CellSource, TableReader } from "../intake/tables/tableReader";
import { type Argument, isBlankOrZero, showCell, unwrap } from "../intake/values/cells";
import type { Currency } from "../intake/values/currency";
import type { Settings } from "../model/settings";
import type { VestingPlan } from "../plan/tranches";
import { AwardValuer } from "../schedule/valueAward";
import { showCount } from "../text";
import type { Work } from "../work";
import { AwardCloser, type ClosedAward } from "./closeAward";
import { type Line, NO_DOUBTS, settleLines } from "./lines";

/** An award; or an event that has none, whose `row` is then in the events table. */
export interface CloseLine extends Line<ClosedAward> {
  /** Its value in the column that the close is grouped by. */
  readonly group: string | undefined;
  readonly isEvent?: true;
}

export interface Close {
  readonly policy: Policy;
  readonly reader: TableReader;
  readonly eventsReader: TableReader | undefined;
  readonly plans: ReadonlyMap<string, VestingPlan>;
  readonly lines: readonly CloseLine[];
  readonly currency: Currency | undefined;
  /** Or why there is none. */
  readonly total: Expense | EsoError;
}

export interface CloseRequest {
  readonly grants: Argument;
  readonly from: Argument;
  readonly asOf: Argument;
  readonly events: Argument;
  readonly assumptions: Argument;
  readonly settings: Settings;
  readonly source: CellSource;
  /** Where the events come from another file or range than the grants. */
  readonly eventsSource?: CellSource;
  readonly market?: MarketData;
  readonly onProgress?: (done: number, total: number) => void;
}

/** The one path by which the worksheet functions, the pane and the command close a period. */
export function* closePeriod(request: CloseRequest): Work<Close> {
  const { source, eventsSource = source, market = {} } = request;
  const assumptions = readAssumptions(request.assumptions);
  const policy = readPolicy(request.from, request.asOf, assumptions, source.dateSystem);
  const hasEvents = !isBlankOrZero(unwrap(request.events));
  const table = yield* CloseTable.open(request.grants, assumptions, source, market, hasEvents);
  const { awards } = table.schedule;
  awards.requireGrants();
  const events = hasEvents ? yield* readEvents(request.events, assumptions, eventsSource) : NO_EVENTS;

  const grants = [...new Set(awards.lines.map((line) => awards.linesOfGrant(line)))];
  const grantsById = new Map<string, number>();
  for (const [first] of grants) {
    const key = keyOf(awards.row(first).id);
    grantsById.set(key, (grantsById.get(key) ?? 0) + 1);
  }
  const closer = new AwardCloser(
    table,
    policy,
    new AwardValuer(request.settings),
    new Leavers(awards, events, policy.asOf),
  );
  const read: Omit<CloseLine, "accepted">[] = [];
  for (const lines of grants) {
    const row = awards.row(lines[0]);
    const key = keyOf(row.id);
    const own = (key && events.byGrant.get(key)) || [];
    const closed =
      own.length > 0 && grantsById.get(key) !== 1
        ? new EsoError(
            "Grants of different dates share this ID, so its events could be either's. Give each its own ID.",
          )
        : yield* attemptWork(closer.close(lines, own));
    const outcome =
      closed instanceof EsoError ? { result: closed, doubts: NO_DOUBTS, currency: undefined } : closed;
    read.push({ row: row.index, id: row.id, name: row.name, group: table.groupOf(row), ...outcome });
    request.onProgress?.(read.length, grants.length);
    yield;
  }
  const { lines, currencies } = settleLines(
    [...read, ...strayEvents(events, grantsById, policy)],
    assumptions,
  );
  return {
    policy,
    reader: awards.reader,
    eventsReader: events.reader,
    plans: awards.vesting.readings,
    lines,
    currency: currencies.length === 1 ? currencies[0] : undefined,
    total: totalOf(lines, policy),
  };
}

/** The sum over some lines, or why there is none. */
export function totalOf(lines: readonly CloseLine[], { periods }: Policy): Expense | EsoError {
  const expenses = lines.flatMap(({ result }) => (result instanceof EsoError ? [] : result.expense));
  const problems = lines.length - expenses.length;
  if (problems > 0)
    return new EsoError(`Incomplete: ${showCount(problems, "problem")}, so there is no total.`);
  const currencies = new Set(lines.map(({ currency }) => currency)).size;
  if (currencies > 1)
    return new EsoError(`The grants are in ${currencies} currencies, so there is no one total.`);
  return sumExpenses(expenses, periods.length);
}

function strayEvents(
  { byGrant }: Events,
  known: ReadonlyMap<string, number>,
  { asOf }: Policy,
): Omit<CloseLine, "accepted">[] {
  const strays = [...byGrant].flatMap(([key, events]) => (key && known.has(key) ? [] : events));
  return strays
    .filter((event) => "refusal" in event || (event.day <= asOf && event.kind !== "other"))
    .map(({ row }) => ({
      row: row.index,
      id: row.id,
      name: row.name,
      group: undefined,
      isEvent: true,
      result: new EsoError(
        placed(
          row,
          `Grant ID is ${showCell(row.id)}${row.id && ", an unknown grant"}. Correct it, or add the grant.`,
        ),
      ),
      currency: undefined,
      doubts: NO_DOUBTS,
    }));
}
