/** Each code with the signs that may stand for it. */
const SIGNS: Readonly<Record<string, string>> = {
  USD: "$",
  EUR: "€",
  GBP: "£",
  CHF: "",
  CAD: "$",
  AUD: "$",
  NZD: "$",
  JPY: "¥",
  CNY: "¥",
  RMB: "¥",
  HKD: "$",
  SGD: "$",
  INR: "₹",
  ILS: "₪",
  SEK: "",
  NOK: "",
  DKK: "",
  PLN: "",
  BRL: "$",
  MXN: "$",
  ZAR: "",
  KRW: "₩",
};

/** A currency's code or sign, for a pattern with the flags i and u. The cent sign changes the scale, so it is none. */
export const CURRENCY = String.raw`(?:us|ca?|au?|nz|hk|s|r)?(?!¢)\p{Sc}|${Object.keys(SIGNS).join("|")}|kr\.?|zł`;

const NAMED = new RegExp(String.raw`(?<![a-z])(?:${Object.keys(SIGNS).join("|")})(?![a-z])|\p{Sc}`, "iu");

/** The first code or sign in a cell or heading. */
export function currencyIn(text: string): string | undefined {
  return NAMED.exec(text)?.[0].toUpperCase();
}

export function isSameCurrency(first: string, second: string): boolean {
  return first === second || SIGNS[first] === second || SIGNS[second] === first;
}
