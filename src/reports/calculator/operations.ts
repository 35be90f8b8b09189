import { normalCdf } from "../../numerics/normal";

/** Excel's operators and functions, as far as generated sheets use them. */

export type Scalar = number | string | boolean;

/** A compiled expression. An array gives its elements row by row, and a single value ignores the index. */
export interface Operand {
  readonly at: (index: number) => Scalar;
  readonly rows: number;
  readonly columns: number;
  /** A quicker way to all of an array's elements. The result holds until the next call. */
  readonly numbers?: () => Float64Array;
}

type At = Operand["at"];

const sizeOf = ({ rows, columns }: Operand): number => rows * columns;
const listOf = (operand: Operand): Scalar[] =>
  Array.from({ length: sizeOf(operand) }, (_, i) => operand.at(i));

function numbersIn(operands: readonly Operand[]): number[] {
  const numbers = [];
  for (const operand of operands) {
    for (let i = 0; i < sizeOf(operand); i++) {
      const value = operand.at(i);
      if (typeof value === "number") numbers.push(value);
    }
  }
  return numbers;
}

const sorted = (operands: readonly Operand[]): number[] => numbersIn(operands).sort((a, b) => a - b);

function logFactorial(n: number): number {
  let sum = 0;
  for (let k = 2; k <= n; k++) sum += Math.log(k);
  return sum;
}

/** Each has a closure of its own, which lets the engine inline the arithmetic. */
const ELEMENTWISE: Readonly<Partial<Record<string, (a: At, b: At, c: At) => At>>> = {
  "+": (a, b) => (i) => +a(i) + +b(i),
  "-": (a, b) => (i) => +a(i) - +b(i),
  "*": (a, b) => (i) => +a(i) * +b(i),
  "/": (a, b) => (i) => +a(i) / +b(i),
  "^": (a, b) => (i) => {
    const [base, power] = [+a(i), +b(i)];
    return power === 2 ? base * base : base ** power;
  },
  "=": (a, b) => (i) => a(i) === b(i),
  "<>": (a, b) => (i) => a(i) !== b(i),
  "<": (a, b) => (i) => a(i) < b(i),
  ">": (a, b) => (i) => a(i) > b(i),
  "<=": (a, b) => (i) => a(i) <= b(i),
  ">=": (a, b) => (i) => a(i) >= b(i),
  ABS: (a) => (i) => Math.abs(+a(i)),
  EXP: (a) => (i) => Math.exp(+a(i)),
  GAMMALN: (a) => (i) => logFactorial(+a(i) - 1),
  IF: (test, yes, no) => (i) => (test(i) ? yes(i) : no(i)),
  INT: (a) => (i) => Math.floor(+a(i)),
  ISNUMBER: (a) => (i) => Number.isFinite(a(i)),
  LN: (a) => (i) => Math.log(+a(i)),
  NORMSDIST: (a) => (i) => normalCdf(+a(i)),
  ROUND: (a, digits) => (i) => Number((+a(i)).toFixed(+digits(i))) + 0,
  SIGN: (a) => (i) => Math.sign(+a(i)),
  SQRT: (a) => (i) => Math.sqrt(+a(i)),
};

const AGGREGATES: Readonly<Partial<Record<string, (operands: readonly Operand[]) => Scalar>>> = {
  AND: (operands) => operands.every(({ at }) => at(0)),
  COUNT: (operands) => numbersIn(operands).filter(Number.isFinite).length,
  COUNTIF: ([range, wanted]) => listOf(range).filter((each) => each === wanted.at(0)).length,
  INDEX([range, row, column]) {
    const index = (+row.at(0) - 1) * range.columns + (column ? +column.at(0) - 1 : 0);
    return index >= 0 && index < sizeOf(range) ? range.at(index) : NaN;
  },
  MATCH([wanted, range]) {
    const value = wanted.at(0);
    for (let i = 0; i < sizeOf(range); i++) if (range.at(i) === value) return i + 1;
    return NaN;
  },
  MAX: (operands) => Math.max(...numbersIn(operands)),
  MEDIAN: (operands) => sorted(operands)[(operands.length - 1) / 2],
  MIN: (operands) => Math.min(...numbersIn(operands)),
  SMALL: ([range, rank]) => sorted([range])[+rank.at(0) - 1],
  SUM: (operands) => numbersIn(operands).reduce((sum, each) => sum + each, 0),
};

