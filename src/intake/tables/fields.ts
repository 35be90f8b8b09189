export type FieldKind = "text" | "date" | "count" | "price" | "percent" | "rate" | "duration";

/**
 * What a column can mean, and the words by which its heading says so. A name is words that must all
 * be there, with bars between alternatives. Words are in the spellings of `headingWords`.
 */
export interface FieldRule {
  /** The heading that this product writes. */
  readonly title: string;
  readonly kind: FieldKind;
  /** The plainest first. */
  readonly names: readonly string[];
  /** Words that a heading may add to a name. Any other word may change its meaning. */
  readonly also?: string;
  /** Names that stand in, with a doubt, where the table cannot do without the field. */
  readonly likely?: readonly string[];
  /** Words that make an unread column look like this field. */
  readonly hints?: string;
}

const RATE = "expected annual percent rate weighted average used input atgrant";
const LEAVING = "exit|termination|forfeiture|turnover|attrition|departure|leaver|leaving|cancellation";
const LEAVING_HINTS = `${LEAVING.replaceAll("|", " ")} forfeit forfeitures churn leavers quit`;
const SPAN = "years months days total";

const fields = {
  id: {
    title: "Grant ID",
    kind: "text",
    names: [
      "grant|option|security|certificate|cert id",
      "id",
      "grant",
      "grant|option|security name|label",
      "label",
    ],
    also: "grant option equity custom external unique formatted",
  },
  grantDate: {
    title: "Grant Date",
    kind: "date",
    names: ["grant|granted date", "option date"],
    also: "option options grants original effective",
    likely: [
      "date",
      "transaction|valuation|measurement|offer|agreement|approval date",
      "board approval date",
    ],
    hints: "grant granted",
  },
  vestingStart: {
    title: "Vesting Start",
    kind: "date",
    names: ["vesting start|from|base", "vcd", "vsd"],
    also: "date schedule period vcd vsd option",
    hints: "start from base vcd anchor effective vesting accrual clock credit",
  },
  options: {
    title: "Options",
    kind: "count",
    names: ["options|quantity|grants granted", "options", "quantity", "granted", "grant|option size", "m"],
    also: "options quantity amount granted grant option share total original initial underlying subject under over all other atgrant common ordinary derivative acquired",
    likely: ["amount", "number", "outstanding", "total"],
    hints: "options quantity granted amount number",
  },
  K: {
    title: "Exercise Price",
    kind: "price",
    names: ["exercise|strike price", "strike", "grant|option|base|purchase|subscription price", "k"],
    also: "money each k option options grant atgrant exercise strike base conversion derivative security original",
    likely: ["price", "weighted average exercise price"],
    hints: "strike price",
  },
  S: {
    title: "Share Price",
    kind: "price",
    names: [
      "share|market|spot|underlying|closing|close price",
      "fmv",
      "spot",
      "price atgrant",
      "price grant date",
      "market|share value atgrant",
      "market|share value grant date",
      "fair value share|common",
      "409a",
      "s",
    ],
    also: "money each s grant date atgrant share options common ordinary market closing underlying price fmv value 409a valuation spot",
    likely: ["price", "market|share value", "close|closing", "actual|unrestricted market value", "amv|umv"],
    hints: "price fmv spot 409a close closing",
  },
  expiry: {
    title: "Expiration Date",
    kind: "date",
    names: [
      "expiry",
      "exercisable before|until|end",
      "last|latest|final exercise",
      "exercise until|deadline|end",
    ],
    also: "date days grant option options original contractual final period",
    likely: ["end date", "valid until"],
    hints: "expiry end until",
  },
  term: {
    title: "Contractual Term",
    kind: "duration",
    names: ["contractual|contract term|life|period", "term|life", "expiry years|months"],
    also: `${SPAN} option grant original maximum term`,
  },
  exercisePeriod: {
    title: "Exercise Period",
    kind: "text",
    names: ["exercise|exercisable period|window"],
    also: "option options date",
  },
  vesting: {
    title: "Vesting",
    kind: "text",
    names: ["vesting"],
    also: "schedule terms plan name description template details rule pattern summary text option grant",
    likely: ["schedule", "vesting condition|type|basis|profile|notes"],
    hints: "vesting schedule",
  },
  vestDate: {
    title: "Vest Date",
    kind: "date",
    names: [
      "vesting|tranche date",
      "exercisable date|from|start",
      "earliest|first exercise|exercisable",
      "exercise from|start",
    ],
    also: "date vesting tranche scheduled normal cliff option period",
  },
  firstVest: {
    title: "First Vest Date",
    kind: "date",
    names: ["first|initial vesting date", "cliff date", "cliff end"],
    also: "date",
  },
  lastVest: {
    title: "Final Vest Date",
    kind: "date",
    names: ["final|last|full|fully vesting|vested date", "vesting end|completion|until"],
    also: "date period",
  },
  trancheOptions: {
    title: "Options Vesting",
    kind: "count",
    names: ["vesting|tranche options|quantity|amount|size", "cumulative vested|options|quantity"],
    also: "vesting tranche options quantity share scheduled cumulative this",
  },
  trancheShare: {
    title: "Percent Vesting",
    kind: "percent",
    names: ["vesting|tranche|cumulative percent", "cumulative vested percent"],
    also: "vesting tranche cumulative grant",
  },
  vestLength: {
    title: "Vesting Period",
    kind: "duration",
    names: [
      "vesting period|duration|length|term|years|months",
      "requisite service period",
      "years|months until fully vested",
    ],
    also: `${SPAN} schedule quantity`,
  },
  cliff: {
    title: "Cliff",
    kind: "duration",
    names: ["cliff"],
    also: `${SPAN} vesting period length duration initial`,
  },
  frequency: {
    title: "Vesting Frequency",
    kind: "duration",
    names: ["frequency|interval|cadence|periodicity", "vesting every"],
    also: `${SPAN} vesting period`,
  },
  sigma: {
    title: "Volatility",
    kind: "percent",
    names: ["volatility", "standard|std deviation|dev"],
    also: `${RATE} share price equity historical implied peer factor`,
    hints: "volatility deviation stdev std dev sd iv variance",
  },
  r: {
    title: "Risk-free Rate",
    kind: "percent",
    names: ["riskfree", "interest rate", "r"],
    also: `${RATE} r interest return yield`,
    hints: "riskfree risk interest treasury ust bond gilt government zero swap discount int",
  },
  q: {
    title: "Dividend Yield",
    kind: "percent",
    names: ["dividend yield|rate|percent", "q"],
    also: `${RATE} q`,
    hints: "dividend payout distribution dps yield",
  },
  lambda: {
    title: "Exercise Intensity",
    kind: "rate",
    names: ["intensity", "lambda"],
    also: `${RATE} exercise lambda`,
    hints: "intensity lambda exercises multiple suboptimal",
  },
  forfeiture: {
    title: "Forfeiture Rate",
    kind: "percent",
    names: [
      "forfeiture",
      "forfeit|forfeitures rate|percent",
      `pre|before vesting ${LEAVING}`,
      `prevesting ${LEAVING}`,
    ],
    also: `${RATE} employee`,
    hints: LEAVING_HINTS,
  },
  exit: {
    title: "Exit Rate",
    kind: "percent",
    names: ["exit rate|percent", `post|after vesting ${LEAVING}`, `postvesting ${LEAVING}`],
    also: `${RATE} employee`,
    hints: LEAVING_HINTS,
  },
  alpha: { title: "alpha", kind: "rate", names: ["alpha"], also: RATE },
  beta: { title: "beta", kind: "rate", names: ["beta"], also: RATE },
  expectedTerm: {
    title: "Expected Term",
    kind: "duration",
    names: ["expected term|life"],
    also: `${SPAN} option options weighted average`,
    hints: "term life",
  },
  multiple: {
    title: "Exercise Multiple",
    kind: "rate",
    names: ["multiple", "suboptimal factor"],
    also: "exercise early suboptimal expected factor x",
    hints: "multiple suboptimal",
  },
  awardType: {
    title: "Award Type",
    kind: "text",
    names: [
      "type|kind|class|category",
      "instrument|vehicle|product|transaction",
      "title security",
      "security",
    ],
    also: "grant option options security equity plan compensation instrument derivative id description record transaction settlement",
  },
  status: {
    title: "Status",
    kind: "text",
    names: ["status"],
    also: "grant option security approval current",
  },
  condition: {
    title: "Vesting Condition",
    kind: "text",
    names: ["condition", "performance|milestone|target|kpi|barrier"],
    also: "vesting performance market based metric measure goal target type other additional subject flag description price share",
  },
  currency: { title: "Currency", kind: "text", names: ["currency"], also: "grant option plan price id" },
  strikeCurrency: {
    title: "Exercise Price Currency",
    kind: "text",
    names: ["exercise|strike currency", "grant|option price currency"],
    also: "price id",
  },
  priceCurrency: {
    title: "Share Price Currency",
    kind: "text",
    names: ["share|fmv|market currency"],
    also: "price id",
  },
  termination: {
    title: "Termination Date",
    kind: "date",
    names: [
      "termination|terminated|leaving|leave|left|departure|separation|cessation|term date",
      "terminated",
    ],
    also: "employee employment holder service",
    hints: "termination terminated leaving leaver left exit resignation end last separation",
  },
  fairValue: {
    title: "Fair Value",
    kind: "price",
    names: ["fair value", "fv", "gdfv", "scholes value"],
    also: "money each grant date atgrant option unit booked black weighted average accounting",
    hints: "fair fv scholes",
  },
  totalFairValue: {
    title: "Total Fair Value",
    kind: "price",
    names: ["total|aggregate fair value", "total|aggregate fv"],
    also: "money grant date atgrant booked",
  },
  window: {
    title: "Exercise Window",
    kind: "duration",
    names: ["exercise window", "post termination exercise", "ptep", "grace period", "exercise expiry"],
    also: `${SPAN} post termination after leaver window period date`,
    hints: "window ptep grace",
  },
  booked: {
    title: "Expense Booked",
    kind: "price",
    names: [
      "expense|cost booked|recognized|recognised",
      "cumulative|prior expense|cost",
      "expense|cost date",
    ],
    also: "money cumulative prior previously date compensation",
    hints: "expense expensed amortized amortised amortization amortisation booked",
  },
  newStrike: {
    title: "New Exercise Price",
    kind: "price",
    names: ["new|revised|repriced price|strike"],
    also: "money each exercise strike",
  },
  eventPrice: {
    title: "Share Price at Event",
    kind: "price",
    names: ["price|fmv|value atevent", "exercise fmv"],
    also: "money each share market closing date",
  },
  increment: {
    title: "Incremental Fair Value",
    kind: "price",
    names: ["incremental value|fv|cost", "increment"],
    also: "money each fair option",
  },
  exerciseDate: {
    title: "Exercise Date",
    kind: "date",
    names: ["exercise|exercised date", "transaction|activity|event|trade|effective date", "date"],
    hints: "date",
  },
  exercised: {
    title: "Options Exercised",
    kind: "count",
    names: ["exercised", "exercise quantity", "quantity|options"],
    also: "options quantity transaction total",
    likely: ["amount", "number"],
    hints: "options quantity amount",
  },
  transaction: {
    title: "Transaction Type",
    kind: "text",
    names: ["transaction|activity|event|action|movement|record|txn"],
    also: "type description",
  },
  priceDate: {
    title: "Date",
    kind: "date",
    names: ["date", "days"],
    also: "trade trading price",
    hints: "date",
  },
  close: {
    title: "Close",
    kind: "price",
    names: ["close|closing", "price", "last"],
    also: "money each price last share",
    hints: "close price",
  },
} satisfies Record<string, FieldRule>;

export type Field = keyof typeof fields;

/** Every column that a table can have. */
export const FIELDS: Readonly<Record<Field, FieldRule>> = fields;

/** Fields that give the same input, of which a table may have one. */
const ALTERNATIVES: readonly (readonly Field[])[] = [
  ["forfeiture", "alpha"],
  ["exit", "beta"],
];

/** `field` and any other that gives the same input. */
export function withAlternatives(field: Field): readonly Field[] {
  return ALTERNATIVES.find((group) => group.includes(field)) ?? [field];
}
