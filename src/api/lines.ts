import { EsoError } from "../errors";
import { groupCurrencies } from "../intake/records/rowCurrency";
import { type Assumptions, isAccepted } from "../intake/tables/assumptions";
import type { Doubt, Doubted } from "../intake/tables/doubts";
import type { Currency } from "../intake/values/currency";
import { showList } from "../text";

export const NO_DOUBTS: readonly Doubt[] = [];

/** What became of one record of a table: its result and any doubts, or its problem. */
export interface Line<Result> extends Doubted {
  /** Index of its row in the table. */
  readonly row: number;
  readonly id: string;
  readonly result: Result | EsoError;
  readonly currency: Currency | undefined;
  /** Doubts that `accept=` has settled. */
  readonly accepted: readonly Doubt[];
}

export const showCurrency = (currency: Currency | undefined): string => currency ?? "no stated currency";

/** Settles what only the whole table shows, which is its currencies, and then the doubts that were accepted. */
export function settleLines<Read extends Omit<Line<unknown>, "accepted">>(
  read: readonly Read[],
  assumptions: Assumptions,
): { lines: (Read & Pick<Line<unknown>, "accepted">)[]; currencies: (Currency | undefined)[] } {
  const hasFigures = ({ result }: Read): boolean => !(result instanceof EsoError);
  const currencyOf = groupCurrencies(read.filter(hasFigures).map(({ currency }) => currency));
  const currencies = [...new Set(currencyOf.values())];
  const lines = read.map((line) => {
    const currency = currencyOf.get(line.currency);
    const doubts =
      currencies.length > 1 && hasFigures(line)
        ? [...line.doubts, mixedCurrencies(currency, currencies)]
        : line.doubts;
    if (doubts.length === 0) return { ...line, currency, doubts, accepted: NO_DOUBTS };
    const accepted = doubts.filter(({ cause }) => isAccepted(assumptions, line.name, cause));
    return { ...line, currency, doubts: doubts.filter((doubt) => !accepted.includes(doubt)), accepted };
  });
  return { lines, currencies };
}

function mixedCurrencies(own: Currency | undefined, all: readonly (Currency | undefined)[]): Doubt {
  const others = showList(all.filter((each) => each !== own).map(showCurrency), "and");
  return {
    cause: `The figures are in ${showCurrency(own)}, and other rows are in ${others}, so they cannot be added.`,
    remedy: "Convert the prices at each grant date's rate, or value each currency apart.",
  };
}
