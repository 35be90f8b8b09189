import { plainText } from "../values/cells";

/**
 * One word or phrase of vesting text. Each kind is one character, so that a pattern can match a run:
 *
 *     D a duration in months     F a frequency in months     S a share      N a bare number
 *     C cliff     X no cliff     U up front     R remainder     E ratably     I instalments
 *     O over, for     A at, after     , a break between phrases
 *
 * Three more are marks, which may stand anywhere in a phrase and say from when it counts:
 *
 *     t follows what came before (then, plus)     n counts from it (next, thereafter)
 *     g counts from the start
 */
export type Token = readonly [kind: string, value?: number, monthsInUnit?: number];

const NUMBER_WORDS =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const PARTS: Readonly<Record<string, number>> = { half: 2, third: 3, quarter: 4, fourth: 4, fifth: 5 };

const anyOf = (words: readonly string[]): string => `(${words.join("|")})`;

/** "first, second and third" as "first 3", if none is skipped. */
function countOrdinals(list: string): string {
  const words = list.split(/,? and |, /);
  return words.every((word, i) => word === ORDINALS[i]) ? `first ${words.length}` : list;
}

function withDigits(text: string): string {
  return text
    .replace(/first(?:, \w+)*,? and \w+(?= anniversaries)/, countOrdinals)
    .replace(
      new RegExp(`\\b${anyOf(TENS)}(?: ${anyOf(NUMBER_WORDS.slice(1, 10))})?\\b`, "g"),
      (_, tens: string, units?: string) =>
        String(20 + 10 * TENS.indexOf(tens) + (units ? NUMBER_WORDS.indexOf(units) : 0)),
    )
    .replace(new RegExp(`\\b${anyOf(NUMBER_WORDS)}\\b`, "g"), (word) => String(NUMBER_WORDS.indexOf(word)))
    .replace(/\b(\d+) \(\1\)/g, "$1")
    .replace(
      new RegExp(`\\b${anyOf(ORDINALS)} (?=anniversary)`, "g"),
      (_, word: string) => `${ORDINALS.indexOf(word) + 1} `,
    )
    .replace(
      /\b([1-4]) (half|third|quarter|fourth|fifth)s?\b(?! cliff)/g,
      (whole, count: string, part: string) =>
        part === "quarter" && count !== "1" ? whole : `${count}/${PARTS[part]}`,
    );
}

const NUMBER = String.raw`(\d+(?:[.,]\d{1,2}(?= ?%)|\.\d+)?)`;
const UNIT = String.raw`(years?|yrs?|y|anniversary|months?|mos?|mths?|m|quarters?|qtrs?)\b\.?`;
const GRANT_DATE = String.raw`(?:date of grant|grant(?: date)?)`;
const monthsIn = (unit: string): number => (unit.startsWith("m") ? 1 : unit.startsWith("q") ? 3 : 12);
const amount = (text: string): number => Number(text.replace(",", "."));
const duration = (count: string, unit: string): Token => [
  "D",
  amount(count) * monthsIn(unit),
  monthsIn(unit),
];

/** A rule that gives undefined marks text that could mean two things. */
type Rule = readonly [pattern: string, tokens: (match: readonly string[]) => readonly Token[] | undefined];

const kinds = (letters: string, value?: number) => (): readonly Token[] =>
  [...letters].map((kind) => [kind, value]);

