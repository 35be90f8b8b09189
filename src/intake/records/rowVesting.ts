import { attempt, EsoError } from "../../errors";
import { addMonths, type Day, isoDate } from "../../plan/calendar";
import { type Tranche, tranchesOf, type VestingPlan } from "../../plan/tranches";
import { showList } from "../../text";
import { isEmptyMark } from "../tables/columnContent";
import { keyOf } from "../tables/headings";
import type { Entry, TableRow } from "../tables/tableRow";
import { badCell, showCell, textOf } from "../values/cells";
import { serialAsText } from "../values/dates";
import { withoutFootnoteMarks } from "../values/footnoteMarks";
import { type ColumnTerms, conditionIn, readVesting } from "../vesting/vesting";
import { numberedTranches } from "./trancheCounts";
import { isNear, readStatedTerms, type StatedTerms } from "./vestingColumns";

/** What a plan is applied to. */
interface Granted {
  readonly options: number;
  readonly grantDate: Day;
  readonly start: Day;
}

/** Reads the tranches of a row that is a whole grant, from words, from columns of terms or from dates. */
export class VestingReader {
  /** By text and terms. A large table has few. */
  private readonly plans = new Map<string, VestingPlan | EsoError>();

  /** Each text that was read, with its plan. */
  readonly readings = new Map<string, VestingPlan>();

  /** Each text in a column that could not be read, with the reason. */
  readonly refusals = new Map<string, string>();

  tranches(row: TableRow, options: number, grantDate: Day): Tranche[] {
    const listed = numberedTranches(row, options, grantDate);
    if (listed) return listed;
    const startEntry = row.find("vestingStart");
    const granted = { options, grantDate, start: startEntry ? row.date(startEntry) : grantDate };
    const stated = readStatedTerms(row, granted.start);
    const { terms, sources } = stated;
    const given = row.find("vesting", "vestDate");
    const text = given?.field === "vesting" && (given.column || !terms.period) ? given : undefined;
    const date = given?.field === "vestDate" ? given : undefined;
    if (date && !(terms.period && terms.length)) return this.onOneDate(row, date, granted, stated);

    const words = text ?? stated.words;
    if (!words && sources.length === 0)
      throw badCell(row.style.layout.columns.get("vesting")?.heading ?? "Vesting", null, "Fill it in.");
    const name = showList(
      sources.map((each) => each.name),
      "and",
    );
    const tranches = words
      ? this.fromWords(row, words, granted, stated)
      : this.apply(row, { field: "vesting", name: `The vesting in ${name}`, cell: null }, granted, terms);
    checkDates(row, tranches, words?.name ?? `the vesting in ${name}`, grantDate);
    return tranches;
  }

  /** A name and a description may stand side by side, so the first text that can be read serves. */
  private fromWords(
    row: TableRow,
    first: Entry,
    granted: Granted,
    { terms, sources, words }: StatedTerms,
  ): Tranche[] {
    const others = [...row.rivalEntries("vesting"), words ?? []]
      .flat()
      .filter(({ column }) => column !== first.column);
    const [entries, results] = [[first, ...others], [] as (Tranche[] | EsoError)[]];
    for (const entry of entries) results.push(attempt(() => this.apply(row, entry, granted, terms)));
    const used = results.findIndex((result) => !(result instanceof EsoError));
    if (used < 0) {
      const alone = sources.length > 0 ? attempt(() => this.apply(row, first, granted, {})) : results[0];
      if (alone instanceof EsoError)
        return this.withoutFullText(row, first, granted, terms, results[0] as EsoError);
      // An assumed term is only for the rows whose words lack it.
      const names = sources.filter(({ column }) => column).map(({ name }) => name);
      if (names.length === 0) return alone;
      row.doubt(
        `${first.name} is ${showCell(first.cell)}, which disagrees with ${showList(names, "and")}. The words were used.`,
        `Correct one of them, or add ignore=${names.join(", ")}.`,
      );
      return alone;
    }
    results.forEach((result, i) => {
      if (i === used) return;
      const differs =
        result instanceof EsoError
          ? conditionIn(textOf(entries[i].cell))
          : JSON.stringify(result) !== JSON.stringify(results[used]);
      if (!differs) return;
      row.doubt(
        `"${entries[used].name}" and "${entries[i].name}" give different vesting. The first was used.`,
        `Correct one of them, or add ignore=${entries[i].name}.`,
      );
    });
    return results[used] as Tranche[];
  }

