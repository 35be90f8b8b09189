import { attempt, EsoError } from "../../../errors";
import {
  type Amount,
  endOf,
  isUpFront,
  later,
  type Moment,
  monthsBetween,
  type VestingPart,
  type VestingPlan,
} from "../../../plan/vestingPlan";
import { type Clause, follows, hasQuantity, type Lump, type Series } from "../clauses/clause";
import { describePlan } from "../describe";
import { disagreement, noFrequency, notUnderstood, refusal, twoReadings, USUAL_FORMS } from "../refusals";
import { checked, shareVested } from "./checked";
import { agreed, isSame, type Outline, withTerms } from "./outline";
import { seriesParts } from "./seriesParts";
import type { Place } from "./seriesTiming";

type Step = Lump | Series;

const isBare = (series: Series): boolean =>
  !follows(series) &&
  (series.times ?? series.on ?? series.first ?? series.beginning ?? series.until ?? series.options) ===
    undefined;

/** Takes out the clauses that speak of the whole plan: "4 years, 1 year cliff: …" and "… (4 years in all)". */
function outlined(clauses: readonly Clause[], given: Outline): { steps: Step[]; outline: Outline } {
  let outline = given;
  const steps: Step[] = [];
  clauses.forEach((clause, i) => {
    if (clause.kind === "split") throw notUnderstood();
    if (clause.kind === "cliff") {
      outline = withTerms(outline, { cliff: clause.months });
      return;
    }
    const isWhole =
      clause.kind === "series" && isBare(clause) && (!hasQuantity(clause) || clause.share === 1);
    const isHeading =
      isWhole &&
      steps.length === 0 &&
      clauses
        .slice(i)
        .some(
          (each) => each.kind === "lump" || (each.kind === "series" && hasQuantity(each) && each !== clause),
        );
    const isFooting =
      isWhole &&
      steps.length > 0 &&
      clause.period === undefined &&
      !clause.isRatable &&
      clauses.slice(i + 1).every(({ kind }) => kind === "cliff");
    if (!isHeading && !isFooting) steps.push(clause);
    else outline = withTerms(outline, clause);
    if (isFooting && clause.lengthIs !== "inAll") requireOwnLength(steps, clause);
  });
  return { steps, outline };
}

/** In "25% after 1 year, then monthly, over 3 years", the length may be the last series' own. */
function requireOwnLength(steps: readonly Step[], { length }: Series): void {
  const [first, last] = [steps[0], steps[steps.length - 1]];
  if (last.kind === "lump" || (last.length ?? last.times ?? last.until ?? last.on) !== undefined) return;
  if (last.share !== undefined && !last.isRemainder && last.share < 1 / 3) return;
  if (
    steps.length === 2 &&
    first.kind === "lump" &&
    isSame(first.at?.months ?? NaN, (first.share ?? NaN) * (length ?? NaN))
  )
    return;
  throw refusal(
    "does not say whether its length includes the part before",
    "25% after 1 year, then monthly over 3 years",
  );
}

/** When "25% cliff" vests: at a cliff stated elsewhere, or when the instalments after it would have come to as much. */
function cliffMonths({ share }: Lump, next: Step | undefined, { cliff }: Outline): number {
  if (cliff) return cliff;
  const series = next?.kind === "series" && next.of !== "remainder" && !next.isRemainder ? next : undefined;
  const months = +(((share ?? NaN) / (series?.share ?? NaN)) * (series?.period ?? NaN)).toFixed(6);
  const span = series?.length ?? (series?.times ?? NaN) * (series?.period ?? NaN);
  if (months === 12 || isSame(months / (months + span), share ?? NaN)) return months;
  throw refusal("does not say when the cliff is", "25% at a 1 year cliff, then 1/48 monthly");
}

function lumpPart(
  lump: Lump,
  next: Step | undefined,
  { start, after, left, before, outline }: Place,
): VestingPart {
  const { share, options, isRemainder, isRelative } = lump;
  if (!hasQuantity(lump) && (before.length > 0 || next))
    throw refusal("gives a date, but not how much vests on it", "25% after 1 year, then 25% a year");
  const written = lump.at ?? later(start, cliffMonths(lump, next, outline));
  const amount: Amount =
    options !== undefined
      ? { kind: "count", options }
      : share === undefined && left === undefined
        ? { kind: "remainder", share: 1 }
        : { kind: "portion", share: share ?? left ?? NaN };
  if (isRemainder && amount.kind === "portion" && amount.share < 1e-9)
    throw refusal("totals 100% before its remainder");
  return { amount, at: isRelative ? later(after, written.months) : written };
}

