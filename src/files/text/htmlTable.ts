import { EsoError } from "../../errors";
import { EXCEL_LIMITS } from "../../reports/sheet";
import { Grid } from "../grid";
import { MAX_CELL_LENGTH, wideRow } from "../limits";
import { type Attributes, extended, type Listener, MarkupReader } from "../markup";
import type { SheetCells } from "../workbookFile";

/** Characters parsed at a time. */
const CHUNK = 1 << 16;

const UNSEEN = /^(script|style|title|xml)$/;
const TABLE_PART = /^(td|th|tr|table)$/;
const BREAKS_LINE = /^(br|p|div|li|h[1-6]|caption)$/;

/** A page as a spreadsheet opens it: one sheet, with its tables and the lines between them one below another. */
export function readHtml(html: string): SheetCells {
  const page = new Page();
  const reader = new MarkupReader("html", page);
  for (let at = 0; at < html.length; at += CHUNK) reader.write(html.slice(at, at + CHUNK));
  if (page.isInTable) throw new EsoError("It is a web page whose table is cut short. Export it again.");
  reader.end();
  if (!page.hasTable)
    throw new EsoError("It is a web page with no table in it. Export it again, as xlsx or CSV.");
  return page.finish();
}

interface OpenTable {
  /** The sheet's row for the table's current one. */
  row: number | undefined;
  /** The table's own count of its rows. */
  count: number;
  nextColumn: number;
  /** For each column, the last of its rows that a cell reaches down to. */
  readonly coveredTo: number[];
  cell: { readonly row: number; readonly column: number; text: string } | undefined;
}

class Page implements Listener {
  hasTable = false;
  private readonly grid = new Grid("It");
  private readonly hiddenRows = new Set<number>();
  private readonly tables: OpenTable[] = [];
  private nextRow = 0;
  /** How many elements are open from one that a browser does not show. */
  private unseenDepth = 0;
  /** Text outside any cell, such as a title that gives the scale. */
  private line = "";

  get isInTable(): boolean {
    return this.tables.length > 0;
  }

  open(tag: string, attributes: Attributes): void {
    const table = this.tables.at(-1);
    // A hidden part of a cell is often a sort key, whose digits would join the number beside it.
    const isUnseen = UNSEEN.test(tag) || (table?.cell && !TABLE_PART.test(tag) && isHidden(attributes));
    if (isUnseen || this.unseenDepth > 0) this.unseenDepth++;
    else if (tag === "table") {
      this.breakLine();
      this.hasTable = true;
      this.tables.push({ row: undefined, count: 0, nextColumn: 0, coveredTo: [], cell: undefined });
    } else if (table && tag === "tr") this.openRow(table, attributes);
    else if (table && (tag === "td" || tag === "th")) this.openCell(table, attributes);
    // A footnote mark must not become a number's last digit.
    else if (tag === "sup") this.text(" (");
    else if (BREAKS_LINE.test(tag)) this.breakLine();
  }

  close(tag: string): void {
    const table = this.tables.at(-1);
    if (this.unseenDepth > 0) this.unseenDepth--;
    else if (tag === "sup") this.text(")");
    else if (BREAKS_LINE.test(tag)) this.breakLine();
    else if (table && TABLE_PART.test(tag)) {
      this.closeCell(table);
      if (tag === "tr") table.row = undefined;
      if (tag === "table") this.tables.pop();
    }
  }

  text(piece: string): void {
    if (this.unseenDepth > 0) return;
    const cell = this.tables.at(-1)?.cell;
    if (cell) cell.text = extended(cell.text, piece);
    else if (this.line !== "" || piece.trim() !== "") this.line = extended(this.line, piece);
  }

  finish(): SheetCells {
    this.breakLine();
    return {
      rows: this.grid.takeTable(),
      marks: { hiddenRows: this.hiddenRows, numberFormat: () => undefined },
    };
  }

  private breakLine(): void {
    if (this.tables.at(-1)?.cell) this.text(" ");
    else if (this.line !== "") {
      this.put(this.nextRow++, 0, this.line);
      this.line = "";
    }
  }

  private openRow(table: OpenTable, attributes: Attributes): number {
    this.closeCell(table);
    this.breakLine();
    const row = this.nextRow++;
    [table.row, table.count, table.nextColumn] = [row, table.count + 1, 0];
    if (row < EXCEL_LIMITS.rows && isHidden(attributes)) this.hiddenRows.add(row);
    return row;
  }

  /** A merged cell's text goes in its first place only, as in a workbook. */
  private openCell(table: OpenTable, { colspan, rowspan }: Attributes): void {
    this.closeCell(table);
    const row = table.row ?? this.openRow(table, {});
    const skippedFrom = table.nextColumn;
    let column = skippedFrom;
    while (table.coveredTo[column] >= table.count) column++;
    table.nextColumn = column + spanOf(colspan);
    if (table.nextColumn > EXCEL_LIMITS.columns) throw wideRow("It", row);
    // Cells merged downward count toward the limits even when blank, since each takes time.
    if (spanOf(rowspan) > 1 || column > skippedFrom) this.grid.extent.include(row, table.nextColumn - 1);
    if (spanOf(rowspan) > 1)
      for (let i = column; i < table.nextColumn; i++) table.coveredTo[i] = table.count + spanOf(rowspan) - 1;
    table.cell = { row, column, text: "" };
  }

  private closeCell(table: OpenTable): void {
    if (table.cell) this.put(table.cell.row, table.cell.column, table.cell.text);
    table.cell = undefined;
  }

  private put(row: number, column: number, text: string): void {
    const shown = text.length > MAX_CELL_LENGTH ? text : text.replace(/\s+/g, " ").trim();
    if (shown !== "") this.grid.put(row, column, shown);
  }
}

const isHidden = ({ hidden, style = "" }: Attributes): boolean =>
  hidden !== undefined || /display: ?none/i.test(style);

const spanOf = (attribute: string | undefined): number => Math.max(1, parseInt(attribute ?? "") || 1);