  /** For a text that cannot be read. Beside columns that give the whole plan, one with no figures is only its name. */
  private withoutFullText(
    row: TableRow,
    text: Entry,
    granted: Granted,
    terms: ColumnTerms,
    refusal: EsoError,
  ): Tranche[] {
    const written = textOf(text.cell);
    if (
      terms.length &&
      terms.period &&
      !/\d|cliff|month|year|quarter|annual/i.test(written) &&
      !conditionIn(written)
    )
      return this.apply(row, { ...text, cell: null }, granted, terms);
    const monthly = terms.period
      ? undefined
      : attempt(() => this.apply(row, text, granted, { ...terms, period: 1 }));
    if (Array.isArray(monthly) && startsWithCliff(monthly)) {
      row.doubt(
        `${text.name} is ${showCell(text.cell)}, which does not say how often the options vest after the cliff. Monthly was assumed.`,
        "Add the assumption Vesting Frequency=monthly, quarterly or annually.",
      );
      return monthly;
    }
    if (text.column && !this.readings.has(written)) this.refusals.set(written, refusal.message);
    const canBeNamed = text.column && written.length <= LONGEST_NAME && !/[=;]/.test(written);
    throw new EsoError(
      `${refusal.message}${text.column ? ` To say what it means, add the assumption Vesting: ${canBeNamed ? written : "THE TEXT"}=3 year cliff, or the like.` : ""}`,
    );
  }

  private onOneDate(
    row: TableRow,
    entry: Entry,
    { options, grantDate, start }: Granted,
    { terms, sources, words }: StatedTerms,
  ): Tranche[] {
    const vestDate = row.date(entry);
    const fitsLength =
      terms.length !== undefined && isNear(addMonths(start, Math.round(terms.length)), vestDate);
    const fitsCliff = !terms.cliff || isNear(addMonths(start, Math.round(terms.cliff)), vestDate);
    const tranches = [{ vestDate: Math.max(grantDate, vestDate), options }];
    const inWords = words && attempt(() => this.apply(row, words, { options, grantDate, start }, {}));
    const wordsAgree =
      Array.isArray(inWords) && inWords.length === 1 && isNear(inWords[0].vestDate, vestDate);
    const [other] =
      words && !wordsAgree
        ? [words]
        : terms.period || !fitsCliff || (terms.length && !fitsLength)
          ? sources
          : [];
    if (other) {
      row.doubt(
        `All the options were taken to vest on ${entry.name}, but ${other.name} is ${showCell(other.cell)}.`,
        `Give the vesting in full, in a Vesting column or by period and frequency, or add ignore=${other.name}.`,
      );
    }
    checkDates(row, tranches, entry.name, grantDate);
    return tranches;
  }

  private apply(
    row: TableRow,
    entry: Entry,
    { options, grantDate, start }: Granted,
    terms: ColumnTerms,
  ): Tranche[] {
    const { assumptions, dates } = row.style;
    const named =
      assumptions.vestingNames.size > 0 ? assumptions.vestingNames.get(keyOf(entry.cell)) : undefined;
    const [name, cell] = named
      ? [`The assumption ${named.name}`, named.value]
      : [entry.name, withoutFootnoteMarks(entry.cell)];
    const key = `${name}|${terms.length}|${terms.cliff}|${terms.period}|${String(cell)}`;
    let plan = this.plans.get(key);
    if (!plan) {
      plan = attempt(() =>
        readVesting(name, serialAsText(cell, dates.system), { dateOrder: dates.order, terms }),
      );
      this.plans.set(key, plan);
      if (!(plan instanceof EsoError) && entry.cell) this.readings.set(textOf(entry.cell), plan);
    }
    if (plan instanceof EsoError) throw plan;
    const tranches = attempt(() => tranchesOf(plan, options, start, grantDate));
    if (tranches instanceof EsoError)
      throw new EsoError(`${name} ${cell === null ? "" : `is ${showCell(cell)}, which `}${tranches.message}`);
    return tranches;
  }
}

const LONGEST_NAME = 60;

const startsWithCliff = ([first, second]: readonly Tranche[]): boolean =>
  second !== undefined && first.options > 2 * second.options;

/** Dates that the row gives beside its plan must be the plan's own. */
function checkDates(row: TableRow, tranches: readonly Tranche[], source: string, grantDate: Day): void {
  const [first, last] = [tranches[0].vestDate, tranches[tranches.length - 1].vestDate];
  const stated = row.find("vestDate");
  const day = stated?.column && Math.max(grantDate, row.date(stated));
  if (stated && day && !isNear(day, last) && !isNear(day, first)) {
    throw new EsoError(
      `${stated.name} is ${isoDate(row.date(stated))}, but ${source} ends on ${isoDate(last)}. Correct one of them, or add ignore=${stated.name}.`,
    );
  }
  for (const [field, expected, verb] of [
    ["firstVest", first, "begins"],
    ["lastVest", last, "ends"],
  ] as const) {
    const entry = row.find(field);
    const given =
      entry && !isEmptyMark(entry.cell) ? attempt(() => Math.max(grantDate, row.date(entry))) : expected;
    if (!entry || (typeof given === "number" && isNear(given, expected))) continue;
    row.doubt(
      `${entry.name} is ${typeof given === "number" ? isoDate(given) : showCell(entry.cell)}, but by ${source} vesting ${verb} on ${isoDate(expected)}.`,
      `Correct one of them, or add ignore=${entry.name}.`,
    );
  }
}
