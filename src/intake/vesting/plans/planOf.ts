import type { Day } from "../../../plan/calendar";
import { later, type Moment, type VestingPlan } from "../../../plan/vestingPlan";
import { type Clause, follows, hasQuantity, type Lump } from "../clauses/clause";
import { joined } from "../clauses/series";
import { noFrequency, notUnderstood, refusal } from "../refusals";
import { evenPlan } from "./evenPlan";
import { isSame, type Outline, withTerms } from "./outline";
import { planInParts } from "./planInParts";

/** The whole of a text, with its dates counted from `start`. */
interface Statement {
  readonly clauses: readonly Clause[];
  readonly outline: Outline;
  readonly start: Moment;
  /** The text says that its shares are running totals. */
  readonly isCumulative: boolean;
}

/** Gives undefined for a statement of another form. */
type Form = (statement: Statement) => VestingPlan | undefined;

/** "3 years after grant". With "over", or with a frequency, it would be a length. */
const spanToOneDate: Form = ({ clauses, outline, start }) => {
  const [only] = clauses;
  if (clauses.length !== 1 || only.kind !== "series" || (outline.period ?? outline.cliff) !== undefined)
    return undefined;
  const { length, origin, lengthWord, period, times, on, isEqual, first, beginning, until } = only;
  if (length === undefined || origin === undefined || hasQuantity(only)) return undefined;
  if ((lengthWord ?? period ?? times ?? on ?? isEqual ?? first ?? beginning ?? until) !== undefined)
    return undefined;
  return planInParts([{ kind: "lump", at: later(start, length) }], outline, start);
};

/** "30:30:40 over 3 years", "20%, 30% and 50% after 1, 2 and 3 years" */
const listedShares: Form = ({ clauses, outline: given, start }) => {
  const [split, ...others] = clauses.filter((clause) => clause.kind === "split");
  if (!split) return undefined;
  const { shares } = split;
  let outline = given;
  let terms: Parameters<typeof joined>[0] | undefined = {};
  for (const clause of clauses) {
    if (clause.kind === "cliff") outline = withTerms(outline, { cliff: clause.months });
    else if (clause !== split)
      terms =
        clause.kind === "series" && !follows(clause)
          ? terms && joined(terms, { ...clause, link: undefined })
          : undefined;
  }
  if (!terms || others.length > 0 || hasQuantity(terms) || terms.until || terms.since) throw notUnderstood();
  outline = withTerms(outline, terms);
  const period = outline.period ?? (outline.length === 12 * shares.length ? 12 : undefined);
  const first = terms.first ?? terms.beginning ?? later(start, period ?? NaN);
  const on = terms.on ?? (period === undefined ? undefined : shares.map((_, i) => later(first, i * period)));
  if (!on)
    throw refusal(
      "does not say when each share vests",
      `${shares.map((share) => +(100 * share).toFixed(2)).join("/")} annually`,
    );
  if (on.length !== shares.length || (terms.times ?? on.length) !== on.length)
    throw refusal(`lists ${shares.length} shares, but ${terms.times ?? on.length} instalments`);
  return planInParts(
    shares.map((share, i) => ({ kind: "lump", share, at: on[i] })),
    outline,
    start,
  );
};

/** "30% after 1 year, 60% after 2 years, 100% after 3 years" */
const runningTotals: Form = ({ clauses, outline, start, isCumulative }) => {
  const lumps = clauses.filter((clause) => clause.kind === "lump");
  const totals = lumps.map(({ share, isRemainder }) => (isRemainder ? NaN : (share ?? NaN)));
  const rises =
    totals.length > 1 && totals.at(-1) === 1 && totals.every((total, i) => i === 0 || total > totals[i - 1]);
  // Two steps may be a slip for 30% and 70%, or for something else, unless they keep pace with time.
  const keepsPace = isSame(totals[0], (lumps[0]?.at?.months ?? NaN) / (lumps[1]?.at?.months ?? NaN));
  if (!rises || !(isCumulative || totals.length > 2 || keepsPace)) {
    if (isCumulative) throw refusal("has running totals that do not rise to 100%");
    return undefined;
  }
  const step = (lump: Lump): Lump => ({
    ...lump,
    share: totals[lumps.indexOf(lump)] - (totals[lumps.indexOf(lump) - 1] ?? 0),
  });
  return planInParts(
    clauses.map((clause) => (clause.kind === "lump" ? step(clause) : clause)),
    outline,
    start,
  );
};

