import { attempt, EsoError } from "../../../errors";
import {
  type Amount,
  later,
  type Moment,
  type Opening,
  type VestingPart,
  type VestingPlan,
} from "../../../plan/vestingPlan";
import { type Clause, follows, type Lump, type Series } from "../clauses/clause";
import { joined } from "../clauses/series";
import { disagreement, noLength, notUnderstood, refusal, twoReadings } from "../refusals";
import { checked } from "./checked";
import { agreed, isSame, type Outline } from "./outline";
import { seriesParts } from "./seriesParts";

/** One run of equal instalments, gathered from clauses in any order. */
interface EvenTerms {
  series: Series;
  cliff?: number;
  /** What is said to vest at the cliff. */
  lump?: Lump;
  /** The length may include the cliff, or come after it. */
  isLengthOpen: boolean;
}

const lengthOf = ({ length, times, period, share }: Series): number | undefined =>
  length ?? (period && (times === undefined ? share && period / share : times * period));

/** Undefined if the clauses are parts that follow one another. */
function evenTerms(clauses: readonly Clause[], outline: Outline): EvenTerms | undefined {
  const terms: EvenTerms = { series: { kind: "series" }, isLengthOpen: false };
  for (const clause of clauses) {
    const hasCliff = (terms.cliff ?? terms.lump) !== undefined;
    const known = lengthOf(terms.series) ?? terms.series.share;
    if (clause.kind === "split") return undefined;
    if (clause.kind === "lump") {
      if (terms.lump || clause.share === undefined || clause.isRemainder || clause.isRelative)
        return undefined;
      if (clause.at && clause.at.months === 0) return undefined;
      terms.lump = clause;
      terms.cliff = agreed("cliffs", terms.cliff, clause.at?.months);
    } else if (clause.kind === "cliff") {
      terms.cliff = agreed("cliffs", terms.cliff, clause.months);
      terms.isLengthOpen ||= clause.link === "then";
    } else {
      if (terms.lump && follows(clause)) return undefined;
      if (clause.isRemainder && !hasCliff) return undefined;
      const series = hasCliff ? afterCliff(clause, terms, lengthOf(terms.series) ?? outline.length) : clause;
      // A second length, or a second amount, belongs to a second series.
      if (!hasCliff && follows(clause) && known !== undefined) return undefined;
      const all = joined(terms.series, {
        ...series,
        link: undefined,
        unit: undefined,
        lengthWord: undefined,
        origin: undefined,
      });
      if (!all) return undefined;
      terms.series = {
        ...all,
        unit: all.unit ?? series.unit,
        lengthWord: all.lengthWord ?? series.lengthWord,
      };
    }
  }
  return terms;
}

/** A series written after its cliff, with its length made to include the cliff where that is known. */
function afterCliff(clause: Series, terms: EvenTerms, overall: number | undefined): Series {
  const cliff = terms.cliff ?? 0;
  const own = clause.length ?? (clause.times && clause.period && clause.times * clause.period);
  const series = { ...clause, isRemainder: undefined };
  const inAll = (length: number): Series => ({ ...series, length, times: undefined, lengthIs: undefined });
  if (own !== undefined && clause.lengthIs === "further") return inAll(cliff + own);
  if (own !== undefined && overall === cliff + own) return inAll(overall);
  if (overall !== undefined || clause.lengthIs === "inAll") return series;
  // "1 year cliff and 36 monthly instalments" may take four years. With 48, it is the standard plan.
  const isLoose =
    !terms.lump &&
    (clause.link === "and" || clause.times !== undefined) &&
    !(cliff === 12 && lengthOf(clause) === 48);
  terms.isLengthOpen ||= follows(clause) || isLoose;
  return series;
}

function scaled(amount: Amount, by: number): Amount {
  return amount.kind === "count"
    ? { ...amount, options: amount.options * by }
    : { ...amount, share: amount.share * by };
}

