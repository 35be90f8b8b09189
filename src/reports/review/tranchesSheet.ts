import type { ValuedSchedule } from "../../api/valueSchedule";
import { INPUT_RULES } from "../../intake/arguments/inputs";
import { FIELDS } from "../../intake/tables/fields";
import type { TableReader } from "../../intake/tables/tableReader";
import { termCell } from "../../model/curve";
import { annualShareOfRate, type CurveInput } from "../../model/grant";
import { intensityCell } from "../../model/intensity";
import type { ModelName } from "../../plan/award";
import { DAYS_PER_YEAR, yearsBetween } from "../../plan/calendar";
import type { ValuedAward, ValuedTranche } from "../../schedule/valueAward";
import { columnName } from "../address";
import { inputLabel, LEAVING } from "../inputs";
import { type Content, FORMATS, known, type Sheet } from "../sheet";
import { type Curves, orWord } from "./curvesSheet";
import {
  carriedColumns,
  figureColumn,
  type GrantLine,
  hasFinding,
  idColumn,
  moneyWidth,
  priceWidth,
} from "./lines";
import { type Column, FIRST_LINE, Table } from "./table";

export interface TrancheLine extends Pick<GrantLine, "line" | "award"> {
  /** Its place in its row's tranches. */
  readonly index: number;
}

export type TrancheTable = Table<TrancheLine>;

/** A longer list holds values, since its formulas would take longer to write and to open than all the rest. */
const MOST_WITH_FORMULAS = 20_000;

/** Whether the user gave a share of holders a year, and not the rate itself. */
function isGivenAsShare({ layout, assumptions }: TableReader, rate: keyof typeof LEAVING): boolean {
  return (
    layout.columns.has(LEAVING[rate]) || (!layout.columns.has(rate) && assumptions.values.has(LEAVING[rate]))
  );
}

