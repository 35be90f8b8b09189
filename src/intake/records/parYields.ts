import { EsoError } from "../../errors";
import type { ParYields } from "../../estimation/yieldCurve";
import { isoDate } from "../../plan/calendar";
import { showNumber } from "../../text";
import type { Work } from "../../work";
import type { CellSource } from "../tables/tableReader";
import type { Argument } from "../values/cells";
import { readDatedTable } from "./datedTable";

const NAME = "The yields table";
const TERM = /^(\d+(?:\.\d+)?)[ -]?(?:(m|mo|mos|months?)|y|yr|yrs|years?)\.?$/i;

/** In percent. No long yield has been below the first, and none of any term outside the other two. */
const [LOWEST_LONG, LOWEST, HIGHEST] = [0.2, -2, 30];

/** The US Treasury's daily par yields as downloaded: percentages, under headings such as "1 Mo" and "30 Yr". */
export function* readParYields(argument: Argument, source: CellSource): Work<ParYields> {
  const table = yield* readDatedTable(NAME, argument, source, "mdy");
  const terms = [...table.headings]
    .flatMap(([index, heading]) => {
      const [, count, months] = TERM.exec(heading) ?? [];
      return Number(count) > 0 ? { index, heading, years: Number(count) / (months ? 12 : 1) } : [];
    })
    .sort((a, b) => a.years - b.years);
  if (terms.length < 2)
    throw new EsoError(
      `${NAME} has no headings such as "1 Mo" and "10 Yr". Include the Treasury's header row.`,
    );
  const twice = terms.find(({ years }, i) => years === terms[i - 1]?.years);
  if (twice) throw new EsoError(`${NAME} has two columns for ${twice.heading}. Remove one.`);

  const columns = terms.map(({ index }) => table.column(index, "percent"));
  const quotes = table.days.map((day, i) => {
    const percents = terms.flatMap(({ index, heading, years }, j) => {
      const written = columns[j][i];
      if (written === undefined) return [];
      const percent = String(table.rows[i][index]).includes("%") ? 100 * written : written;
      if (percent >= LOWEST && percent <= HIGHEST) return { years, percent };
      throw new EsoError(
        `${heading} on ${isoDate(day)} is ${showNumber(percent)}%, which is no yield. Correct it.`,
      );
    });
    if (percents.some(({ years }) => years >= 5) && percents.every(({ percent }) => percent < LOWEST_LONG))
      throw new EsoError(
        `The yields of ${isoDate(day)} are all below ${LOWEST_LONG}. Give them as the Treasury does, with 4.3 for 4.3%.`,
      );
    return percents.map(({ years, percent }) => ({ years, value: percent / 100 }));
  });
  return { days: table.days, quotes };
}
