import { EsoError } from "../../errors";
import type { Closes, PriceHistory } from "../../estimation/volatility";
import { isoDate } from "../../plan/calendar";
import { showList } from "../../text";
import type { Work } from "../../work";
import { contentOf, fits } from "../tables/columnContent";
import type { CellSource } from "../tables/tableReader";
import { type Argument, badCell } from "../values/cells";
import { readDatedTable } from "./datedTable";

const NAME = "The prices table";

/** The other columns of a download, which are no company's closes. */
const NOT_A_CLOSE =
  /\b(open|high|low|vol(ume)?|change|chg|dividends?|splits?|gains|vwap|bid|ask|trades|turnover|cap|returns?|prev(ious)?|factor)\b|%/i;
const CLOSE = /\b(close|closing|last)\b/i;
const ADJUSTED = /\badj(usted)?\b/i;

/** Closes as downloaded, or a column for each of several companies. */
export function* readPriceHistory(argument: Argument, source: CellSource): Work<PriceHistory> {
  const table = yield* readDatedTable(NAME, argument, source);
  const words = (heading: string): string => heading.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ");
  const numeric = [...table.headings].filter(([index]) =>
    fits(contentOf(table.rows.map((row) => row[index])), "price"),
  );
  // LOW and OPEN are also tickers, so they are a day's range only beside a close or another such column.
  const isQuotes =
    numeric.filter(([, heading]) => NOT_A_CLOSE.test(words(heading)) || CLOSE.test(words(heading))).length >
    1;
  const isTicker = (heading: string): boolean =>
    !isQuotes && /^[A-Z]{1,4}$/.test(heading) && heading !== "VOL";
  const isClose = (heading: string): boolean =>
    /^(adj\w* )?close [A-Z.^-]+$/i.test(heading) && !/ (change|chg)$/i.test(heading);
  const prices = numeric.filter(
    ([, heading]) => isTicker(heading) || isClose(heading) || !NOT_A_CLOSE.test(words(heading)),
  );
  const named = prices.filter(([, heading]) => CLOSE.test(words(heading)));
  const chosen = named.length > 0 ? named : prices;
  if (chosen.length === 0 || (chosen.length > 1 && chosen.some(([, heading]) => heading === ""))) {
    const found = showList(
      [...table.headings.values()].filter(Boolean).map((heading) => `"${heading}"`),
      "and",
    );
    throw new EsoError(
      `${NAME} has no column headed Close, or with a company's name.${found && ` Its headings are ${found}.`}`,
    );
  }

  const all: Closes[] = [];
  for (const [index, heading] of chosen) {
    const quoted = table
      .column(index, "price")
      .flatMap((price, i) => (price === undefined ? [] : { price, day: table.days[i] }));
    const bad = quoted.find(({ price }) => price <= 0);
    if (bad)
      throw badCell(
        `${heading || "The price"} on ${isoDate(bad.day)}`,
        bad.price,
        "Enter a price above 0, or clear the cell.",
      );
    all.push({
      heading: heading || "The price",
      isAdjusted: ADJUSTED.test(words(heading)),
      days: quoted.map(({ day }) => day),
      prices: quoted.map(({ price }) => price),
    });
    yield;
  }
  const adjusted = all.filter(({ isAdjusted }) => isAdjusted);
  return {
    series: named.length > 0 && adjusted.length > 0 ? adjusted : all,
    traded: all.filter(({ isAdjusted }) => !isAdjusted),
  };
}
