import { type Cell, textOf } from "../values/cells";
import { CURRENCY } from "../values/currency";

export type FieldKind = "text" | "date" | "count" | "price" | "percent" | "rate";

interface FieldRule {
  /** The heading that this product writes. */
  readonly title: string;
  readonly kind: FieldKind;
  /** Other headings that mean the same, between bars. Case, spaces and punctuation are ignored. */
  readonly synonyms: string;
}

/** Every column that a table can have. */
export const FIELDS = {
  id: {
    title: "Grant ID",
    kind: "text",
    synonyms:
      "id|award id|grant number|grant no|award number|award no|grant|award|option id|option number|security id|grant name|grant ref|grant reference|certificate id|certificate number",
  },
  grantDate: {
    title: "Grant Date",
    kind: "date",
    synonyms:
      "date of grant|award date|date granted|granted on|issue date|date issued|date of award|option date",
  },
  vestingStart: {
    title: "Vesting Start",
    kind: "date",
    synonyms:
      "vesting start date|vesting commencement date|vesting commencement|vest start|vest start date|vcd|vest base date|vesting base date|date vesting starts|vesting starts",
  },
  options: {
    title: "Options",
    kind: "count",
    synonyms:
      "quantity|qty|number of options|no of options|options granted|number granted|quantity granted|quantity issued|granted|shares|shares granted|number of shares|units|units granted|grant size|option count|options issued|grant quantity|total options granted|m",
  },
  K: {
    title: "Exercise Price",
    kind: "price",
    synonyms: "strike|strike price|grant price|option price|award price|exercise price per share|k",
  },
  S: {
    title: "Share Price",
    kind: "price",
    synonyms:
      "stock price|fmv|fmv at grant|fmv on grant date|grant date fmv|grant fmv|fair market value|fair market value at grant|market price|market price at grant|share price at grant|stock price at grant|grant date share price|grant date stock price|spot|spot price|underlying price|fmv at grant date|share price at grant date|fair market value at grant date|grant date fair market value|market price at grant date|price at grant|closing price at grant date|s",
  },
  expiry: {
    title: "Expiration Date",
    kind: "date",
    synonyms:
      "expiry date|expiry|expiration|expires|expire date|expires on|date of expiry|maturity date|lapse date|grant expiration date|option expiration date",
  },
  vesting: {
    title: "Vesting",
    kind: "text",
    synonyms:
      "vesting schedule|vesting terms|vesting plan|vest schedule|vesting schedule name|vesting description|vesting template",
  },
  vestDate: {
    title: "Vest Date",
    kind: "date",
    synonyms: "vesting date|date of vesting|vests on|cliff vest date",
  },
  sigma: {
    title: "Volatility",
    kind: "percent",
    synonyms: "vol|expected volatility|annual volatility|sigma|σ",
  },
  r: {
    title: "Risk-free Rate",
    kind: "percent",
    synonyms: "risk free|risk free interest rate|interest rate|rfr|r",
  },
  q: {
    title: "Dividend Yield",
    kind: "percent",
    synonyms: "expected dividend yield|div yield|dividend rate|q",
  },
  lambda: { title: "Exercise Intensity", kind: "rate", synonyms: "lambda|λ|intensity" },
  forfeiture: {
    title: "Forfeiture Rate",
    kind: "percent",
    synonyms:
      "forfeiture|annual forfeiture rate|expected forfeiture rate|pre vesting forfeiture rate|pre vesting exit rate",
  },
  exit: {
    title: "Exit Rate",
    kind: "percent",
    synonyms:
      "annual exit rate|post vesting exit rate|post vesting termination rate|post vest termination rate",
  },
  alpha: { title: "alpha", kind: "rate", synonyms: "α" },
  beta: { title: "beta", kind: "rate", synonyms: "β" },
  termination: {
    title: "Termination Date",
    kind: "date",
    synonyms:
      "date of termination|terminated|terminated on|leaving date|leave date|departure date|separation date|term date",
  },
  exerciseDate: {
    title: "Exercise Date",
    kind: "date",
    synonyms: "date of exercise|date exercised|exercised on|transaction date|date",
  },
  exercised: {
    title: "Options Exercised",
    kind: "count",
    synonyms:
      "exercised|quantity exercised|shares exercised|number exercised|exercise quantity|quantity|qty|options|shares",
  },
  transaction: {
    title: "Transaction Type",
    kind: "text",
    synonyms: "transaction|activity|activity type|event|event type",
  },
  priceDate: { title: "Date", kind: "date", synonyms: "trade date|trading date|price date|day" },
  close: {
    title: "Close",
    kind: "price",
    synonyms: "closing price|close price|close last|price|last|share price|stock price",
  },
} as const satisfies Record<string, FieldRule>;

