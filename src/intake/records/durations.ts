import { hasAny, wordsOf } from "../tables/headings";
import type { Entry } from "../tables/tableRow";
import { textOf } from "../values/cells";
import { plainNumber } from "../values/numbers";

/** A length of time in a cell of its own. */
export interface Duration {
  readonly amount: number;
  /** Months in one unit; undefined where neither the cell nor its heading says. */
  readonly unit: number | undefined;
}

const NUMBER_WORDS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");

const FREQUENCIES: readonly (readonly [RegExp, number])[] = [
  [/^(semi|half)[- ]?(annual(ly)?|yearly)$|^(six|6)[- ]monthly$/, 6],
  [/^(every |each |per )?month(ly)?$|^m$/, 1],
  [/^(every |each |per )?quarter(ly)?$|^q$/, 3],
  [/^(every |each |per )?(year(ly)?|annual(ly)?)$/, 12],
];

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(y|yrs?|years?)$/, 12],
  [/^(quarters?|qtrs?)$/, 3],
  [/^(m|mos?|mths?|months?)$/, 1],
];

/** Months between vest dates, from a word such as "Quarterly". */
export function frequencyIn(text: string): number | undefined {
  return FREQUENCIES.find(([pattern]) => pattern.test(text.toLowerCase()))?.[1];
}

/** Undefined if the cell is no length of time. */
export function durationOf({ cell, name, column }: Entry): Duration | undefined {
  const text = textOf(cell)
    .toLowerCase()
    .replace(/ (from|after) (the )?(date of )?grant( date)?$/, "");
  const [, number, word] =
    /^(?:every )?([\d.,]+|\p{L}+(?=[ -]))[ -]?(\p{L}*)(?:\(s\)|\.| cliff)?$/u.exec(text) ?? [];
  if (number === undefined) return undefined;
  const amount = NUMBER_WORDS.includes(number)
    ? NUMBER_WORDS.indexOf(number)
    : plainNumber(number.replace(",", "."));
  const heading = column ?? wordsOf(name);
  const inHeading = hasAny(heading, "years") ? 12 : hasAny(heading, "months") ? 1 : undefined;
  const unit = word ? UNITS.find(([pattern]) => pattern.test(word))?.[1] : inHeading;
  const isOtherUnit = word ? unit === undefined : hasAny(heading, "days");
  return amount === undefined || isOtherUnit ? undefined : { amount, unit };
}
