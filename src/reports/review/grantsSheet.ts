import { type ValuedSchedule, whyNoTotal } from "../../api/valueSchedule";
import type { Figures } from "../../schedule/valueAward";
import { FORMATS, type Formula, known, type Sheet } from "../sheet";
import {
  carriedColumns,
  figureColumn,
  findingOf,
  type GrantLine,
  hasFinding,
  idColumn,
  moneyWidth,
  priceWidth,
} from "./lines";
import { type Column, FIRST_LINE, Table } from "./table";
import type { TrancheTable } from "./tranchesSheet";

export type GrantTable = Table<GrantLine>;

type Summed = Exclude<keyof Figures, "expectedTerm">;

/** Formulas over some lines for their figures, on row `n` of this sheet. */
function footings(
  figures: Figures,
  n: number,
  range: (key: keyof Figures) => string,
): Record<keyof Figures | "perOption", Formula> {
  const sum = (key: Summed): Formula => known(`SUM(${range(key)})`, figures[key]);
  return {
    options: sum("options"),
    perOption: known(`D${n}/B${n}`, figures.fairValue / figures.options),
    fairValue: sum("fairValue"),
    expectedToVest: sum("expectedToVest"),
    expectedCost: sum("expectedCost"),
    expectedTerm: known(
      `SUMPRODUCT(${range("options")},${range("expectedTerm")})/B${n}`,
      figures.expectedTerm,
    ),
  };
}

/** The first nine columns are those of ESO.SCHEDULE, in its order. */
export function grantTable(
  { reader }: ValuedSchedule,
  grants: readonly GrantLine[],
  tranches: TrancheTable,
): GrantTable {
  const money = moneyWidth(grants);
  let latest: { n: number; formulas: ReturnType<typeof footings> } | undefined;
  const footed = (
    key: keyof Figures | "perOption",
    title: string,
    format: string,
    width: number,
  ): Column<GrantLine> =>
    figureColumn(title, format, width, (award, { first }, n) => {
      if (latest?.n !== n)
        latest = {
          n,
          formulas: footings(award, n, (of) =>
            tranches.range(of === "options" ? "M" : of, first, award.tranches.length),
          ),
        };
      return latest.formulas[key];
    });
  return new Table<GrantLine>("ESO Grants", grants, {
    id: idColumn(grants),
    options: footed("options", "Options", FORMATS.count, 13),
    perOption: footed("perOption", "Fair value per option", FORMATS.figure, priceWidth(grants) + 2),
    fairValue: footed("fairValue", "Total fair value", FORMATS.money, money),
    expectedToVest: footed("expectedToVest", "Expected to vest", FORMATS.money, money),
    expectedCost: footed("expectedCost", "Expected cost", FORMATS.money, money),
    expectedTerm: footed("expectedTerm", "Expected term", FORMATS.years, 10),
    impliedMaturity: figureColumn(
      "Implied maturity",
      FORMATS.years,
      10,
      ({ impliedMaturity }) => impliedMaturity ?? "none",
    ),
    problem: {
      title: "Problem",
      width: grants.some(hasFinding) ? 50 : 10,
      cell: ({ line }) => findingOf(line),
    },
    grantDate: figureColumn("Grant date", FORMATS.date, 12, ({ grantDate }) => ({ date: grantDate })),
    first: { title: "First tranche number", format: "0", width: 12, cell: ({ first }) => first + 1 },
    ...carriedColumns(reader, grants),
  });
}

export function grantsSheet(table: GrantTable, schedule: ValuedSchedule): Sheet {
  const { total } = schedule;
  const note =
    "Each line is a row of the table, and the sum of its tranches. Expected term and implied maturity are in years, and leave out forfeiture.";
  const n = FIRST_LINE + table.lines.length + 1;
  const sums = total && footings(total, n, (key) => table.range(key).replace(/^.*!|\$/g, ""));
  return table.sheet("Grants", `${note} ${whyNoTotal(schedule) ?? ""}`.trim(), sums);
}
