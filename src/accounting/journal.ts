import type { Day } from "../plan/calendar";
import type { Expense } from "./expense";
import type { Period } from "./periods";

/** One period's charge for one group: debit compensation cost and credit equity, or the reverse if negative. */
export interface JournalEntry {
  readonly day: Day;
  readonly group: string;
  readonly cents: number;
}

/**
 * Cumulative amounts are rounded and their differences booked, so a group's entries sum to its total,
 * and one close follows on from the last. A forecast is not booked.
 */
export function journalOf(groups: ReadonlyMap<string, Expense>, periods: readonly Period[]): JournalEntry[] {
  const entries = [...groups].flatMap(([group, { before, amounts }]) => {
    let cumulative = before;
    return periods.flatMap(({ end, isForecast }, i) => {
      const booked = Math.round(100 * cumulative);
      cumulative += amounts[i];
      const cents = Math.round(100 * cumulative) - booked;
      return isForecast || cents === 0 ? [] : { day: end, group, cents };
    });
  });
  return entries.sort((a, b) => a.day - b.day);
}
