import { type Amount, later, type Moment, type VestingPart } from "../../../plan/vestingPlan";
import { refusal } from "../refusals";

function scaled(amount: Amount, by: number): Amount {
  return amount.kind === "count"
    ? { ...amount, options: amount.options * by }
    : { ...amount, share: amount.share * by };
}

/** The instalments due by the cliff vest at it. */
export function withCliff(parts: VestingPart[], cliff: number, start: Moment): VestingPart[] {
  const [{ amount, at, repeat }] = parts;
  if (cliff <= at.months || at.from !== start.from || parts.length > 1) return parts;
  if (!repeat || cliff > at.months + ((repeat.times ?? Infinity) - 1) * repeat.period)
    throw refusal("has a cliff after its last instalment");
  const { period, times } = repeat;
  const due = Math.floor((cliff - at.months) / period) + 1;
  const caughtUp = { amount: scaled(amount, due / (times ?? 1)), at: later(start, cliff) };
  if (due === times) return [caughtUp];
  const next = later(at, due * period);
  if (!times) return [caughtUp, { amount, at: next, repeat }];
  const rest = scaled(amount, (times - due) / times);
  return [
    caughtUp,
    { amount: rest, at: next, ...(times - due > 1 && { repeat: { period, times: times - due } }) },
  ];
}
