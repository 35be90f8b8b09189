import { attempt } from "../../errors";
import type { AwardLife } from "../../plan/bookedAward";
import type { Day } from "../../plan/calendar";
import { showNumber } from "../../text";
import { fits } from "../tables/columnContent";
import type { Column } from "../tables/columns";
import { hasAny } from "../tables/headings";
import type { TableLayout } from "../tables/tableLayout";
import type { TableRow } from "../tables/tableRow";
import { showCell, textOf } from "../values/cells";
import { type EventFault, type EventRow, isEnded } from "./events";
import { isExercise } from "./transactions";

const ENDING = /cancel|forfeit/i;
const LAPSING = /expired|lapsed/i;
const HAS_LEFT =
  /\b(terminated|inactive|former|ex[- ]?(employee|advisor|consultant)|resigned|leaver|left)\b/i;
const NOT_A_COUNT = "price value money rate percent expense cost gain share fmv years months days";

/**
 * What a grants table says has happened to its grants. The close takes that from the events alone, so
 * this finds events that are missing. An export may be later than the as-of date, so later events count.
 */
export class StatedActivity {
  private readonly counts: readonly Column[];
  private readonly endDates: readonly Column[];
  private readonly standings: readonly Column[];

  constructor({ unread, columns }: TableLayout) {
    const isCount = (column: Column): boolean =>
      fits(column.content, "count") && !/date/i.test(column.heading) && !hasAny(column, NOT_A_COUNT);
    this.counts = unread.filter(isCount);
    this.endDates = unread.filter(
      (column) => fits(column.content, "date") && !isCount(column) && ENDING.test(column.heading),
    );
    this.standings = [columns.get("status") ?? [], unread]
      .flat()
      .filter(({ content, heading }) => content === "text" && /status|relationship/i.test(heading));
  }

  /** Puts doubts on the first of an award's rows. Those with the sign "ended" stand unless an event ends it. */
  check(
    rows: readonly TableRow[],
    life: AwardLife,
    events: readonly (EventRow | EventFault)[],
    asOf: Day,
  ): void {
    const [first] = rows;
    if (this.counts.length + this.endDates.length + this.standings.length === 0) return;
    const exercised = exercisedTotals(life, events, asOf);
    const hasEnded = (column: Column, shown: string): void =>
      first.doubt(
        `"${column.heading}" is ${shown}, which says that the grant has ended.`,
        undefined,
        "ended",
      );
    const lacksEvents = (column: Column, shown: string): void =>
      first.doubt(
        `"${column.heading}" is ${shown}, but the events have ${showNumber(exercised[exercised.length - 1])} exercised. The close goes by the events.`,
        `Add the events that are missing, or add ignore=${column.heading}.`,
      );

    // Where each tranche has a row, only the unvested ones may say so.
    for (const column of this.endDates)
      if (rows.some((row) => row.entryIn(column, "termination"))) hasEnded(column, "filled in");
    for (const column of this.standings) {
      for (const text of new Set(rows.map((row) => textOf(row.entryIn(column, "status")?.cell)))) {
        if (HAS_LEFT.test(text)) hasEnded(column, showCell(text));
        else if (
          /^(fully |partially |partly )?exercised$/i.test(text) &&
          exercised.every((count) => count === 0)
        )
          lacksEvents(column, showCell(text));
      }
    }
    const isLive = life.expiry > asOf && !isEnded(life, events);
    for (const column of this.counts) {
      const stated = readings(rows, column);
      if (stated.length === 0) continue;
      const shown = showNumber(stated[0]);
      if (ENDING.test(column.heading) || LAPSING.test(column.heading)) {
        if (stated[0] !== 0 && life.expiry > asOf) hasEnded(column, shown);
      } else if (/\bexercised/i.test(column.heading) && !/\bnot\b/i.test(column.heading)) {
        if (!stated.some((count) => exercised.includes(count))) lacksEvents(column, shown);
      } else if (isLive && column.words.has("outstanding") && !hasAny(column, PART_OF_OUTSTANDING)) {
        if (!stated.some((count) => exercised.includes(life.options - count))) lacksEvents(column, shown);
      }
    }
  }
}

const PART_OF_OUTSTANDING = "vested unvested exercisable beginning opening start prior";

/** The options exercised by the as-of date, and by each later exercise. */
function exercisedTotals(life: AwardLife, events: readonly (EventRow | EventFault)[], asOf: Day): number[] {
  const totals = [life.exercises.reduce((sum, { options }) => sum + options, 0)];
  const later = events.flatMap((event) =>
    "kind" in event && isExercise(event.kind) && event.day > asOf ? event : [],
  );
  for (const { row } of later.sort((a, b) => a.day - b.day)) {
    const count = attempt(() => row.number(row.get("exercised")));
    if (typeof count === "number") totals.push(totals[totals.length - 1] + Math.abs(count));
  }
  return totals;
}

/** A count over an award's rows: their sum, and the first alone, since each may repeat the grant's. */
function readings(rows: readonly TableRow[], column: Column): number[] {
  const counts = rows.flatMap((row) => {
    const entry = row.entryIn(column, "exercised");
    const count =
      entry && !(entry.cell === 0 && row.style.zeroMayBeBlank) && attempt(() => row.spare().number(entry));
    return typeof count === "number" ? Math.abs(count) : [];
  });
  return counts.length === 0 ? [] : [counts.reduce((sum, count) => sum + count), counts[0]];
}