export type Field = keyof typeof FIELDS;

/** Words that a heading may add, and words that it may spell another way. */
const IDLE_WORDS = /^(the|of|no|number|num|nbr|expected|annual|annuali[sz]ed|assumed|assumption)$/;
const SPELLINGS: Readonly<Record<string, string>> = {
  dt: "date",
  vest: "vesting",
  commencement: "start",
  begin: "start",
  from: "start",
  qty: "quantity",
  vol: "volatility",
  div: "dividend",
  on: "at",
  expiry: "expiration",
  award: "grant",
  stock: "share",
  shares: "options",
  units: "options",
};

/** The ways in which a heading can be matched: letter by letter, and word by word. */
function keysOf(heading: string): string[] {
  const words = heading
    .toLowerCase()
    .replace(/ per (share|option)$/, "")
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
  const isCount = /^(#|no\b|number\b|num\b)/i.test(heading);
  // "Grant Number" is an ID, but "Number of Options" a count.
  const kept = words.filter(
    (word, i) => !IDLE_WORDS.test(word) || (!isCount && i === words.length - 1 && word.startsWith("n")),
  );
  return [
    words.join(""),
    kept.map((word) => (Object.hasOwn(SPELLINGS, word) ? SPELLINGS[word] : word)).join(""),
  ];
}

const KEYS = new Map(
  Object.entries(FIELDS).map(([field, { title, synonyms }]) => [
    field,
    new Set([title, ...synonyms.split("|")].flatMap(keysOf)),
  ]),
);

const note = (pattern: string): RegExp => new RegExp(`^(?:in )?(?:${pattern})$`, "iu");
const YEARLY = String.raw`annual(?:i[sz]ed)?|per year|p\.? ?a\.?`;
const RATE_NOTE = note(String.raw`(?:%|percent|pct)(?: (?:${YEARLY}))?|${YEARLY}|decimal|continuous`);

/** Notes that leave a column's meaning and scale as they are. "Options (000s)" and "Dividend Rate ($)" do not. */
const HARMLESS_NOTES: Readonly<Record<FieldKind, RegExp>> = {
  text: note("optional"),
  date: note("[dmy]+[-/.][dmy]+[-/.][dmy]+|optional|if (?:different|any|applicable)"),
  count: note("#|no\\.?|number|units|shares"),
  price: note(`(?:${CURRENCY})(?: per share)?|per (?:share|option)`),
  percent: RATE_NOTE,
  rate: RATE_NOTE,
};

/** A note in brackets, or a unit without them, at the end of a heading. */
const NOTE = new RegExp(
  String.raw`\s*[([]\s*([^()[\]]*?)\s*[)\]]$|[ _,]*(%|\p{Sc}|(?<=[ _])(?:pct|percent|${CURRENCY}))$`,
  "iu",
);

/** Longer text is a title or a note. */
const MAX_HEADING = 80;

/** Which of `fields` a heading names. */
export function fieldNamed(heading: Cell, fields: readonly Field[]): Field | undefined {
  if (typeof heading !== "string" || heading.length > MAX_HEADING) return undefined;
  const text = textOf(heading).replace(/\s*[*:]+$/, "");
  const match = NOTE.exec(text);
  const remark = match?.[1] ?? match?.[2];
  const names = (field: Field, words: string): boolean =>
    keysOf(words).some((key) => KEYS.get(field)?.has(key));
  return fields.find((field) => {
    const { kind } = FIELDS[field];
    if (remark === undefined) return names(field, text);
    // A note may also repeat the name, as in "Volatility (σ)". On a count, "(M)" may mean millions.
    return (
      names(field, text.slice(0, match?.index)) &&
      (HARMLESS_NOTES[kind].test(remark) || (kind !== "count" && names(field, remark)))
    );
  });
}

/** Whether a heading says that its bare numbers are percentages. */
export function saysPercent(heading: Cell): boolean {
  return /%|(?:\b|_)(?:percent|pct)\b/i.test(textOf(heading));
}

/** Fields that give the same input, of which a table may have one. */
const ALTERNATIVES: readonly (readonly Field[])[] = [
  ["forfeiture", "alpha"],
  ["exit", "beta"],
];

/** `field` and any other that gives the same input. */
export function withAlternatives(field: Field): readonly Field[] {
  return ALTERNATIVES.find((group) => group.includes(field)) ?? [field];
}
