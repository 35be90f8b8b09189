import { attempt, EsoError } from "../../errors";
import type { DateSystem } from "../../plan/calendar";
import { visit, type Work } from "../../work";
import { type Argument, type Cell, isBlank, type SheetMarks } from "../values/cells";
import { detectDateStyle } from "../values/dates";
import { withoutFootnoteMarks } from "../values/footnoteMarks";
import type { Assumptions } from "./assumptions";
import type { Column, TableSpec } from "./columns";
import { type FieldKind, FIELDS } from "./fields";
import { findLayout, type TableLayout } from "./tableLayout";
import { detectDecimalMark } from "./tableNumbers";
import { cellOf, TableRow, type TableStyle } from "./tableRow";

/** What the source of a table does to its cells. */
export interface CellSource {
  readonly dateSystem: DateSystem;
  /** Blank cells may have arrived as 0, as they do from desktop Excel. */
  readonly blanksMayBeZero: boolean;
  /** A worksheet function sees none of these. */
  readonly marks?: SheetMarks;
}

/** One table, with the date order and number style that the whole of it shows. */
export class TableReader {
  private constructor(readonly style: TableStyle) {}

  static *open(
    spec: TableSpec,
    argument: Argument,
    assumptions: Assumptions,
    source: CellSource,
  ): Work<TableReader> {
    const layout = yield* findLayout(spec, argument, assumptions);
    const { rows, records, columns, numbered } = layout;
    const read = [...columns, ...numbered.flatMap((tranche) => Object.entries(tranche))] as [
      keyof typeof FIELDS,
      Column,
    ][];
    const ofKind = (...kinds: FieldKind[]): Column[] =>
      read.filter(([field]) => kinds.includes(FIELDS[field].kind)).map(([, column]) => column);
    function* cellsOf(chosen: readonly Column[]): Iterable<Cell> {
      for (const column of chosen)
        for (const record of records) yield withoutFootnoteMarks(cellOf(rows[record], column));
    }

    const { dateSystem } = source;
    const dates = yield* detectDateStyle(cellsOf(ofKind("date")), dateSystem, assumptions.dates);
    const halfConverted = new Set<number>();
    for (const column of ofKind("date")) {
      const hasSerials = records.some((record) => typeof rows[record][column.index] === "number");
      if (hasSerials && (yield* detectDateStyle(cellsOf([column]), dateSystem)).halfConverted)
        halfConverted.add(column.index);
    }
    return new TableReader({
      layout,
      assumptions,
      marks: source.marks,
      dates,
      halfConverted,
      mark:
        assumptions.decimal ??
        (yield* detectDecimalMark(cellsOf(ofKind("count", "price", "percent", "rate")))),
      zeroMayBeBlank: source.blanksMayBeZero && !rows.some((row) => row.some(isBlank)),
      days: new Map(),
      scales: new Map(),
    });
  }

  get layout(): TableLayout {
    return this.style.layout;
  }

  get assumptions(): Assumptions {
    return this.style.assumptions;
  }

  /** A row takes what it leaves blank from `parent`. */
  row(index: number, parent?: number): TableRow {
    return new TableRow(this.style, index, parent);
  }

  /** Reads every record, and reports those that are refused. */
  readEach(read: (row: TableRow) => void, report: (row: TableRow, message: string) => void): Work<void> {
    return visit(this.layout.records, (record) => {
      const row = this.row(record);
      const outcome = attempt(() => {
        row.requireAligned();
        read(row);
      });
      if (outcome instanceof EsoError) report(row, outcome.message);
    });
  }
}