/** The instalments due by the cliff vest at it. */
function withCliff(parts: VestingPart[], cliff: number, start: Moment): VestingPart[] {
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

function evenParts(series: Series, cliff: number, outline: Outline, start: Moment): VestingPart[] {
  const place = {
    before: [],
    start,
    after: start,
    left: series.options === undefined ? 1 : undefined,
    isLast: true,
    outline,
  };
  const amountIs =
    series.options !== undefined && (series.times ?? series.length ?? series.on) ? "whole" : "each";
  return withCliff(seriesParts(series, { ...place, amountIs }), cliff, start);
}

/** "Beginning 17 March 2026" with no number of instalments: each grant's dates must show what it is. */
function openingOf(
  { beginning, times, until, length, period }: Series,
  cliff: number,
  outline: Outline,
): Opening | undefined {
  if (typeof beginning?.from !== "number" || (cliff === 0 && (times ?? until ?? outline.end)))
    return undefined;
  const mayBe =
    cliff > 0 ? "start" : (length ?? outline.length) === undefined ? "first instalment" : "either";
  return { day: beginning.from, period: period ?? outline.period ?? 0, mayBe };
}

/** A length, a frequency and a cliff, in any order: "4 years monthly, 1 year cliff". */
export function evenPlan(
  clauses: readonly Clause[],
  outline: Outline,
  start: Moment,
): VestingPlan | undefined {
  const terms = evenTerms(clauses, outline);
  if (!terms) return undefined;
  if (!terms.lump) return instalmentPlan(terms, outline, start, clauses.length > 0);
  // With a share at the cliff, the text is equal instalments only if they bear that share out.
  const { series, lump } = terms;
  const period = series.period ?? outline.period;
  const cliff =
    terms.cliff ??
    outline.cliff ??
    (lump.share ?? NaN) * (lengthOf({ ...series, period }) ?? outline.length ?? NaN);
  const mayBeMonthly = lump.isCliff === true && (terms.cliff ?? outline.cliff) !== undefined;
  const plan = attempt(() =>
    instalmentPlan({ ...terms, cliff: +cliff.toFixed(6) }, outline, start, mayBeMonthly),
  );
  if (plan instanceof EsoError) return undefined;
  const [{ amount, at, repeat }] = plan.parts;
  const first = amount.kind === "portion" ? amount.share / (repeat?.times ?? 1) : NaN;
  return isSame(first, lump.share ?? NaN) && isSame(at.months, cliff) ? plan : undefined;
}

function instalmentPlan(terms: EvenTerms, given: Outline, start: Moment, mayBeMonthly: boolean): VestingPlan {
  const cliff = agreed("cliffs", terms.cliff, given.cliff) ?? 0;
  const length = agreed("lengths", terms.series.length, given.length);
  const { share, options, times, on, until, isRatable, isEqual } = terms.series;
  const stated = agreed("periods between instalments", terms.series.period, given.period);
  const outline = { ...given, cliff, length, period: stated };
  const hasInstalments =
    (stated ?? times ?? on ?? until ?? options ?? isEqual) !== undefined || (share ?? 1) !== 1;
  if (!hasInstalments && (length === undefined ? cliff > 0 : length === cliff))
    return checked(
      [
        {
          amount: { kind: "portion", share: 1 },
          at: cliff > 0 ? later(start, cliff) : { from: "grant", months: 0 },
        },
      ],
      outline,
      start,
    );
  if ((length ?? times ?? on ?? until ?? options ?? given.end) === undefined && (share ?? 1) === 1)
    throw noLength();
  if (length === 0 && cliff === 0)
    return instalmentPlan({ ...terms, series: { kind: "series" } }, { length }, start, false);

  // By custom, a length and a cliff with no frequency vest monthly.
  const isMonthly =
    mayBeMonthly &&
    cliff > 0 &&
    !isRatable &&
    !times &&
    !on &&
    !options &&
    (share === undefined || share === 1 || share <= 1 / 24);
  const period = stated ?? (isMonthly ? 1 : isRatable && !times ? terms.series.unit : undefined);
  const opening = openingOf({ ...terms.series, period }, cliff, outline);
  const series = { ...terms.series, period, ...(opening && { beginning: undefined }) };
  const from = opening ? { from: opening.day, months: 0 } : start;
  if (cliff > 0 && series.beginning && series.beginning.months > 0 && series.beginning.months !== period)
    throw notUnderstood();
  const parts = evenParts(series, cliff, outline, from);

  const implied = lengthOf(series);
  if (cliff > 0 && terms.isLengthOpen && !isSettled(series, cliff, given)) {
    const longer = { ...series, share: undefined, times: undefined, length: cliff + (implied ?? NaN) };
    throw twoReadings(
      "does not say whether its length includes the cliff",
      parts,
      attempt(() => evenParts(longer, cliff, {}, from)),
    );
  }
  // "4 year cliff, 25% annually" contradicts itself, though "1/12 monthly, 1 year cliff" is a usual name.
  if (cliff > 12 && length === undefined && isSame(implied ?? NaN, cliff) && period !== cliff)
    throw refusal(
      "has instalments, but a cliff at which everything vests",
      "4 year cliff",
      "25% a year for 4 years",
    );
  if (
    opening &&
    length !== undefined &&
    series.share !== undefined &&
    series.share !== 1 &&
    !isSame(length, (period ?? NaN) / series.share)
  )
    throw disagreement("lengths", length, (period ?? NaN) / series.share);
  // A cliff within the first period changes nothing, and a series that begins late runs past its length.
  const claims = {
    end: given.end ?? until,
    length: (series.first ?? series.beginning) ? given.length : length,
    cliff: cliff > 0 && parts[0].at.from !== from.from ? cliff : undefined,
  };
  return { ...checked(parts, claims, from), opening };
}

/** Only the standard plan, as in "1/48 monthly after a 1 year cliff", is never meant the other way. */
function isSettled({ share, period, lengthIs }: Series, cliff: number, { length, end }: Outline): boolean {
  const isStandard = cliff === 12 && isSame(period ?? NaN, 48 * (share ?? NaN));
  return isStandard || lengthIs === "inAll" || (length ?? end) !== undefined;
}
