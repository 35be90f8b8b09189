import { attempt, EsoError } from "../../errors";
import { closeOn, historicalVolatility, type PriceHistory } from "../../estimation/volatility";
import { type ParYields, zeroCurve } from "../../estimation/yieldCurve";
import type { Curve } from "../../model/curve";
import { type Day, isoDate } from "../../plan/calendar";
import { showCount, showList } from "../../text";
import { checkInput } from "../arguments/inputs";
import type { Assumptions } from "../tables/assumptions";
import type { TableRow } from "../tables/tableRow";

/** Downloaded histories, from which a grant takes what its row and the assumptions lack. */
export interface MarketData {
  readonly prices?: PriceHistory;
  readonly yields?: ParYields;
}

/** Where each input that was filled in came from, in words. */
export type MarketSources = Partial<Record<"S" | "sigma" | "r", string>>;

export interface Filled {
  readonly S?: number;
  readonly sigma?: number;
  readonly r?: Curve;
  readonly sources?: MarketSources;
}

type Found<T> = readonly [value: T, source: string];

/** Finds market inputs as of each grant date. Many grants share a date, so each is worked out once. */
export class MarketFiller {
  private readonly volatilities = new Map<string, Found<number>>();
  private readonly curves = new Map<Day, Found<Curve>>();

  constructor(
    private readonly market: MarketData,
    private readonly assumptions: Assumptions,
  ) {}

  /** `horizon` is the years of prices to use, unless the assumptions say otherwise. */
  fill(row: TableRow, day: Day, horizon: number): Filled {
    const { prices, yields } = this.market;
    if (!prices && !yields) return {};
    const S = prices && !row.find("S") ? close(prices, day) : undefined;
    const sigma = prices && !row.find("sigma") ? this.volatility(prices, day, horizon) : undefined;
    const r = yields && !row.find("r") ? this.curve(yields, day) : undefined;
    return { S: S?.[0], sigma: sigma?.[0], r: r?.[0], sources: { S: S?.[1], sigma: sigma?.[1], r: r?.[1] } };
  }

  private volatility(prices: PriceHistory, day: Day, horizon: number): Found<number> {
    const { "volatility years": given, "volatility frequency": frequency } = this.assumptions;
    // To the month, so that ten years and their leap days need only ten years of prices.
    const years = given ?? Math.max(1, Math.round(12 * horizon)) / 12;
    const key = `${day}|${years}`;
    const known = this.volatilities.get(key);
    if (known) return known;
    const estimate = attempt(() => historicalVolatility(prices, day, years, frequency));
    if (estimate instanceof EsoError)
      throw new EsoError(`No volatility: ${estimate.message} The assumption Volatility Years sets the span.`);
    const { sigma, returns, from, to, series } = estimate;
    const source = `${showCount(returns, `${estimate.frequency} return`)} of ${showList(series, "and")}, ${isoDate(from)} to ${isoDate(to)}`;
    const found = [checkInput("sigma", sigma, "The volatility of the prices"), source] as const;
    this.volatilities.set(key, found);
    return found;
  }

  private curve(yields: ParYields, day: Day): Found<Curve> {
    let found = this.curves.get(day);
    if (!found) {
      const { curve, day: quoted } = zeroCurve(yields, day);
      found = [curve, `Zero rates from the par yields of ${isoDate(quoted)}`];
      this.curves.set(day, found);
    }
    return found;
  }
}

function close(prices: PriceHistory, day: Day): Found<number> {
  const found = closeOn(prices, day);
  return [found.close, `${found.heading} on ${isoDate(found.day)}`];
}
