import { parseCellName } from "../address";

/** The syntax of the formulas that generated sheets use: one sheet, no names, no arrays. */
export type Expression =
  | { readonly kind: "constant"; readonly value: number | string }
  | { readonly kind: "cell"; readonly row: number; readonly column: number }
  | { readonly kind: "range"; readonly cells: readonly Expression[] }
  /** A function or an operator. */
  | { readonly kind: "call"; readonly name: string; readonly operands: readonly Expression[] };

const TOKEN = /"[^"]*"|\d+(?:\.\d+)?(?:E[+-]?\d+)?|[A-Z$][A-Z\d$:]*\(?|<>|<=|>=|\S/g;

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
    const [first, last] = token.split(":").map((name) => parseCellName(name) ?? fail());
    if (!last) return { kind: "cell", ...first };
    const cells: Expression[] = [];
    for (let row = first.row; row <= last.row; row++) {
      for (let column = first.column; column <= last.column; column++)
        cells.push({ kind: "cell", row, column });
    }
    return { kind: "range", cells };
  }

  const expression = binary(0);
  return at === tokens.length ? expression : fail();
}
