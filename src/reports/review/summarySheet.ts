import { showCurrency } from "../../api/lines";
import { type Total, valuedAwards, type ValuedSchedule, whyNoTotal } from "../../api/valueSchedule";
import { attempt, EsoError } from "../../errors";
import { textOf } from "../../intake/values/cells";
import { readDate } from "../../intake/values/dates";
import type { SettingsInForce } from "../../model/settings";
import { disclosedInputs } from "../../schedule/disclosedInputs";
import { showNumber } from "../../text";
import { onSheet } from "../address";
import { figureColumns, SheetBuilder } from "../builder";
import { Calculator } from "../calculator/calculator";
import { cell } from "../model/layout";
import { isLattice } from "../model/subject";
import {
  type Provenance,
  writeFindings,
  writeMethod,
  writeReading,
  writeSignatures,
  writeSources,
} from "../paperwork";
import { FORMATS, isFormula, known, type Sheet } from "../sheet";
import type { Booked } from "./bookedSheet";
import { type Compared, writeComparisons } from "./comparisonSummary";
import { TIE_FORMATS, TIE_LABELS } from "./everyTranche";
import { type GrantLine, linesByGrant, moneyWidth } from "./lines";
import type { ReviewModel } from "./reviewModel";
import { FIRST_LINE, type Table } from "./table";

export interface Review extends Compared {
  readonly schedule: ValuedSchedule;
  readonly settings: SettingsInForce;
  readonly provenance: Provenance;
  readonly assumptions: Table<GrantLine>;
  readonly booked: Booked | undefined;
  readonly model: ReviewModel | undefined;
}

/** The sheet of booked values has the rest. */
const MOST_BOOKED = 25;

export function summarySheet(review: Review): Sheet {
  const { schedule, settings, provenance, booked, model } = review;
  const { lines, total, totals, reader, plans } = schedule;
  const money = Math.max(16, moneyWidth(review.grants.lines));
  const sheet = new SheetBuilder("ESO Summary", [36, money + 2, money, money, 16]).title(
    "Option valuation: summary",
  );
  const { company, "as of": asOf, model: modelName = "leung-zhou" } = reader.assumptions;
  if (company) sheet.field("Company", company, "plain");
  if (total?.currency) sheet.field("Currency", total.currency, "right");
  if (asOf !== undefined) {
    // It gives no figure, so one that is no date is shown as it was written.
    const date = attempt(() => readDate("As of", asOf, reader.style.dates));
    sheet.field("As of", date instanceof EsoError ? textOf(asOf) : { date }, "right", FORMATS.date);
  }
  writeSignatures(sheet, provenance);

  sheet.section("Totals");
  if (!total) sheet.note(whyNoTotal(schedule) ?? "", "warning");
  if (lines.some(({ doubts }) => doubts.length > 0))
    sheet.note("Doubts are still open, and may change these figures. They are listed below.", "warning");
  for (const { currency, fairValue } of totals.length > 1 ? totals : [])
    sheet.field(`Fair value in ${showCurrency(currency)}`, fairValue, "result", FORMATS.money);
  const fairValue = total && writeTotals(sheet, total, review);
  if (model) writeReperformance(sheet, model, settings);
  if (total && fairValue) {
    sheet.together(() => writeComparisons(sheet, review, total, fairValue, settings.values));
    sheet.together(() => writeAverages(sheet, review));
  }
  if (booked) sheet.together(() => writeBooked(sheet, booked));
  sheet.together(() => writeFindings(sheet, lines, reader));
  sheet.together(() => writeMethod(sheet, modelName, settings));
  sheet.together(() => writeSources(sheet, provenance));
  sheet.together(() => writeReading(sheet, "How the table was read", reader, plans));
  return sheet.build();
}

