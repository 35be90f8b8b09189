import { later } from "../../../plan/vestingPlan";
import type { Cursor, Parser } from "../words/tokens";
import { hasQuantity, type Series } from "./clause";
import { quantity, seesCliffMonths, when } from "./phrases";

type Terms = Omit<Series, "kind">;

/** "36 equal monthly instalments", "4 amounts", "instalments of 25%" */
function instalments(words: Cursor): Terms | undefined {
  const times = words.take("number")?.value;
  const before = words.skip("equal", "further");
  const period = words.take("frequency")?.months;
  words.take("equal");
  if (!words.take("instalments") && (times === undefined || period === undefined)) return undefined;
  const each = words.attempt((ahead) => {
    const found = ahead.sees("remainder") ? undefined : quantity(ahead);
    // In "48 monthly instalments 25% at the cliff", the share is too large to be that of each.
    if ((found?.share ?? 0) * (times ?? 0) > 2 && ahead.sees("at", "after", "cliff")) return undefined;
    ahead.take("each");
    return found;
  });
  const link = before.includes("further") ? "then" : undefined;
  return { times, period, isEqual: true, link, ...each, amountIs: each && "each" };
}

/** "monthly", "a year", "every 6 months" */
function frequency(words: Cursor): Terms | undefined {
  const token = words.take("frequency");
  return token && { period: token.months, amountIs: token.isRate ? "each" : undefined };
}

/** "4 years", "over the next 36 months", "for 33 more months", "4 years in all" */
function length(words: Cursor): Terms | undefined {
  const hasBreak = words.skip("break").length > 0;
  const lengthWord = words.take("over", "for")?.kind;
  const isFurther = words.take("further") ?? (lengthWord && words.take("remainder"));
  if (seesCliffMonths(words) || (hasBreak && !(lengthWord && isFurther))) return undefined;
  const token = words.take("duration");
  if (!token) return undefined;
  const origin = words.take("origin")?.from;
  const isInAll = words.take("inAll") ?? origin;
  if (isFurther && isInAll !== undefined) return undefined;
  const lengthIs = isFurther ? "further" : isInAll === undefined ? undefined : "inAll";
  return { length: token.months, unit: token.unit, lengthWord, lengthIs, origin };
}

/** "on each of the first and second anniversaries", "on 1 March 2026 and 1 March 2027" */
function listedDates(words: Cursor): Terms | undefined {
  const before = words.skip("break", "at", "after", "each");
  const on = words.take("moments")?.list;
  return on && { on, amountIs: before.includes("each") ? "each" : undefined };
}

/** "beginning on 17 March 2026", "with the first instalment after 6 months" */
function beginning(words: Cursor): Terms | undefined {
  words.skip("break");
  const marker = words.take("beginning", "firstVest");
  const found = marker && when(words);
  if (!found || found.isRelative) return undefined;
  return { [marker.kind === "firstVest" ? "first" : "beginning"]: found.at, origin: found.origin };
}

/** "until the fifth anniversary", "through year 2", "and ending on 17 March 2029" */
function until(words: Cursor): Terms | undefined {
  words.skip("break", "and");
  const found = words.take("until") && when(words);
  return found && !found.isRelative ? { until: found.at, origin: found.origin } : undefined;
}

/** "following the first anniversary", after a frequency */
function since(words: Cursor, { period }: Terms): Terms | undefined {
  const found = period && words.take("after", "further") && when(words);
  if (!found || found.isRelative || words.sees("cliff", "share", "count")) return undefined;
  return { since: found.at, origin: found.origin };
}

/** "in year 2", after a frequency */
function duringYear(words: Cursor, { period }: Terms): Terms | undefined {
  const year = words.take("moment");
  return year?.isWholeYear && period ? { first: later(year.at, period - 12), until: year.at } : undefined;
}

/** "in years 3 to 5", after a frequency */
function duringYears(words: Cursor, { period }: Terms): Terms | undefined {
  const years = words.take("years");
  return years && period ? { first: later(years.first, period - 12), until: years.last } : undefined;
}

/** "from 17 March 2025", "of the grant date" */
function origin(words: Cursor): Terms | undefined {
  words.skip("break");
  const token = words.take("origin");
  return token && { origin: token.from };
}

/** Single words that qualify the rest. */
function manner(words: Cursor): Terms | undefined {
  const kind = words.take("ratably", "equal", "spread", "thereafter")?.kind;
  if (kind === "ratably") return { isRatable: true, isEqual: true };
  if (kind === "equal") return { isEqual: true };
  return kind && (kind === "spread" ? { amountIs: "whole" } : { link: "then" });
}

/** "at 25% a year" in "the rest at 25% a year", and "1/48" in "monthly (1/48)" */
function lateQuantity(words: Cursor, before: Terms): Terms | undefined {
  const isBracketed = words.take("break") !== undefined;
  const hasAt = !isBracketed && words.take("at") !== undefined;
  const found = words.sees("remainder") ? undefined : quantity(words);
  const isClosed = words.rest === undefined || words.sees("break");
  const isRate = hasAt && words.sees("frequency");
  return found && (isRate || (isClosed && before.period !== undefined)) ? found : undefined;
}

/** The terms of a series, which may come in any order. */
const TERMS: readonly ((words: Cursor, before: Terms) => Terms | undefined)[] = [
  frequency,
  instalments,
  length,
  listedDates,
  beginning,
  until,
  since,
  duringYear,
  duringYears,
  origin,
  manner,
  lateQuantity,
];

/** Both sets of terms, unless they give one term two values, or give two amounts. */
export function joined<T extends Terms>(first: T, second: Terms): T | undefined {
  const given = Object.entries(second).filter(([, value]) => value !== undefined);
  const clashes = given.some(([name, value]) => {
    const earlier = first[name as keyof Terms];
    return earlier !== undefined && JSON.stringify(earlier) !== JSON.stringify(value);
  });
  const both = { ...first, ...Object.fromEntries(given) };
  return clashes || (both.share !== undefined && both.options !== undefined) ? undefined : both;
}

/** An optional amount, and then terms for as long as they fit together. */
export function series(words: Cursor): Series | undefined {
  const amount = words.attempt(quantity);
  const start: Series = { kind: "series", ...amount };
  let found = start;
  const nextTerms = TERMS.map((term): Parser<Series> => (ahead) => {
    const terms = term(ahead, found);
    return terms && joined(found, terms);
  });
  for (let next = words.first(nextTerms); next; next = words.first(nextTerms)) found = next;
  if (found === start && start.of === "remainder") return undefined;
  // A share alone is that of each instalment: "1/48, 1 year cliff".
  return found !== start || (hasQuantity(start) && !start.isRemainder) ? found : undefined;
}
