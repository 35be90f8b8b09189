import { EsoError } from "../../errors";
import { type Cell, isBlank, type Table, textOf } from "../values/cells";
import { HEADING, readNamedValues } from "../values/namedValues";
import { meaningOfName } from "./assumptions";
import { type Field, FIELDS } from "./fields";
import { headingKey, keyOf } from "./headings";

/** Changes to a range of assumptions, made so that every other row stays where it is. */

/** One assumption, and its row in the range. */
export interface Answer {
  readonly row: number;
  readonly name: string;
  readonly value: Cell;
}

/** The new content of a row; blank for both where it is cleared. */
export type RowChange = Omit<Answer, "value"> & { readonly value: string };

export type Change = (rows: Table) => RowChange[];

export function answersIn(rows: Table): Answer[] {
  return rows.flatMap((cells, row) => {
    if (isBlank(cells[0]) || HEADING.test(textOf(cells[0]))) return [];
    const [name, value] =
      cells.length === 1 ? (readNamedValues("assumptions", [cells], "r=4%").at(0) ?? []) : cells;
    return { row, name: textOf(name), value };
  });
}

export const cleared = (row: number): RowChange => ({ row, name: "", value: "" });

/** Each pair takes the place of an assumption that means the same, or else a new row. A blank value removes it. */
export function setting(...pairs: readonly (readonly [name: string, value: string])[]): Change {
  return (rows) => {
    const answers = answersIn(rows);
    let next = rows.length;
    while (next > 0 && rows[next - 1].every(isBlank)) next--;
    return pairs.flatMap(([name, value]) => {
      const meaning = meaningOfName(name);
      const old =
        meaning === undefined ? [] : answers.filter((answer) => meaningOfName(answer.name) === meaning);
      if (isBlank(value)) return old.map(({ row }) => cleared(row));
      return [{ row: old.at(0)?.row ?? next++, name, value }, ...old.slice(1).map(({ row }) => cleared(row))];
    });
  };
}

/** Says what a column means: a field, nothing that matters, or whatever its heading says. */
export function meaningColumn(heading: string, meaning: Field | "ignore" | undefined): Change {
  return (rows) => {
    const isIt = (text: Cell): boolean =>
      headingKey(textOf(text).replaceAll('"', "")) === headingKey(heading);
    const undone = answersIn(rows).flatMap(({ row, name, value }): RowChange[] => {
      const isList = keyOf(name) === "ignore";
      if ((isList || / column$/.test(keyOf(name))) && isIt(value)) return [cleared(row)];
      const parts = isList ? textOf(value).split(",") : [];
      return parts.some(isIt)
        ? [
            {
              row,
              name,
              value: parts
                .filter((part) => !isIt(part))
                .join()
                .trim(),
            },
          ]
        : [];
    });
    const said = meaning
      ? setting([meaning === "ignore" ? meaning : `${FIELDS[meaning].title} column`, heading])(rows)
      : [];
    return [...undone.filter(({ row }) => !said.some((change) => change.row === row)), ...said];
  };
}

/** Assumptions as a user types them, such as "Volatility=40%; dates=dmy". */
export function typedAnswers(text: string): Change {
  const pairs = readNamedValues("The assumption", text, "Volatility=40%");
  if (pairs.length === 0) throw new EsoError("Type an assumption first, such as Volatility=40%.");
  return setting(...pairs.map(([name, value]) => [textOf(name), textOf(value)] as const));
}
