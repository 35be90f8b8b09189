import type { Moment } from "../../../plan/vestingPlan";

/** Words that carry no value. */
export type Marker =
  | "at" // at, on, upon
  | "after"
  | "over"
  | "for"
  | "each" // "each of", before a list of dates
  | "beginning" // beginning, commencing
  | "firstVest" // first vest, the first instalment
  | "until" // until, through, the last instalment
  | "soThat"
  | "then" // then, plus, followed by
  | "thereafter" // thereafter, later
  | "further" // next, following, additional, more
  | "inAll"
  | "remainder"
  | "ofRemainder"
  | "ofGrant" // of the total shares
  | "cumulative"
  | "cliff"
  | "noCliff"
  | "ratably"
  | "equal"
  | "spread"
  | "instalments"
  | "and"
  | "break"; // a comma, a bracket, "with"

/** A word or a short phrase of vesting text. Spans are in months. */
export type Token =
  | { readonly [Kind in Marker]: { readonly kind: Kind } }[Marker]
  /** `unrounded` is the fraction for which a percentage such as 33.33% may stand. */
  | { readonly kind: "share"; readonly share: number; readonly unrounded?: number }
  | { readonly kind: "shares"; readonly shares: readonly number[] }
  /** `share` is for an amount stated both ways: "2,500 shares (25%)". */
  | { readonly kind: "count"; readonly options: number; readonly share?: number }
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "duration"; readonly months: number; readonly unit: number }
  /** A rate, such as "a year", makes the amount before it that of each instalment. */
  | { readonly kind: "frequency"; readonly months: number; readonly isRate: boolean }
  /** A date, an anniversary or "up front". `isWholeYear` is for "in year 2". */
  | { readonly kind: "moment"; readonly at: Moment; readonly isWholeYear?: boolean }
  | { readonly kind: "moments"; readonly list: readonly Moment[] }
  /** "In years 3 to 5": the ends of the first year and of the last. */
  | { readonly kind: "years"; readonly first: Moment; readonly last: Moment }
  /** What months count from: "of the grant date", "from 1 March 2025". */
  | { readonly kind: "origin"; readonly from: Moment["from"] };

export type TokenKind = Token["kind"];
export type TokenOf<Kind extends TokenKind> = Extract<Token, { kind: Kind }>;

/** A token, and the text from there on, for a refusal to quote. */
export type PlacedToken = Token & { readonly rest: string };

/** Reads something from the cursor, or gives undefined. */
export type Parser<T> = (words: Cursor) => T | undefined;

/** A place in a list of tokens. */
export class Cursor {
  private at = 0;

  constructor(private readonly tokens: readonly PlacedToken[]) {}

  /** The text not yet read; undefined at the end. */
  get rest(): string | undefined {
    return this.tokens.at(this.at)?.rest;
  }

  /** Reads the next token, if it is of one of these kinds. */
  take<Kind extends TokenKind>(...kinds: Kind[]): TokenOf<Kind> | undefined {
    return this.sees(...kinds) ? (this.tokens[this.at++] as Token as TokenOf<Kind>) : undefined;
  }

  /** Reads past any tokens of these kinds, and says which there were. */
  skip<Kind extends TokenKind>(...kinds: Kind[]): Kind[] {
    const seen: Kind[] = [];
    while (this.sees(...kinds)) seen.push(this.tokens[this.at++].kind as Kind);
    return seen;
  }

  sees(...kinds: TokenKind[]): boolean {
    return this.at < this.tokens.length && kinds.includes(this.tokens[this.at].kind);
  }

  /** Runs a parser, and goes back if it finds nothing. */
  attempt<T>(parser: Parser<T>): T | undefined {
    const from = this.at;
    const found = parser(this);
    if (found === undefined) this.at = from;
    return found;
  }

  /** What a parser would find here. */
  peek<T>(parser: Parser<T>): T | undefined {
    const from = this.at;
    const found = parser(this);
    this.at = from;
    return found;
  }

  /** What the first parser to succeed finds. */
  first<T>(parsers: readonly Parser<T>[]): T | undefined {
    for (const parser of parsers) {
      const found = this.attempt(parser);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}
