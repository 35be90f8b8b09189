import { EsoError } from "../../errors";
import { type DateSystem, type Day, dayOf, dayOfSerial, isoDate, partsOf } from "../../plan/calendar";
import { visitDistinct, type Work } from "../../work";
import { type Argument, badCell, type Cell, readCell, showCell, textOf } from "./cells";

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

/** A sheet turns the text "2028-03-17" into a serial. This turns it back, and leaves any other cell as it is. */
export function serialAsText(cell: Cell, system: DateSystem): Cell {
  const day = typeof cell === "number" ? parseDate(cell, system)?.byOrder.dmy : undefined;
  return day === undefined ? cell : isoDate(day);
}

/** The two ends of "2027-03-15 to 2034-03-14". */
export function splitDateRange(cell: Cell): [string, string] | undefined {
  const ends = textOf(cell)
    .replace(/^from /i, "")
    .split(/ (?:to|until|through|-|~) /i);
  return ends.length === 2 && ends.every((end) => parseDate(end, 1900)) ? [ends[0], ends[1]] : undefined;
}

/** What the user says of a table's dates. */
export interface DateAdvice {
  readonly order?: DateOrder;
  /** Whether a spreadsheet exchanged the day and month of those that it converted. */
  readonly isExchanged?: boolean;
}

/** How one table writes its dates. */
export interface DateStyle {
  readonly system: DateSystem;
  /** Undefined where the table does not settle it. */
  readonly order: DateOrder | undefined;
  /** Excel has turned some text dates into serials, perhaps with day and month exchanged. */
  readonly halfConverted: boolean;
  /** Serials are read with their day and month changed back. */
  readonly isExchanged?: boolean;
}

/** Decides the order from every date in a table, unless the user has given it. */
export function* detectDateStyle(
  cells: Iterable<Cell>,
  system: DateSystem,
  advice: DateAdvice = {},
): Work<DateStyle> {
  const shown = new Set<DateOrder>();
  let couldBeConverted = true;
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
      couldBeConverted = false;
  });
  return {
    system,
    order: advice.order ?? (shown.size === 1 ? [...shown][0] : undefined),
    halfConverted: couldBeConverted && shown.size > 0 && advice.isExchanged === undefined,
    isExchanged: couldBeConverted && advice.isExchanged === true,
  };
}

const ORDER_REMEDY =
  "Write dates as 2025-03-17, or where assumptions are taken, set dates to dmy (day first) or mdy (month first).";

export const EXCHANGE_REMEDY =
  "If it did, add the assumption dates=exchanged, which changes them back. If they are right, add dates=as shown.";

/** The day that a serial stands for if a spreadsheet exchanged its day and month; undefined if that changes nothing. */
export function exchangedDay(cell: Cell, system: DateSystem): Day | undefined {
  const date = parseDate(cell, system);
  if (date?.form !== "serial" || date.byOrder.dmy === undefined) return undefined;
  const { year, month, dayOfMonth } = partsOf(date.byOrder.dmy);
  return month === dayOfMonth || dayOfMonth > 12 ? undefined : dayOf(year, dayOfMonth, month);
}

export function readDate(name: string, cell: Cell, style: DateStyle): Day {
  const { system, order } = style;
  const date = parseDate(cell, system);
  if (!date) throw badCell(name, cell, `${whyNoDate(cell)}Enter a date, such as 2025-03-17.`);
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
  const exchanged = style.halfConverted || style.isExchanged ? exchangedDay(cell, system) : undefined;
  if (exchanged === undefined || style.isExchanged) return exchanged ?? day;
  throw new EsoError(
    `${name} is ${isoDate(day)}, but other dates are still text, so a spreadsheet may have exchanged its day and month on import. ${EXCHANGE_REMEDY}`,
  );
}

/** A date that stands alone, as an argument does. */
export function readDay(name: string, argument: Argument, system: DateSystem, order?: DateOrder): Day {
  return readDate(name, readCell(name, argument), { system, order, halfConverted: false });
}

function whyNoDate(cell: Cell): string {
  const text = textOf(cell);
  if (/^(19|20)\d\d$/.test(text)) return "That is a year, with no month or day. ";
  const isMonth = /^(\p{L}{3,}[-. ']+(\d\d|\d{4})|\d\d?[-/.]\d{4}|\d{4}-\d\d)$/u.test(text);
  return isMonth ? "That has no day. " : "";
}

/** An order, whether a spreadsheet exchanged days and months, or both. */
export function readDateAdvice(cell: Cell): DateAdvice {
  const letters = textOf(cell)
    .toLowerCase()
    .replace(/[^a-z]/g, "");
  const [, text, exchange] = /^(.*?)(exchanged|swapped|asshown)?$/.exec(letters) ?? [];
  const isExchanged = exchange === undefined ? undefined : exchange !== "asshown";
  if (/^(d+m+y*|dayfirst|daymonth(year)?|uk|eu)$/.test(text)) return { order: "dmy", isExchanged };
  if (/^(m+d+y*|monthfirst|monthday(year)?|us)$/.test(text)) return { order: "mdy", isExchanged };
  if (text === "" && exchange) return { isExchanged };
  throw badCell("dates", cell, "Enter dmy (day first), mdy (month first), exchanged or as shown.");
}
