import { addMonths } from "../../../plan/calendar";
import { MAX_MONTHS } from "../../../plan/tranches";
import {
  endOf,
  later,
  type Moment,
  monthsBetween,
  type StatedDate,
  type VestingPart,
  type VestingPlan,
} from "../../../plan/vestingPlan";
import { showPercent } from "../../../text";
import { disagreement, notWholeMonths, refusal } from "../refusals";
import { isSame, type Outline } from "./outline";

function isInOrder(first: Moment, second: Moment): boolean {
  if (typeof first.from === "number" && typeof second.from === "number")
    return addMonths(first.from, first.months) < addMonths(second.from, second.months);
  if (second.from === "grant" && second.months === 0) return false;
  return (monthsBetween(first, second) ?? 1) > 0;
}

export function shareVested(parts: readonly VestingPart[]): number {
  return parts.reduce((sum, { amount }) => sum + (amount.kind === "portion" ? amount.share : 0), 0);
}

/** The plan, if its parts vest everything, in order, and as the outline says. */
export function checked(
  parts: readonly VestingPart[],
  { length, cliff, end }: Outline,
  start: Moment,
): VestingPlan {
  const portions = parts.filter(({ amount }) => amount.kind === "portion").length;
  if (portions > 0 && portions < parts.length)
    throw refusal("mixes shares of the grant with numbers of options");
  const total = shareVested(parts);
  if (portions > 0 && !isSame(total, 1)) throw refusal(`totals ${showPercent(total)}, not 100%`);
  parts.forEach((part, i) => {
    const { months } = endOf(part);
    if (!Number.isInteger(months) || part.at.months < 0 || months > MAX_MONTHS) throw notWholeMonths();
    if (i > 0 && !isInOrder(endOf(parts[i - 1]), part.at)) throw refusal("does not list its dates in order");
  });

  const stated: StatedDate[] = [];
  const last = parts[parts.length - 1];
  const bearOut = (of: StatedDate["of"], at: Moment, actual: Moment | undefined, what: string): void => {
    if (!Number.isInteger(at.months) || Math.abs(at.months) > MAX_MONTHS) throw notWholeMonths();
    const gap = actual && monthsBetween(at, actual);
    if (gap === undefined) stated.push({ of, at });
    else if (gap !== 0 && typeof at.from === "number" && at.from !== start.from)
      throw refusal(
        `has its ${of} instalment ${Math.abs(gap)} months ${gap > 0 ? "after" : "before"} the date that it gives for it`,
      );
    else if (gap !== 0) throw disagreement(what, at.months, at.months + gap);
  };
  const lastMoment = last.repeat && !last.repeat.times ? undefined : endOf(last);
  if (length !== undefined) bearOut("last", later(start, length), lastMoment, "lengths");
  if (end) bearOut("last", end, lastMoment, "lengths");
  const first = parts.find(({ amount }) => amount.kind !== "portion" || amount.share > 0) ?? last;
  if (cliff) bearOut("first", later(start, cliff), first.at, "cliffs");
  return { parts, stated };
}
