import { refusal } from "../refusals";
import { type Rule, rule, words } from "./rule";
import { UNIT } from "./timeWords";
import type { Token } from "./tokens";

const DECIMAL = String.raw`\d+(?:[.,]\d{1,2}(?=%)|\.\d+)?`;
const FRACTION = String.raw`\d+/[1-9]\d*(?:th)?s?(?![\d/]|\.\d| ?${UNIT}(?![a-z]))`;
const PERCENTAGE = String.raw`(?:\d+ \d+/\d+(?:th)?|${DECIMAL})%`;
const SHARE = `${PERCENTAGE}|${FRACTION}`;
const OPTIONS = "(?:(?:stock|share|option) )?(?:shares?|options?|units?)";
/** Thousands may be grouped the Indian way, as in 1,00,000. */
const COUNT = String.raw`\d{1,3}(?:,\d\d)*(?:,\d{3})+(?!\d)|\d+(?= ${OPTIONS}\b)`;
const LISTED = String.raw`\d+(?:\.\d+)?`;

/** Fractions that are often written as rounded percentages. */
const OFTEN_ROUNDED = [2 / 3, ...[3, 6, 7, 9, 12, 16, 18, 24, 30, 36, 48, 60, 72].map((parts) => 1 / parts)];

/** The fraction that gives this percentage when rounded or cut short. Only thirds lose all their decimals. */
function unroundedOf(digits: string): number | undefined {
  const scale = 10 ** (digits.split(".")[1]?.length ?? 0);
  const written = Math.round(Number(digits) * scale);
  return (scale > 1 ? OFTEN_ROUNDED : [1 / 3, 2 / 3]).find((share) =>
    [Math.round, Math.floor].some((round) => round(100 * share * scale) === written),
  );
}

function shareOf(text: string): { share: number; unrounded?: number } {
  const [first, second, third] = text.match(/[\d.,]+/g)?.map((digits) => digits.replace(",", ".")) ?? [];
  if (third) return { share: (Number(first) + Number(second) / Number(third)) / 100 };
  if (second) return { share: Number(first) / Number(second) };
  return { share: Number(first) / 100, unrounded: unroundedOf(first ?? "") };
}

/** "one-third (33.33%)" */
function shareStatedTwice([, first, second]: readonly string[]): Token[] {
  const [a, b] = [shareOf(first), shareOf(second)];
  const isSame = (x?: number, y?: number): boolean => Math.abs((x ?? NaN) - (y ?? NaN)) < 1e-12;
  if (isSame(a.share, b.share) || isSame(a.share, b.unrounded)) return [{ kind: "share", ...a }];
  if (isSame(a.unrounded, b.share)) return [{ kind: "share", ...b }];
  throw refusal(`gives one share as both ${first} and ${second}`);
}

/** "30:30:40" or "20%, 30% and 50%" */
function shareList([text]: readonly string[]): Token[] | undefined {
  const listed = text.match(/[\d.]+/g) ?? [];
  const exact = listed.map((digits) => Number(digits) / 100);
  const unrounded = listed.map((digits, i) => unroundedOf(digits) ?? exact[i]);
  const shares = [exact, unrounded].find((list) => Math.abs(list.reduce((a, b) => a + b) - 1) < 1e-9);
  // Without percent signs, "12/88" may be a fraction; only a list of round figures is taken from two.
  const isFraction = /^\d+\/\d+$/.test(text) && listed.some((digits) => Number(digits) % 5 !== 0);
  return shares && !isFraction ? [{ kind: "shares", shares }] : undefined;
}

function count(digits: string, asShare?: string): Token[] {
  const { share, unrounded } = asShare ? shareOf(asShare) : { share: undefined, unrounded: undefined };
  return [{ kind: "count", options: Number(digits.replace(/,/g, "")), share: unrounded ?? share }];
}

/** Shares of the grant, and numbers of options. */
export const AMOUNT_WORDS: readonly Rule[] = [
  rule(
    String.raw`${LISTED}%?(?: ?[-/:] ?${LISTED}%?){1,40}|${LISTED}%(?:(?:,? and|,) ${LISTED}%){1,40}`,
    shareList,
  ),
  rule(String.raw`(${SHARE}) \((${SHARE})\)`, shareStatedTwice),
  rule(String.raw`(${SHARE}) \((${COUNT})(?: ${OPTIONS})?\)`, ([, share, digits]) => count(digits, share)),
  // "one-twelfth of 10%"
  rule(`(${SHARE}) of (${PERCENTAGE})`, ([, part, whole]) => {
    const [a, b] = [shareOf(part), shareOf(whole)];
    const unrounded = (a.unrounded ?? a.share) * (b.unrounded ?? b.share);
    return [{ kind: "share", share: a.share * b.share, unrounded }];
  }),
  rule(String.raw`(?<=year \d\d?[:,]? )(?:nil|none|nothing)|(?:nil|none|nothing)(?= in year \d)`, () => [
    { kind: "share", share: 0 },
  ]),
  rule(SHARE, ([text]) => [{ kind: "share", ...shareOf(text) }]),
  rule("half", () => [{ kind: "share", share: 0.5 }]),
  words("until (?:[a-z]+ ){0,4}?(?:fully|100%) vested(?: and exercisable)?(?= ?[,.;)]|$)"),
  words("until (?:[a-z]+ ){0,4}?(?:fully|100%) vested(?: and exercisable)?", "until"),
  rule(
    "(?:fully|all|in full|entirely|in (?:its|their) entirety)(?! (?:of )?(?:the )?(?:remain|rest|balance))",
    () => [{ kind: "share", share: 1 }],
  ),
  words(
    "(?:all (?:of )?(?:the )?)?(?:remainder|remaining|balance|rest)|the (?:other|last|final)(?= \\d+[%/]| half)",
    "remainder",
  ),
  words("of the (?:remainder|remaining|balance|rest|unvested)", "ofRemainder"),
  words("of the (?:total|original|whole|entire)", "ofGrant"),
  rule(String.raw`(${COUNT})(?: ${OPTIONS})? \((${SHARE})\)`, ([, digits, share]) => count(digits, share)),
  rule(COUNT, ([digits]) => count(digits)),
  rule("in (?:equal )?3ths", () => [{ kind: "number", value: 3 }, { kind: "instalments" }]),
];
