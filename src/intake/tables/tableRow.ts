import { EsoError } from "../../errors";
import { type Day, isoDate } from "../../plan/calendar";
import {
  badCell,
  type Cell,
  isBlank,
  isBlankOrZero,
  type Row,
  type SheetMarks,
  showCell,
  textOf,
} from "../values/cells";
import { type DateStyle, EXCHANGE_REMEDY, exchangedDay, readDate, splitDateRange } from "../values/dates";
import { withoutFootnoteMarks } from "../values/footnoteMarks";
import type { DecimalMark } from "../values/numbers";
import type { Assumptions } from "./assumptions";
import { isEmptyMark } from "./columnContent";
import type { Column } from "./columns";
import type { Doubt, Sign } from "./doubts";
import { type Field, FIELDS } from "./fields";
import { saysPercent } from "./headings";
import type { TableLayout } from "./tableLayout";
import { detectPercentScale, type NumberStyle, readTableNumber } from "./tableNumbers";

/** What the rows of one table share. */
export interface TableStyle {
  readonly layout: TableLayout;
  readonly assumptions: Assumptions;
  readonly marks: SheetMarks | undefined;
  readonly dates: DateStyle;
  /** Columns in which a spreadsheet seems to have converted only the dates that read both ways. */
  readonly halfConverted: ReadonlySet<number>;
  readonly mark: DecimalMark | undefined;
  readonly zeroMayBeBlank: boolean;
  /** What is already worked out, since a large table repeats itself. */
  readonly days: Map<Cell, Day>;
  readonly scales: Map<Column, NumberStyle["scale"]>;
}

/** A row's value for a field. */
export interface Entry {
  readonly field: Field;
  /** What messages call it. */
  readonly name: string;
  readonly cell: Cell;
  /** Both are undefined for an assumption. */
  readonly column?: Column;
  readonly row?: number;
}

export function cellOf(row: Row, { index, end }: Column): Cell {
  return end === undefined ? row[index] : (splitDateRange(row[index])?.[end] ?? row[index]);
}

/** Marks that repeat the cell above. */
const DITTOS = new Set<Cell>(['"', "''", "〃", "”", "ditto", "Ditto", "-do-"]);
const MOST_DITTOS = 400;

/** Under a "(%)" heading, a real column has some value of at least this. */
const smallestPercent = (field: Field): number =>
  field === "r" || field === "q" ? 0.15 : field === "sigma" ? 3.01 : 1;

/** One row as it is read, with the doubts that the reading raises. */
export class TableRow {
  readonly doubts: Doubt[] = [];

  constructor(
    readonly style: TableStyle,
    readonly index: number,
    readonly parent: number | undefined,
  ) {}

  /** Exactly as written; empty if it has none. */
  get id(): string {
    return String(this.find("id")?.cell ?? "").trim();
  }

  /** What `accept=` calls it. */
  get name(): string {
    return textOf(this.id) || `row ${(this.parent ?? this.index) + 1}`;
  }

  /** The same row, for a trial reading whose doubts are dropped. */
  spare(): TableRow {
    return new TableRow(this.style, this.index, this.parent);
  }

  doubt(cause: string, remedy?: string, sign?: Sign): void {
    if (!this.doubts.some((each) => each.cause === cause)) this.doubts.push({ cause, remedy, sign });
  }

  /** A comma left unquoted in a text file pushes cells past the last heading. */
  requireAligned(): void {
    const { rows, top, bottom } = this.style.layout;
    const width = Math.max(...rows.slice(top, bottom + 1).map((row) => row.length));
    const stray = rows[this.index].slice(width).find((cell) => !isBlank(cell));
    if (stray === undefined) return;
    throw new EsoError(
      `This row has more cells than the header, from ${showCell(stray)}. Put quotes round any value that holds the separator.`,
    );
  }

  /** The row's cell in a column, or its parent's; undefined if both are blank. */
  entryIn(column: Column, field: Field): Entry | undefined {
    const { kind } = FIELDS[field];
    const isAmount = kind !== "date" && kind !== "text";
    const at = (row: number): Entry | undefined => {
      const cell = this.cellAt(row, column);
      // Desktop Excel may pass a blank as 0, and no tranche has a price or count of its own that is 0.
      const isEmpty =
        isAmount &&
        !(row === this.index && this.parent !== undefined && (kind === "price" || kind === "count"))
          ? isBlank(cell)
          : isBlankOrZero(cell) ||
            /^-+$/.test(textOf(cell)) ||
            (field === "termination" && isEmptyMark(cell));
      return isEmpty ? undefined : { field, name: column.heading, cell, column, row };
    };
    return at(this.index) ?? (this.parent === undefined ? undefined : at(this.parent));
  }

  /** The first of `fields` that the row fills in, or else that the assumptions give. */
  find(...fields: Field[]): Entry | undefined {
    const { layout, zeroMayBeBlank } = this.style;
    for (const field of fields) {
      const column = layout.columns.get(field);
      const entry = column && (this.entryIn(column, field) ?? this.rivalEntries(field).at(0));
      if (!entry) continue;
      if (entry.cell === 0 && zeroMayBeBlank && (this.assumed(fields)?.cell ?? 0) !== 0) {
        throw new EsoError(
          `${entry.name} is 0 or blank, and Excel does not say which, so it is unclear whether its assumption applies. ` +
            'Pass the table as IF(range="","",range), or remove the assumption.',
        );
      }
      return entry;
    }
    return this.assumed(fields);
  }