/** "Fully vested in 48 months, 12 month cliff": beside an earlier cliff, the date is the length. */
const endAndCliff: Form = ({ clauses, outline, start }) => {
  const [end, ...others] = clauses.filter((clause) => clause.kind === "lump");
  if (!end || others.length > 0 || end.share !== 1 || end.isCliff || end.isRelative || end.isRemainder)
    return undefined;
  const length = end.at?.from === start.from ? end.at.months : 0;
  if (!clauses.some((clause) => clause.kind === "cliff" && clause.months > 0 && clause.months < length))
    return undefined;
  if (!outline.period && !clauses.some((clause) => clause.kind === "series" && clause.period))
    throw noFrequency();
  const rest = clauses.filter((clause) => clause !== end);
  return evenPlan(rest, withTerms(outline, { length }), start);
};

const equalInstalments: Form = ({ clauses, outline, start }) => evenPlan(clauses, outline, start);

/** The first form that fits wins. Any other text is parts that follow one another. */
const FORMS: readonly Form[] = [spanToOneDate, listedShares, runningTotals, endAndCliff, equalInstalments];

/** The calendar date that the text counts its months from, if it names one. */
function namedStart(clauses: readonly Clause[]): { startsOn?: Day; clauses: readonly Clause[] } {
  let startsOn: Day | undefined;
  const rest = clauses.map((clause, i) => {
    const { origin } = clause;
    if (typeof origin !== "number" || origin === startsOn) return clause;
    const previous = clauses[i - 1] as Clause | undefined;
    // "25% on 1 March 2026, and the rest monthly over 3 years from 1 March 2026"
    if (clause.kind === "series" && previous?.kind === "lump" && previous.at?.from === origin)
      return { ...clause, origin: undefined, lengthIs: undefined, link: "then" as const };
    if (
      startsOn !== undefined ||
      (clause.kind === "series" &&
        i > 0 &&
        (follows(clause) || clauses.slice(0, i).some(({ kind }) => kind === "lump")))
    )
      throw refusal(
        "does not say which of its parts count from the date in it",
        "25% on the first anniversary of 1 March 2025, then 1/48 monthly",
      );
    startsOn = origin;
    return clause;
  });
  return { startsOn, clauses: rest };
}

/** The clause with its offsets counted from a calendar date. */
function countedFrom(day: Day, clause: Clause): Clause {
  const move = (at?: Moment): Moment | undefined =>
    at?.from === "start" ? { from: day, months: at.months } : at;
  if (clause.kind === "lump") return { ...clause, at: move(clause.at) };
  if (clause.kind !== "series") return clause;
  const { first, beginning, since, until, on } = clause;
  return {
    ...clause,
    first: move(first),
    beginning: move(beginning),
    since: move(since),
    until: move(until),
    on: on?.map((at) => move(at) ?? at),
  };
}

/** Takes out a last clause that only says when vesting ends: "…, so that all have vested on 17 March 2029". */
function withEnd(clauses: readonly Clause[], outline: Outline): Pick<Statement, "clauses" | "outline"> {
  const last = clauses.at(-1);
  const others = clauses.slice(0, -1);
  if (last?.kind !== "lump" || last.share !== 1 || !last.at || last.isCliff || last.isRelative)
    return { clauses, outline };
  const hasInstalments = others.some(
    (clause) => clause.kind === "series" && (clause.period ?? clause.times ?? clause.on),
  );
  return hasInstalments || (last.link === "soThat" && others.length > 0)
    ? { clauses: others, outline: { ...outline, end: last.at } }
    : { clauses, outline };
}

/** The one plan that the clauses and the table's own terms describe. */
export function planOf(written: readonly Clause[], terms: Outline, isCumulative: boolean): VestingPlan {
  const { startsOn, clauses } = namedStart(written);
  const counted = startsOn === undefined ? clauses : clauses.map((clause) => countedFrom(startsOn, clause));
  const start: Moment = { from: startsOn ?? "start", months: 0 };
  const statement = { ...withEnd(counted, terms), start, isCumulative };
  let plan: VestingPlan | undefined;
  for (const form of FORMS) plan ??= form(statement);
  plan ??= planInParts(statement.clauses, statement.outline, start);
  return { ...plan, startsOn, countsFromGrantDate: clauses.some(({ origin }) => origin === "grant") };
}
