import type { PriceSeries } from "../../estimation/history";
import { EsoError } from "../../errors";
import { type Day, isoDate } from "../../plan/calendar";
import { visit, type Work } from "../../work";
import type { Assumptions } from "../tables/assumptions";
import { type Argument, isBlankOrZero, rowsOf, type Table, textOf } from "../values/cells";
import { parseDate } from "../values/dates";
import type { Field } from "../tables/headings";
import { checkInput } from "../arguments/inputs";
import { type CellSource, TableReader } from "../tables/tableReader";
import { readPriceHistory } from "./priceHistory";

export const PRICE_FIELDS: readonly Field[] = ["priceDate", "close"];

/** A close stands for this many days, which covers a month-end series. */
const DAYS_A_CLOSE_STANDS = 35;

/** Its header is a row of fields, one of tickers, and one with only "Date". */
function isYfinance(rows: Table): boolean {
  const labels = rows.slice(0, 3).map((row) => textOf(row[0]));
  return labels.sort().join() === "Date,Price,Ticker" && rows[2].slice(1).every(isBlankOrZero);
}

function* tradedCloses(rows: Table, assumptions: Assumptions, source: CellSource): Work<Table> {
  const { traded, notAsTraded } = yield* readPriceHistory(rows, source, assumptions);
  if (traded.length !== 1)
    throw new EsoError("The prices table needs the Close of one company. Download just that.");
  if (notAsTraded) throw new EsoError(`The prices cannot be compared with exercise prices: ${notAsTraded}.`);
  const [{ days, prices }] = traded;
  return days.map((day, i) => [isoDate(day), prices[i]]);
}

/** Rows of date and close, in any order, with or without headings. */
export function* readPrices(
  argument: Argument,
  assumptions: Assumptions,
  source: CellSource,
  problems: string[],
): Work<PriceSeries> {
  const name = "The prices table";
  const given = rowsOf(argument);
  const rows = isYfinance(given) ? yield* tradedCloses(given, assumptions, source) : given;
  const isBare = rows[0]?.length === 2 && parseDate(rows[0][0], source.dateSystem) !== undefined;
  const spec = { name, fields: PRICE_FIELDS, required: PRICE_FIELDS.map((field) => [field]) };
  const reader = yield* TableReader.open(
    spec,
    isBare ? [["Date", "Close"], ...rows] : rows,
    assumptions,
    source,
  );
  const closeOn = new Map<Day, number>();
  yield* reader.readEach(
    (row) => {
      const day = row.date(row.get("priceDate"));
      const entry = row.get("close");
      const close = checkInput("S", row.number(entry), entry.name);
      if ((closeOn.get(day) ?? close) !== close)
        throw new EsoError(`${isoDate(day)} already has a different close. Remove one.`);
      closeOn.set(day, close);
    },
    ({ index }, message) => problems.push(`Prices row ${index + (isBare ? 0 : 1)}: ${message}`),
  );
  const days = [...closeOn.keys()].sort((a, b) => a - b);
  if (days.length === 0)
    throw new EsoError(`${name} has no usable row. ${problems.at(-1) ?? "Enter rows of date and close."}`);

  const [first] = days;
  const closes = new Float64Array(days[days.length - 1] - first + DAYS_A_CLOSE_STANDS).fill(NaN);
  yield* visit(days, (day) =>
    closes.fill(closeOn.get(day) ?? NaN, day - first, day - first + DAYS_A_CLOSE_STANDS),
  );
  return { first, closes };
}
