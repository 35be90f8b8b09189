import { attempt, attemptWork, EsoError } from "../../errors";
import type { AwardLife } from "../../plan/bookedAward";
import type { Day } from "../../plan/calendar";
import { visit, type Work } from "../../work";
import type { Assumptions } from "../tables/assumptions";
import { isEmptyMark } from "../tables/columnContent";
import { columnChecks } from "../tables/columnDoubts";
import type { Column, TableSpec } from "../tables/columns";
import type { Field } from "../tables/fields";
import { findHeader } from "../tables/header";
import { keyOf, matchOf } from "../tables/headings";
import { type CellSource, TableReader } from "../tables/tableReader";
import type { Entry, TableRow } from "../tables/tableRow";
import { type Argument, isBlankOrZero, rowsOf, textOf } from "../values/cells";
import { exerciseSign, isExercise, type Transaction, transactionReader } from "./transactions";

export const EVENTS: TableSpec = {
  name: "The events table",
  fields: [
    "id",
    "exerciseDate",
    "transaction",
    "exercised",
    "termination",
    "S",
    "eventPrice",
    "K",
    "newStrike",
    "increment",
    "sigma",
    "r",
    "q",
  ],
  required: [["id"], ["exerciseDate"], ["transaction", "exercised"]],
};

const LEAVERS: TableSpec = {
  name: EVENTS.name,
  fields: ["id", "termination"],
  required: [["id"], ["termination"]],
};

const LAYOUT_ADVICE =
  "Events need the columns Grant ID, Date and Event. A report of leavers needs Grant ID and Termination Date.";

/** A row of the events table. Its other cells are read when it is applied to its grant. */
export interface EventRow {
  readonly row: TableRow;
  readonly day: Day;
  readonly kind: Transaction;
  /** 1, or −1 where exercises are shown as negatives. */
  readonly sign: number;
}

export interface EventFault {
  readonly row: TableRow;
  readonly refusal: EsoError;
}

export interface Events {
  readonly reader: TableReader | undefined;
  /** By the key of the grant's ID, in the order of the table. */
  readonly byGrant: ReadonlyMap<string, readonly (EventRow | EventFault)[]>;
}

export const NO_EVENTS: Events = { reader: undefined, byGrant: new Map() };

export function* readEvents(argument: Argument, assumptions: Assumptions, source: CellSource): Work<Events> {
  // A grant's prices and their columns are not an event's.
  const own = <T>(all: ReadonlyMap<Field, T>): Map<Field, T> =>
    new Map([...all].filter(([field]) => field !== "S" && field !== "K"));
  const columns = new Map(
    [...own(assumptions.columns)].filter(([field]) => !["sigma", "r", "q", "termination"].includes(field)),
  );
  const given = { ...assumptions, values: own(assumptions.values), columns };
  const events = yield* attemptWork(datedEvents(argument, given, source));
  if (!(events instanceof EsoError)) return events;
  const leavers = yield* attemptWork(TableReader.open(LEAVERS, argument, given, source));
  if (!(leavers instanceof EsoError) && isOfLeavers(leavers))
    return yield* eventsOf(leavers, "termination", () => "termination", 1);
  // Mapping the headings of a report of forfeitures would make exercises of its rows, so that is not offered.
  const isUnknown = findHeader(rowsOf(argument), EVENTS.fields, [...columns.values()]).named < 2;
  const cause = isUnknown ? "The events table's headings are missing, or are not known." : events.message;
  throw new EsoError(`${cause} ${LAYOUT_ADVICE}`);
}

function* datedEvents(argument: Argument, assumptions: Assumptions, source: CellSource): Work<Events> {
  const reader = yield* TableReader.open(EVENTS, argument, assumptions, source);
  const doubtUntyped = untypedCheck(reader);
  const kindOf = transactionReader(reader.layout);
  const checkedKind = (row: TableRow): Transaction => {
    const kind = attempt(() => kindOf(row));
    if (kind instanceof EsoError) return "unknown";
    if (isExercise(kind)) doubtUntyped(row);
    return kind;
  };
  return yield* eventsOf(reader, "exerciseDate", checkedKind, exerciseSign(reader, kindOf));
}

