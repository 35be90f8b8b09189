import { notUnderstood } from "../refusals";
import { Cursor, type PlacedToken } from "../words/tokens";
import type { Clause, Cliff, Lump, Split } from "./clause";
import { quantity, seesCliffMonths, when } from "./phrases";
import { series } from "./series";

/** Reads one clause. `previous` is the clause before it. */
type Construction = (words: Cursor, previous?: Clause) => Clause | undefined;

/** A smaller share beside a cliff is that of each instalment, as in "1 year cliff, 1/48". */
const SMALLEST_CLIFF_SHARE = 0.1;

const endsClause = (words: Cursor): boolean =>
  words.rest === undefined || words.sees("break", "and", "then", "remainder", "cumulative");

/** "25% after 1 year", "25% cliff at month 12", "the rest 6 months later", "the remainder in full at 2 years" */
function amountThenDate(words: Cursor): Lump | undefined {
  const amount = quantity(words);
  if (!amount || amount.of === "remainder") return undefined;
  const cliffBefore = words.take("cliff");
  const hasPreposition = words.sees("at", "after", "moment");
  const found = when(words);
  if (!found) return undefined;
  const cliffAfter = words.take("cliff");
  // "75% 3 years monthly" is a series.
  if (!hasPreposition && !cliffAfter && words.sees("frequency", "ratably")) return undefined;
  if (cliffAfter && !hasPreposition && (amount.share ?? 1) < SMALLEST_CLIFF_SHARE) return undefined;
  const isCliff = (cliffBefore ?? cliffAfter) !== undefined;
  const isAllOfRest = amount.isRemainder && amount.share === 1;
  return { kind: "lump", ...amount, ...(isAllOfRest && { share: undefined }), ...found, isCliff };
}

/** "25% cliff", "25% at the cliff", "first vest: 3/36" */
function amountAtCliff(words: Cursor): Lump | undefined {
  const isFirstVest = words.take("firstVest") !== undefined;
  const amount = quantity(words);
  if (!amount || amount.isRemainder || amount.of === "remainder") return undefined;
  if (!isFirstVest) words.take("at", "after");
  return isFirstVest || words.take("cliff") ? { kind: "lump", ...amount, isCliff: true } : undefined;
}

/** "Year 1: 25%", "after 12 months (30%)", "1 year cliff, 25%" */
function dateThenAmount(words: Cursor, previous?: Clause): Lump | undefined {
  const isBare = words.sees("duration");
  const found = when(words);
  const isCliff = words.take("cliff") !== undefined;
  words.take("break");
  words.take("cumulative");
  const amount = found && quantity(words);
  if (!amount || amount.of === "remainder") return undefined;
  if (!endsClause(words) && !(words.sees("moment") && !isBare)) return undefined;
  if (isCliff && (amount.isRemainder || (amount.share ?? 1) < SMALLEST_CLIFF_SHARE)) return undefined;
  // "4 years, 25%" is a length and a rate, unless it is one of a list.
  const isListed = (): boolean =>
    previous?.kind === "lump" ||
    words.peek(
      (ahead) => (ahead.skip("break", "and"), when(ahead) && (ahead.take("break"), quantity(ahead))),
    ) !== undefined;
  return isBare && !isCliff && !isListed() ? undefined : { kind: "lump", ...amount, ...found, isCliff };
}

/** "1 year cliff", "after a 1 year cliff" */
function monthsThenCliff(words: Cursor): Cliff | undefined {
  const link = words.take("at", "after")?.kind === "after" ? "then" : undefined;
  const token = seesCliffMonths(words) ? words.take("duration") : undefined;
  words.take("cliff");
  return token && { kind: "cliff", months: token.months, link, origin: words.take("origin")?.from };
}

/** "cliff at 12 months", "cliff (3 years)", "cliff vests on 17 March 2028", "no cliff" */
function cliffThenMonths(words: Cursor): Cliff | Lump | undefined {
  if (words.take("noCliff")) return { kind: "cliff", months: 0 };
  if (!words.take("cliff")) return undefined;
  words.take("break");
  const found = when(words);
  if (!found || found.isRelative) return undefined;
  if (typeof found.at.from === "number") return { kind: "lump", ...found, isCliff: true };
  return { kind: "cliff", months: found.at.months, origin: found.origin };
}

/** "30:30:40" */
function listOfShares(words: Cursor): Split | undefined {
  const token = words.take("shares");
  return token && { kind: "split", shares: token.shares };
}

/** "on the third anniversary", "after 3 years", "immediately" */
function dateAlone(words: Cursor): Lump | undefined {
  const found = words.sees("at", "after", "moment") ? when(words) : undefined;
  if (!found) return undefined;
  return { kind: "lump", ...found };
}

/** At each place, the first construction that fits wins. */
const CONSTRUCTIONS: readonly Construction[] = [
  amountThenDate,
  amountAtCliff,
  dateThenAmount,
  monthsThenCliff,
  cliffThenMonths,
  listOfShares,
  series,
  dateAlone,
];

/** Reads past the words between two clauses. "Further" joins clauses before an amount, and otherwise marks a length. */
function linkOf(words: Cursor): Clause["link"] {
  const kinds = words.skip("break", "and", "then", "thereafter", "soThat", "cumulative");
  const isFurther = words.attempt((ahead) => (ahead.take("further") && !ahead.sees("duration")) || undefined);
  if (kinds.includes("soThat")) return "soThat";
  if (isFurther || kinds.includes("then") || kinds.includes("thereafter")) return "then";
  return kinds.includes("and") ? "and" : undefined;
}

/** Refuses tokens that fit no construction. */
export function clausesOf(tokens: readonly PlacedToken[]): Clause[] {
  const words = new Cursor(tokens);
  const clauses: Clause[] = [];
  const parsers = CONSTRUCTIONS.map((construction) => (ahead: Cursor) => construction(ahead, clauses.at(-1)));
  for (let link = linkOf(words); words.rest !== undefined; link = linkOf(words)) {
    const clause = words.first(parsers);
    if (!clause) throw notUnderstood(words.rest);
    clauses.push({ ...clause, link: clause.link ?? link });
  }
  // "25% after 1 year, 1/48 monthly, thereafter"
  const last = clauses.at(-1);
  const endsWithThen = tokens.filter(({ kind }) => kind !== "break").at(-1)?.kind;
  if (last && (endsWithThen === "then" || endsWithThen === "further")) throw notUnderstood();
  if (last?.kind === "series" && endsWithThen === "thereafter")
    clauses[clauses.length - 1] = { ...last, link: "then" };
  return clauses;
}
