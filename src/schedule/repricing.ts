import type { AwardInputs } from "../plan/award";
import { type AwardLife, heldOn, lapseAsOf } from "../plan/bookedAward";
import type { Day } from "../plan/calendar";
import type { Work } from "../work";
import type { AwardValuer } from "./valueAward";
import { valueGrant } from "./valueGrant";

/**
 * For each tranche, the rise in the value of one option from a change of strike, and never a fall.
 * `inputs` are those of that day, with the old strike.
 */
export function* repricingIncrements(
  valuer: AwardValuer,
  award: AwardLife,
  day: Day,
  inputs: AwardInputs,
  strike: number,
): Work<number[]> {
  const held = heldOn(award, day);
  const tranches = award.tranches.flatMap(({ vestDate }, i) =>
    held[i] > 0 ? { vestDate: Math.max(day, vestDate), options: held[i] } : [],
  );
  // An option on its last day has until that day's end.
  const expiry = Math.max(day + 1, lapseAsOf(award, day - 1));
  const remaining = {
    id: award.id,
    grantDate: day,
    expiry,
    options: held.reduce((sum, count) => sum + count),
    tranches,
  };
  const before = yield* valueGrant(valuer, remaining, inputs);
  const after = yield* valueGrant(valuer, remaining, { ...inputs, K: strike });
  let valued = -1;
  return held.map((options) => {
    if (options === 0) return 0;
    valued++;
    return Math.max(0, after.tranches[valued].fairValue - before.tranches[valued].fairValue) / options;
  });
}
