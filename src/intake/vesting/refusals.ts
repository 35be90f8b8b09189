import { EsoError } from "../../errors";
import { MAX_MONTHS } from "../../plan/tranches";
import type { VestingPart } from "../../plan/vestingPlan";
import { showList } from "../../text";
import { showCell } from "../values/cells";
import { describePlan } from "./describe";

/** The message completes the sentence `Vesting is "…", which`: the cause, then forms that would do. */
export function refusal(cause: string, ...forms: string[]): EsoError {
  const remedy = forms.length > 0 ? ` Write it like ${showList(forms.map((form) => `"${form}"`))}.` : "";
  return new EsoError(`${cause}.${remedy}`);
}

export const USUAL_FORMS = ["4 years monthly, 1 year cliff", "25% a year for 4 years"];

export function notUnderstood(from?: string): EsoError {
  return refusal(`is not understood${from ? ` from ${showCell(from)}` : ""}`, ...USUAL_FORMS);
}

export function noLength(): EsoError {
  return refusal("does not say how long vesting takes", "25% after 1 year, remainder monthly over 3 years");
}

export function noFrequency(): EsoError {
  return refusal("does not say how often options vest", "annually over 3 years", "3 year cliff");
}

export function notWholeMonths(): EsoError {
  return refusal(`does not vest in whole months up to ${MAX_MONTHS}`);
}

/** For a term that is stated twice. `what` is plural, and the values are in months. */
export function disagreement(what: string, first: number, second: number): EsoError {
  if (!Number.isFinite(first + second)) return notWholeMonths();
  return refusal(`gives two different ${what}, ${+first.toFixed(2)} and ${+second.toFixed(2)} months`);
}

/** Gives both readings, each in words that read back as that plan, if both could be worked out. */
export function twoReadings(cause: string, ...readings: (readonly VestingPart[] | EsoError)[]): EsoError {
  const texts = readings.flatMap((parts) =>
    parts instanceof EsoError ? [] : [`"${describePlan({ parts })}"`],
  );
  return new EsoError(
    texts.length > 1
      ? `${cause}. It may mean ${showList(texts)}: write the one that you mean.`
      : refusal(cause, "25% after 1 year, remainder monthly over 3 years").message,
  );
}
