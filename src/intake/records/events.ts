import { attempt, EsoError } from "../../errors";
import type { Day } from "../../plan/calendar";
import { visit, type Work } from "../../work";
import type { Assumptions } from "../tables/assumptions";
import { isEmptyMark } from "../tables/columnContent";
import { columnChecks } from "../tables/columnDoubts";
import type { TableSpec } from "../tables/columns";
import type { Field } from "../tables/fields";
import { keyOf } from "../tables/headings";
import { type CellSource, TableReader } from "../tables/tableReader";
import type { Entry, TableRow } from "../tables/tableRow";
import { type Argument, isBlankOrZero } from "../values/cells";
import { exerciseSign, type Transaction, transactionReader } from "./transactions";

export const EVENTS: TableSpec = {
  name: "The events table",
  fields: [
    "id",
    "exerciseDate",
    "transaction",
    "exercised",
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
    [...own(assumptions.columns)].filter(([field]) => !["sigma", "r", "q"].includes(field)),
  );
  const reader = yield* TableReader.open(
    EVENTS,
    argument,
    { ...assumptions, values: own(assumptions.values), columns },
    source,
  );
  const kindOf = transactionReader(reader.layout);
  const sign = exerciseSign(reader, kindOf);
  const checks = columnChecks(reader.layout, []);
  const byGrant = new Map<string, (EventRow | EventFault)[]>();
  yield* visit(reader.layout.records, (record) => {
    const row = reader.row(record);
    const event = attempt(() => {
      row.requireAligned();
      const day = row.date(row.get("exerciseDate"));
      const kind = attempt(() => kindOf(row));
      for (const check of checks) check(row);
      return { row, day, kind: kind instanceof EsoError ? ("unknown" as const) : kind, sign };
    });
    const key = keyOf(row.id);
    const events = byGrant.get(key) ?? [];
    byGrant.set(key, events);
    events.push(event instanceof EsoError ? { row, refusal: event } : event);
  });
  return { reader, byGrant };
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
