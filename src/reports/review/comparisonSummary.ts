import type { Total } from "../../api/valueSchedule";
import type { Settings } from "../../model/settings";
import { otherUnderwater } from "../../schedule/comparisons";
import type { ValuedAward } from "../../schedule/valueAward";
import { showCount } from "../../text";
import type { SheetBuilder } from "../builder";
import { FORMATS, known } from "../sheet";
import { blackScholesTotal } from "./comparisonSheets";
import type { GrantTable } from "./grantsSheet";
import type { GrantLine } from "./lines";
import type { Table } from "./table";

export interface Compared {
  readonly grants: GrantTable;
  readonly comparisons: Table<GrantLine>;
  /** Each grant's total under the other `underwater` setting. */
  readonly others: readonly (number | undefined)[] | undefined;
}

const OTHER_LABELS = {
  hold: "If options under water are kept",
  exercise: "If options under water are given up",
} as const;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** The summary's total beside the same grants by other methods. `reported` is the cell of that total. */
export function writeComparisons(
  sheet: SheetBuilder,
  { grants, comparisons, others }: Compared,
  total: Total,
  reported: string,
  settings: Settings,
): void {
  const awards = grants.lines.flatMap(({ award }) => award ?? []);
  sheet
    .section("The same grants by other methods")
    .headings([
      ["Method"],
      ["Total fair value", FORMATS.money],
      ["Difference", FORMATS.signed],
      ["As a share", FORMATS.percent],
    ]);
  const write = (label: string, text: string, value: number): void => {
    const [n, difference] = [sheet.row + 1, value - total.fairValue];
    const figures = [
      known(text, value),
      known(`B${n}-${reported}`, difference),
      known(`C${n}/${reported}`, difference / total.fairValue),
    ];
    sheet
      .put(0, [[label, ...figures]], "plain", [undefined, FORMATS.money, FORMATS.signed, FORMATS.percent])
      .down();
  };
  sheet.field("As reported", known(reported, total.fairValue), "plain", FORMATS.money);
  write(
    "Black-Scholes at the expected term",
    `SUM(${comparisons.range("blackScholes")})`,
    sum(awards.map(blackScholesTotal)),
  );
  const compared = awards.filter((_, i) => others?.[i] !== undefined);
  if (others && compared.length > 0) {
    const [range, underwater] = [comparisons.range("other"), otherUnderwater(settings)];
    const otherTotal = sum(others.map((value) => value ?? 0));
    const isWhole = compared.length === awards.length;
    const scale = isWhole ? 1 : total.fairValue / sum(compared.map(({ fairValue }) => fairValue));
    write(
      OTHER_LABELS[underwater],
      `SUM(${range})${isWhole ? "" : `*${reported}/SUMIF(${range},">=0",${comparisons.range("fairValue")})`}`,
      otherTotal * scale,
    );
    sheet.note(
      `The last is the setting underwater=${underwater}, at the same exercise intensity.` +
        (isWhole ? "" : ` It is an estimate, scaled up from ${showCount(compared.length, "grant")}.`),
    );
  }
  writeImpliedMaturity(sheet, grants, awards);
}

function writeImpliedMaturity(sheet: SheetBuilder, grants: GrantTable, awards: readonly ValuedAward[]): void {
  const having = awards.filter(({ impliedMaturity }) => impliedMaturity !== undefined);
  if (having.length === 0) return;
  const [options, years] = [grants.range("options"), grants.range("impliedMaturity")];
  const mean =
    sum(having.map((award) => award.options * (award.impliedMaturity ?? 0))) /
    sum(having.map((award) => award.options));
  sheet
    .down()
    .field(
      "Implied maturity",
      known(`SUMPRODUCT(${options},${years})/SUMIF(${years},">=0",${options})`, mean),
      "plain",
      FORMATS.years,
      "Years, weighted by options granted",
    );
  const without = awards.length - having.length;
  sheet.note(
    "The term at which Black-Scholes gives a grant's fair value, which leaves out forfeiture. With dividends two terms may, and the one nearer the expected term is taken." +
      (without > 0 ? ` No one term does for ${showCount(without, "grant")}.` : ""),
  );
}
