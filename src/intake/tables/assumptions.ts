import { EsoError } from "../../errors";
import { showList } from "../../text";
import { type Argument, type Cell, isBlank, readChoice, showCell, textOf } from "../values/cells";
import { type DateOrder, readDateOrder } from "../values/dates";
import { type Field, fieldNamed, FIELDS, withAlternatives } from "./headings";
import { readNamedValues } from "../values/namedValues";
import type { DecimalMark } from "../values/numbers";

export interface Assumption {
  /** As the user wrote it. */
  readonly name: string;
  readonly value: Cell;
}

/** Values for what a table leaves out, and how to read what it leaves unclear. */
export interface Assumptions {
  readonly values: ReadonlyMap<Field, Assumption>;
  readonly dates?: DateOrder;
  readonly decimal?: DecimalMark;
}

const ASSUMABLE: readonly Field[] = [
  "sigma",
  "r",
  "q",
  "lambda",
  "forfeiture",
  "exit",
  "alpha",
  "beta",
  "S",
  "K",
  "vesting",
  "grantDate",
  "vestingStart",
  "vestDate",
  "expiry",
];

export function readAssumptions(argument: Argument): Assumptions {
  const values = new Map<Field, Assumption>();
  const style: { dates?: DateOrder; decimal?: DecimalMark } = {};
  const twice = (first: string, second: string): EsoError =>
    new EsoError(`The assumptions "${first}" and "${second}" mean the same. Remove one.`);
  for (const [written, value] of readNamedValues("assumptions", argument, "Volatility=40%; Exit Rate=10%")) {
    const name = textOf(written);
    const key = name.toLowerCase();
    if (Object.hasOwn(style, key)) throw twice(key, name);
    const field = fieldNamed(written, ASSUMABLE);
    if (!field && key !== "dates" && key !== "decimal") {
      const names = [...ASSUMABLE.slice(0, 11).map((each) => FIELDS[each].title), "dates", "decimal"];
      throw new EsoError(`${showCell(written)} is not an assumption. Use ${showList(names)}.`);
    }
    if (isBlank(value)) continue;
    if (field) {
      const rival = withAlternatives(field)
        .map((each) => values.get(each))
        .find(Boolean);
      if (rival) throw twice(rival.name, name);
      values.set(field, { name, value });
    } else if (key === "dates") {
      style.dates = readDateOrder(value);
    } else {
      style.decimal = readChoice("decimal", value, ["point", "comma"]) === "point" ? "." : ",";
    }
  }
  return { values, ...style };
}
