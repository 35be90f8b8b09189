import { attempt, EsoError } from "../../errors";
import type { Market } from "../../model/grant";
import { constantIntensity } from "../../model/intensity";
import type { Award, AwardInputs, ModelName, OtherModel } from "../../plan/award";
import { yearsBetween } from "../../plan/calendar";
import type { Work } from "../../work";
import type { Assumptions } from "../tables/assumptions";
import { type RowCheck, unknownPercentages } from "../tables/columnDoubts";
import type { TableSpec } from "../tables/columns";
import type { Field } from "../tables/fields";
import type { CellSource } from "../tables/tableReader";
import type { TableRow } from "../tables/tableRow";
import type { Argument } from "../values/cells";
import type { Currency } from "../values/currency";
import {
  doubtPrices,
  readInput,
  readLambda,
  readLeavingRate,
  readTermInput,
  unchangingPriceChecks,
} from "./awardInputs";
import { AwardTable, grantsSpec } from "./awards";
import { type MarketData, MarketFiller, type MarketSources } from "./marketFill";
import { readBlackScholes, readHullWhite } from "./otherModels";
import { CurrencyReader } from "./rowCurrency";
import type { GrantLine } from "./trancheRows";

type Requirements = readonly (readonly Field[])[];

const MARKET: Requirements = [["K"], ["S"], ["sigma"], ["r"], ["q"]];
const [FORFEITURE, EXIT] = [
  ["forfeiture", "alpha"],
  ["exit", "beta"],
] as const;

/** What each model needs beyond the market. Forfeiture is for the options expected to vest. */
const NEEDS: Readonly<Record<ModelName, Requirements>> = {
  "leung-zhou": [["lambda"], FORFEITURE, EXIT],
  "black-scholes": [["expectedTerm"], FORFEITURE],
  "hull-white": [["multiple"], FORFEITURE, EXIT],
};

const CURRENCIES: readonly Field[] = ["currency", "strikeCurrency", "priceCurrency"];

export const SCHEDULE_FIELDS = grantsSpec([...MARKET, ...NEEDS["leung-zhou"]], CURRENCIES).fields;

/** The columns that value a grant, of which those that something else supplies need not be there. */
export function scheduleSpec(
  { model = "leung-zhou", lambda }: Assumptions,
  { prices, yields }: MarketData,
): TableSpec {
  const supplied = [lambda && "lambda", prices && "S", prices && "sigma", yields && "r"];
  const inputs = [...MARKET, ...NEEDS[model]];
  return grantsSpec(
    inputs.filter(([field]) => !supplied.includes(field)),
    [...inputs.flat(), ...CURRENCIES],
  );
}

export function holderInputs(
  row: TableRow,
  otherModel: OtherModel | undefined,
  alpha?: number,
): Omit<AwardInputs, keyof Market> {
  return {
    lambda: otherModel ? constantIntensity(0) : readLambda(row),
    alpha: alpha ?? readLeavingRate(row, "forfeiture", "alpha"),
    beta: otherModel?.name === "black-scholes" ? 0 : readLeavingRate(row, "exit", "beta"),
    otherModel,
  };
}

export interface GrantToValue {
  readonly award: Award;
  readonly inputs: AwardInputs;
  readonly currency: Currency | undefined;
  readonly sources: MarketSources | undefined;
}

/** A table of grants with the inputs that value them. */
export class ScheduleTable {
  readonly currencies = new CurrencyReader();
  private readonly checks: readonly RowCheck[];
  readonly filler: MarketFiller;

  constructor(
    readonly awards: AwardTable,
    market: MarketData,
  ) {
    const { layout, assumptions } = awards.reader;
    this.checks = [...unknownPercentages(layout), ...unchangingPriceChecks(layout)];
    this.filler = new MarketFiller(market, assumptions);
  }

  static *open(
    argument: Argument,
    assumptions: Assumptions,
    source: CellSource,
    market: MarketData = {},
  ): Work<ScheduleTable> {
    return new ScheduleTable(
      yield* AwardTable.open(scheduleSpec(assumptions, market), argument, assumptions, source),
      market,
    );
  }

  read(line: GrantLine, row: TableRow): GrantToValue {
    const award = this.awards.award(line, row);
    const currency = this.currencies.read(row);
    return { award, currency, ...this.inputs(line, row, award) };
  }

  /** `alpha` is given where the table need not have it. */
  inputs(
    line: GrantLine,
    row: TableRow,
    award: Award,
    alpha?: number,
  ): Pick<GrantToValue, "inputs" | "sources"> {
    const otherModel = this.otherModel(line, row, award);
    // Volatility is measured over as long as the model looks ahead.
    const horizon =
      otherModel?.name === "black-scholes"
        ? otherModel.expectedTerm
        : yearsBetween(award.grantDate, award.expiry);
    const filled = this.filler.fill(row, award.grantDate, horizon);
    const [S, K] = [filled.S ?? readInput(row, "S"), readInput(row, "K")];
    doubtPrices(row, S, K);
    const inputs = {
      S,
      K,
      r: filled.r ?? readTermInput(row, "r"),
      q: readTermInput(row, "q"),
      sigma: filled.sigma ?? readTermInput(row, "sigma"),
      ...holderInputs(row, otherModel, alpha),
    };
    for (const check of this.checks) check(row);
    return { inputs, sources: filled.sources };
  }

  private otherModel(line: GrantLine, row: TableRow, award: Award): OtherModel | undefined {
    const { awards } = this;
    const { model } = awards.reader.assumptions;
    if (model !== "black-scholes") return model === "hull-white" ? readHullWhite(row) : undefined;
    return readBlackScholes(row, award, () =>
      awards.linesOfGrant(line).map((each) => {
        const part = each === line ? award : attempt(() => awards.award(each, awards.row(each)));
        if (part instanceof EsoError)
          throw new EsoError(
            `The simplified term needs the whole grant, and its row ${each.row + 1} has a problem. Correct that first.`,
          );
        return part;
      }),
    );
  }
}
