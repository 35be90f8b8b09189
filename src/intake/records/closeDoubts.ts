import { EsoError } from "../../errors";
import type { AwardLife } from "../../plan/bookedAward";
import type { Day } from "../../plan/calendar";
import type { Doubt, Sign } from "../tables/doubts";
import type { TableRow } from "../tables/tableRow";
import { type EventFault, type EventRow, hasEvent, isEnded } from "./events";
import { COUNTED } from "./remarks";

/** What a valuation only doubts, an expense cannot pass over. */
const REFUSALS: Readonly<Record<Sign, string>> = {
  ended:
    "No event records that. Give a Termination Date, or add the Termination or Cancellation to the events.",
  "not granted": "No expense is due until it is granted: remove the row.",
  modified: "Add the Repricing to the events. Other changes of terms are not covered.",
  conditional: "Awards with performance or market conditions are not covered.",
  cash: "Awards settled in cash are not covered.",
};

/**
 * The doubts that stand once an award's events are known. Events after the as-of date count here, since
 * a status is as of the export.
 */
export function standingDoubts(
  doubts: readonly Doubt[],
  life: AwardLife,
  events: readonly (EventRow | EventFault)[],
  asOf: Day,
): Doubt[] {
  const hasVestedWhole =
    life.tranches.every(({ vestDate }) => vestDate <= life.expiry) && life.expiry <= asOf;
  const explained: Partial<Record<Sign, boolean>> = {
    ended: isEnded(life, events),
    modified: hasEvent(events, "repricing"),
  };
  return doubts.filter(({ cause, sign }) => {
    if (!sign) return true;
    if (explained[sign] || (sign === "ended" && hasVestedWhole && /expired|lapsed/i.test(cause)))
      return false;
    const column = /^"?(.*?)"? is /.exec(cause)?.[1];
    const finding = cause.replace(` ${COUNTED}`, "").replace(/, while the figures .*/, ".");
    throw new EsoError(
      `${finding} ${REFUSALS[sign]} If the column does not mean that, add ignore=${column}.`,
    );
  });
}

/** Plan systems' expense reports give the cost to the period's end, under much the same heading. */
export function doubtClosingBalance(
  row: TableRow,
  booked: number,
  costs: () => [opening: number, closing: number],
): void {
  const column = row.style.layout.columns.get("booked");
  if (!column || column.basis === "given" || /booked|prior|previous|opening|beginning/i.test(column.heading))
    return;
  const [opening, closing] = costs();
  if (Math.abs(opening - closing) < 0.01 || Math.abs(booked - opening) <= Math.abs(booked - closing)) return;
  row.doubt(
    `"${column.heading}" was read as the cost booked before the first day, but is nearer to the cost at the as-of date.`,
    `If it runs to the period's end, add ignore=${column.heading}. If not, add Expense Booked column=${column.heading}.`,
  );
}
