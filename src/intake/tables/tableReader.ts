import { attempt, EsoError } from "../../errors";
import type { DateSystem, Day } from "../../plan/calendar";
import { showList } from "../../text";
import { visit, type Work } from "../../work";
import type { Assumptions } from "./assumptions";
import { badCell, type Cell, isBlank, isBlankOrZero, showCell, textOf } from "../values/cells";
import { type DateStyle, detectDateStyle, readDate } from "../values/dates";
import { type Field, type FieldKind, FIELDS, saysPercent } from "./headings";
import type { DecimalMark } from "../values/numbers";
import type { TableLayout } from "./tableLayout";
import { detectDecimalMark, detectPercentScale, type NumberStyle, readTableNumber } from "./tableNumbers";

/** What the source of a table does to its cells. */
export interface CellSource {
  readonly dateSystem: DateSystem;
  /** Blank cells may have arrived as 0, as they do from desktop Excel. */
  readonly blanksMayBeZero: boolean;
}

/** A record's value for a field, from its row or from the assumptions. */
export interface Entry {
  readonly field: Field;
  /** What messages call it. */
  readonly name: string;
  readonly cell: Cell;
  readonly isAssumed: boolean;
}

/** Under a "(%)" heading, a real column has some value of at least this. */
const smallestPercent = (field: Field): number =>
  field === "r" || field === "q" ? 0.15 : field === "sigma" ? 3.01 : 1;

/** Reads the cells of one table, in the date order and number style that the whole table shows. */
export class TableReader {
  private readonly zeroMayBeBlank: boolean;
  /** A large table repeats its dates many times. */
  private readonly days = new Map<Cell, Day>();
  private readonly scales = new Map<Field, NumberStyle["scale"]>();

  private constructor(
    readonly name: string,
    readonly layout: TableLayout,
    readonly assumptions: Assumptions,
    readonly dateStyle: DateStyle,
    private readonly mark: DecimalMark | undefined,
    source: CellSource,
  ) {
    const { rows, records, columns } = layout;
    this.zeroMayBeBlank = source.blanksMayBeZero && !rows.some((row) => row.some(isBlank));
    for (const [field, { index, heading }] of columns) {
      if (!saysPercent(heading) || !["percent", "rate"].includes(FIELDS[field].kind)) continue;
      this.scales.set(
        field,
        detectPercentScale(
          records.map((record) => rows[record][index]),
          smallestPercent(field),
        ),
      );
    }
  }

  static *open(
    name: string,
    layout: TableLayout,
    assumptions: Assumptions,
    source: CellSource,
  ): Work<TableReader> {
    function* cellsOf(...kinds: FieldKind[]): Iterable<Cell> {
      for (const [field, { index }] of layout.columns) {
        if (kinds.includes(FIELDS[field].kind))
          for (const record of layout.records) yield layout.rows[record][index];
      }
    }
    const dateStyle = yield* detectDateStyle(cellsOf("date"), source.dateSystem, assumptions.dates);
    const mark =
      assumptions.decimal ?? (yield* detectDecimalMark(cellsOf("count", "price", "percent", "rate")));
    return new TableReader(name, layout, assumptions, dateStyle, mark, source);
  }

  /** Refuses the table unless it, or the assumptions, give one field of each group. */
  require(groups: readonly (readonly Field[])[]): void {
    const missing = groups.filter(
      (group) => !group.some((field) => this.layout.columns.has(field) || this.assumptions.values.has(field)),
    );
    if (missing.length === 0) return;
    const titles = showList(
      missing.map((group) => FIELDS[group[0]].title),
      "and",
    );
    const assumable = missing.some(
      ([field]) => FIELDS[field].kind === "percent" || FIELDS[field].kind === "rate",
    );
    throw new EsoError(
      `${this.name} has no column for ${titles}. Add ${missing.length > 1 ? "them" : "it"}${assumable ? ", or give rates in the assumptions" : ""}.`,
    );
  }