/** A report whose rows are all terminations: nothing in it could date or name another event. */
function isOfLeavers({ layout: { columns, unread, rows, records } }: TableReader): boolean {
  const isOfEvents = (column: Column): boolean => {
    const field = matchOf(column, EVENTS.fields)?.field;
    const isLeaving = (record: number): boolean =>
      /^terminat|^resign|^leaver/i.test(textOf(rows[record][column.index]));
    return field === "exerciseDate" || (field === "transaction" && !records.every(isLeaving));
  };
  return columns.get("termination")?.basis !== "guessed" && !unread.some(isOfEvents);
}

function* eventsOf(
  reader: TableReader,
  dateField: Field,
  kindOf: (row: TableRow) => Transaction,
  sign: number,
): Work<Events> {
  const checks = columnChecks(reader.layout, []);
  const byGrant = new Map<string, (EventRow | EventFault)[]>();
  yield* visit(reader.layout.records, (record) => {
    const row = reader.row(record);
    const event = attempt(() => {
      row.requireAligned();
      const day = row.date(row.get(dateField));
      for (const check of checks) check(row);
      return withLeaving({ row, day, kind: kindOf(row), sign });
    });
    const key = keyOf(row.id);
    const events = byGrant.get(key) ?? [];
    byGrant.set(key, events);
    events.push(...(event instanceof EsoError ? [{ row, refusal: event }] : event));
  });
  return { reader, byGrant };
}

/** A row that ends options may be dated when it was posted, and give the holder's last day beside that. */
function withLeaving(event: EventRow): EventRow[] {
  const { row, kind } = event;
  const entry =
    ["termination", "forfeiture", "cancellation", "expiry"].includes(kind) && filledEntry(row, "termination");
  const day = entry ? row.date(entry) : Infinity;
  if (day > event.day) return [event];
  const leaving = { ...event, day, kind: "termination" } as const;
  return kind === "termination" ? [leaving] : [leaving, event];
}

/** With no Event column the rows are taken for exercises, which the table itself must bear out. */
function untypedCheck({ layout: { columns, rows } }: TableReader): (row: TableRow) => void {
  if (columns.has("transaction")) return () => undefined;
  const headings = (["exerciseDate", "exercised"] as const).map((field) => columns.get(field)?.heading ?? "");
  const other = headings.find((heading) => /forfeit|cancel|terminat|expir|laps/i.test(heading));
  if (other) throw new EsoError(`The events table has "${other}", but no Event column.`);
  if (headings.some((heading) => /exercis/i.test(heading))) return () => undefined;
  return (row) => {
    if (rows[row.index].some((cell) => /\bexercis/i.test(textOf(cell)))) return;
    row.doubt(
      "The events table has no Event column, so its rows were read as exercises.",
      "Add a column headed Event, with Exercise or Termination on each row.",
    );
  };
}

export function hasEvent(events: readonly (EventRow | EventFault)[], ...kinds: Transaction[]): boolean {
  return events.some((event) => "kind" in event && kinds.includes(event.kind));
}

/** Whether the holder's leaving or a cancellation is given, even for a day after the close. */
export function isEnded({ termination }: AwardLife, events: readonly (EventRow | EventFault)[]): boolean {
  return termination < Infinity || hasEvent(events, "termination", "forfeiture", "cancellation");
}

/** The day on which events say that the holder left; Infinity if they do not. */
export function leavingDay(events: readonly (EventRow | EventFault)[]): Day {
  const firstOf = (kind: Transaction): Day =>
    events.reduce(
      (day, event) => ("kind" in event && event.kind === kind ? Math.min(day, event.day) : day),
      Infinity,
    );
  const termination = firstOf("termination");
  return termination < Infinity ? termination : firstOf("forfeiture");
}

/** The first of `fields` that an event fills in. Most events leave most cells blank, and Excel may pass a blank as 0. */
export function filledEntry(row: TableRow, ...fields: Field[]): Entry | undefined {
  for (const field of fields) {
    const column = row.style.layout.columns.get(field);
    const entry = column && row.entryIn(column, field);
    if (entry && !isBlankOrZero(entry.cell) && !isEmptyMark(entry.cell)) return entry;
  }
  return undefined;
}
