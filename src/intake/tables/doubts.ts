import { showList, showNumber } from "../../text";

export type Sign = "ended" | "not granted" | "modified" | "conditional" | "cash";

/** A row has figures, but another reading would change them. */
export interface Doubt {
  readonly cause: string;
  /** The assumptions that settle it, in a sentence. Without one, accepting the grant does. */
  readonly remedy?: string;
  /** What a column of its own says of the grant. A close must account for that, where a valuation need not. */
  readonly sign?: Sign;
}

/** A row's doubts, and the name by which `accept=` knows the row. */
export interface Doubted {
  readonly name: string;
  readonly doubts: readonly Doubt[];
}

/** Rows that a message names before it counts the rest. */
const MOST_NAMED = 5;

function sentences(doubts: readonly Doubt[], names: readonly string[]): string {
  const accepted = names.length > MOST_NAMED ? "accept= with their IDs" : `accept=${names.join(", ")}`;
  const accept = doubts.some(({ remedy }) => !remedy) ? [`If that is as it should be, add ${accepted}.`] : [];
  return [...doubts.flatMap(({ cause, remedy }) => (remedy ? [cause, remedy] : cause)), ...accept].join(" ");
}

/** What the Problem column shows for a row that has figures. */
export function checkText({ name, doubts }: Doubted): string {
  return doubts.length === 0 ? "" : `Check: ${sentences(doubts, [name])}`;
}

export interface DoubtGroup {
  /** The rows that it touches, the first few by name. */
  readonly rows: string;
  readonly cause: string;
  /** The cause and what settles it. */
  readonly text: string;
}

/** Each distinct doubt once, since one column may put the same doubt on every row. */
export function groupDoubts(rows: Iterable<Doubted>, mostNamed = MOST_NAMED): DoubtGroup[] {
  const groups = new Map<string, { doubt: Doubt; names: Set<string> }>();
  for (const { name, doubts } of rows) {
    for (const doubt of doubts) {
      const group = groups.get(doubt.cause) ?? { doubt, names: new Set() };
      groups.set(doubt.cause, group);
      group.names.add(name);
    }
  }
  return [...groups.values()].map(({ doubt, names: distinct }) => {
    const names = [...distinct];
    const more = names.length - mostNamed;
    const rows = showList(
      more > 0 ? [...names.slice(0, mostNamed), `${showNumber(more)} more`] : names,
      "and",
    );
    return { rows, cause: doubt.cause, text: sentences([doubt], names) };
  });
}

export function checkLine({ rows, text }: DoubtGroup): string {
  return `Check: ${rows}: ${text}`;
}
