import { addMonths, type Day, partsOf } from "../../plan/calendar";
import { isEmptyMark } from "../tables/columnContent";
import { isHarmless, type RowCheck, VESTING_WORDS } from "../tables/columnDoubts";
import type { Field } from "../tables/fields";
import { hasAny, hintsAt } from "../tables/headings";
import type { TableLayout } from "../tables/tableLayout";
import type { Entry, TableRow } from "../tables/tableRow";
import { showCell, textOf } from "../values/cells";
import type { ColumnTerms } from "../vesting/vesting";
import { durationOf, frequencyIn } from "./durations";

/** What a row's period, cliff and frequency columns say. */
export interface StatedTerms {
  readonly terms: ColumnTerms;
  /** The entries that gave them. */
  readonly sources: readonly Entry[];
  /** A period column that holds the whole of the vesting in words. */
  readonly words?: Entry;
}

/** With no unit, a longer vesting period is in months, and a longer cliff too. */
const LONGEST_YEARS = { vestLength: 10, cliff: 5 } as const;

/** A grant may vest a day or two off its anniversary. */
const DAYS_OFF = 3;

export const isNear = (first: Day, second: Day): boolean => Math.abs(first - second) <= DAYS_OFF;

function wholeMonths(from: Day, to: Day): number | undefined {
  const [start, end] = [partsOf(from), partsOf(to)];
  const months = 12 * (end.year - start.year) + end.month - start.month;
  return [months, months + 1, months - 1].find((each) => each > 0 && isNear(addMonths(from, each), to));
}

export function readStatedTerms(row: TableRow, start: Day): StatedTerms {
  const terms: { length?: number; cliff?: number; period?: number } = {};
  const sources: Entry[] = [];
  let words: Entry | undefined;
  const set = (term: keyof ColumnTerms, months: number, entry: Entry): void => {
    terms[term] = Number(months.toPrecision(12));
    sources.push(entry);
  };
  const unread = (entry: Entry): void =>
    row.doubt(
      `${entry.name} is ${showCell(entry.cell)}, which was not understood, so it was not used.`,
      `Write it as 12 months or 1 year, or add ignore=${entry.name}.`,
    );
  const guessed = (entry: Entry, reading: string): void =>
    row.doubt(`${entry.name} is ${showCell(entry.cell)}, which has no unit and was read as ${reading}.`);
  const filled = (field: Field): Entry | undefined =>
    [row.find(field)].find((entry) => !isEmptyMark(entry?.cell));

  const length = filled("vestLength");
  const span = length && durationOf(length);
  const lengthUnit = span && (span.unit ?? (span.amount > LONGEST_YEARS.vestLength ? 1 : 12));
  if (length && span && lengthUnit) {
    if (span.amount > 0) set("length", span.amount * lengthUnit, length);
    if (!span.unit && span.amount > LONGEST_YEARS.cliff && lengthUnit === 12) guessed(length, "years");
  } else if (length) {
    const period = frequencyIn(textOf(length.cell));
    if (period) set("period", period, length);
    else words = length;
  }

  const cliff = row.find("cliff");
  const wait = cliff && durationOf(cliff);
  if (cliff && (/^(no?|none|false|no cliff)$/i.test(textOf(cliff.cell)) || wait?.amount === 0))
    set("cliff", 0, cliff);
  else if (cliff && wait) {
    const unit =
      wait.unit ?? (wait.amount > LONGEST_YEARS.cliff || (lengthUnit === 1 && wait.amount >= 3) ? 1 : 12);
    set("cliff", wait.amount * unit, cliff);
    if (!wait.unit && wait.amount <= LONGEST_YEARS.cliff && unit !== lengthUnit)
      guessed(cliff, unit === 1 ? "months" : "years");
  } else if (cliff && !isEmptyMark(cliff.cell) && !/cliff/i.test(textOf(row.find("vesting")?.cell)))
    unread(cliff);

  const frequency = filled("frequency");
  const gap = frequency && durationOf(frequency);
  const period = frequency && (frequencyIn(textOf(frequency.cell)) ?? (gap && gap.amount * (gap.unit ?? 1)));
  if (frequency && period) {
    set("period", period, frequency);
    // A frequency of 12 may be every twelve months, or twelve times a year.
    if (gap && !gap.unit && /freq/i.test(frequency.name)) guessed(frequency, "months between vest dates");
  } else if (frequency && /^(cliff|once|one[- ]?(time|off)|single)$/i.test(textOf(frequency.cell))) {
    if (terms.length) set("cliff", terms.length, frequency);
  } else if (frequency && period !== 0) unread(frequency);

  // Dates stand in for the terms that have no column, unless words give the plan.
  for (const [field, term] of row.find("vesting")
    ? []
    : ([
        ["lastVest", "length"],
        ["firstVest", "cliff"],
      ] as const)) {
    const entry = terms[term] === undefined && terms.period ? filled(field) : undefined;
    const months = entry && wholeMonths(start, row.date(entry));
    if (entry && months) set(term, months, entry);
  }
  return { terms, sources, words };
}

/** Words that add nothing to a plan given elsewhere in the row. */
const IDLE_TEXT = /^(no?|false|0|standard|custom|default|(time|service)([- ]based)?( vesting)?)$/i;
const METHOD_TEXT =
  /^(graded|cliff|ratable|linear|straight[- ]line|periodic|monthly|quarterly|annual(ly)?)\b/i;

/** Columns that look like vesting, and were not read. */
export function unreadVestingChecks({ unread }: TableLayout): RowCheck[] {
  return unread
    .filter(
      (column) => hasAny(column, VESTING_WORDS) || (column.content === "text" && hintsAt(column, "vesting")),
    )
    .filter((column) => !isHarmless(column) && column.content !== "date")
    .filter(
      (column) =>
        !hasAny(
          column,
          "id status acceleration accelerated post pre before after prior rounding atevent value price expected",
        ),
    )
    .map((column) => (row) => {
      const cell = row.entryIn(column, "vesting")?.cell;
      const text = textOf(cell);
      const hasPlan =
        row.find("vesting", "frequency", "trancheOptions", "trancheShare") !== undefined ||
        row.style.layout.numbered.length > 0;
      if (
        isEmptyMark(cell) ||
        IDLE_TEXT.test(text) ||
        (hasPlan ? METHOD_TEXT.test(text) && !/\d/.test(text) : /^cliff\b/i.test(text))
      )
        return;
      row.doubt(
        `"${column.heading}" looks like a term of vesting, but it was not read.`,
        column.content === "text"
          ? `If it gives the whole of the vesting, add the assumption Vesting column=${column.heading}. If it does not matter, add ignore=${column.heading}.`
          : `Write the whole of the vesting in words, in a Vesting column, and add ignore=${column.heading}.`,
      );
    });
}
