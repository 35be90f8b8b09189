import { EsoError } from "../errors";
import { showCount, showNumber, showPercent } from "../text";
import { addMonths, type Day, isoDate, monthsAfter } from "./calendar";
import { isUpFront, type Moment, type Opening, type VestingPart, type VestingPlan } from "./vestingPlan";

export type { VestingPlan };

/** Options that vest on one day. */
export interface Tranche {
  readonly vestDate: Day;
  readonly options: number;
}

/** No plan runs longer than the longest option. */
export const MAX_MONTHS = 360;

/** Days by which calendar dates may miss a length, as when a March grant vests each 1 April. */
const LENGTH_SLACK = 31;

/**
 * Cumulative counts are rounded down, so the tranches sum to the grant and none is empty.
 * Whatever is up front or due by the grant date vests on it, as one tranche.
 * A refusal's message completes the sentence `Vesting is "…", which`.
 */
export function tranchesOf(plan: VestingPlan, options: number, vestingStart: Day, grantDate: Day): Tranche[] {
  requireEquivalents(plan, options);
  const start = checkedStart(plan, vestingStart, grantDate);
  const shift = plan.opening && isFirstInstalment(plan.opening, start, grantDate) ? -plan.opening.period : 0;
  const originOf = ({ from }: Moment): Day =>
    from === "grant" ? grantDate : from === "start" ? start : from;
  const isCounted = plan.parts.some(({ amount }) => amount.kind === "count");
  const tranches: Tranche[] = [];
  // In options if the plan gives counts, and otherwise as a share of the grant.
  let vested = 0;
  let listed = 0;
  let [firstDay, lastDay] = [-Infinity, -Infinity];
  for (const part of plan.parts) {
    const { size, times } = sizeOf(part, options - vested);
    const dayAt = monthsAfter(originOf(part.at));
    for (let i = 0; i < times; i++) {
      const day = dayAt(part.at.months + shift + i * (part.repeat?.period ?? 0));
      if (day <= lastDay)
        throw new EsoError(`lists ${isoDate(day)} after ${isoDate(lastDay)}, out of order.`);
      if (!isUpFront(part)) lastDay = day;
      if (firstDay === -Infinity && size > 0) firstDay = day;
      const isLast = !isCounted && i === times - 1 && part === plan.parts.at(-1);
      const cumulative = (vested + (size * (i + 1)) / times) * (isCounted ? 1 : options);
      // The nudge lifts a product such as 100 × 0.29, stored just under 29, to its whole number.
      const total = isLast ? options : Math.floor(cumulative * (1 + 1e-14));
      if (total === listed) continue;
      const vestDate = Math.max(grantDate, day);
      const joined = tranches.at(-1)?.vestDate === vestDate ? (tranches.pop()?.options ?? 0) : 0;
      tranches.push({ vestDate, options: joined + total - listed });
      listed = total;
    }
    vested += size;
  }
  if (listed !== options) throw wrongCount(listed, options);
  for (const { of, at } of plan.stated ?? []) {
    const day = of === "first" ? firstDay : Math.max(lastDay, firstDay);
    const stated = addMonths(originOf(at), at.months);
    if (Math.abs(day - stated) <= (typeof at.from === "number" ? 0 : LENGTH_SLACK)) continue;
    throw new EsoError(
      `has its ${of} instalment on ${isoDate(day)}, but by its other terms on ${isoDate(stated)}.`,
    );
  }
  return tranches;
}

function requireEquivalents({ equivalents = [] }: VestingPlan, options: number): void {
  const wrong = equivalents.find((each) => Math.abs(each.share * options - each.options) >= 1);
  if (!wrong) return;
  throw new EsoError(
    `calls ${showCount(wrong.options, "option")} ${showPercent(wrong.share)}, but the grant has ${showNumber(options)}.`,
  );
}

function wrongCount(count: number, options: number): EsoError {
  return new EsoError(`vests ${showCount(count, "option")}, but the grant has ${showNumber(options)}.`);
}

/** What a part vests in all, and in how many instalments. `left` is in options, and serves only counts. */
function sizeOf({ amount, repeat }: VestingPart, left: number): { size: number; times: number } {
  const times = repeat?.times ?? 1;
  if (amount.kind === "portion") return { size: amount.share, times };
  if (amount.kind === "remainder") return { size: Math.max(0, left) * amount.share, times };
  if (!repeat || repeat.times) return { size: amount.options, times };
  const needed = left / amount.options;
  if (needed === 1) throw new EsoError("does not say how long vesting takes.");
  if (Number.isInteger(needed) && needed > 1 && needed * repeat.period <= MAX_MONTHS)
    return { size: left, times: needed };
  throw new EsoError(
    `vests ${showCount(amount.options, "option")} at a time, but ${showNumber(Math.max(0, left))} are left to vest: ` +
      `not a whole number of instalments within ${MAX_MONTHS} months.`,
  );
}

/** A vesting start that is just the grant date gives way to one that the plan names. */
function checkedStart(
  { startsOn, countsFromGrantDate }: VestingPlan,
  vestingStart: Day,
  grantDate: Day,
): Day {
  if (startsOn !== undefined && vestingStart !== grantDate && vestingStart !== startsOn) {
    throw new EsoError(
      `counts from ${isoDate(startsOn)}, but the vesting start is ${isoDate(vestingStart)}. Correct one of them.`,
    );
  }
  const start = startsOn ?? vestingStart;
  if (!countsFromGrantDate || start === grantDate) return start;
  throw new EsoError(
    `counts from the grant date, but the vesting start is ${isoDate(start)}. Correct one of them.`,
  );
}

function isFirstInstalment({ day, period, mayBe }: Opening, start: Day, grantDate: Day): boolean {
  const daysLate = day - addMonths(start, period);
  // A twelfth of a period lets annual instalments fall on a set day near the anniversary.
  const isOnePeriodOn = Math.abs(daysLate) <= (period * LENGTH_SLACK) / 12;
  if (mayBe !== "start" && isOnePeriodOn) return true;
  const isStart = day === start || (start === grantDate && day < start);
  if (mayBe !== "first instalment" && isStart) return false;
  // Short instalments that begin much later may hide a cliff, at which earlier ones catch up.
  if (mayBe === "first instalment" && day > start && (period >= 12 || daysLate < 2 * LENGTH_SLACK))
    return true;
  if (mayBe === "first instalment" && day > start) {
    throw new EsoError(
      `begins so late, on ${isoDate(day)}, that it may hide a cliff. Give the cliff, or the number of instalments.`,
    );
  }
  throw new EsoError(
    `does not say whether ${isoDate(day)} is the vesting start or the first vest date. ` +
      `Write "from ${isoDate(day)}" for the one, or a number of instalments "beginning ${isoDate(day)}" for the other.`,
  );
}
