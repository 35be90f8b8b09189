import type { DateOrder } from "../../values/dates";
import type { Marker, Token } from "./tokens";

/** A pattern over respelled text, and the tokens that it stands for. */
export interface Rule {
  readonly pattern: RegExp;
  /** Undefined passes the text on to later rules. */
  readonly tokens: (match: readonly string[], dateOrder?: DateOrder) => readonly Token[] | undefined;
}

/** A match never ends in the middle of a word. */
export function rule(pattern: string, tokens: Rule["tokens"]): Rule {
  return { pattern: new RegExp(`(?:${pattern})(?!(?<=[a-z])[a-z])`, "y"), tokens };
}

/** Words that stand for these markers. With none, they change nothing. */
export function words(pattern: string, ...markers: Marker[]): Rule {
  const tokens = markers.map((kind): Token => ({ kind }));
  return rule(pattern, () => tokens);
}