/** By Gauss and Jordan's elimination, with the largest pivot of each column. */
function inverse(matrix: Operand): number[] {
  const size = matrix.rows;
  const rows = Array.from({ length: size }, (_, i) =>
    Array.from({ length: 2 * size }, (__, j) => (j < size ? +matrix.at(i * size + j) : +(j === size + i))),
  );
  for (let i = 0; i < size; i++) {
    rows.push(...rows.splice(i).sort((a, b) => Math.abs(b[i]) - Math.abs(a[i])));
    const pivot = rows[i].map((value) => value / rows[i][i]);
    rows.forEach((row, k) => (rows[k] = k === i ? pivot : row.map((value, j) => value - row[i] * pivot[j])));
  }
  return rows.flatMap((row) => row.slice(size));
}

function product(a: Operand, b: Operand): Operand {
  const at = (index: number): number => {
    const [row, column] = [Math.floor(index / b.columns), index % b.columns];
    let sum = 0;
    for (let k = 0; k < a.columns; k++) sum += +a.at(row * a.columns + k) * +b.at(k * b.columns + column);
    return sum;
  };
  return { at, rows: a.rows, columns: b.columns };
}

/** The elements of an array, or a single value repeated. */
function numbersOf(operand: Operand, size: number): () => Float64Array {
  if (operand.numbers) return operand.numbers;
  const [{ at }, all] = [operand, new Float64Array(size)];
  if (sizeOf(operand) === 1) return () => all.fill(+at(0));
  return () => {
    for (let i = 0; i < size; i++) all[i] = +at(i);
    return all;
  };
}

type Loop = (a: Float64Array, b: Float64Array, result: Float64Array) => void;

/** A lattice spends its time in these, and whole arrays are quicker than single elements. */
const LOOPS: Readonly<Partial<Record<string, Loop>>> = {
  "-"(a, b, result) {
    for (let i = 0; i < a.length; i++) result[i] = a[i] - b[i];
  },
  "+"(a, b, result) {
    for (let i = 0; i < a.length; i++) result[i] = a[i] + b[i];
  },
  "*"(a, b, result) {
    for (let i = 0; i < a.length; i++) result[i] = a[i] * b[i];
  },
  "^"(a, b, result) {
    for (let i = 0; i < a.length; i++) result[i] = b[i] === 2 ? a[i] * a[i] : a[i] ** b[i];
  },
  EXP(a, _, result) {
    for (let i = 0; i < a.length; i++) result[i] = Math.exp(a[i]);
  },
};

function looped(loop: Loop, operands: readonly Operand[], size: number): () => Float64Array {
  const [a, b] = operands.map((operand) => numbersOf(operand, size));
  const result = new Float64Array(size);
  return () => {
    loop(a(), b ? b() : result, result);
    return result;
  };
}

function sumOfProducts(operands: readonly Operand[]): Operand {
  const [a, b] = operands.map((operand) => numbersOf(operand, sizeOf(operand)));
  const at = (): number => {
    const [first, second] = [a(), b?.()];
    let sum = 0;
    for (let i = 0; i < first.length; i++) sum += second ? first[i] * second[i] : first[i];
    return sum;
  };
  return { at, rows: 1, columns: 1 };
}

export function operation(name: string, operands: readonly Operand[]): Operand {
  const [first, second] = operands;
  if (name === "MINVERSE") return { ...first, at: (i) => inverse(first)[i] };
  if (name === "MMULT") return product(first, second);
  if (name === "SUMPRODUCT") return sumOfProducts(operands);
  const aggregate = AGGREGATES[name];
  if (aggregate) return { at: () => aggregate(operands), rows: 1, columns: 1 };
  const compile = ELEMENTWISE[name];
  if (!compile) throw new Error(`Cannot calculate ${name}`);
  const { rows, columns } = operands.find((operand) => sizeOf(operand) > 1) ?? first;
  const loop = rows * columns > 1 ? LOOPS[name] : undefined;
  const numbers = loop && looped(loop, operands, rows * columns);
  return { at: compile(first.at, second?.at, operands[2]?.at), rows, columns, numbers };
}
