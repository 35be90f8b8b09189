import { readVesting } from "../../src/intake/vesting/vesting";
import { isoDate } from "../../src/plan/calendar";
import { tranchesOf } from "../../src/plan/tranches";

export const day = (iso: string) => Date.parse(iso) / 86_400_000;

/** The vest dates and counts that a text gives a grant. */
export function tranchesIn(
  text,
  { options = 10_007, grantDate = "2025-03-17", vestingStart = "", ...context } = {},
) {
  const plan = readVesting("Vesting", text, context);
  return tranchesOf(plan, options, day(vestingStart || grantDate), day(grantDate)).map((each) => [
    isoDate(each.vestDate),
    each.options,
  ]);
}
