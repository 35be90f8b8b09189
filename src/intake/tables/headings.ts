import { type Cell, textOf } from "../values/cells";
import { type Field, FIELDS } from "./fields";
import { type HeadingWords, headingWords } from "./headingWords";

export type { Field };

/** A name as the alternatives for each of its words. */
type Name = readonly (readonly string[])[];

const wordsIn = (list = ""): string[] => list.split(/[ |]/).filter(Boolean);
const nameOf = (text: string): Name => text.split(" ").map((word) => word.split("|"));

const RULES = Object.fromEntries(
  Object.entries(FIELDS).map(([field, { names, likely = [], also, hints }]) => [
    field,
    {
      names: names.map(nameOf),
      likely: likely.map(nameOf),
      also: new Set(wordsIn(also)),
      hints: wordsIn(hints),
    },
  ]),
) as Record<Field, { names: Name[]; likely: Name[]; also: Set<string>; hints: string[] }>;

const VOCABULARY = new Set([
  ...Object.values(FIELDS).flatMap(({ names, likely = [], also = "", hints = "" }) =>
    [...names, ...likely, also, hints].flatMap((text) => wordsIn(text)),
  ),
  ...wordsIn("unvested current forfeited expired lapsed"),
]);

/** Longer text is a title or a note. */
export const MAX_HEADING = 120;

const NO_WORDS: HeadingWords = { words: new Set(), ordinal: undefined };

export function wordsOf(heading: Cell): HeadingWords {
  const isText = typeof heading === "string" && heading.length <= MAX_HEADING && /\p{L}/u.test(heading);
  return isText ? headingWords(heading, VOCABULARY) : NO_WORDS;
}

export function hasAny({ words }: HeadingWords, list: string): boolean {
  return list.split(" ").some((word) => words.has(word));
}

export interface Match {
  readonly field: Field;
  /** Lower is plainer: a hundred for each word added to a name, and the name's place in its list. */
  readonly rank: number;
}

const RANK_PER_WORD = 100;

export function addsWords({ rank }: Match): boolean {
  return rank >= RANK_PER_WORD;
}

function rankOf(words: ReadonlySet<string>, names: readonly Name[], also: ReadonlySet<string>): number {
  let best = Infinity;
  names.forEach((name, place) => {
    const used = name.map((alternatives) => alternatives.find((word) => words.has(word)));
    if (used.includes(undefined)) return;
    const added = [...words].filter((word) => !used.includes(word));
    if (added.every((word) => also.has(word) || name.some((each) => each.includes(word))))
      best = Math.min(best, RANK_PER_WORD * added.length + place);
  });
  return best;
}

/** Which of `fields` the words name most plainly. */
export function matchOf({ words }: HeadingWords, fields: readonly Field[]): Match | undefined {
  let best: Match | undefined;
  for (const field of words.size > 0 ? fields : []) {
    const rank = rankOf(words, RULES[field].names, RULES[field].also);
    if (rank < (best?.rank ?? Infinity)) best = { field, rank };
  }
  return best;
}

/** Which of `fields` a heading names. */
export function fieldNamed(heading: Cell, fields: readonly Field[]): Field | undefined {
  const titled = fields.find((field) => FIELDS[field].title.toLowerCase() === textOf(heading).toLowerCase());
  return titled ?? matchOf(wordsOf(heading), fields)?.field;
}

/** Whether the words may well name a field: by a looser name, or with a slip of the keyboard. */
export function mayName({ words }: HeadingWords, field: Field): boolean {
  const { names, likely, also } = RULES[field];
  return rankOf(corrected(words), [...names, ...likely], also) < Infinity;
}

export function hintsAt({ words }: HeadingWords, field: Field): boolean {
  const meant = corrected(words);
  return RULES[field].hints.some((word) => meant.has(word));
}

/** In shorter words one letter makes another word. */
const SHORTEST_CORRECTED = 6;

function corrected(words: ReadonlySet<string>): Set<string> {
  const meant = (word: string): string =>
    word.length < SHORTEST_CORRECTED || VOCABULARY.has(word)
      ? word
      : ([...VOCABULARY].find((known) => isOneSlipApart(word, known)) ?? word);
  return new Set([...words].map(meant));
}

/** One letter added, dropped or changed, or two exchanged. */
function isOneSlipApart(a: string, b: string): boolean {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  const agree = (skipA: number, skipB: number): boolean => a.slice(i + skipA) === b.slice(i + skipB);
  return agree(1, 0) || agree(0, 1) || agree(1, 1) || (a[i] === b[i + 1] && a[i + 1] === b[i] && agree(2, 2));
}

/** Whether a heading says that its bare numbers are percentages. */
export function saysPercent(heading: Cell): boolean {
  return /%|(?:\b|_)(?:percent|percentage|pct)\b/i.test(textOf(heading));
}

/** A heading or name as it is compared with one that the user typed. */
export function keyOf(text: Cell): string {
  return textOf(text).toLowerCase();
}

/** As `keyOf`, less the full stop that may come with a heading pasted from a message. */
export function headingKey(text: Cell): string {
  return keyOf(text).replace(/\.{1,2}$/, "");
}
