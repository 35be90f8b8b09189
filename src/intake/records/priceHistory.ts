import { EsoError } from "../../errors";
import { type Closes, median, type PriceHistory } from "../../estimation/volatility";
import { isoDate } from "../../plan/calendar";
import { showList } from "../../text";
import type { Work } from "../../work";
import type { Assumptions } from "../tables/assumptions";
import { contentOf, fits } from "../tables/columnContent";
import type { CellSource } from "../tables/tableReader";
import { type Argument, badCell, textOf } from "../values/cells";
import { type DatedTable, hasNoFigure, readDatedTable } from "./datedTable";

const NAME = "The prices table";

/** The other columns of a download, which are no company's closes. */
const NOT_A_CLOSE =
  /\b(open|high|low|vol(ume)?|change|chg|dividends?|splits?|gains|vwap|bid|ask|trades|turnover|cap|returns?|prev(ious)?|factor)\b|%/i;
const CLOSE = /\b(close|closing|last)\b/i;
const ADJUSTED = /\badj(usted)?\b/i;
/** What a download without a Close calls it. PRC is CRSP's. */
const PRICE = /^(adj(usted)?\.? )?(share |stock |dly )?(price|prc)( adj(usted)?)?$/i;
/** Yahoo's page has a sentence of help in two of its headings, which a copy brings along. */
const HELP = /\s*(adjusted )?close price adjusted for .*/is;

const words = (heading: string): string => heading.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ");

/** What is left of a heading without its words for a close: the ticker, or nothing. */
const companyIn = (heading: string): string =>
  words(heading)
    .toLowerCase()
    .replace(/^\d\. |\b(adj(usted)?|close|closing|last|price|prc)\b|[^\p{L}\d]/gu, "");

/** By their headings, or because one is a steady multiple of the other, to 0.2% on most days. */
function isSameCompany(one: Closes, other: Closes): boolean {
  const [name, otherName] = [one.heading, other.heading].map(companyIn);
  if (!name || !otherName || name === otherName) return true;
  const others = new Map(other.days.map((day, i) => [day, other.prices[i]]));
  const ratios = one.days.map((day, i) => one.prices[i] / (others.get(day) ?? NaN)).filter(Number.isFinite);
  return (
    ratios.filter((ratio, i) => Math.abs(ratio / ratios[i - 1] - 1) < 0.002).length > 0.6 * ratios.length
  );
}

/** Whole numbers that mostly move by over 15% from row to row, as shares traded do and prices do not. */
function isLikeVolume({ prices }: Closes): boolean {
  const leaps = prices.filter((price, i) => i > 0 && Math.abs(Math.log(price / prices[i - 1])) > 0.15);
  return prices.every(Number.isInteger) && leaps.length > Math.max(10, prices.length / 3);
}

/** A day's range is at most this many times the median move. Real ones are two or three. */
const WIDEST_RANGE = 6;

/** Three columns of which one nearly always lies between the others, and close by: a low, a price and a high. */
function findRange(all: readonly Closes[]): Closes[] | undefined {
  const logs = all.map(({ days, prices }) => new Map(days.map((day, i) => [day, Math.log(prices[i])])));
  for (const [middle, { days, prices }] of all.entries()) {
    if (days.length < 10) continue;
    const move = median(prices.slice(1).map((price, i) => Math.abs(Math.log(price / prices[i]))));
    const bound = (side: number): number =>
      logs.findIndex((other, index) => {
        const gaps = days.map((day, i) => side * ((other.get(day) ?? NaN) - Math.log(prices[i])));
        if (index === middle || gaps.filter((gap) => gap >= 0).length < 0.9 * days.length) return false;
        return median(gaps) > 0 && median(gaps) < (WIDEST_RANGE / 2) * move;
      });
    const [low, high] = [bound(-1), bound(1)];
    if (low >= 0 && high >= 0) return [all[low], all[middle], all[high]];
  }
  return undefined;
}

type Headed = readonly [index: number, heading: string];

