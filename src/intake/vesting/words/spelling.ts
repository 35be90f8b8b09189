import { plainText } from "../../values/cells";
import { withoutServiceTerms } from "../conditions";

const UNITS =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const ORDINALS =
  "zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const ORDINAL_TENS = TENS.map((word) => word.replace(/y$/, "ieth"));

const anyOf = (words: readonly string[]): string => `(${words.join("|")})`;
const everywhere = (pattern: string): RegExp => new RegExp(String.raw`\b${pattern}\b`, "g");
const tens = (word: string): number => 20 + 10 * Math.max(TENS.indexOf(word), ORDINAL_TENS.indexOf(word));

type Rewrite = readonly [pattern: RegExp, replacement: string | ((...match: string[]) => string)];

const PUNCTUATION: readonly Rewrite[] = [
  [/⁄/g, "/"],
  [/[_"“”]/g, " "],
  [/’/g, "'"],
  [/ ?@ ?/g, " at "],
  [/\b(2|3|4|6|two|three|four|six)-monthly\b/g, "every $1 months"],
  [/(?<=\d)-(?=\d\/\d ?%)/g, " "],
  // The labels of a list: "(a)", "(ii)", "Tranche 1:"
  [/(?<=^| )\((?:[a-h]|i{1,3}|iv|vi{0,3})\)|\b(?:tranche|install?ment) (?:\d\d?|[a-h])(?::| -)/g, ","],
  [/ - /g, ", "],
  // A hyphen may join words, but not sign or join numbers.
  [/(?<=[a-z\d)])(?<!\b(?:12|twelve)(?=-monthly))-(?=[a-z])|(?<=\b(?:year|month))-(?=\d)/g, " "],
  // A plan's name may join its length to its share or cliff: "4YR-25% annually".
  [/(?<=\d ?(?:y|yrs?|years|m|mos?|months))-(?=\d[\d.]*%|1\/\d|\d+ ?[a-z]+ cliff)/g, " "],
  [/ {2,}/g, " "],
  [/(?<=\() | (?=\))/g, ""],
];

/** Every ordinal gets "th": "1th" is never shown. */
const NUMBERS: readonly Rewrite[] = [
  [everywhere("(?:one|a) hundred"), "100"],
  [
    everywhere(`${anyOf(TENS)} ${anyOf(ORDINALS.slice(1, 10))}(s?)`),
    (_, ten, unit, plural) => `${tens(ten) + ORDINALS.indexOf(unit)}th${plural}`,
  ],
  [everywhere(`${anyOf(ORDINAL_TENS)}(s?)`), (_, ten, plural) => `${tens(ten)}th${plural}`],
  [everywhere(`${anyOf(ORDINALS)}(s?)`), (_, word, plural) => `${ORDINALS.indexOf(word)}th${plural}`],
  [/(?<=\d)(?:st|nd|rd)(?=s?\b)/g, "th"],
  [
    everywhere(`${anyOf(TENS)}(?: ${anyOf(UNITS.slice(1, 10))})?`),
    (_, ten, unit) => String(tens(ten) + (unit ? UNITS.indexOf(unit) : 0)),
  ],
  [everywhere(anyOf(UNITS)), (word) => String(UNITS.indexOf(word))],
  [/\b(\d+(?:th)?) \(\1\)/g, "$1"],
  [/ ?\bper ?cent\b\.?(?= \()| ?per ?cent\b| %/g, "%"],
];

const FRACTIONS: readonly Rewrite[] = [
  [/\b(?:a|1) year and a half\b/g, "18 months"],
  [/\b(\d+) and (?:a|1) half(?= years?|%)/g, "$1.5"],
  [/\b(\d+) 1\/2(?= years?)/g, "$1.5"],
  [/(?<=\b(?:after|for|over|every) )half a year\b/g, "6 months"],
  [/\b(after|for|over|with|further|additional) a (year|month)\b/g, "$1 1 $2"],
  [/\ba (year|month) (?=later|after (?:the )?(?:grant|date|vesting))/g, "1 $1 "],
  [/\b(\d+) (more|additional|further) (?=year|month|quarter)(?![a-z]+ly)/g, "$2 $1 "],
  [/\banother (year|month)\b/g, "further 1 $1"],
  [/\b(?:a|1) half\b(?! year)/g, "1/2"],
  [/(?<!(?:after|every|each|over|for) )\b1 quarter\b(?! cliff)/g, "1/4"],
  [/(?<=^|[,;:] |and |then )a quarter\b/g, "1/4"],
  [/(?<=1\/4.*)(?<!(?:after|every|over|for|next|following) )\b3 quarters\b/g, "3/4"],
  [
    /\b(\d\d?|a) ([3-9]|\d\d)ths?\b(?! (?:anniversar|year|month\b|quarter\b|install?ment|tranche))/g,
    (_, top, bottom) => `${top === "a" ? 1 : top}/${bottom}`,
  ],
  [/\b(\d+) and (?=\d\/\d%)/g, "$1 "],
];

/** Abbreviations, and other ways to name a thing. */
const NAMES: readonly Rewrite[] = [
  [/\((?:the )?cliff(?: vest(?:ing)?| date)?\)/g, "cliff"],
  [/\bqtrly\b/g, "quarterly"],
  [/\bm(?:n?th|o)ly\b/g, "monthly"],
  [/\byrly\b/g, "yearly"],
  [/\bon or after\b/g, "on"],
  [/\b(?:can|may) be exercised\b/g, "exercisable"],
  [/\b(\d+) ?[x×] ?(\d+(?:\.\d+)?%)/g, "$1 instalments of $2"],
  [/(\d+(?:\.\d+)?%) ?[x×] ?(\d+)\b(?! ?[ymq](?:ears?|rs?|onths?|uarters?)?\b)/g, "$2 instalments of $1"],
];

function rewritten(text: string, rewrites: readonly Rewrite[]): string {
  return rewrites.reduce(
    (before, [pattern, to]) =>
      typeof to === "string" ? before.replace(pattern, to) : before.replace(pattern, to),
    text,
  );
}

/** Lower case, with numbers as digits, one way to punctuate, and no provisos of service. */
export function respell(written: string): string {
  // NFKC would run "33⅓" together as 331⁄3.
  const plain = plainText(written.replace(/[¼-¾⅐-⅞]/g, " $&")).toLowerCase();
  return rewritten(withoutServiceTerms(rewritten(plain, PUNCTUATION)), [
    ...NUMBERS,
    ...FRACTIONS,
    ...NAMES,
  ]).trim();
}
