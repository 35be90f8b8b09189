import { serialOf } from "../../plan/calendar";
import type { Work } from "../../work";
import { parseCellName } from "../address";
import {
  type Block,
  type Content,
  type DataTable,
  EXCEL_LIMITS,
  isFormula,
  known,
  type Sheet,
} from "../sheet";
import { type Expression, parseFormula, type Reference } from "./formulaParser";
import { type Operand, operation, type Scalar } from "./operations";

/** The cells of other sheets, by the sheet's name. A formula there must know its value. */
export type OtherSheets = Readonly<Record<string, (row: number, column: number) => Content>>;

interface Cell {
  readonly content: Content;
  compute?: Operand["at"];
  value: Scalar;
  /** The calculation to which `value` belongs. */
  pass: number;
}

function plainValue(content: Content): Scalar | undefined {
  if (typeof content !== "object") return content;
  return isFormula(content) ? content.value : serialOf(content.date, 1900);
}

/** Calculates a generated sheet's own formulas, so that a file's cached values are what those formulas give. */
export class Calculator {
  private readonly cells = new Map<number, Cell>();
  private readonly ranges = new Map<string, Operand>();
  private pass = 1;

  constructor(
    private readonly sheet: Sheet,
    private readonly others: OtherSheets = {},
  ) {}

  valueAt(row: number, column: number): Scalar {
    return this.valueOf(this.cellAt(row, column));
  }

  /** A cell's value with other values typed into the named cells. */
  valueIf(row: number, column: number, changes: Readonly<Record<string, Scalar>>): Scalar {
    const pass = ++this.pass;
    for (const [name, value] of Object.entries(changes)) {
      const place = parseCellName(name);
      if (place) Object.assign(this.cellAt(place.row, place.column), { value, pass });
    }
    const value = this.valueAt(row, column);
    this.pass++;
    return value;
  }

  *fill({ top, left, rows, columns, rowInput, columnInput }: DataTable): Work<void> {
    const across = Array.from({ length: columns }, (_, i) => this.valueAt(top - 1, left + i));
    const down = Array.from({ length: rows }, (_, i) => this.valueAt(top + i, left - 1));
    for (const [i, side] of down.entries()) {
      for (const [j, above] of across.entries()) {
        const value = rowInput
          ? this.valueIf(top - 1, left - 1, { [rowInput]: above, [columnInput]: side })
          : this.valueIf(top - 1, left + j, { [columnInput]: side });
        this.cellAt(top + i, left + j).compute = () => value;
        yield;
      }
    }
  }

  private valueOf(cell: Cell): Scalar {
    if (cell.pass !== this.pass) {
      cell.value = (cell.compute ??= this.compileContent(cell.content))(0);
      cell.pass = this.pass;
    }
    return cell.value;
  }

  private cellAt(row: number, column: number): Cell {
    const key = row * EXCEL_LIMITS.columns + column;
    let cell = this.cells.get(key);
    if (!cell)
      this.cells.set(key, (cell = { content: contentAt(this.sheet, row, column), value: 0, pass: 0 }));
    return cell;
  }

  private compileContent(content: Content): Operand["at"] {
    const value = plainValue(content);
    return value === undefined && isFormula(content)
      ? this.compile(parseFormula(content.formula)).at
      : () => value ?? NaN;
  }

  private compile(expression: Expression): Operand {
    if (expression.kind === "reference") return this.compileReference(expression);
    if (expression.kind === "constant") return { at: () => expression.value, rows: 1, columns: 1 };
    return operation(
      expression.name,
      expression.operands.map((operand) => this.compile(operand)),
    );
  }

  private compileReference({ sheet, top, left, rows, columns }: Reference): Operand {
    const place = (i: number): [number, number] => [top + Math.floor(i / columns), left + (i % columns)];
    if (sheet) return { at: (i) => plainValue(this.others[sheet](...place(i))) ?? NaN, rows, columns };
    if (rows * columns === 1) {
      const cell = this.cellAt(top, left);
      return { at: () => this.valueOf(cell), rows, columns };
    }
    const key = [top, left, rows, columns].join();
    const range = this.ranges.get(key) ?? {
      ...this.rangeOf(Array.from({ length: rows * columns }, (_, i) => this.cellAt(...place(i)))),
      rows,
      columns,
    };
    this.ranges.set(key, range);
    return range;
  }

  private rangeOf(cells: readonly Cell[]): Pick<Operand, "at" | "numbers"> {
    const all = new Float64Array(cells.length);
    let pass = 0;
    return {
      at: (i) => this.valueOf(cells[i]),
      numbers: () => {
        if (pass !== this.pass) cells.forEach((cell, i) => (all[i] = +this.valueOf(cell)));
        pass = this.pass;
        return all;
      },
    };
  }
}

export function contentAt({ blocks }: Sheet, row: number, column: number): Content {
  for (const { top, left, rows } of blocks) {
    const content = row >= top && column >= left ? rows.at(row - top)?.at(column - left) : undefined;
    if (content !== undefined) return content;
  }
  return "";
}

/** The sheet with its Data Tables filled, and the value of every formula known. */
export function* calculated(sheet: Sheet, others?: OtherSheets): Work<Sheet> {
  const calculator = new Calculator(sheet, others);
  const tables = sheet.dataTables ?? [];
  for (const table of tables) yield* calculator.fill(table);
  const settled = (content: Content, row: number, column: number): Content => {
    if (!isFormula(content) && !tables.some((table) => covers(table, row, column))) return content;
    const found = calculator.valueAt(row, column);
    const value = typeof found === "boolean" ? +found : found;
    return isFormula(content) ? known(content.formula, value) : value;
  };
  const blocks: Block[] = [];
  for (const block of sheet.blocks) {
    const rows = block.rows.map((row, i) =>
      row.map((each, j) => settled(each, block.top + i, block.left + j)),
    );
    blocks.push({ ...block, rows });
    yield;
  }
  return { ...sheet, blocks };
}

function covers({ top, left, rows, columns }: DataTable, row: number, column: number): boolean {
  return row >= top && row < top + rows && column >= left && column < left + columns;
}