/** Returns the cell of the total fair value. */
function writeTotals(sheet: SheetBuilder, total: Total, { grants }: Review): string {
  const count = grants.lines.length;
  const write = (label: string, key: "fairValue" | "expectedToVest" | "expectedCost", hint: string): string =>
    sheet.field(label, known(grants.cell(key, count), total[key]), "result", FORMATS.money, hint);
  const [rows, distinct] = [
    known(`COUNT(${grants.range("options")})`, count),
    linesByGrant(grants.lines).length,
  ];
  sheet.field("Grants", distinct === count ? rows : distinct, "plain", FORMATS.count);
  if (distinct < count)
    sheet.field("Rows of the table", rows, "plain", FORMATS.count, "Some grants have a row for each tranche");
  sheet.field("Options", known(grants.cell("options", count), total.options), "plain", FORMATS.count);
  const fairValue = write(
    "Total fair value",
    "fairValue",
    "Without forfeiture, as ASC 718 and IFRS 2 require",
  );
  write("Expected to vest", "expectedToVest", "Options, after forfeiture before vesting");
  write("Expected cost", "expectedCost", "Fair value of the options expected to vest");
  return fairValue;
}

function writeReperformance(
  sheet: SheetBuilder,
  { sheet: model, method, selection }: ReviewModel,
  settings: SettingsInForce,
): void {
  const calculator = new Calculator(model);
  sheet.section("Re-performed without the add-in");
  TIE_LABELS.forEach((label, i) => {
    const row = model.blocks.find(({ left, rows }) => left === 0 && rows[0][0] === label)?.top ?? 0;
    const value = calculator.valueAt(row, 1);
    const hint = [
      `Of ${showNumber(selection.population)}`,
      "In a tranche's expected cost",
      "Of that tranche's cost",
    ][i];
    sheet.field(
      label,
      known(onSheet(model.name, cell(row, 1)), typeof value === "boolean" ? +value : value),
      "resultRight",
      TIE_FORMATS[i],
      hint,
    );
  });
  const notes = [
    `${model.name} re-performs any tranche in ordinary formulas, and a Data Table at its foot does so for many at once.`,
    selection.sampling,
    !model.dataTables?.length &&
      "Add-ins cannot create Data Tables in an open workbook: follow the steps above that table to fill it.",
    isLattice(method) &&
      "It uses a lattice, which is less exact than the reported figures and shows its own estimate of its error.",
    settings.values.method === "mr" &&
      method === "integral" &&
      "The reported figures are by maturity randomization, an approximation, so they differ.",
  ];
  sheet.note(notes.filter(Boolean).join(" "));
}

function writeAverages(sheet: SheetBuilder, { schedule, grants, assumptions }: Review): void {
  sheet
    .section("Weighted-average assumptions")
    .headings([
      ["Weighted by options granted"],
      ...figureColumns(["Weighted average", "Lowest", "Highest"], FORMATS.figure),
    ]);
  const options = grants.range("options");
  for (const { key, label, unit, average, lowest, highest } of disclosedInputs(
    valuedAwards(schedule.lines),
  )) {
    const [range, format] = [assumptions.range(key), FORMATS[unit]];
    const figures = [
      known(`SUMPRODUCT(${options},${range})/SUM(${options})`, average),
      known(`MIN(${range})`, lowest),
      known(`MAX(${range})`, highest),
    ];
    sheet.put(0, [[label, ...figures]], "plain", [undefined, format, format, format]).down();
  }
}

function writeBooked(sheet: SheetBuilder, { table, note }: Booked): void {
  const keys = ["booked", "recomputed", "difference", "share"] as const;
  const rows = table.lines.slice(0, MOST_BOOKED).map(({ name }, i) => [
    name,
    ...keys.map((key, column) => {
      const content = table.contentAt(FIRST_LINE + i, column + 1);
      return known(table.cell(key, i), isFormula(content) ? (content.value ?? "") : Number(content));
    }),
  ]);
  const more = table.lines.length - rows.length;
  sheet
    .section("Booked against recomputed")
    .note(`${note} ${more > 0 ? `${table.name} has ${showNumber(more)} more.` : ""}`)
    .table(
      [
        ["Grant ID"],
        ...figureColumns(["Booked fair value", "Recomputed"], FORMATS.money),
        ["Difference", FORMATS.signed],
        ["Share of booked", FORMATS.percent],
      ],
      rows,
    );
}
