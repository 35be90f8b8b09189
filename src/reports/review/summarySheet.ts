import { showCurrency } from "../../api/lines";
import { type Total, valuedAwards, type ValuedSchedule, whyNoTotal } from "../../api/valueSchedule";
import { isFlat } from "../../model/grant";
import type { SettingsInForce } from "../../model/settings";
import { disclosedInputs } from "../../schedule/disclosedInputs";
import type { ValuedAward } from "../../schedule/valueAward";
import { SheetBuilder } from "../builder";
import {
  type Provenance,
  writeFindings,
  writeMethod,
  writeReading,
  writeSignatures,
  writeSources,
} from "../paperwork";
import { FORMATS, type Sheet } from "../sheet";

export function summarySheet(
  schedule: ValuedSchedule,
  settings: SettingsInForce,
  provenance: Provenance,
  modelNote: string,
): Sheet {
  const { lines, total, totals, reader, plans } = schedule;
  const sheet = new SheetBuilder("ESO Summary", [34, 18, 16, 16, 20]).title("Option valuation: summary");
  writeSignatures(sheet, provenance);
  sheet.section("Totals");
  if (total) writeTotals(sheet, total, valuedAwards(lines));
  else sheet.note(whyNoTotal(schedule) ?? "", "warning");
  for (const { currency, fairValue } of totals.length > 1 ? totals : [])
    sheet.field(`Fair value in ${showCurrency(currency)}`, fairValue, "result", FORMATS.money);
  writeFindings(sheet, lines);
  writeMethod(sheet, reader.assumptions.model ?? "leung-zhou", settings);
  sheet.note(modelNote);
  writeSources(sheet, provenance);
  writeReading(sheet, "How the table was read", reader, plans);
  return sheet.build();
}

function writeTotals(sheet: SheetBuilder, total: Total, awards: readonly ValuedAward[]): void {
  if (total.currency) sheet.field("Currency", total.currency, "right");
  sheet.field("Grants", awards.length, "plain", FORMATS.count);
  sheet.field("Options", total.options, "plain", FORMATS.count);
  sheet.field(
    "Total fair value",
    total.fairValue,
    "result",
    FORMATS.money,
    "Without forfeiture, as ASC 718 and IFRS 2 require",
  );
  sheet.field(
    "Expected to vest",
    total.expectedToVest,
    "result",
    FORMATS.money,
    "Options, after forfeiture before vesting",
  );
  sheet.field(
    "Expected cost",
    total.expectedCost,
    "result",
    FORMATS.money,
    "Fair value of the options expected to vest",
  );
  sheet
    .section("Weighted-average assumptions")
    .headings([
      ["Weighted by options granted"],
      ...["Weighted average", "Lowest", "Highest"].map((title) => [title, FORMATS.figure] as const),
    ]);
  for (const { label, unit, average, lowest, highest } of disclosedInputs(awards)) {
    const format = FORMATS[unit];
    sheet.put(0, [[label, average, lowest, highest]], "plain", [undefined, format, format, format]).down();
  }
  if (awards.some(({ inputs }) => !isFlat(inputs) || inputs.lambda.length > 1))
    sheet.note(
      "A curve is shown as its average to the expected term, and an intensity by year as its mean to expiry.",
    );
}
