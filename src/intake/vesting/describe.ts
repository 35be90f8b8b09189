import { addMonths, isoDate } from "../../plan/calendar";
import {
  type Amount,
  endOf,
  type Moment,
  monthsBetween,
  type VestingPart,
  type VestingPlan,
} from "../../plan/vestingPlan";
import { showCount, showPercent } from "../../text";

const FREQUENCIES: Readonly<Partial<Record<number, string>>> = {
  1: "monthly",
  3: "quarterly",
  12: "annually",
};
const MAX_DENOMINATOR = 36_000;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-9;

/** A percentage where a short one is exact, and otherwise a fraction. */
function showShare(share: number): string {
  if (isWhole(share * 1e4)) return showPercent(share);
  for (let bottom = 3; bottom <= MAX_DENOMINATOR; bottom++)
    if (isWhole(share * bottom)) return `${Math.round(share * bottom)}/${bottom}`;
  return showPercent(share);
}

function showAmount(amount: Amount, times: number): string {
  if (amount.kind === "portion") return showShare(amount.share / times);
  if (amount.kind === "count") return showCount(amount.options, "option");
  return amount.share === 1 ? "the remainder" : `${showShare(amount.share)} of the remainder`;
}

function showMoment({ from, months }: Moment): string {
  if (typeof from === "number") return isoDate(addMonths(from, months));
  return from === "grant" && months === 0 ? "the grant date" : `month ${months}`;
}

function showWhen(at: Moment): string {
  if (typeof at.from === "number") return `on ${showMoment(at)}`;
  if (at.from === "grant") return "at grant";
  return at.months === 0 ? "on the vesting start date" : `at ${showCount(at.months, "month")}`;
}

function describePart(part: VestingPart, previous: Moment): string {
  const { amount, at, repeat } = part;
  if (!repeat) return `${showAmount(amount, 1)} ${showWhen(at)}`;
  const { period, times } = repeat;
  const frequency = FREQUENCIES[period] ?? `every ${period} months`;
  const first = monthsBetween(previous, at) === period ? "" : `, first ${showWhen(at)}`;
  const end = times ? `${first && ","} to ${showMoment(endOf(part))}` : "";
  const spread = times && amount.kind === "count" ? " spread" : "";
  return `${showAmount(amount, times ?? 1)}${spread} ${frequency}${first}${end}`;
}

/** A short plain reading, such as "25% at 12 months, then 1/48 monthly to month 48". */
export function describePlan({ parts, opening }: VestingPlan): string {
  if (opening) {
    const inMonths = parts.map((part) => ({ ...part, at: { ...part.at, from: "start" as const } }));
    const [{ amount, repeat }] = parts;
    if (parts.length > 1 || !repeat)
      return `${describePlan({ parts: inMonths })}, from ${isoDate(opening.day)}`;
    const length = repeat.times ? ` over ${showCount(repeat.times * repeat.period, "month")}` : "";
    const frequency = FREQUENCIES[repeat.period] ?? `every ${repeat.period} months`;
    return `${showAmount(amount, repeat.times ?? 1)} ${frequency}${length}, beginning ${isoDate(opening.day)}`;
  }
  return parts
    .map((part, i) => describePart(part, i > 0 ? endOf(parts[i - 1]) : { from: "start", months: 0 }))
    .join(", then ");
}
