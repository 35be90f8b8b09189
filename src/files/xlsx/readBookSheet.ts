import { type Cell, UNCALCULATED } from "../../intake/values/cells";
import { cellName, parseCellName } from "../../reports/address";
import { EXCEL_LIMITS } from "../../reports/sheet";
import type { BookCell, BookSheet, BookValue } from "../book";
import { shifted } from "../formulaText";
import { type CellBudget, longCell, MAX_CELL_LENGTH } from "../limits";
import { type Attributes, detached, extended, type Listener } from "../markup";
import { damaged } from "../refusals";
import { isTrue, parsePart } from "./parts";
import { SheetListener, type SheetPart } from "./readSheet";
import { typedFormula } from "./storedFormula";

/** By the element that shows them, the parts of a sheet that a book does not hold. */
const LEFT_OUT: ReadonlyMap<string, string> = new Map([
  ["mergeCell", "merging of cells"],
  ["drawing", "charts or pictures"],
  ["legacyDrawing", "comments"],
  ["conditionalFormatting", "conditional formats"],
  ["dataValidation", "data validation"],
  ["hyperlink", "links"],
  ["autoFilter", "filter buttons"],
  ["tablePart", "table definitions"],
  ["sheetProtection", "protection"],
]);

/** Reads a sheet with its formulas. What it passes over is added to `leftOut`. */
export function readBookSheet(
  part: SheetPart,
  budget: CellBudget,
  leftOut: Set<string>,
): Omit<BookSheet, "name" | "isHidden"> {
  const listener = new BookListener(part, budget, leftOut);
  parsePart(part.zip, part.path, listener);
  const { cells, widths, hiddenColumns, values } = listener;
  cells.sort((a, b) => a.row - b.row || a.column - b.column);
  const twice = cells.find(
    ({ row, column }, i) => row === cells[i - 1]?.row && column === cells[i - 1].column,
  );
  if (twice) throw damaged(`cell ${cellName(twice.row, twice.column)} is given twice`);
  return { cells, widths, hiddenColumns, hiddenRows: values.hiddenRows };
}

/** Adds formulas, formats and columns to the values that a SheetListener finds. */
class BookListener implements Listener {
  readonly cells: BookCell[] = [];
  readonly widths = new Map<number, number>();
  readonly hiddenColumns = new Set<number>();
  readonly values: SheetListener;
  private readonly sharedFormulas = new Map<string, { text: string; row: number; column: number }>();
  private attributes: Attributes = {};
  private value: Cell;
  private formula: { attributes: Attributes; text: string } | undefined;
  private isInFormula = false;

  constructor(
    private readonly part: SheetPart,
    private readonly budget: CellBudget,
    private readonly leftOut: Set<string>,
  ) {
    // Given the formats, it would turn a percentage into text.
    const shared = { ...part.shared, formats: [] };
    this.values = new SheetListener(part.name, shared, (_row, _column, value) => (this.value = value));
  }

  open(tag: string, attributes: Attributes): void {
    this.values.open(tag, attributes);
    if (tag === "c") [this.attributes, this.value, this.formula] = [attributes, undefined, undefined];
    else if (tag === "f") [this.formula, this.isInFormula] = [{ attributes, text: "" }, true];
    else if (tag === "col") this.openColumns(attributes);
    const feature = LEFT_OUT.get(tag);
    if (feature) this.leftOut.add(feature);
  }

  text(piece: string): void {
    if (this.formula && this.isInFormula) this.formula.text = extended(this.formula.text, piece);
    else this.values.text(piece);
  }

  close(tag: string): void {
    this.isInFormula = false;
    this.values.close(tag);
    if (tag === "c") this.closeCell();
  }

  private openColumns({ min, max, width, hidden }: Attributes): void {
    const end = Math.min(Number(max), EXCEL_LIMITS.columns);
    for (let column = Math.max(Number(min) - 1, 0); column < end; column++) {
      if (Number(width) > 0) this.widths.set(column, Number(width));
      if (isTrue(hidden)) this.hiddenColumns.add(column);
    }
  }

  private closeCell(): void {
    const { row, column } = this.values;
    const format = this.part.shared.formats[Number(this.attributes.s ?? 0)]?.code;
    const [value, formula] = [this.bookValue(), this.formulaAt(row, column)];
    if (value === undefined && !formula && !format) return;
    if (row < 0 || row >= EXCEL_LIMITS.rows || column >= EXCEL_LIMITS.columns)
      throw damaged("a cell is off its sheet");
    if ([value, formula].some((text) => typeof text === "string" && text.length > MAX_CELL_LENGTH))
      throw longCell(this.part.name, row, column);
    this.budget.spend(1);
    this.cells.push({ row, column, value, formula, spill: this.spillFrom(row, column), format });
  }

  private bookValue(): BookValue | undefined {
    const value = this.value as string | number | boolean | undefined;
    if (this.formula && value === UNCALCULATED) return undefined;
    const { t: type = "n" } = this.attributes;
    return typeof value === "string" && (type === "e" || (type === "n" && value === "#NUM!"))
      ? { error: value }
      : value;
  }

  private formulaAt(row: number, column: number): string | undefined {
    if (!this.formula) return undefined;
    const { t: type, si: id = "" } = this.formula.attributes;
    const text = typedFormula(detached(this.formula.text)).replace(/^=/, "");
    if (type === "dataTable") this.leftOut.add("the formulas of Data Tables");
    if (type !== "shared") return text || undefined;
    // Only the first cell of a run of copies holds their text.
    if (text) this.sharedFormulas.set(id, { text, row, column });
    const first = this.sharedFormulas.get(id);
    if (!first) throw damaged(`the formula of cell ${cellName(row, column)} is missing`);
    return shifted(first.text, row - first.row, column - first.column);
  }

  private spillFrom(row: number, column: number): BookCell["spill"] {
    const { t: type, ref = "" } = this.formula?.attributes ?? {};
    const last = type === "array" ? parseCellName(ref.split(":").at(-1) ?? "") : undefined;
    if (!last || last.row < row || last.column < column) return undefined;
    const spill = { rows: last.row - row + 1, columns: last.column - column + 1 };
    this.budget.spend(spill.rows * spill.columns - 1);
    return spill;
  }
}
