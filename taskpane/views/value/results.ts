import { showCurrency } from "../../../src/api/lines";
import { type ValuedSchedule, whyNoTotal } from "../../../src/api/valueSchedule";
import { fixed, showCount, showNumber } from "../../../src/text";
import type { Area } from "../../../excel/ranges";
import type { Answering } from "../../parts/answers";
import { dataTable } from "../../parts/dom";
import { doubtsOf, findingLists, problemsOf } from "../../parts/findings";
import type { Report } from "../../parts/status";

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
  return findingLists(problemsOf(lines, area), doubtsOf(lines, area, answer));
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
