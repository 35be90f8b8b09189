import { EsoError } from "../../errors";
import type { ParYields } from "../../estimation/yieldCurve";
import { isoDate, partsOf } from "../../plan/calendar";
import { showNumber } from "../../text";
import type { Work } from "../../work";
import type { Assumptions } from "../tables/assumptions";
import type { CellSource } from "../tables/tableReader";
import { type Argument, isBlankOrZero, textOf } from "../values/cells";
import { parseNumber } from "../values/numbers";
import { hasNoFigure, readDatedTable } from "./datedTable";

const NAME = "The yields table";
const TERM = /^(\d+(?:\.\d+)?)[ -]?(?:(m|mo|mos|months?)|y|yr|yrs|years?)\.?$/i;

/** In percent. No long yield has been below the first, and none of any term outside the other two. */
const [LOWEST_LONG, LOWEST, HIGHEST] = [0.2, -2, 30];

/** In percent. */
const NEAR_ZERO = 0.5;

/** The year in which the Treasury added each of these terms, in years, to its table. */
const ADDED_IN = new Map([
  [1.5 / 12, 2025],
  [2 / 12, 2018],
  [4 / 12, 2022],
]);

/** The US Treasury's daily par yields as downloaded: percentages, under headings such as "1 Mo" and "30 Yr". */
export function* readParYields(
  argument: Argument,
  source: CellSource,
  assumptions?: Assumptions,
): Work<ParYields> {
  const table = yield* readDatedTable(NAME, argument, source, assumptions, "mdy");
  // A row of titles or units may stand above or below the terms.
  const termIn = (index: number, heading: string): string =>
    [heading, ...table.header.map((row) => textOf(row[index]))].find((text) => TERM.test(text)) ?? "";
  const terms = [...table.headings]
    .flatMap(([index, heading]) => {
      const [, count, months] = TERM.exec(termIn(index, heading)) ?? [];
      return Number(count) > 0 ? { index, heading, years: Number(count) / (months ? 12 : 1) } : [];
    })
    .sort((a, b) => a.years - b.years);
  if (terms.length < 2)
    throw new EsoError(
      `${NAME} has no headings such as "1 Mo" and "10 Yr". Include the Treasury's header row.`,
    );
  const stray = [...table.headings].find(
    ([index, heading]) =>
      /^\d/.test(heading) &&
      !termIn(index, heading) &&
      table.rows.some((row) => row[index] !== 0 && !hasNoFigure(row[index])),
  );
  if (stray)
    throw new EsoError(
      `${NAME} has "${stray[1]}", which is no term. Head it like "10 Yr", or remove the column.`,
    );
  const twice = terms.find(({ years }, i) => years === terms[i - 1]?.years);
  if (twice) throw new EsoError(`${NAME} has two columns for ${twice.heading}. Remove one.`);
  if (terms[0].years >= 5)
    throw new EsoError(
      `${NAME} begins at ${terms[0].heading}, as the Treasury's real yields do. Use the Daily Par Yield Curve Rates, with every column.`,
    );

  const pastLast = Math.max(...terms.map(({ index }) => index)) + 1;
  const columns = terms.map(({ index }) => table.column(index, "percent"));
  const quotes = table.days.map((day, i) => {
    const written = terms.flatMap(({ index, heading, years }, j) => {
      const figure = columns[j][i];
      if (figure === undefined) return [];
      const percent = String(table.rows[i][index]).includes("%") ? 100 * figure : figure;
      if (percent >= LOWEST && percent <= HIGHEST) return { years, percent };
      throw new EsoError(
        `${heading} on ${isoDate(day)} is ${showNumber(percent)}%, which is no yield. Correct it.`,
      );
    });
    // Bills have yielded 0, but only when the next term yielded nearly that. Any other 0 stands for a blank.
    const percents = written.filter(
      ({ percent }, j) =>
        percent !== 0 ||
        (written.slice(j).find((next) => next.percent !== 0)?.percent ?? Infinity) < NEAR_ZERO,
    );
    // A row from a year with more terms overruns the headings, and one from a year with fewer stops short.
    const extra = table.rows[i][pastLast];
    const overruns =
      !table.headings.get(pastLast) && !isBlankOrZero(extra) && parseNumber(textOf(extra)) !== undefined;
    const stopsShort =
      columns[terms.length - 1][i] === undefined &&
      percents.some(({ years }) => partsOf(day).year < (ADDED_IN.get(years) ?? 0));
    if (overruns || stopsShort)
      throw new EsoError(
        `The yields of ${isoDate(day)} do not line up with the headings. Keep each year's own header row above its rows.`,
      );
    if (percents.some(({ years }) => years >= 5) && percents.every(({ percent }) => percent < LOWEST_LONG))
      throw new EsoError(
        `The yields of ${isoDate(day)} are all below ${LOWEST_LONG}. Give them as the Treasury does, with 4.3 for 4.3%.`,
      );
    return percents.map(({ years, percent }) => ({ years, value: percent / 100 }));
  });
  const days = table.days.filter((_, i) => quotes[i].length > 0);
  if (days.length === 0) throw new EsoError(`${NAME} has no yield other than 0. Download it again.`);
  return { days, quotes: quotes.filter((row) => row.length > 0) };
}
