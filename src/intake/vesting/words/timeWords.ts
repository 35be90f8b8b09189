import type { Day } from "../../../plan/calendar";
import { AT_GRANT, type Moment } from "../../../plan/vestingPlan";
import { type DateOrder, parseDate } from "../../values/dates";
import { refusal, USUAL_FORMS } from "../refusals";
import { type Rule, rule, words } from "./rule";
import type { Token } from "./tokens";

export const UNIT = String.raw`(?:years?|yrs?|y|months?|mos?|mths?|m|quarters?|qtrs?)`;
const MONTH = String.raw`(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?`;
const DAY_AND_MONTH = String.raw`(?:\d\d?(?:th)?[ -]?(?:of )?${MONTH}|${MONTH} \d\d?(?:th)?)`;
const DATE = String.raw`(?:${DAY_AND_MONTH},?[ -]?\d{4}|\d\d? ${MONTH}-\d\d|\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d))(?![\d%/]|[-.]\d)`;
const GRANT_DATE =
  "(?:the )?(?:date of (?:the )?(?:grant|award|issue|issuance)|(?:option )?grant(?: date)?|(?:award|issue|issuance) date)";
const START_DATE =
  "(?:the |your )?(?:vesting (?:start|commencement|base)(?: date)?|(?:start|commencement) date|vcd)";
const ANNIVERSARY = "anniversar(?:y|ies)(?: dates?)?";
const AND = "(?:,? (?:and|&) |, ?)(?:the )?";
const FROM = "(?:(?:beginning|starting|commencing|measured|counted) from|of|from|after|following)";

const monthsIn = (unit: string): number => (unit.startsWith("m") ? 1 : unit.startsWith("q") ? 3 : 12);
const offset = (months: number): Moment => ({ from: "start", months });
const moment = (at: Moment): Token => ({ kind: "moment", at });
const frequency = (months: number, isRate: boolean): Token[] => [{ kind: "frequency", months, isRate }];
const duration = (count: string, unit: string): Token => ({
  kind: "duration",
  months: Number(count) * monthsIn(unit),
  unit: monthsIn(unit),
});

function dayIn(text: string, order: DateOrder | undefined): Day {
  const { dmy, mdy } = parseDate(text, 1900)?.byOrder ?? {};
  if (!order && dmy !== undefined && mdy !== undefined && dmy !== mdy)
    throw refusal(`does not show whether the day or the month comes first in ${text}`, "100% on 2028-03-17");
  const day = order === "mdy" ? mdy : order === "dmy" ? dmy : (dmy ?? mdy);
  if (day === undefined)
    throw refusal(`has "${text}", which is no real date${order ? ` when read as ${order}` : ""}`);
  return day;
}

function dates(texts: readonly string[], order: DateOrder | undefined): Token[] {
  const list = texts.map((text) => ({ from: dayIn(text, order), months: 0 }));
  return [list.length > 1 ? { kind: "moments", list } : moment(list[0])];
}

const datedOrigin: Rule["tokens"] = ([, date], order) => [{ kind: "origin", from: dayIn(date, order) }];

/** "12, 24 and 36 months": a number without a unit takes the next one's, and anniversaries are of years. */
function offsetList([text]: readonly string[]): Token[] {
  const items = [...text.matchAll(new RegExp(String.raw`(\d+)(?:th)? ?(${UNIT}\b)?`, "g"))];
  const leading = /^(?:year|month)/.exec(text)?.[0];
  const unitAt = (i: number): string => leading ?? items.slice(i).find((item) => item[2])?.[2] ?? "year";
  return [{ kind: "moments", list: items.map((item, i) => offset(Number(item[1]) * monthsIn(unitAt(i)))) }];
}

/** "20/30/50" looks like a date, but is a list of shares. */
function isSplit(text: string): boolean {
  const total = /^(\d\d?)\D(\d\d)\D(\d\d)$/
    .exec(text)
    ?.slice(1)
    .reduce((sum, part) => sum + Number(part), 0);
  return total === 99 || total === 100;
}