/** The first twenty columns are those of ESO.TRANCHES, in its order. */
export function trancheTable(
  { reader }: ValuedSchedule,
  grants: readonly GrantLine[],
  curves: Curves,
): TrancheTable {
  const lines = grants.flatMap(({ line, award }) =>
    Array.from({ length: award?.tranches.length ?? 1 }, (_, index) => ({ line, award, index })),
  );
  const { model = "leung-zhou" } = reader.assumptions;
  const isShort = lines.length <= MOST_WITH_FORMULAS;
  const money = moneyWidth(grants);
  const letters: Record<string, string> = {};
  /** `text` names the line's other cells by their keys, in braces. */
  const worked = (text: string, n: number, value: number): Content =>
    isShort
      ? known(
          text.replace(/\{(\w+)\}/g, (_, key: string) => `${letters[key]}${n}`),
          value,
        )
      : value;
  const figure = (
    title: string,
    format: string,
    width: number,
    cell: (tranche: ValuedTranche, award: ValuedAward, n: number) => Content,
  ): Column<TrancheLine> =>
    figureColumn(title, format, width, (award, { index }, n) => cell(award.tranches[index], award, n));
  const term = (input: CurveInput): Column<TrancheLine> =>
    figure(inputLabel(input), orWord(FORMATS.percent, input), 9, (_, { inputs }) => termCell(inputs[input]));
  const rate = (name: keyof typeof LEAVING): Column<TrancheLine> =>
    figure(inputLabel(name), FORMATS.figure, 14, (_, { inputs }, n) => {
      if (name === "beta" && model === "black-scholes") return "";
      return isGivenAsShare(reader, name)
        ? worked(`-LN(1-{${LEAVING[name]}})`, n, inputs[name])
        : inputs[name];
    });
  const share = (name: keyof typeof LEAVING): Column<TrancheLine> | undefined =>
    isGivenAsShare(reader, name) && !(name === "beta" && model === "black-scholes")
      ? figure(FIELDS[LEAVING[name]].title, FORMATS.percent, 10, (_, { inputs }) =>
          Number(annualShareOfRate(inputs[name]).toPrecision(14)),
        )
      : undefined;
  const years = (input: "tv" | "T", end: string): Column<TrancheLine> =>
    figure(inputLabel(input), FORMATS.figure, 11, ({ vestDate }, { grantDate, expiry }, n) =>
      worked(
        `({${end}}-{grantDate})/${DAYS_PER_YEAR}`,
        n,
        yearsBetween(grantDate, input === "tv" ? vestDate : expiry),
      ),
    );

  const columns: Record<string, Column<TrancheLine> | undefined> = {
    id: idColumn(grants),
    tranche: figureColumn(
      "Tranche",
      FORMATS.count,
      8,
      (_, { line, index }) => line.earlierTranches + index + 1,
    ),
    vestDate: figure("Vest date", FORMATS.date, 11, ({ vestDate }) => ({ date: vestDate })),
    M: figure("Options", FORMATS.count, Math.min(14, money - 2), ({ options }) => options),
    tv: years("tv", "vestDate"),
    T: years("T", "expiry"),
    perOption: figure(
      "Fair value per option",
      FORMATS.figure,
      priceWidth(grants) + 1,
      ({ fairValue, options }) => fairValue / options,
    ),
    fairValue: figure("Total fair value", FORMATS.money, money, ({ fairValue }, _, n) =>
      worked("{M}*{perOption}", n, fairValue),
    ),
    expectedToVest: figure("Expected to vest", FORMATS.money, money, ({ expectedToVest }, _, n) =>
      worked("{M}*EXP(-{alpha}*{tv})", n, expectedToVest),
    ),
    expectedCost: figure("Expected cost", FORMATS.money, money, ({ expectedCost }, _, n) =>
      worked("{perOption}*{expectedToVest}", n, expectedCost),
    ),
    expectedTerm: figure("Expected term", FORMATS.years, 10, ({ expectedTerm }) => expectedTerm),
    S: figure(inputLabel("S"), FORMATS.price, priceWidth(grants), (_, { inputs }) => inputs.S),
    K: figure(inputLabel("K"), FORMATS.price, priceWidth(grants), (_, { inputs }) => inputs.K),
    r: term("r"),
    q: term("q"),
    sigma: term("sigma"),
    lambda: figure(inputLabel("lambda"), orWord(FORMATS.figure, "lambda"), 10, (_, { inputs }) =>
      inputs.otherModel ? "" : intensityCell(inputs.lambda),
    ),
    alpha: rate("alpha"),
    beta: rate("beta"),
    // The list of grants has each in full.
    problem: {
      title: "Problem",
      width: grants.some(hasFinding) ? 27 : 9,
      cell: ({ line, award }) =>
        award ? (line.doubts.length > 0 ? "Check: see ESO Grants" : "") : "No figure: see ESO Grants",
    },
    number: { title: "Tranche number", format: "0", width: 9, cell: (_, n) => n - FIRST_LINE },
    grantDate: figure("Grant date", FORMATS.date, 11, (_, { grantDate }) => ({ date: grantDate })),
    expiry: figure("Expiration date", FORMATS.date, 11, (_, { expiry }) => ({ date: expiry })),
    forfeiture: share("alpha"),
    exit: share("beta"),
    multiple:
      model === "hull-white"
        ? figure(FIELDS.multiple.title, FORMATS.years, 10, (_, { inputs: { otherModel } }) =>
            otherModel?.name === "hull-white" ? otherModel.multiple : "",
          )
        : undefined,
    ...Object.fromEntries(
      [...curves.longest.keys()].map((input) => [
        `${input} curve`,
        figure(`${INPUT_RULES[input].title}, in ESO Curves`, "0", 13, (_, { inputs }) =>
          curves.numberOf(inputs, input),
        ),
      ]),
    ),
    ...(isShort ? carriedColumns(reader, grants) : {}),
  };
  Object.keys(columns)
    .filter((key) => columns[key])
    .forEach((key, i) => (letters[key] = columnName(i)));
  return new Table("ESO Tranches", lines, columns);
}

const TIE_OUTS: Readonly<Record<ModelName, string>> = {
  "leung-zhou":
    "With the add-in, expected cost = ESO.FFT(S, K, r, q, sigma, lambda, alpha, beta, tv, T, Options).",
  "black-scholes":
    "With the add-in, fair value per option = ESO.BLACKSCHOLES(S, K, r, q, sigma, Expected term).",
  "hull-white":
    "With the add-in, fair value per option = ESO.HULLWHITE(S, K, r, q, sigma, the exercise multiple, 0, beta, tv, T).",
};

export function tranchesSheet(table: TrancheTable, { reader }: ValuedSchedule): Sheet {
  const note = `ESO Model re-performs any line by its tranche number, which is its row less ${FIRST_LINE}. ${TIE_OUTS[reader.assumptions.model ?? "leung-zhou"]}`;
  return table.sheet("Tranches", note);
}
