import { type Line, showCurrency } from "../../../src/api/lines";
import { type ValuedSchedule, whyNoTotal } from "../../../src/api/valueSchedule";
import { setting } from "../../../src/intake/tables/answers";
import { showCount, showNumber } from "../../../src/text";
import type { Area } from "../../../excel/ranges";
import { linkButton } from "../../parts/controls";
import { type Child, dataTable, fixed } from "../../parts/dom";
import { doubtsOf, findingLists, problemsOf } from "../../parts/findings";
import type { Report } from "../../parts/status";
import type { Answering } from "./step";

/** No one looks at more grants than this in a click. */
const MOST_ACCEPTED = 50;

export function totalsOf({ totals }: ValuedSchedule): HTMLElement[] {
  return totals.map(({ currency, options, fairValue, expectedToVest, expectedCost }) => {
    const unit = currency || totals.length > 1 ? `, in ${showCurrency(currency)}` : "";
    const rows = [
      ["Options", fixed(options, 0)],
      [`Total fair value${unit}`, fixed(fairValue, 2)],
      ["Expected to vest", fixed(expectedToVest, 0)],
      [`Expected cost${unit}`, fixed(expectedCost, 2)],
    ];
    return dataTable(`Totals${totals.length > 1 ? unit : ""}`, [], rows, true);
  });
}

export function findingsOf({ lines }: ValuedSchedule, area: Area, answer: Answering): HTMLElement[] {
  // A row without an ID is accepted by its number, which would pass to another grant in the next export.
  const accept = (doubted: readonly Line<unknown>[]): Child =>
    doubted.length <= MOST_ACCEPTED && doubted.every(({ id }) => id)
      ? linkButton("Accept", () =>
          answer(setting(["accept", [...new Set(doubted.map(({ name }) => name))].join(", ")])),
        )
      : "";
  return findingLists(problemsOf(lines, area), doubtsOf(lines, area, accept));
}

export function verdictOf(schedule: ValuedSchedule): Report {
  const { lines, total } = schedule;
  if (!total) return ["warning", whyNoTotal(schedule) ?? ""];
  const valued = `Valued ${showCount(lines.length, "grant")}`;
  const doubted = lines.filter(({ doubts }) => doubts.length > 0).length;
  const amount = `Total fair value ${fixed(total.fairValue, 2)}.`;
  return doubted > 0
    ? ["warning", `${valued}, ${showNumber(doubted)} with a doubt to check. ${amount}`]
    : `${valued}. ${amount}`;
}
