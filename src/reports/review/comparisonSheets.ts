import { blackScholes, d1 } from "../../engines/blackScholes";
import { marketAt } from "../../model/market";
import type { Settings } from "../../model/settings";
import { otherUnderwater } from "../../schedule/comparisons";
import { DISCLOSED_INPUTS, type DisclosedInput } from "../../schedule/disclosedInputs";
import type { ValuedAward } from "../../schedule/valueAward";
import { cellName } from "../address";
import { callFormula, d1Formula } from "../model/blackScholesWorking";
import { FORMATS, known, type Sheet } from "../sheet";
import type { GrantTable } from "./grantsSheet";
import { figureColumn, type GrantLine, idColumn, moneyWidth, priceWidth } from "./lines";
import { type Column, FIRST_LINE, Table } from "./table";

/** Each grant's assumptions, and its value by other methods, on the same rows as the list of grants. */

export const blackScholesTotal = ({ inputs, expectedTerm, options }: ValuedAward): number =>
  options * blackScholes(inputs, expectedTerm);

export function assumptionTable(grants: GrantTable): Table<GrantLine> {
  const award = grants.lines.find((line) => line.award)?.award;
  const columns = Object.entries<DisclosedInput>(DISCLOSED_INPUTS)
    .filter(([, { of }]) => award && of(award) !== undefined)
    .map(([key, { label, unit, of }]): [string, Column<GrantLine>] => [
      key,
      figureColumn(label, FORMATS[unit], priceWidth(grants.lines) + 2, (each, _, n) =>
        grants.has(key) ? known(grants.cell(key, n - FIRST_LINE - 1), of(each) ?? "") : (of(each) ?? ""),
      ),
    ]);
  return new Table<GrantLine>("ESO Grant Inputs", grants.lines, {
    id: idColumn(grants.lines),
    ...Object.fromEntries(columns),
  });
}

export function assumptionsSheet(table: Table<GrantLine>): Sheet {
  const note =
    "The summary's weighted averages are of these. A curve is shown as its average to the expected term, and an intensity by year as its mean to expiry.";
  return table.sheet("Each grant's inputs", note);
}

/** `others` are the totals under the other `underwater` setting, where the model has one. */
export function comparisonTable(
  grants: GrantTable,
  assumptions: Table<GrantLine>,
  settings: Settings,
  others: readonly (number | undefined)[] | undefined,
): Table<GrantLine> {
  const money = Math.max(16, moneyWidth(grants.lines));
  const indexOf = (n: number): number => n - FIRST_LINE - 1;
  const market = (n: number): { S: string; K: string; accrued: { r: string; q: string; sigma: string } } => {
    const [S, K, r, q, sigma] = ["S", "K", "r", "q", "sigma"].map((key) => assumptions.cell(key, indexOf(n)));
    const t = cellName(n - 1, 1);
    return { S, K, accrued: { r: `${r}*${t}`, q: `${q}*${t}`, sigma: `${sigma}^2*${t}` } };
  };
  return new Table<GrantLine>("ESO Comparisons", grants.lines, {
    id: idColumn(grants.lines),
    expectedTerm: figureColumn("Expected term", FORMATS.years, 10, ({ expectedTerm }, _, n) =>
      known(grants.cell("expectedTerm", indexOf(n)), expectedTerm),
    ),
    d1: figureColumn("d1 at that term", FORMATS.figure, 12, (award, _, n) => {
      const { S, K, accrued } = market(n);
      return known(
        d1Formula(`LN(${S}/${K})`, accrued),
        d1(marketAt(award.inputs, award.expectedTerm), award.expectedTerm),
      );
    }),
    blackScholes: figureColumn("Black-Scholes at that term", FORMATS.money, money, (award, _, n) => {
      const { S, K, accrued } = market(n);
      return known(
        `${grants.cell("options", indexOf(n))}*(${callFormula(S, K, accrued, `C${n}`)})`,
        blackScholesTotal(award),
      );
    }),
    fairValue: figureColumn("Total fair value as reported", FORMATS.money, money, ({ fairValue }, _, n) =>
      known(grants.cell("fairValue", indexOf(n)), fairValue),
    ),
    other:
      others &&
      figureColumn(
        `With underwater = ${otherUnderwater(settings)}`,
        FORMATS.money,
        money + 2,
        (_, __, n) => others[indexOf(n)] ?? "",
      ),
  });
}

export function comparisonsSheet(table: Table<GrantLine>): Sheet {
  return table.sheet(
    "Each grant by other methods",
    "Total fair values, without forfeiture. Only the one as reported is in the review's totals.",
  );
}