const DATE_WORDS: readonly Rule[] = [
  rule(
    String.raw`(?:${FROM} |(?:beginning|starting|commencing) on )?${START_DATE}(?: of| is|:|,)? \(?(${DATE})\)?`,
    datedOrigin,
  ),
  words(`(?<=exercisable )from(?= ${DATE}| the \\d+th)`, "at"),
  rule(
    `(?:(?:measured|counted) from|from|following|(?<=(?:${UNIT}|ly|ments) )after|(?<=${ANNIVERSARY} )of) (${DATE})(?: \\((?:${GRANT_DATE}|${START_DATE})\\))?`,
    datedOrigin,
  ),
  // "each March 15 from 2025 to 2028"
  rule(
    String.raw`(?:each|every) (${DAY_AND_MONTH}),? (?:from |in )?(20\d\d)(?: to | through | until |-)(20\d\d)(?: inclusive)?(?![\d%/-])`,
    ([, day, first, last], order) => {
      const length = Number(last) - Number(first) + 1;
      const days = Array.from({ length }, (_, i) => `${day} ${Number(first) + i}`);
      return length > 1 ? [{ kind: "each" }, ...dates(days, order)] : undefined;
    },
  ),
  // "March 17, 2026, 2027 and 2028". A year must end its phrase, or it may be a number of options.
  rule(
    String.raw`(${DAY_AND_MONTH}),? (?:of |in )?(?:each of )?(\d{4}(?:${AND}20\d\d){1,30})(?=[,.;)]| and| respectively| ?$)`,
    ([, day, years], order) => dates(years.match(/\d{4}/g)?.map((year) => `${day} ${year}`) ?? [], order),
  ),
  rule(`${DATE}(?:${AND}(?:on )?${DATE}){0,120}`, ([text], order) =>
    isSplit(text) ? undefined : dates(text.match(new RegExp(DATE, "g")) ?? [], order),
  ),
];

const START_WORDS: readonly Rule[] = [
  rule(
    String.raw`(?:fully|already|100%) vested(?: and (?:immediately )?exercisable)?(?! (?:and (?:immediately )?exercisable|at|after|on|over|in|upon|by|as of|\d+ ${UNIT} (?:after|from|following)))|^(?:vested|no vesting(?: period| schedule)?)\.?$`,
    () => [moment(AT_GRANT)],
  ),
  rule(`immediate(?:ly)?|up ?front|(?:at|on|upon|as of) (?:${GRANT_DATE}|issue|issuance)`, () => [
    moment(AT_GRANT),
  ]),
  rule(`(?:at|on) ${START_DATE}`, () => [moment(offset(0))]),
  // "25% of the grant" is an amount, and names no date.
  words(
    String.raw`(?<=(?:%\)?|\d(?:th)?s?\)?|half|all|remainder|balance|rest) )of (?:the|this) grant(?! date)`,
  ),
  rule(`${FROM} ${GRANT_DATE}|(?:from|after) (?:the )?(?:award|issue)`, () => [
    { kind: "origin", from: "grant" },
  ]),
  rule(`${FROM} ${START_DATE}|from day 1`, () => [{ kind: "origin", from: "start" }]),
];

const EVERY =
  "(?:(?:on|at|after|upon) )?(?:the )?(?:(?:end|completion) of )?(?:every|each)(?: (?:successive|subsequent|succeeding|following|full|completed?|additional))*";

const FREQUENCY_WORDS: readonly Rule[] = [
  rule("12-monthly", () => {
    throw refusal("may mean twelve instalments or one a year", "12 monthly instalments", "25% a year");
  }),
  rule("bi ?(?:annual(?:ly)?|yearly|monthly)", ([word]) => {
    const [often, seldom] = word.endsWith("monthly") ? ["month", "2 months"] : ["year", "2 years"];
    throw refusal(`may mean twice a ${often} or every ${seldom}`, "every 6 months over 2 years");
  }),
  rule("(?:on an? )?(?:semi|half) ?(?:annual(?:ly)?|yearly)|twice (?:a|per) year", () => frequency(6, false)),
  rule(String.raw`(?:at|in) (?:every )?(\d+) (${UNIT}|monthly) intervals`, ([, n, unit]) =>
    frequency(Number(n) * monthsIn(unit), false),
  ),
  // "6 monthly instalments" are six, but "4 6 monthly instalments" and "25% 6 monthly" are half-yearly.
  rule(
    String.raw`(?<=(?:^|in |then |, )\d\d? (?:equal )?)([36]) monthly|([36]) monthly(?! (?:equal )?[a-z]*(?:ments|tranches|amounts|portions|parts))`,
    ([, a, b]) => frequency(Number(a ?? b), false),
  ),
  rule(String.raw`${EVERY} (\d+) ?(${UNIT})(?: ${ANNIVERSARY})?`, ([, n, unit]) =>
    frequency(Number(n) * monthsIn(unit), true),
  ),
  rule(`${EVERY} (month|quarter|year|annual)(?:ly)? ${ANNIVERSARY}`, ([, unit]) =>
    frequency(monthsIn(unit), true),
  ),
  rule(
    String.raw`(?:${EVERY} |(?:once )?(?:per|a) |/ ?)(year|yr|${ANNIVERSARY}|annum|month|mo|quarter|qtr)|p\.a\.`,
    ([, unit]) => frequency(monthsIn(unit ?? "year"), true),
  ),
  rule(
    `(?:on (?:an?|the) |at )?(monthly|quarterly|annual(?:ly)?|yearly)(?: intervals| ${ANNIVERSARY})?`,
    ([, word]) => frequency(monthsIn(word), false),
  ),
  rule(`on the ${ANNIVERSARY}(?<=(?:annual|year).*)`, () => frequency(12, false)),
  rule(
    String.raw`(?:on|at|in(?= each))(?: the end of)? (each of )?the (1th|next|following|subsequent) (\d+) (?:(month|quarter|year|annual)(?:ly)? ${ANNIVERSARY}|${ANNIVERSARY}|(years|quarters|months))`,
    ([, each, which, n, adjective, noun]) => [
      { kind: "number", value: Number(n) },
      ...frequency(monthsIn(adjective ?? noun ?? "year"), each !== undefined),
      { kind: "instalments" },
      ...(which === "1th"
        ? [{ kind: "firstVest" } as const, moment(offset(monthsIn(adjective ?? noun ?? "year")))]
        : [{ kind: "thereafter" } as const]),
    ],
  ),
];