/** The columns of closes, and whether their headings say that they are. */
function closeColumns(table: DatedTable): { chosen: Headed[]; areNamed: boolean } {
  const headings = [...table.headings].map(([index, heading]) => [index, heading.replace(HELP, "")] as const);
  const numeric = headings.filter(([index]) => fits(contentOf(table.rows.map((row) => row[index])), "price"));
  // LOW and OPEN are also tickers, so they are a day's range only beside a close or another such column.
  const isQuotes =
    numeric.filter(([, heading]) => NOT_A_CLOSE.test(words(heading)) || CLOSE.test(words(heading))).length >
    1;
  const isTicker = (heading: string): boolean =>
    !isQuotes && /^[A-Z]{1,4}$/.test(heading) && heading !== "VOL";
  const isClose = (heading: string): boolean =>
    /^(adj\w* )?close ([A-Z.^-]+|\(.*(split|dividend).*\))$/i.test(heading) &&
    !/ (change|chg)$/i.test(heading);
  // Where tickers have a row of their own, only the other row says what a column holds.
  const fields = table.header.find((row) => row.some((cell) => /^(adj )?close$/i.test(textOf(cell))));
  const prices = numeric.filter(
    ([index, heading]) =>
      isTicker(heading) || isClose(heading) || !NOT_A_CLOSE.test(words(textOf(fields?.[index]) || heading)),
  );
  const headed = (...patterns: RegExp[]): typeof prices =>
    prices.filter(([, heading]) => patterns.some((pattern) => pattern.test(words(heading))));
  const named = headed(CLOSE).length > 0 ? headed(CLOSE, /\badjusted$/i) : headed(PRICE);
  const isLastTrade = ([, heading]: Headed): boolean =>
    !/clos(e|ing)/i.test(heading) &&
    /\blast\b/i.test(words(heading)) &&
    named.some(([, other]) => /clos(e|ing)/i.test(other) && companyIn(other) === companyIn(heading));
  const chosen = named.length > 0 ? named.filter((each) => !isLastTrade(each)) : prices;
  if (chosen.length === 0 || (chosen.length > 1 && chosen.some(([, heading]) => heading === ""))) {
    const found = showList(
      [...table.headings.values()].filter(Boolean).map((heading) => `"${heading}"`),
      "and",
    );
    throw new EsoError(
      `${NAME} has no column headed Close, or with a company's name.${found && ` Its headings are ${found}.`}`,
    );
  }
  const dropped = numeric.filter((each) => !prices.includes(each)).map(([, heading]) => heading);
  if (named.length === 0 && dropped.length > 0 && dropped.every((heading) => /^(LOW|OPEN)$/.test(heading)))
    throw new EsoError(
      `${NAME} has ${showList(dropped, "and")}, which may be companies or a day's prices. Head each column of closes like "Close LOW".`,
    );
  // A download that failed for one peer leaves its column empty.
  const companies = chosen.map(([, heading]) => companyIn(heading));
  const empty = headings.find(
    ([index, heading]) =>
      (named.length > 0 ? CLOSE.test(words(heading)) : /^[A-Z]{1,4}$/.test(heading)) &&
      !companies.includes("") &&
      !companies.includes(companyIn(heading)) &&
      table.rows.every((row) => hasNoFigure(row[index]) || row[index] === 0),
  );
  if (empty) throw new EsoError(`${empty[1]} has no prices. Download them again, or remove the column.`);
  return { chosen, areNamed: named.length > 0 };
}

/** What the layout shows of a Close that is not the price on its date. */
function whyNotAsTraded({ header, headings, days }: DatedTable, hasAdjusted: boolean): string | undefined {
  const has = (pattern: RegExp): boolean => [...headings.values()].some((heading) => pattern.test(heading));
  const isYfinance =
    has(/^stock splits$/i) ||
    ["Price", "Ticker"].every((label) => header.some((row) => textOf(row[0]) === label));
  if (isYfinance && !hasAdjusted)
    return "yfinance adjusts its Close for dividends when it gives no Adj Close. Download with auto_adjust=False";
  // Yahoo and Investing.com date a week or month by its first day, and give the close of its last.
  const step = median(days.slice(1).map((day, i) => day - days[i]));
  if (has(/\b(open|high|low)\b/i) && step >= 7 && step <= 31)
    return "a weekly or monthly row may be dated before its close. Download daily prices";
  return undefined;
}

/** Closes as downloaded, or a column for each of several companies. */
export function* readPriceHistory(
  argument: Argument,
  source: CellSource,
  assumptions?: Assumptions,
): Work<PriceHistory> {
  const table = yield* readDatedTable(NAME, argument, source, assumptions);
  const { chosen, areNamed } = closeColumns(table);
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
  const volume = !areNamed && all.find(isLikeVolume);
  if (volume)
    throw new EsoError(
      `${volume.heading} looks like shares traded, not prices. Head the column of closes "Close", or remove the others.`,
    );
  const range = !areNamed && findRange(all);
  if (range) {
    const names = showList(
      range.map(({ heading }) => heading),
      "and",
    );
    throw new EsoError(
      `${names} look like one share's prices within a day, not peers. Head each column of closes "Close", with its company's name if there are several.`,
    );
  }
  const adjusted = all.filter(({ isAdjusted }) => isAdjusted);
  const hasAdjusted = (closes: Closes): boolean => adjusted.some((other) => isSameCompany(closes, other));
  return {
    series: all.filter((closes) => closes.isAdjusted || !hasAdjusted(closes)),
    traded: all.filter(({ isAdjusted }) => !isAdjusted),
    notAsTraded: whyNotAsTraded(table, adjusted.length > 0),
  };
}