function partsOf(
  steps: readonly Step[],
  outline: Outline,
  start: Moment,
  amountIs: Place["amountIs"],
): VestingPart[] {
  const isCounted = steps.some(({ options }) => options !== undefined);
  if (isCounted && steps.some(({ share, of }) => share !== undefined && of !== "remainder"))
    throw refusal("mixes shares of the grant with numbers of options");
  const before: VestingPart[] = [];
  steps.forEach((step, i) => {
    const previous = before.at(-1);
    const after = previous && !isUpFront(previous) ? endOf(previous) : start;
    const left = isCounted ? undefined : 1 - shareVested(before);
    const place = {
      before: [...before],
      start,
      after,
      left,
      isLast: i === steps.length - 1,
      outline,
      amountIs,
    };
    before.push(...(step.kind === "lump" ? [lumpPart(step, steps[i + 1], place)] : seriesParts(step, place)));
  });
  return before;
}

/** A frequency, or "no cliff", that is stated for the whole plan must hold between its parts too. */
function requireRhythm(
  steps: readonly Step[],
  parts: readonly VestingPart[],
  { period, cliff }: Outline,
): void {
  const [first] = steps;
  const own = parts.find(({ repeat }) => repeat)?.repeat?.period;
  const isLate = first.kind === "lump" && first.at?.from === "start" && first.at.months > (own ?? Infinity);
  if (cliff === 0 && first.kind === "lump" && (first.isCliff || isLate))
    throw disagreement("cliffs", 0, parts[0].at.months);
  if (period === undefined) return;
  const gaps = parts.slice(1).map((part, i) => monthsBetween(endOf(parts[i]), part.at));
  agreed("periods between instalments", period, ...gaps, ...parts.map(({ repeat }) => repeat?.period));
}

/** What "4 years monthly, 50% at 1 year cliff" leaves unsaid: the rest vests by the end of the length. */
function restAfterCliff({ share = NaN, at, isCliff, link }: Lump, { length = NaN, cliff }: Outline): Series {
  const months = at?.months ?? cliff ?? NaN;
  // "Monthly over 3 years, 25% at 1 year cliff" may be the usual four years.
  const mayFollow = isSame(share, months / (months + length));
  if (!(isCliff || cliff) || link === "then" || mayFollow || !(months < length))
    throw refusal(
      "does not say whether its length includes the part that vests at once",
      "25% after 1 year, then monthly over 3 years",
    );
  return { kind: "series", isRemainder: true };
}

/** Parts that follow one another: "40% at 2 years, remainder monthly over 36 months". */
export function planInParts(clauses: readonly Clause[], given: Outline, start: Moment): VestingPlan {
  const { steps, outline } = outlined(clauses, given);
  const last = steps.at(-1);
  if (!last) throw notUnderstood();
  if (steps[0].isRemainder) throw refusal("speaks of a remainder, but of nothing before it", ...USUAL_FORMS);
  const isOneLump = steps.length === 1 && last.kind === "lump";
  if (isOneLump && (last.share ?? 1) < 1 && outline.length && !outline.period) throw noFrequency();
  if (isOneLump && outline.period !== given.period && outline.length && (last.share ?? 1) < 1)
    return planInParts([last, restAfterCliff(last, outline)], outline, start);
  if (outline.period !== given.period && isOneLump)
    throw refusal(
      "says how often options vest, but gives only one date",
      "25% after 1 year, then 1/48 monthly",
    );
  const readAs = (amountIs: Place["amountIs"]): VestingPlan => {
    const end = outline.end ?? (last.kind === "series" ? last.until : undefined);
    const parts = partsOf(steps, { ...outline, end }, start, amountIs);
    const plan = checked(parts, { ...outline, end }, start);
    requireRhythm(steps, parts, outline);
    return plan;
  };
  // "20% quarterly over a year" may vest 20% or 80%. Mostly only one of them comes to 100%.
  const [each, whole] = [attempt(() => readAs("each")), attempt(() => readAs("whole"))];
  if (each instanceof EsoError && whole instanceof EsoError) throw each;
  if (each instanceof EsoError || whole instanceof EsoError)
    return (each instanceof EsoError ? whole : each) as VestingPlan;
  if (describePlan(each) === describePlan(whole)) return each;
  // Counts with no remainder must sum to the grant, which tells the readings apart.
  if (whole.parts.every(({ amount, repeat }) => amount.kind === "count" && (!repeat || repeat.times)))
    return whole;
  throw twoReadings(
    "does not say whether an amount is that of each instalment or of them all",
    each.parts,
    whole.parts,
  );
}
