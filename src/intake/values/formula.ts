/** Reads the text of a worksheet formula, in the English syntax that Office.js gives. */

export interface Call {
  /** Without the ESO prefix. */
  readonly name: string;
  /** Each argument's text; empty where it is skipped. */
  readonly args: readonly string[];
}

/** Text, a quoted sheet name, or a table's column in brackets: none holds syntax of its own. */
const OPAQUE = String.raw`"(?:[^"]|"")*"|'(?:[^']|'')*'|\[(?:[^[\]]|\[[^\]]*\])*\]`;
const CELLS = String.raw`\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?`;

/** The first call in a formula of one of the named ESO functions. */
export function findCall(formula: string, names: readonly string[]): Call | undefined {
  const tokens = formula.match(new RegExp(String.raw`${OPAQUE}|[\w.]+\(|[^]`, "g")) ?? [];
  const nameOf = (token: string): string | undefined =>
    /^(?:_xldudf_)?ESO[._](\w+)\($/i.exec(token)?.[1].toUpperCase();
  const start = tokens.findIndex((token) => names.includes(nameOf(token) ?? ""));
  if (start < 0) return undefined;
  const args = [""];
  let depth = 0;
  for (const token of tokens.slice(start + 1)) {
    if (token === "{" || /^[\w.]*\($/.test(token)) depth++;
    if ((token === "}" || token === ")") && --depth < 0) break;
    if (token === "," && depth === 0) args.push("");
    else args[args.length - 1] += token;
  }
  return { name: nameOf(tokens[start]) ?? "", args: args.map((text) => text.trim()) };
}

export type Operand =
  | { readonly kind: "constant"; readonly value: number | string | null }
  | { readonly kind: "reference"; readonly sheet: string | undefined; readonly cells: string }
  | { readonly kind: "expression"; readonly text: string };

export function readOperand(text: string): Operand {
  if (text === "") return { kind: "constant", value: null };
  if (/^"(?:[^"]|"")*"$/.test(text))
    return { kind: "constant", value: text.slice(1, -1).replaceAll('""', '"') };
  const number = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:E([+-]?\d+))?(%?)$/i.exec(text);
  if (number)
    return {
      kind: "constant",
      value: Number(`${number[1]}e${Number(number[2] ?? 0) - (number[3] ? 2 : 0)}`),
    };
  const reference = new RegExp(String.raw`^(?:(?:'((?:[^'[]|'')+)'|([\p{L}\d_.]+))!)?(${CELLS})$`, "iu").exec(
    text,
  );
  if (reference)
    return {
      kind: "reference",
      sheet: reference[1]?.replaceAll("''", "'") ?? reference[2],
      cells: reference[3],
    };
  return { kind: "expression", text };
}

/** Whether a formula has parts whose meaning depends on its own cell in ways that `qualify` cannot carry. */
export function isTiedToItsCell(formula: string): boolean {
  return /\b(INDIRECT|LET|LAMBDA|CELL|SHEET)\(|\bCOLUMN\(\s*\)/i.test(
    formula.replace(new RegExp(OPAQUE, "g"), ""),
  );
}

/** Where a formula stands. */
export interface FormulaHome {
  /** Its sheet's name as a reference starts, ending in "!". */
  readonly sheetPrefix: string;
  /** The table that holds its cell, if any. */
  readonly table: string;
  /** The names that belong to its sheet alone. */
  readonly names: readonly string[];
}

/** An expression as another sheet must write it. */
export function qualify(expression: string, { sheetPrefix, table, names }: FormulaHome): string {
  const named = names.map((name) => `|${name.replace(/[.?\\]/g, "\\$&")}`).join("");
  const local = String.raw`(?<![\p{L}\d_.!:$\]])(?:${CELLS}|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+${named})(?![\p{L}\d_.(![])`;
  return expression.replace(
    new RegExp(`(${OPAQUE})|${local}`, "giu"),
    (match: string, opaque: string | undefined, at: number) => {
      if (opaque === undefined) return sheetPrefix + match;
      return match.startsWith("[") && !/[\p{L}\d_]/u.test(expression[at - 1] ?? "") ? table + match : match;
    },
  );
}

/** Text as a formula writes it. */
export function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
