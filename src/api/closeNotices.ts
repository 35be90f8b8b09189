import { costAt, layersOf } from "../accounting/attribution";
import { EsoError } from "../errors";
import { fixed, showCount } from "../text";
import { visit, type Work } from "../work";
import type { Close } from "./closePeriod";
import { noteOf } from "./disclosureTable";

/** A ledger's amounts are rounded to cents, grant by grant. */
const ROUNDING = 0.01;

/** What the expense rests on that its figures do not show. */
export function* closeNotices({ lines, policy, total }: Close): Work<string[]> {
  if (total instanceof EsoError) return [];
  let [revalued, catchUp] = [0, 0];
  yield* visit(lines, ({ result }) => {
    if (result instanceof EsoError) return;
    const { award, expense, isBooked, isRevalued } = result;
    if (isRevalued) revalued++;
    const due = isBooked
      ? costAt(award, layersOf(award), policy.attribution, policy.from - 1).cumulative
      : expense.before;
    if (Math.abs(due - expense.before) > ROUNDING) catchUp += due - expense.before;
  });
  return [
    catchUp !== 0 &&
      `The first period includes a catch-up of ${fixed(catchUp, 2)}. Check that Expense Booked runs to the day before it.`,
    revalued > 0 &&
      `With no Fair Value in the table, ${showCount(revalued, "earlier grant")} ${revalued > 1 ? "were" : "was"} valued on today's assumptions. A change to those also moves closed periods: enter the value that was booked.`,
  ].filter((text) => text !== false);
}

/** Why figures are missing from the note. */
export function* noteGaps(close: Close, sharePrice: number | undefined): Work<string[]> {
  if (close.total instanceof EsoError) return [];
  const cells = (yield* noteOf(close, sharePrice)).flatMap(({ rows }) => rows.flatMap((row) => row.cells));
  const reasons = new Set(cells.flatMap((cell) => (cell instanceof EsoError ? cell.message : [])));
  return [...reasons].map((reason) => `The note is incomplete. ${reason}`);
}
