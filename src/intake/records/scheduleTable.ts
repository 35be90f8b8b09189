import type { Award, AwardInputs } from "../../plan/award";
import type { Work } from "../../work";
import type { Assumptions } from "../tables/assumptions";
import { type RowCheck, unknownPercentages } from "../tables/columnDoubts";
import type { CellSource } from "../tables/tableReader";
import type { TableRow } from "../tables/tableRow";
import type { Argument } from "../values/cells";
import type { Currency } from "../values/currency";
import { readAwardInputs, unchangingPriceChecks } from "./awardInputs";
import { AwardTable, grantsSpec } from "./awards";
import { CurrencyReader } from "./rowCurrency";
import type { GrantLine } from "./trancheRows";

const SPEC = grantsSpec(
  [["K"], ["S"], ["sigma"], ["r"], ["q"], ["lambda"], ["forfeiture", "alpha"], ["exit", "beta"]],
  ["currency", "strikeCurrency", "priceCurrency"],
);

export const SCHEDULE_FIELDS = SPEC.fields;

export interface GrantToValue {
  readonly award: Award;
  readonly inputs: AwardInputs;
  readonly currency: Currency | undefined;
}

/** A table of grants with the inputs that value them. */
export class ScheduleTable {
  private readonly currencies = new CurrencyReader();
  private readonly checks: readonly RowCheck[];

  private constructor(readonly awards: AwardTable) {
    const { layout } = awards.reader;
    this.checks = [...unknownPercentages(layout), ...unchangingPriceChecks(layout)];
  }

  static *open(argument: Argument, assumptions: Assumptions, source: CellSource): Work<ScheduleTable> {
    return new ScheduleTable(yield* AwardTable.open(SPEC, argument, assumptions, source));
  }

  read(line: GrantLine, row: TableRow): GrantToValue {
    const award = this.awards.award(line, row);
    const currency = this.currencies.read(row);
    const inputs = readAwardInputs(row);
    for (const check of this.checks) check(row);
    return { award, inputs, currency };
  }
}
