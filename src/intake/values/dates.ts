import { EsoError } from "../../errors";
import { type DateSystem, type Day, dayOf, dayOfSerial, isoDate, partsOf } from "../../plan/calendar";
import { visitDistinct, type Work } from "../../work";
import { badCell, type Cell, showCell, textOf } from "./cells";

export type DateOrder = "dmy" | "mdy";

/** A date as written, before it is known whether the day or the month comes first. */
export interface WrittenDate {
  /** Undefined where there is no such day. */
  readonly byOrder: Readonly<Record<DateOrder, Day | undefined>>;
  readonly form: "serial" | "digits" | "certain";
}

/** A number or year outside these is some other figure in the wrong column. */
const FIRST_YEAR = 1950;
const LAST_YEAR = 2150;

/** Two-digit years below this are 20xx. Excel's own rule would make an expiry of '35 into 1935. */
const CENTURY_PIVOT = 70;

/** English first; then the spellings of French, German, Spanish, Italian, Dutch and Portuguese. */
const MONTHS = [
  "january janvier januar jänner enero gennaio januari janeiro",
  "february février februar febrero febbraio februari fevereiro",
  "march mars märz mrz marzo maart mrt março",
  "april avril abril aprile",
  "may mai mayo maggio mei maio",
  "june juin juni junio giugno junho",
  "july juillet juli julio luglio julho",
  "august août agosto augustus",
  "september septembre septiembre settembre setembro",
  "october octobre oktober octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december décembre dezember diciembre dicembre dezembro",
].map((names) => names.split(" "));

const WEEKDAY = /^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\.?,? /;
const TIME = /(?:t|,? )\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/;

function monthNumber(word: string): number {
  const matches = MONTHS.flatMap((names, i) => (names.some((name) => name.startsWith(word)) ? [i + 1] : []));
  return matches.length === 1 ? matches[0] : NaN;
}

function checkedDay(yearText: string, month: number, dayOfMonth: number): Day | undefined {
  let year = Number(yearText);
  if (yearText.length === 2) year += year < CENTURY_PIVOT ? 2000 : 1900;
  return year >= FIRST_YEAR && year <= LAST_YEAR ? dayOf(year, month, dayOfMonth) : undefined;
}

function certain(day: Day | undefined, form: WrittenDate["form"] = "certain"): WrittenDate {
  return { byOrder: { dmy: day, mdy: day }, form };
}

/** Undefined if the cell is in no form that a date takes. */
export function parseDate(cell: Cell, system: DateSystem): WrittenDate | undefined {
  if (cell instanceof Date) {
    const isUtcMidnight = cell.getUTCHours() === 0 && cell.getUTCMinutes() === 0;
    return certain(
      isUtcMidnight
        ? checkedDay(String(cell.getUTCFullYear()), cell.getUTCMonth() + 1, cell.getUTCDate())
        : checkedDay(String(cell.getFullYear()), cell.getMonth() + 1, cell.getDate()),
    );
  }
  const text = textOf(cell)
    .toLowerCase()
    .replace(/^'|^="(.*)"$/, "$1")
    .replace(WEEKDAY, "")
    .replace(TIME, "");
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    const day = dayOfSerial(parseInt(text, 10), system);
    const { year } = partsOf(day);
    return year >= FIRST_YEAR && year <= LAST_YEAR ? certain(day, "serial") : undefined;
  }
  let match =
    /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[.日]?$/.exec(text);
  if (match) return certain(checkedDay(match[1], Number(match[2]), Number(match[3])));

  match = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text);
  if (match) {
    const [first, second] = [Number(match[1]), Number(match[3])];
    return {
      byOrder: { dmy: checkedDay(match[4], second, first), mdy: checkedDay(match[4], first, second) },
      form: "digits",
    };
  }
  const words = text.replace(/(\d)(?:st|nd|rd|th|er)\b/, "$1").replace(/ (?:of|de) /g, " ");
  const named = (
    /^(?<day>\d\d?)[-/. ]*(?<month>\p{L}{3,})[-/., ]*(?<year>\d{4}|\d\d)$/u.exec(words) ??
    /^(?<month>\p{L}{3,})[-/. ]*(?<day>\d\d?)[-/., ]+(?<year>\d{4}|\d\d)$/u.exec(words) ??
    /^(?<year>\d{4})[-/. ](?<month>\p{L}{3,})[-/. ]+(?<day>\d\d?)$/u.exec(words)
  )?.groups;
  if (!named || Number.isNaN(monthNumber(named.month))) return undefined;
  return certain(checkedDay(named.year, monthNumber(named.month), Number(named.day)));
}

