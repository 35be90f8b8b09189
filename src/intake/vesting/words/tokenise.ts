import type { DateOrder } from "../../values/dates";
import { notUnderstood } from "../refusals";
import { AMOUNT_WORDS } from "./amountWords";
import { type Rule, rule, words } from "./rule";
import { respell } from "./spelling";
import { TIME_WORDS } from "./timeWords";
import type { PlacedToken, Token } from "./tokens";

const INSTALMENT = "(?:install?ment|tranche|vest(?:ing)?(?: date)?)";

/** Phrases that hold a word which later rules would take alone. */
const SET_PHRASES: readonly Rule[] = [
  words("(?:no|without(?: a)?) cliff", "noCliff"),
  words("in (?:all|total)(?= ?[,.;)]|$)|(?<=(?:years?|months?|yrs?) )(?:total|overall)", "inAll"),
  words(`1th ${INSTALMENT}|1th(?= (?:on|at|after) )`, "firstVest"),
  words(`(?:last|final) ${INSTALMENT}(?= (?:vest[a-z]* )?on )`, "until"),
  words("after (?:that|the cliff)|thereafter|afterwards?|later", "thereafter"),
  words("(?:so|such) that", "soThat"),
  words("up to(?= \\d+%)|cumulative(?:ly)?", "cumulative"),
  words("(?:the )?(?:end|completion|expiry) of|completing"),
  words("(?:of |(?<=years|months)' )(?:continuous |continued |completed )?(?:service|employment)"),
  words("(?<=months? |years? )(?:continuous |continued )?(?:service|employment)"),
  // These say what every plan here does.
  words(
    "on the same day of (?:the|each) month(?: as the (?:vesting (?:start|commencement) date))?|in arrears",
  ),
  words(
    String.raw`\((?:and|or),? if there is no corresponding day,? (?:then )?on the last day of (?:the|that|such) month\)`,
  ),
  words("rounded down(?: to the (?:nearest|next) whole (?:share|option|number))?|vest(?:ing)? dates?(?=:)"),
  words(
    "at a time|at (?:a|the) rate of|as follows|(?:in accordance with|according to|on) the following schedule|as to|(?:with respect|in respect) (?:to|of)|to (?=vest)",
  ),
  words(
    "(?:subject to|covered by) (?:the|this|such) (?:stock )?(?:option|award|grant)|(?:vest[a-z]*) and (?:becomes? )?exercisable",
  ),
  words("(?:time|service) (?:based|vesting|vested)"),
];

const MARKER_WORDS: readonly Rule[] = [
  rule(String.raw`\d+(?![\d%]|th|\.\d)`, ([digits]) => [{ kind: "number", value: Number(digits) }]),
  words("cliff", "cliff"),
  words("rate?abl[ye]|evenly|equally|pro rata|straight line", "ratably"),
  words("equal|linear(?:ly)?", "equal"),
  words("spread", "spread"),
  words("install?ments?|tranches|amounts|portions|parts|increments", "instalments"),
  words("over", "over"),
  words("for", "for"),
  words("at|on|upon|as of", "at"),
  words(String.raw`after|following(?= (?:an? |the )?[\d.]+ ?[a-z]+ cliff)`, "after"),
  words("each", "each"),
  words("(?:beginning|starting|commencing)(?: from| with)?", "beginning"),
  words(String.raw`until|through|ending|to(?= month \d| year \d| the \d+th| \d{4}-)`, "until"),
  words(String.raw`\+|then|plus|followed by|after which`, "then"),
  words("next|following|subsequent|succeeding|further|additional|another|more", "further"),
  words("&|and", "and"),
  words(String.raw`[,;/()|]|\.(?!\d)|with|w/`, "break"),
];

/** A word belongs here only if no plan could be different for it. */
const FILLER = words(
  "[ :=]|the|an?|in|of|this|these|those|which|shall|will|is|are|be|being|has|have|becomes?|becoming|" +
    "vest(?:s|ed|ing)?|exercisable|schedule|period|basis|standard|graded|respectively|" +
    "substantially|approximately|successive|consecutive|" +
    "options?|shares?|stock|common|ordinary|awards?|employee|underlying|number|granted|such",
);

/** At each place, the first rule that matches wins. */
const RULES: readonly Rule[] = [
  words(" "),
  ...SET_PHRASES,
  ...TIME_WORDS,
  ...AMOUNT_WORDS,
  ...MARKER_WORDS,
  FILLER,
];

function tokensAt(
  text: string,
  at: number,
  dateOrder?: DateOrder,
): [tokens: readonly Token[], length: number] {
  for (const { pattern, tokens } of RULES) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    const found = match && tokens(match, dateOrder);
    if (found) return [found, match[0].length];
  }
  throw notUnderstood(quotable(text.slice(at)));
}

/** Puts right the ordinals that `respell` made regular. */
function quotable(text: string): string {
  return text.replace(
    /(?<!1)([123])th/g,
    (_, digit: string) => digit + ["st", "nd", "rd"][Number(digit) - 1],
  );
}

/** Refuses text that has any word which no rule knows. */
export function tokenise(written: string, dateOrder?: DateOrder): PlacedToken[] {
  const text = respell(written);
  const shown = quotable(text);
  const placed: PlacedToken[] = [];
  for (let at = 0; at < text.length;) {
    const [tokens, length] = tokensAt(text, at, dateOrder);
    placed.push(...tokens.map((token) => ({ ...token, rest: shown.slice(at) })));
    at += length;
  }
  return placed;
}
