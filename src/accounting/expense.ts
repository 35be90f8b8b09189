import type { BookedAward } from "../plan/bookedAward";
import type { Day } from "../plan/calendar";
import { type Attribution, type Cost, costAt, layersOf } from "./attribution";
import type { Period } from "./periods";

/** What a close covers, and how it spreads cost. */
export interface Policy {
  readonly from: Day;
  readonly asOf: Day;
  readonly periods: readonly Period[];
  readonly attribution: Attribution;
}

export interface Expense {
  /** Cumulative cost before the first period. */
  readonly before: number;
  /** One for each period; negative where cost is reversed. */
  readonly amounts: readonly number[];
  /** After the last period, so that a row adds up to the whole cost expected. */
  readonly unrecognized: number;
}

/** `booked` is the cumulative cost in the ledger before the first period, which then catches up. */
export function expenseOf(
  award: BookedAward,
  { from, asOf, periods, attribution }: Policy,
  booked?: number,
): Expense {
  const layers = layersOf(award);
  const before = booked ?? costAt(award, layers, attribution, from - 1).cumulative;
  // Nothing changes once everything has vested and been repriced.
  const settled = Math.max(
    award.tranches[award.tranches.length - 1].vestDate,
    layers[layers.length - 1].start,
  );
  const costs: Cost[] = [];
  periods.forEach(({ end }, i) => {
    const isSettled = i > 0 && Math.min(periods[i - 1].end, asOf) >= settled;
    costs.push(isSettled ? costs[i - 1] : costAt(award, layers, attribution, end, Math.min(end, asOf)));
  });
  return {
    before,
    amounts: costs.map(({ cumulative }, i) => cumulative - (i > 0 ? costs[i - 1].cumulative : before)),
    unrecognized: costs[costs.length - 1].unrecognized,
  };
}

/** The expense from the first day to the as-of date, without any forecast. */
export function closedExpense({ amounts }: Expense, { periods }: Policy): number {
  return amounts.reduce((sum, amount, i) => (periods[i].isForecast ? sum : sum + amount), 0);
}

export function sumExpenses(parts: readonly Expense[], periods: number): Expense {
  const sum = { before: 0, amounts: new Array<number>(periods).fill(0), unrecognized: 0 };
  for (const { before, amounts, unrecognized } of parts) {
    sum.before += before;
    sum.unrecognized += unrecognized;
    amounts.forEach((amount, i) => (sum.amounts[i] += amount));
  }
  return sum;
}
