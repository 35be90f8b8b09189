import { normalCdf } from "../../numerics/normal";
import { serialOf } from "../../plan/calendar";
import { parseCellName } from "../address";
import { type Expression, parseFormula } from "./formulaParser";
import { type Content, isFormula, type Sheet } from "../sheet";

/**
 * Calculates a generated sheet's own formulas, so that a file's cached values are what those
 * formulas give. It knows only the functions that generated sheets use.
 */

type Scalar = number | string | boolean;
type Value = Scalar | readonly Scalar[];

function logFactorial(n: number): number {
  let sum = 0;
  for (let k = 2; k <= n; k++) sum += Math.log(k);
  return sum;
}

/** Applied to each element of a range in turn. */
const ELEMENTWISE: Readonly<Partial<Record<string, (a: number, b: number) => Scalar>>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
  "=": (a, b) => a === b,
  "<>": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  ABS: Math.abs,
  ROUND: (value, digits) => Number(value.toFixed(digits)) + 0,
  EXP: Math.exp,
  LN: Math.log,
  SQRT: Math.sqrt,
  NORMSDIST: normalCdf,
  GAMMALN: (whole) => logFactorial(whole - 1),
  ISNUMBER: (value) => typeof value === "number",
};

const listOf = (value: Value): readonly Scalar[] => (typeof value === "object" ? value : [value]);
const numbersIn = (values: readonly Value[]): number[] =>
  values.flatMap(listOf).filter((each) => typeof each === "number");
const sorted = (values: readonly Value[]): number[] => numbersIn(values).sort((a, b) => a - b);

const AGGREGATES: Readonly<Partial<Record<string, (operands: readonly Value[]) => Scalar>>> = {
  AND: (operands) => operands.every(Boolean),
  MAX: (operands) => Math.max(...numbersIn(operands)),
  MEDIAN: (operands) => sorted(operands)[(operands.length - 1) / 2],
  SMALL: ([range, rank]) => sorted([range])[Number(rank) - 1],
  COUNTIF: ([range, wanted]) => listOf(range).filter((each) => each === wanted).length,
  SUM: (operands) => numbersIn(operands).reduce((sum, each) => sum + each, 0),
  SUMPRODUCT: ([first, second]) =>
    listOf(first).reduce<number>(
      (sum, each, i) => sum + Number(each) * (second === undefined ? 1 : Number(listOf(second)[i])),
      0,
    ),
};

const keyOf = (row: number, column: number): number => row * 16384 + column;

export class Calculator {
  private readonly parsed = new Map<string, Expression>();
  private values = new Map<number, Scalar>();

  constructor(private readonly sheet: Sheet) {}

  valueAt(row: number, column: number): Scalar {
    const key = keyOf(row, column);
    let value = this.values.get(key);
    if (value === undefined) {
      const content = this.contentAt(row, column);
      if (isFormula(content)) value = content.value ?? listOf(this.evaluate(this.parse(content.formula)))[0];
      else value = typeof content === "object" ? serialOf(content.date, 1900) : content;
      this.values.set(key, value);
    }
    return value;
  }

  /** A cell's value with other values typed into the named cells. */
  valueIf(row: number, column: number, changes: Readonly<Record<string, Scalar>>): Scalar {
    const unchanged = this.values;
    this.values = new Map();
    for (const [name, value] of Object.entries(changes)) {
      const cell = parseCellName(name);
      if (cell) this.values.set(keyOf(cell.row, cell.column), value);
    }
    const value = this.valueAt(row, column);
    this.values = unchanged;
    return value;
  }

  private contentAt(row: number, column: number): Content {
    for (const { top, left, rows } of this.sheet.blocks) {
      const content = row >= top && column >= left ? rows.at(row - top)?.at(column - left) : undefined;
      if (content !== undefined) return content;
    }
    return "";
  }

  private parse(text: string): Expression {
    const expression = this.parsed.get(text) ?? parseFormula(text);
    this.parsed.set(text, expression);
    return expression;
  }

  private evaluate(expression: Expression): Value {
    switch (expression.kind) {
      case "constant":
        return expression.value;
      case "cell":
        return this.valueAt(expression.row, expression.column);
      case "range":
        return expression.cells.map((cell) => this.evaluate(cell) as Scalar);
      case "call":
        return this.call(expression.name, expression.operands);
    }
  }

  private call(name: string, operands: readonly Expression[]): Value {
    if (name === "IF") return this.evaluate(operands[this.evaluate(operands[0]) ? 1 : 2]);
    const values = operands.map((operand) => this.evaluate(operand));
    const aggregate = AGGREGATES[name];
    if (aggregate) return aggregate(values);
    const apply = ELEMENTWISE[name];
    if (!apply) throw new Error(`Cannot calculate ${name}`);
    const element = (value: Value, i: number): number =>
      (typeof value === "object" ? value[i] : value) as number;
    const at = (i: number): Scalar => apply(element(values[0], i), element(values[1], i));
    const range = values.find((value) => typeof value === "object");
    return range ? range.map((_, i) => at(i)) : at(0);
  }
}
