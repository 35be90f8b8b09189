import { describeReading } from "../../intake/tables/describeReading";
import type { ModelName } from "../../plan/award";
import { disclosedInputs } from "../../schedule/disclosedInputs";
import { isFlat } from "../../model/grant";
import { SETTING_NAMES, type SettingsInForce, settingValue, sourceOf } from "../../model/settings";
import type { ValuedAward } from "../../schedule/valueAward";
import { showCurrency } from "../../api/lines";
import { type Total, valuedAwards, type ValuedSchedule, whyNoTotal } from "../../api/valueSchedule";
import { checkLine, groupDoubts } from "../../intake/tables/doubts";
import { VERSION } from "../../version";
import { SheetBuilder } from "../builder";
import { jumpTableRows } from "../settingsSheet";
import { FORMATS, type Sheet } from "../sheet";

/** Where a reviewed table came from. */
export interface Provenance {
  readonly source: string;
  /** What was hashed, such as "the file". */
  readonly hashOf: string;
  readonly sha256: string;
  /** Other files that gave inputs. */
  readonly others?: readonly { readonly role: string; readonly name: string; readonly sha256: string }[];
}

const METHODS: Readonly<Record<ModelName, string>> = {
  "leung-zhou": "Valued tranche by tranche under Leung and Zhou's model (arXiv 1906.03562).",
  "black-scholes": "Valued by the Black-Scholes formula at each grant's expected term.",
  "hull-white": "Valued tranche by tranche under Hull and White's exercise-multiple model.",
};

export function summarySheet(
  schedule: ValuedSchedule,
  settings: SettingsInForce,
  provenance: Provenance,
  modelNote: string,
): Sheet {
  const { lines, problems, total, totals, reader, plans } = schedule;
  const sheet = new SheetBuilder("ESO Summary", [34, 22, 16, 16, 30])
    .title("Option valuation: summary")
    .note(
      `${METHODS[reader.assumptions.model ?? "leung-zhou"]} These sheets need no add-in. Their figures are values, apart from the model sheet's.`,
    )
    .section("Totals");
  if (total) writeTotals(sheet, total, valuedAwards(lines));
  else
    sheet.note(
      `${whyNoTotal(schedule)} ${problems > 0 ? "See the Problem column of the grants sheet." : ""}`.trim(),
      "warning",
    );
  for (const { currency, fairValue } of totals.length > 1 ? totals : [])
    sheet.field(`Fair value in ${showCurrency(currency)}`, fairValue, "result", FORMATS.money);
  writeDoubts(sheet, schedule);

  sheet.section("Source");
  sheet.field("Input", provenance.source, "plain");
  sheet.field(`SHA-256 of ${provenance.hashOf}`, provenance.sha256, "plain");
  for (const { role, name, sha256 } of provenance.others ?? []) {
    sheet.field(role, name, "plain");
    sheet.field(`SHA-256 of the ${role.toLowerCase()}`, sha256, "plain");
  }
  sheet.field("ESO version", VERSION, "plain");
  sheet.note(modelNote).section("Settings");
  sheet.table(
    [["Setting"], ["From"], ["Value"]],
    SETTING_NAMES.map((name) => [
      name,
      sourceOf(settings, name),
      String(settingValue(settings.values, name)),
    ]),
  );
  const jumpRows = jumpTableRows(settings.values.jumps);
  sheet.put(0, jumpRows, "left").down(jumpRows.length);

  sheet
    .section("How the table was read")
    .table([["Meaning"], ["From"], ["Heading or value"]], describeReading(reader, plans));
  return sheet.build();
}

function writeDoubts(sheet: SheetBuilder, { lines }: ValuedSchedule): void {
  const open = groupDoubts(lines);
  const accepted = groupDoubts(lines.map(({ name, accepted: doubts }) => ({ name, doubts })));
  if (open.length > 0) sheet.section("Doubts still open");
  for (const group of open) sheet.note(checkLine(group), "warning");
  if (accepted.length > 0) sheet.section("Doubts that were accepted");
  for (const { rows, cause } of accepted) sheet.note(`${rows}: ${cause}`);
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