const OFFSET_WORDS: readonly Rule[] = [
  rule(
    String.raw`(?:in|during|over) years (\d\d?)(?: to | through |-)(\d\d?)(?![\d%/])`,
    ([, first, last]) =>
      Number(first) > 0 && Number(first) < Number(last)
        ? [{ kind: "years", first: offset(12 * Number(first)), last: offset(12 * Number(last)) }]
        : undefined,
  ),
  rule(String.raw`\d+ (?:year|yr) (?:stock |share )?options?`, ([text]) => {
    throw refusal(`has "${text}", which may be the option's life or its vesting`, ...USUAL_FORMS);
  }),
  rule(String.raw`\d+(?:th)?(?: ${UNIT})?(?:${AND}\d+(?:th)?(?: ${UNIT})?){1,40} ${ANNIVERSARY}`, offsetList),
  rule(String.raw`\d+(?:th)?(?:${AND}\d+(?:th)?){1,40} ${UNIT}(?<=(?:and|&|,.*,).*)(?! cliff)`, offsetList),
  rule(String.raw`\d+ ${UNIT}(?:, \d+ ${UNIT}){1,40},? and \d+ ${UNIT}(?! cliff)`, offsetList),
  rule(String.raw`(?:years|months) \d+(?:${AND}\d+(?![\d%/]|,\d{3})){1,40}`, offsetList),
  rule(
    String.raw`(\d+) ?(?:years?|yrs?) (?:and )?(\d|1[01]) ?(?:months?|mos?)( cliff)?`,
    ([, years, months, cliff]) => {
      if (!cliff) return [duration(String(12 * Number(years) + Number(months)), "months")];
      throw refusal(
        "may be one cliff, or a length and a cliff",
        `${12 * Number(years) + Number(months)} month cliff`,
        `${years} years, ${months} month cliff`,
      );
    },
  ),
  rule(String.raw`(\d+)(?:th)? ?(?:(${UNIT}) |annual )?${ANNIVERSARY}`, ([, n, unit]) => [
    moment(offset(Number(n) * monthsIn(unit ?? "year"))),
  ]),
  rule(
    String.raw`(in |during )?(?:the )?(?:(\d+)th (year|month|quarter)(?: anniversary)?|(year|yr|y|month) ?(\d+)(?![\d%/]|[.,]\d| ?${UNIT}\b))(?! cliff)`,
    ([, within, n, unit, named, number]) => [
      {
        kind: "moment",
        at: offset(Number(n ?? number) * monthsIn(unit ?? named)),
        isWholeYear: !!within && monthsIn(unit ?? named) === 12,
      },
    ],
  ),
  rule(String.raw`(\d+(?:\.\d+)?)(?:th)? ?(${UNIT})`, ([, n, unit]) => [duration(n, unit)]),
  words(String.raw`1th(?= \d+ ${UNIT}| \d+[%/])`),
  // "… on the first anniversary, and a quarter on the second"
  rule(String.raw`(?<=th anniversary.* on the )(\d+)th(?= ?[,.;)]| and|$)`, ([, n]) => [
    moment(offset(12 * Number(n))),
  ]),
  rule(String.raw`(?<=next |following |further |additional )(year|month)`, ([, unit]) => [
    duration("1", unit),
  ]),
];

/** Dates, frequencies, and spans from the vesting start. */
export const TIME_WORDS: readonly Rule[] = [
  ...DATE_WORDS,
  ...START_WORDS,
  ...FREQUENCY_WORDS,
  ...OFFSET_WORDS,
];
