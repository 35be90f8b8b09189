import { plainText } from "../values/cells";
import { CURRENCY } from "../values/currency";
import { withoutFootnoteMarks } from "../values/footnoteMarks";

/** A heading as the words that give its meaning, each in one spelling, in no order. */
export interface HeadingWords {
  readonly words: ReadonlySet<string>;
  /** The 2 of "Vest Date 2" or "2nd Tranche". */
  readonly ordinal: number | undefined;
}

/** Each word, then what else stands for it. */
const SPELLINGS = new Map(
  [
    "date dt dte dates dated",
    "grant award issue issuance",
    "granted awarded issued allotted",
    "grants awards",
    "options shares units securities rights shs opts esops",
    "option opt esop",
    "share stock",
    "quantity qty count",
    "number no num nbr nr",
    "amount amt",
    "id identifier ref reference code",
    "vesting vest vests",
    "start starts starting begin begins beginning commence commences commencing commencement comm",
    "end ends ending",
    "expiry expiration expire expires expiring lapse lapses maturity",
    "exercise exer ex",
    "schedule sched sch",
    "price prc px",
    "market mkt",
    "value val",
    "volatility vol σ sigma",
    "dividend div dividends",
    "yield yld",
    "riskfree rfr rf riskless",
    "lambda λ",
    "alpha α",
    "beta β",
    "annual annualized annualised yearly",
    "expected estimated est assumed assumption",
    "percent pct percentage perc",
    "years year yrs yr",
    "months month mos mo mths mth",
    "days day",
    "frequency freq",
    "cumulative cum cumul",
    "currency ccy curr",
    "condition conditions hurdle hurdles criteria criterion",
    "cancelled canceled",
    "thousands thousand",
    "millions million",
    "lakhs lakh lacs",
    "original orig",
    "total tot",
  ].flatMap((line) => line.split(" ").map((word, _, [first]) => [word, first] as const)),
);

const IDLE = new Set("the of a an at on as for in to per by and or is be which with".split(" "));
const ORDINALS = ["second", "third", "fourth", "fifth", "sixth"];

/** Groups of words that mean something else than they do apart. They apply in turn, to single spellings. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/\boptions per (option|unit|grant|right)\b/g, "ratio"],
  [/\bper (share|option|unit|sh|ordinary share)\b|(?<=\bmoney )(share|sh|option)$/g, "each"],
  [/\bper (years|annum)\b|\bp a\b/g, "annual"],
  [/\bduring (the )?(years|period)\b/g, ""],
  [/\bfair market value\b/g, "fmv"],
  [/\brisk (free|less)\b/g, "riskfree"],
  [/\b(at|on|as of|as at) (the )?(date of |time of )?grant( date)?\b/g, "atgrant"],
  [/\b(at|on) (the )?(date of )?(exercise|vesting)\b/g, "atevent"],
  [/\bshare (?=options?\b)|(?<=\boption )grants\b/g, ""],
  [/(?<=\b(granted|vesting|terminated|exercised)) on$/g, " date"],
  [/ to$/g, " until"],
  [/^exp (?=date$)|^exp$/g, "expiry "],
  [/\bexp\b/g, "expected"],
  // "Grant Number" is an ID, but "Number of Options" and "Options No." are counts.
  [/(?<=\b(grant|option|security|certificate|cert|serial)) number$/g, " id"],
  [/(?<=\S) number$|\bnumber(?= \S)/g, " quantity"],
];

/** A note that says nothing of a column's meaning or scale. */
const IDLE_NOTE =
  /[([] ?(?:(?:[dmy]+|day|month|year)(?:[-/. ](?:[dmy]+|day|month|year)){2}|optional|required|if (?:different|any|applicable)|decimal|continuous|\d{1,2}|[a-h]) ?[)\]]/gi;
const MONEY = new RegExp(CURRENCY, "giu");

/** `known` are the words into which a heading with no spaces, such as "GRANTDATE", may be cut. */
export function headingWords(heading: string, known: ReadonlySet<string>): HeadingWords {
  const spaced = plainText(String(withoutFootnoteMarks(heading)))
    .replace(/\(mm?\)/i, " millions ")
    .replace(IDLE_NOTE, " ")
    .replaceAll("_", " ")
    .replace(MONEY, " money ")
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})|(?<=\p{L}{2})(?=\d)/gu, " ")
    .toLowerCase()
    .replace(/(?<!\d)000['’]?s?\b/g, " thousands ")
    .replace(/(?<=\btranche )[a-h]\b/, (letter) => String("abcdefgh".indexOf(letter) + 1))
    .replace(/[%#@¢]/g, (sign) => ({ "%": " percent ", "#": " number ", "@": " at " })[sign] ?? " cent ");
  const spelled = spaced
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean)
    .flatMap((word) => cut(word, known) ?? word)
    .map((word) => SPELLINGS.get(word) ?? word);
  const phrased = PHRASES.reduce(
    (text, [phrase, word]) => text.replace(phrase, word).trim(),
    spelled.join(" "),
  );

  const words = new Set<string>();
  let ordinal: number | undefined;
  for (const word of phrased.split(" ")) {
    const place = Number(/^(\d{1,3})(?:st|nd|rd|th)?$/.exec(word)?.[1] ?? ORDINALS.indexOf(word) + 2);
    if (place > 1 || /^1(st)?$/.test(word)) ordinal = place;
    else if (word && !IDLE.has(word)) words.add(word);
  }
  return { words, ordinal };
}

/** Shorter runs of letters are words or abbreviations of their own. */
const SHORTEST_RUN = 6;

/** Known words that make up a run of letters; undefined if there are none. */
function cut(run: string, known: ReadonlySet<string>): string[] | undefined {
  const isWord = (word: string): boolean =>
    known.has(word) || SPELLINGS.has(word) || /^(of|at|on|per|fair|risk|free)$/.test(word);
  if (run.length < SHORTEST_RUN || isWord(run)) return undefined;
  const cuts: (string[] | undefined)[] = [[]];
  for (let end = 2; end <= run.length; end++) {
    for (let start = 0; start <= end - 2 && !cuts[end]; start++) {
      const before = cuts[start];
      if (before && isWord(run.slice(start, end))) cuts[end] = [...before, run.slice(start, end)];
    }
  }
  return cuts[run.length];
}