/** The first rule that matches at a position wins. */
const RULES: readonly Rule[] = [
  [String.raw`(?:no|without(?: a)?) cliff\b`, kinds("X")],
  [
    String.raw`(?:fully|already|100 ?%) vested\b(?! (?:at|after|on|over|in|upon)\b)|immediate(?:ly)?\b|up ?front\b|(?:at|on|upon)(?: the)? ${GRANT_DATE}\b`,
    kinds("U"),
  ],
  [
    String.raw`(?:on )?each of the first (\d+) anniversaries\b`,
    ([, n]) => [["F", 12], ["O"], duration(n, "years")],
  ],
  [String.raw`(?<=annual.*)(?:beginning|starting|commencing) on the 1(?:st)? anniversary\b`, kinds("")],
  [
    String.raw`(?:of|from|after) (?:the )?(?:${GRANT_DATE}|vesting (?:start|commencement)(?: date)?)\b`,
    kinds("g"),
  ],
  [String.raw`(?:semi|half) ?(?:annual(?:ly)?|yearly)\b`, kinds("F", 6)],
  [String.raw`(?:on )?(?:every|each) (\d+) ?${UNIT}`, ([, n, unit]) => [["F", Number(n) * monthsIn(unit)]]],
  [
    String.raw`(?:(?:on )?(?:every|each)|per|a|/) ?(year|yr|anniversary|annum|month|mo|quarter)\b`,
    ([, unit]) => [["F", monthsIn(unit)]],
  ],
  [String.raw`(monthly|quarterly|annual(?:ly)?|yearly)\b`, ([, word]) => [["F", monthsIn(word)]]],
  [
    String.raw`(\d+) (\d+)/(\d+) ?(?:%|per ?cent\b)`,
    ([, whole, top, bottom]) => [["S", (Number(whole) + Number(top) / Number(bottom)) / 100]],
  ],
  [String.raw`${NUMBER} ?(?:%|per ?cent\b)`, ([, n]) => [["S", amount(n) / 100]]],
  [
    String.raw`1/(\d+)(?:th)? of the (?:remaining(?: shares| options)?|remainder|balance) (month|quarter)ly\b`,
    ([, n, unit]) => [["R"], ["N", Number(n)], ["F", monthsIn(unit)], ["I"]],
  ],
  [
    String.raw`(\d+)/(\d+)(?:st|nd|rd|th)?s?\b(?! ?${UNIT}|[/.]\d)`,
    ([, top, bottom]) => [["S", Number(top) / Number(bottom)]],
  ],
  [String.raw`half\b`, kinds("S", 0.5)],
  [String.raw`(?:fully vest(?:ed|s)?|all|in full)\b`, kinds("S", 1)],
  // "2 years 6 months cliff" may be one cliff, or a length and a cliff.
  [
    String.raw`(\d+) ?(?:years?|yrs?) (?:and )?(\d|1[01]) ?(?:months?|mos?)\b( cliff)?`,
    ([, years, months, cliff]) => (cliff ? undefined : [["D", 12 * Number(years) + Number(months), 1]]),
  ],
  [String.raw`${NUMBER}(?:st|nd|rd|th)? ?${UNIT}(?: anniversary\b)?`, ([, n, unit]) => [duration(n, unit)]],
  [
    String.raw`(?:at|after|on) (?:the )?(?:end of )?(year|month) (\d+)\b`,
    ([, unit, n]) => [["A"], duration(n, unit)],
  ],
  [
    String.raw`(year|month) (\d+): ?${NUMBER} ?%`,
    ([, unit, n, share]) => [["S", amount(share) / 100], ["A"], duration(n, unit)],
  ],
  [String.raw`(\d+)\b`, ([, n]) => [["N", Number(n)]]],
  [String.raw`cliff\b`, kinds("C")],
  [String.raw`(?:after|following)(?= (?:an? |the )?[\d.]+ ?[a-z]+ cliff)`, kinds("tA")],
  [String.raw`remaining (?=\d)`, kinds("t")],
  [String.raw`(?:remainder|remaining|balance|rest)\b`, kinds("R")],
  [String.raw`(?:rate?abl[ye]|evenly|equally|pro rata|straight line)\b`, kinds("E")],
  [String.raw`(?:install?ments?|tranches)\b`, kinds("I")],
  [String.raw`(?:over|for)\b`, kinds("O")],
  [String.raw`(?:at|after|on|upon)\b`, kinds("A")],
  [String.raw`\+|(?:then|plus)\b`, kinds(",t")],
  [String.raw`(?:next|following|thereafter|subsequent)\b`, kinds("n")],
  [String.raw`[,;/&()]|(?:and|with)\b|w/`, kinds(",")],
  [
    String.raw`(?:vest(?:s|ed|ing)?|schedule|period|the|an?|in|equal|options|shares|graded)\b|of\b(?! (?:the )?(?:remain|balance|rest))|[ :]|\.(?!\d)`,
    kinds(""),
  ],
];

const PATTERNS = RULES.map(([pattern]) => new RegExp(pattern, "y"));

/** The tokens, or the part of the text from the first word that is not understood. */
export function tokenise(written: string): Token[] | string {
  // NFKC would run "33⅓" together as 331⁄3. A hyphen may join words, but not sign or join numbers.
  const plain = plainText(written.replace(/[¼-¾⅐-⅞]/g, " $&"))
    .toLowerCase()
    .replace(/⁄/g, "/");
  const text = withDigits(plain.replace(/ - /g, ", ").replace(/(?<=[a-z\d])-(?=[a-z])/g, " "));
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    let match: RegExpExecArray | null = null;
    let rule = 0;
    for (; rule < RULES.length && !match; rule++) {
      PATTERNS[rule].lastIndex = at;
      match = PATTERNS[rule].exec(text);
    }
    const found = match && RULES[rule - 1][1](match);
    if (!match || !found) return text.slice(at);
    tokens.push(...found);
    at += match[0].length;
  }
  return tokens;
}

/** Whether the text counts its dates from the grant date by name. */
export function countsFromGrantDate(written: string): boolean {
  return new RegExp(
    String.raw`\b(?:(?:anniversary|anniversaries) of|from|after) (?:the )?${GRANT_DATE}\b`,
    "i",
  ).test(plainText(written));
}