  /** As `find`, for a value that the row must have. */
  get(...fields: Field[]): Entry {
    const entry = this.find(...fields);
    if (entry) return entry;
    const heading = fields.map((field) => this.style.layout.columns.get(field)?.heading).find(Boolean);
    throw badCell(heading ?? FIELDS[fields[0]].title, null, "Fill it in.");
  }

  /** What the row has in further columns for a field. */
  rivalEntries(field: Field): Entry[] {
    const rivals = this.style.layout.rivals.get(field) ?? [];
    return rivals
      .flatMap((column) => this.entryIn(column, field) ?? [])
      .filter(({ cell }) => !isEmptyMark(cell));
  }

  date({ name, cell, column }: Entry): Day {
    const { dates, halfConverted, assumptions, days } = this.style;
    const value = withoutFootnoteMarks(cell);
    const isSuspect = column !== undefined && (dates.halfConverted || halfConverted.has(column.index));
    if (!isSuspect && column) {
      const day = days.get(cell) ?? readDate(name, value, dates);
      days.set(cell, day);
      return day;
    }
    // An order alone says nothing of an exchange, but a table that was given one keeps its figures.
    const advice = assumptions.dates ?? {};
    const day = readDate(name, value, {
      ...dates,
      halfConverted: isSuspect && dates.halfConverted && !advice.order,
      isExchanged: isSuspect && advice.isExchanged,
    });
    const other =
      isSuspect && advice.isExchanged === undefined ? exchangedDay(value, dates.system) : undefined;
    if (other !== undefined) {
      this.doubt(
        `${name} is ${isoDate(day)}, but may be ${isoDate(other)}: other dates are still text, so a spreadsheet may have exchanged its day and month on import.`,
        EXCHANGE_REMEDY,
      );
    }
    return day;
  }

  number({ field, name, cell: written, column }: Entry): number {
    const { kind } = FIELDS[field];
    const { decimal, counts = 1 } = this.style.assumptions;
    const cell = withoutFootnoteMarks(written);
    const fraction = field === "trancheShare" && /^(\d{1,3})\/([1-9]\d{0,2})$/.exec(textOf(cell));
    if (fraction) return Number(fraction[1]) / Number(fraction[2]);
    if (!column) {
      const scale = saysPercent(name) ? detectPercentScale([cell], smallestPercent(field)) : "plain";
      // An assumption is typed apart from the table, so it shows its own decimal mark.
      return readTableNumber(name, cell, {
        kind,
        mark: decimal ?? (String(cell).includes(",") ? undefined : "."),
        scale,
      });
    }
    // A count of "48.000" is more likely thousands than 48, whatever the rest of the table does.
    const isDoubtful =
      kind === "count" &&
      counts === 1 &&
      !decimal &&
      this.style.mark === "." &&
      typeof cell === "string" &&
      /^\d{1,3}\.\d{3}$/.test(textOf(cell));
    const mark = isDoubtful ? undefined : this.style.mark;
    const value = readTableNumber(name, cell, { kind, mark, scale: this.scaleOf(field, column, cell) });
    return kind === "count" && counts !== 1 ? Number((value * counts).toPrecision(15)) : value;
  }

  /** A ditto mark stands for the nearest filled cell above it. */
  private cellAt(row: number, column: Column): Cell {
    const { rows, bottom } = this.style.layout;
    const cell = cellOf(rows[row], column);
    for (let above = row - 1; DITTOS.has(cell) && above > Math.max(bottom, row - MOST_DITTOS); above--) {
      const earlier = cellOf(rows[above], column);
      if (!DITTOS.has(earlier) && !isBlank(earlier)) return earlier;
    }
    return cell;
  }

  private assumed(fields: readonly Field[]): Entry | undefined {
    for (const field of fields) {
      const assumption = this.style.assumptions.values.get(field);
      if (assumption) return { field, name: `The assumption ${assumption.name}`, cell: assumption.value };
    }
    return undefined;
  }

  private scaleOf(field: Field, column: Column, cell: Cell): NumberStyle["scale"] {
    const { kind } = FIELDS[field];
    // A tranche's share shows its scale by summing to the grant.
    if ((kind !== "percent" && kind !== "rate") || field === "trancheShare") return "plain";
    const { scales, layout } = this.style;
    const cells = (): Cell[] => layout.records.map((record) => layout.rows[record][column.index]);
    const scale =
      scales.get(column) ??
      (saysPercent(column.heading) ? detectPercentScale(cells(), smallestPercent(field)) : "plain");
    scales.set(column, scale);
    // Text is as it was typed, so its column speaks for it. A number may have had a format of its own.
    return scale === "percent" && typeof cell === "number"
      ? detectPercentScale([cell], smallestPercent(field))
      : scale;
  }
}
