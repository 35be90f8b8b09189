import { attempt, EsoError } from "../../../errors";
import {
  AT_GRANT,
  later,
  type Moment,
  type Opening,
  type VestingPart,
  type VestingPlan,
} from "../../../plan/vestingPlan";
import type { Clause, Series } from "../clauses/clause";
import { noLength, notUnderstood, refusal, twoReadings } from "../refusals";
import { checked } from "./checked";
import { withCliff } from "./cliff";
import { type EvenTerms, evenTerms, lengthOf } from "./evenTerms";
import { isSame, type Outline, withTerms } from "./outline";
import { seriesParts } from "./seriesParts";

/** A length, a frequency and a cliff, in any order: "4 years monthly, 1 year cliff". */
export function evenPlan(clauses: readonly Clause[], given: Outline, start: Moment): VestingPlan | undefined {
  const terms = evenTerms(clauses, given);
  if (!terms) return undefined;
  const { series, lump } = terms;
  if (!lump) return instalmentPlan(terms, given, start, clauses.length > 0);
  // With a share at the cliff, the text is equal instalments only if they bear that share out.
  const length = lengthOf({ ...series, period: series.period ?? given.period }) ?? given.length;
  const statedCliff = terms.cliff ?? given.cliff;
  const cliff = statedCliff ?? +((lump.share ?? NaN) * (length ?? NaN)).toFixed(6);
  const namesCliff = lump.isCliff === true || clauses.some(({ kind }) => kind === "cliff");
  const plan = attempt(() =>
    instalmentPlan({ ...terms, cliff }, given, start, namesCliff && statedCliff !== undefined),
  );
  if (plan instanceof EsoError) return undefined;
  const [{ amount, at, repeat }] = plan.parts;
  const first = amount.kind === "portion" ? amount.share / (repeat?.times ?? 1) : NaN;
  return isSame(first, lump.share ?? NaN) && at.months === cliff ? plan : undefined;
}

function instalmentPlan(terms: EvenTerms, given: Outline, start: Moment, mayBeMonthly: boolean): VestingPlan {
  const outline = withTerms(given, { ...terms.series, cliff: terms.cliff });
  const { cliff = 0, length } = outline;
  if (isAllAtOnce(terms.series, outline) && !(terms.isLengthOpen && terms.series.length)) {
    const at = cliff > 0 ? later(start, cliff) : AT_GRANT;
    return checked([{ amount: { kind: "portion", share: 1 }, at }], outline, start);
  }
  const { share = 1, options, times, on, until } = terms.series;
  if ((length ?? times ?? on ?? until ?? options ?? given.end) === undefined && share === 1) throw noLength();

  const period = outline.period ?? impliedPeriod(terms.series, mayBeMonthly && cliff > 0);
  const opening = openingOf({ ...terms.series, period }, outline);
  const series = { ...terms.series, period, ...(opening && { first: undefined, beginning: undefined }) };
  const from = opening ? { from: opening.day, months: 0 } : start;
  if (cliff > 0 && series.beginning && ![0, period].includes(series.beginning.months)) throw notUnderstood();
  const parts = evenParts(series, outline, from);

  const implied = lengthOf(series) ?? NaN;
  if (cliff > 0 && terms.isLengthOpen && !isLengthSettled(series, cliff, given)) {
    const longer = { ...series, share: undefined, times: undefined, length: cliff + implied };
    const other = attempt(() => evenParts(longer, { cliff }, from));
    throw twoReadings("does not say whether its length includes the cliff", parts, other);
  }
  // "4 year cliff, 25% annually" contradicts itself, though "1/12 monthly, 1 year cliff" is a usual name.
  if (cliff > 12 && !terms.lump && length === undefined && isSame(implied, cliff) && period !== cliff)
    throw refusal(
      "has instalments, but a cliff at which everything vests",
      "4 year cliff",
      "25% a year for 4 years",
    );
  const toBearOut = {
    end: given.end ?? until,
    // A series that begins late, or on a date, does not end its own length after the start.
    length: (series.first ?? series.beginning ?? on) ? given.length : length,
    // A cliff that could not be applied must be where the instalments begin.
    cliff: (on ?? parts[0].at.from !== from.from) ? cliff : undefined,
  };
  return { ...checked(parts, toBearOut, from), opening };
}

/** A cliff alone, or a length that ends at its cliff. */
function isAllAtOnce(series: Series, { length, cliff = 0, period }: Outline): boolean {
  const { share = 1, options, times, on, until, first, beginning, isEqual } = series;
  if (
    share !== 1 ||
    (series.period ?? options ?? times ?? on ?? until ?? first ?? beginning ?? isEqual) !== undefined
  )
    return false;
  return length === undefined ? cliff > 0 && period === undefined : length === cliff;
}

/** "Ratably" follows the unit of the length. Otherwise, by custom, a length with a cliff vests monthly. */
function impliedPeriod(
  { share = 1, options, times, on, isRatable, unit }: Series,
  hasCliff: boolean,
): number | undefined {
  if ((times ?? on) !== undefined) return undefined;
  if (isRatable) return unit;
  return hasCliff && options === undefined && (share === 1 || share <= 1 / 24) ? 1 : undefined;
}

/** "Beginning 17 March 2026" with no number of instalments: each grant's dates must show what it is. */
function openingOf(series: Series, { cliff, length, end }: Outline): Opening | undefined {
  const { first, beginning, times, until, period = 0 } = series;
  const at = first ?? beginning;
  if (typeof at?.from !== "number" || at.months !== 0 || (first && (beginning ?? cliff))) return undefined;
  if (cliff) return { day: at.from, period, mayBe: "start" };
  if ((times ?? until ?? end) !== undefined) return undefined;
  return { day: at.from, period, mayBe: first || length === undefined ? "first instalment" : "either" };
}

function evenParts(series: Series, outline: Outline, start: Moment): VestingPart[] {
  const isCounted = series.options !== undefined;
  const left = isCounted ? undefined : 1;
  const amountIs = isCounted && (series.times ?? series.length ?? series.on) ? "whole" : "each";
  const place = { before: [], start, after: start, left, isLast: true, outline, amountIs } as const;
  return withCliff(seriesParts(series, place), outline.cliff ?? 0, start);
}

/** Only the standard plan, as in "1/48 monthly after a 1 year cliff", is never meant the other way. */
function isLengthSettled(
  { share, period, lengthIs }: Series,
  cliff: number,
  { length, end }: Outline,
): boolean {
  const isStandard = cliff === 12 && isSame(period ?? NaN, 48 * (share ?? NaN));
  return isStandard || lengthIs === "inAll" || (length ?? end) !== undefined;
}
