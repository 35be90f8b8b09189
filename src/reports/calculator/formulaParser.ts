import { type Bounds, parseCellName } from "../address";

/** The syntax of the formulas that generated sheets use: no names, and no array constants. */
export type Expression =
  | { readonly kind: "constant"; readonly value: number | string }
  | Reference
  /** A function or an operator. */
  | { readonly kind: "call"; readonly name: string; readonly operands: readonly Expression[] };

export interface Reference extends Bounds {
  readonly kind: "reference";
  /** Undefined for the formula's own. */
  readonly sheet: string | undefined;
}

const TOKEN = /"[^"]*"|\d+(?:\.\d+)?(?:E[+-]?\d+)?|(?:'[^']+'!)?[A-Z$][A-Z\d$:]*\(?|<>|<=|>=|\S/g;

/** From the loosest binding to the tightest. A sign binds tighter still, as in Excel. */
const OPERATORS = [["=", "<>", "<", ">", "<=", ">="], ["+", "-"], ["*", "/"], ["^"]];

export function parseFormula(text: string): Expression {
  const tokens = text.match(TOKEN) ?? [];
  let at = 0;
  const fail = (): never => {
    throw new Error(`Cannot parse the formula ${text}`);
  };

  function binary(level: number): Expression {
    if (level === OPERATORS.length) return operand();
    let left = binary(level + 1);
    while (OPERATORS[level].includes(tokens[at]))
      left = { kind: "call", name: tokens[at++], operands: [left, binary(level + 1)] };
    return left;
  }

  function operand(): Expression {
    const token = tokens[at++] ?? fail();
    if (token === "-")
      return { kind: "call", name: "-", operands: [{ kind: "constant", value: 0 }, operand()] };
    if (token.startsWith('"')) return { kind: "constant", value: token.slice(1, -1) };
    if (/^\d/.test(token)) return { kind: "constant", value: Number(token) };
    if (!token.endsWith("(")) return reference(token);
    const operands = [binary(0)];
    while (tokens[at] === ",") {
      at++;
      operands.push(binary(0));
    }
    if (tokens[at++] !== ")") fail();
    return token === "(" ? operands[0] : { kind: "call", name: token.slice(0, -1), operands };
  }

  function reference(token: string): Expression {
    const mark = token.lastIndexOf("!");
    const [first, last = first] = token
      .slice(mark + 1)
      .split(":")
      .map((name) => parseCellName(name) ?? fail());
    return {
      kind: "reference",
      sheet: mark < 0 ? undefined : token.slice(1, mark - 1),
      top: first.row,
      left: first.column,
      rows: last.row - first.row + 1,
      columns: last.column - first.column + 1,
    };
  }

  const expression = binary(0);
  return at === tokens.length ? expression : fail();
}
