/** A currency as far as it is known: a code, a sign that several share, or a minor unit. */
export type Currency = string;

/** Each code with the sign that may stand for it. */
const SIGNS: Readonly<Record<string, string>> = {
  ...Object.fromEntries("USD CAD AUD NZD HKD SGD TWD BRL MXN ARS CLP".split(" ").map((code) => [code, "$"])),
  ...Object.fromEntries("SEK NOK DKK ISK".split(" ").map((code) => [code, "kr"])),
  ...Object.fromEntries("CHF ZAR AED SAR CZK HUF MYR THB IDR PHP".split(" ").map((code) => [code, ""])),
  EUR: "€",
  GBP: "£",
  JPY: "¥",
  CNY: "¥",
  INR: "₹",
  ILS: "₪",
  PLN: "zł",
  KRW: "₩",
};

/** Other ways to write one currency, in lower case. */
const SPELLINGS: Readonly<Record<string, Currency>> = {
  us$: "USD",
  $us: "USD",
  c$: "CAD",
  ca$: "CAD",
  can$: "CAD",
  cdn$: "CAD",
  a$: "AUD",
  au$: "AUD",
  nz$: "NZD",
  hk$: "HKD",
  s$: "SGD",
  nt$: "TWD",
  r$: "BRL",
  rmb: "CNY",
  nis: "ILS",
  rs: "INR",
  gbx: "pence",
};

/** Minor units are currencies of their own, since a price in one is a hundred times too large for its major. */
const MINOR_UNITS = ["pence", "cents"];

const escaped = (text: string): string => text.replace("$", "\\$");
const NAMES = [...Object.keys(SPELLINGS), ...Object.keys(SIGNS), ...MINOR_UNITS, "kr", "zł"]
  .sort((a, b) => b.length - a.length)
  .map(escaped);

/** A currency's code or sign, for a pattern with the flags i and u. */
export const CURRENCY = String.raw`(?<!\p{L})(?:${NAMES.join("|")})(?!\p{L})(?:(?<=rs|kr)\.)?|(?<=\d ?)p$|(?<=\()p(?=\))|(?!¢)\p{Sc}`;

const NAMED = new RegExp(CURRENCY, "giu");

function canonical(written: string): Currency {
  if (written === "GBp" || written === "p" || written === "P") return "pence";
  const name = written.toLowerCase().replace(".", "");
  return SPELLINGS[name] ?? (name.toUpperCase() in SIGNS ? name.toUpperCase() : name);
}

/** The currency that a cell or heading names. In "CAD $" the code says more than the sign. */
export function currencyIn(text: string): Currency | undefined {
  return text.match(NAMED)?.map(canonical).reduce(moreExact);
}

/** The currency that a number format shows, such as `[$£-809]#,##0.00` or `"C$"0.00`. */
export function currencyOfFormat(format: string): Currency | undefined {
  const [, sign, locale] = /\[\$([^\]-]+)(?:-([^\]]*))?\]/.exec(format) ?? [];
  const dollar = sign === "$" ? DOLLAR_OF_LOCALE[(locale ?? "").toLowerCase().replace(/^0+/, "")] : undefined;
  // "_x" and "*x" only pad with the width of x.
  return dollar ?? currencyIn(sign ?? format.split(";")[0].replace(/\[[^\]]*\]|[_*].|["\\]/g, ""));
}

/** Excel tells kinds of dollar apart by a locale, as a hexadecimal id or a tag. */
const DOLLAR_OF_LOCALE: Readonly<Partial<Record<string, Currency>>> = {
  409: "USD",
  "en-us": "USD",
  1009: "CAD",
  c0c: "CAD",
  "en-ca": "CAD",
  c09: "AUD",
  "en-au": "AUD",
  1409: "NZD",
  "en-nz": "NZD",
  4809: "SGD",
  "en-sg": "SGD",
};

export function isSameCurrency(first: Currency, second: Currency): boolean {
  return first === second || SIGNS[first] === second || SIGNS[second] === first;
}

/** Whether marks are a code and its own sign, as in "$20.00 USD". */
export function isSignAndCode(marks: readonly string[]): boolean {
  const [first, second] = marks.map(canonical);
  return marks.length === 2 && first !== second && isSameCurrency(first, second);
}

export function isMinorUnit(currency: Currency | undefined): boolean {
  return MINOR_UNITS.includes(currency ?? "");
}

/** `first`, unless `second` says which currency its sign stands for. */
export function moreExact(first: Currency, second: Currency): Currency {
  return SIGNS[second] === first || isMinorUnit(second) ? second : first;
}
