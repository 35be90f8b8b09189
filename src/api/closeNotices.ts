import { EsoError } from "../errors";
import { showCount } from "../text";
import type { Work } from "../work";
import type { Close } from "./closePeriod";
import { noteOf } from "./disclosureTable";

/** What a close that has a total still rests on, or lacks for its note. */
export function* closeNotices(close: Close, sharePrice: number | undefined): Work<string[]> {
  if (close.total instanceof EsoError) return [];
  const revalued = close.lines.filter(
    ({ result }) => !(result instanceof EsoError) && result.isRevalued,
  ).length;
  const cells = (yield* noteOf(close, sharePrice)).flatMap(({ rows }) => rows.flatMap((row) => row.cells));
  const lacks = new Set(cells.flatMap((cell) => (cell instanceof EsoError ? cell.message : [])));
  return [
    ...(revalued > 0
      ? [
          `With no Fair Value in the table, ${showCount(revalued, "earlier grant")} ${revalued > 1 ? "were" : "was"} valued on today's assumptions. A change to those also moves closed periods: enter the value that was booked.`,
        ]
      : []),
    ...[...lacks].map((reason) => `The note is incomplete. ${reason}`),
  ];
}