  /** A comma left unquoted in a text file pushes cells past the last heading. */
  requireAligned(record: number): void {
    const { rows, header } = this.layout;
    const stray = rows[record].slice(rows[header].length).find((cell) => !isBlank(cell));
    if (stray === undefined) return;
    throw new EsoError(
      `This row has more cells than the header, from ${showCell(stray)}. Put quotes round any value that holds the separator.`,
    );
  }

  /** Reads every record, and reports those that are refused. */
  readEach(read: (record: number) => void, report: (record: number, message: string) => void): Work<void> {
    return visit(this.layout.records, (record) => {
      const outcome = attempt(() => {
        this.requireAligned(record);
        read(record);
      });
      if (outcome instanceof EsoError) report(record, outcome.message);
    });
  }

  /** The first of `fields` that the row fills in, or else that the assumptions give. */
  find(record: number, ...fields: Field[]): Entry | undefined {
    const assumed = fields
      .flatMap((field): Entry[] => {
        const assumption = this.assumptions.values.get(field);
        return assumption
          ? [{ field, name: `The assumption ${assumption.name}`, cell: assumption.value, isAssumed: true }]
          : [];
      })
      .at(0);
    for (const field of fields) {
      const column = this.layout.columns.get(field);
      if (!column) continue;
      const cell = this.layout.rows[record][column.index];
      const { kind } = FIELDS[field];
      if (
        kind === "date" || kind === "text" ? isBlankOrZero(cell) || /^-+$/.test(textOf(cell)) : isBlank(cell)
      )
        continue;
      if (cell === 0 && this.zeroMayBeBlank && assumed && assumed.cell !== 0) {
        throw new EsoError(
          `${column.heading} is 0 or blank, and Excel does not say which, so it is unclear whether its assumption applies. ` +
            'Pass the table as IF(range="","",range), or remove the assumption.',
        );
      }
      return { field, name: column.heading, cell, isAssumed: false };
    }
    return assumed;
  }

  /** As `find`, for a value that the record must have. */
  get(record: number, ...fields: Field[]): Entry {
    const entry = this.find(record, ...fields);
    if (entry) return entry;
    const heading = fields.map((field) => this.layout.columns.get(field)?.heading).find(Boolean);
    throw badCell(heading ?? FIELDS[fields[0]].title, null, "Fill it in.");
  }

  /** Text is as it was typed, so its column speaks for it. A number may have had a format of its own. */
  private scaleFor(field: Field, cell: Cell): NumberStyle["scale"] {
    const scale = this.scales.get(field) ?? "plain";
    return scale === "percent" && typeof cell === "number"
      ? detectPercentScale([cell], smallestPercent(field))
      : scale;
  }

  /** A count of "48.000" is more likely thousands than 48, whatever the rest of the table does. */
  private markFor(kind: FieldKind, cell: Cell): DecimalMark | undefined {
    const isDoubtful =
      kind === "count" &&
      this.mark === "." &&
      !this.assumptions.decimal &&
      typeof cell === "string" &&
      /^\d{1,3}\.\d{3}$/.test(textOf(cell));
    return isDoubtful ? undefined : this.mark;
  }

  /** The record's ID exactly as written; empty if it has none. */
  id(record: number): string {
    const cell = this.find(record, "id")?.cell;
    return String(cell ?? "").trim();
  }

  date({ name, cell }: Entry): Day {
    const day = this.days.get(cell) ?? readDate(name, cell, this.dateStyle);
    this.days.set(cell, day);
    return day;
  }

  number({ field, name, cell, isAssumed }: Entry): number {
    const { kind } = FIELDS[field];
    if (!isAssumed)
      return readTableNumber(name, cell, {
        kind,
        mark: this.markFor(kind, cell),
        scale: this.scaleFor(field, cell),
      });
    const scale = saysPercent(name) ? detectPercentScale([cell], smallestPercent(field)) : "plain";
    // An assumption is typed apart from the table, so it shows its own decimal mark.
    return readTableNumber(name, cell, {
      kind,
      mark: this.assumptions.decimal ?? (String(cell).includes(",") ? undefined : "."),
      scale,
    });
  }
}
