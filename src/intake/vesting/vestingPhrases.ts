import type { Token } from "./vestingWords";

const MARKS = "tng";

/** A run of tokens that matched a pattern. */
export interface Phrase {
  /** The value of each kind of token in it. */
  readonly values: Readonly<Partial<Record<string, number>>>;
  /** Its kinds and marks, in order. */
  readonly kinds: string;
  /** The months in the unit of its duration: the frequency that "ratably" stands for. */
  readonly monthsInUnit: number | undefined;
}

/** Consumes tokens phrase by phrase. */
export class Phrases {
  private rest: readonly Token[];

  constructor(tokens: readonly Token[]) {
    this.rest = tokens;
  }

  /** Consumes the next phrase if it matches. Patterns do not see marks, but the phrase keeps them. */
  take(pattern: string): Phrase | undefined {
    const places = [...this.rest.keys()].filter((i) => !MARKS.includes(this.rest[i][0]));
    const length = new RegExp(`^,*(?:${pattern})`).exec(places.map((i) => this.rest[i][0]).join(""))?.[0]
      .length;
    if (!length) return undefined;
    let end = places[length - 1] + 1;
    // "thereafter" and "from grant" belong to what they follow; "then" to what follows it.
    while (end < this.rest.length && "ng".includes(this.rest[end][0])) end++;
    const taken = this.rest.slice(0, end);
    this.rest = this.rest.slice(end);
    return {
      values: Object.fromEntries(taken.map(([kind, value]) => [kind, value])),
      kinds: taken.map(([kind]) => kind).join(""),
      monthsInUnit: taken.find(([kind]) => kind === "D")?.[2],
    };
  }

  get finished(): boolean {
    return this.rest.every(([kind]) => kind === ",");
  }
}

/** Whether a phrase is marked as coming after another. */
export function follows({ kinds }: Phrase): boolean {
  return /[tn]/.test(kinds);
}