/** How one table writes its dates. */
export interface DateStyle {
  readonly system: DateSystem;
  /** Undefined where the table does not settle it. */
  readonly order: DateOrder | undefined;
  /** Excel has turned some text dates into serials, perhaps with day and month exchanged. */
  readonly halfConverted: boolean;
}

/** Decides the order from every date in a table, unless the user has `given` it. */
export function* detectDateStyle(
  cells: Iterable<Cell>,
  system: DateSystem,
  given: DateOrder | undefined,
): Work<DateStyle> {
  if (given) return { system, order: given, halfConverted: false };
  const shown = new Set<DateOrder>();
  let couldBeHalfConverted = true;
  yield* visitDistinct(cells, (cell) => {
    const date = parseDate(cell, system);
    if (!date) return;
    const { dmy, mdy } = date.byOrder;
    if ((dmy === undefined) !== (mdy === undefined)) shown.add(dmy === undefined ? "mdy" : "dmy");
    // Excel converts just the dates that read both ways, and leaves the others as text.
    else if (
      dmy !== undefined &&
      (date.form === "digits" || (date.form === "serial" && partsOf(dmy).dayOfMonth > 12))
    )
      couldBeHalfConverted = false;
  });
  return {
    system,
    order: shown.size === 1 ? [...shown][0] : undefined,
    halfConverted: couldBeHalfConverted && shown.size > 0,
  };
}

const ORDER_REMEDY =
  "Write dates as 2025-03-17, or where assumptions are taken, set dates to dmy (day first) or mdy (month first).";

export function readDate(name: string, cell: Cell, { system, order, halfConverted }: DateStyle): Day {
  const date = parseDate(cell, system);
  if (!date) throw badCell(name, cell, "Enter a date, such as 2025-03-17.");
  const { dmy, mdy } = date.byOrder;
  if (!order && dmy !== undefined && mdy !== undefined && dmy !== mdy) {
    throw new EsoError(
      `${name} is ${showCell(cell)}, which is ambiguous: the table does not show whether the day or the month comes first. ${ORDER_REMEDY}`,
    );
  }
  const day = order ? date.byOrder[order] : (dmy ?? mdy);
  if (day === undefined) {
    const reading = order && (dmy ?? mdy) !== undefined ? ` when read as ${order}` : "";
    throw new EsoError(
      `${name} is ${showCell(cell)}, which is no real date from ${FIRST_YEAR} to ${LAST_YEAR}${reading}. Correct it.`,
    );
  }
  if (halfConverted && date.form === "serial" && partsOf(day).month !== partsOf(day).dayOfMonth) {
    throw new EsoError(
      `${name} is ${isoDate(day)}, but other dates are still text, so Excel may have exchanged its day and month on import. ` +
        "Import the dates again, or confirm them with the assumption dates (dmy or mdy).",
    );
  }
  return day;
}

export function readDateOrder(cell: Cell): DateOrder {
  const text = textOf(cell)
    .toLowerCase()
    .replace(/[^a-z]/g, "");
  if (/^(d+m+y*|dayfirst|daymonth(year)?|uk|eu)$/.test(text)) return "dmy";
  if (/^(m+d+y*|monthfirst|monthday(year)?|us)$/.test(text)) return "mdy";
  throw badCell("dates", cell, "Enter dmy (day first) or mdy (month first).");
}
