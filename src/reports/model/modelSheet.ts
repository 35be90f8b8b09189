import { EsoError } from "../../errors";
import { INPUT_RULES } from "../../intake/arguments/inputs";
import {
  CURVE_INPUTS,
  type FlatGrant,
  type Grant,
  GRANT_INPUTS,
  type InputName,
  isFlat,
  LIMITS,
} from "../../model/grant";
import { isConstant } from "../../model/intensity";
import { type Jumps, jumpsText } from "../../model/jumps";
import type { Settings } from "../../model/settings";
import { showList } from "../../text";
import { cellOf } from "../../valuation/outputs";
import { VERSION } from "../../version";
import type { Work } from "../../work";
import { SheetBuilder } from "../builder";
import { INPUT_HINTS, inputFormat, inputLabel } from "../inputs";
import { FORMATS, formula, type Sheet } from "../sheet";
import {
  holdingRanges,
  type HoldingsColumn,
  holdingsColumn,
  introduceHoldings,
  writeHoldings,
} from "./holdingsTable";
import { HINT_COLUMN, type InputCells, NOTE_SPAN, WIDTHS } from "./layout";
import { costFormat, writeWhatIf } from "./whatIfAxes";
import { writeWorking } from "./integral/working";

export interface ModelSheetOptions {
  /** A file can hold a Data Table; Office.js cannot create one. */
  readonly withDataTable: boolean;
  /** What the grant is, for the line under the title. */
  readonly subject?: string;
}

/** The whole valuation of one grant in native formulas, for Data Tables and for auditors. */
export function* modelSheet(
  grant: Grant,
  { jumps, underwater }: Settings,
  options: ModelSheetOptions,
): Work<Sheet> {
  if (!isConstant(grant.lambda) || underwater === "hold") {
    const cause =
      underwater === "hold"
        ? "underwater=hold makes it depend on the stock"
        : "this one changes with time or the stock";
    throw new EsoError(
      `The model sheet takes a constant lambda, and ${cause}. Use ESO.WHATIF for what-if tables, and ESO.EXPLAIN for review.`,
    );
  }
  if (!isFlat(grant)) {
    const curves = CURVE_INPUTS.filter((input) => typeof grant[input] !== "number");
    throw new EsoError(
      `The model sheet cannot take a curve for ${showList(curves)}. Use ESO.WHATIF for what-if tables, and ESO.EXPLAIN for review.`,
    );
  }
  const column = yield* holdingsColumn(grant, jumps);
  // The working refers to the w table below it, so a first pass finds where that will lie.
  const { holdingsTop } = layOut(grant, jumps, column, options, 0);
  return layOut(grant, jumps, column, options, holdingsTop).sheet;
}

function layOut(
  grant: FlatGrant,
  jumps: Jumps,
  column: HoldingsColumn,
  options: ModelSheetOptions,
  holdingsAt: number,
): { sheet: Sheet; holdingsTop: number } {
  const sheet = new SheetBuilder("ESO Model", WIDTHS, NOTE_SPAN)
    .title("Employee stock option valuation")
    .note(
      `${options.subject ? `${options.subject} ` : ""}Leung and Zhou's model (arXiv 1906.03562) in ordinary formulas, made by ESO ${VERSION}. ` +
        "It needs no add-in. Change the blue cells; Data Tables and Goal Seek work on them.",
    )
    .section("Results");
  const resultsTop = sheet.row;
  const totalCost = sheet.at(1);
  sheet.down(5);

  const { inputs, checks, madeFor } = writeInputs(sheet, grant, jumps);
  const whatIf = writeWhatIf(sheet, grant, inputs, totalCost, options.withDataTable);
  const workingTop = sheet.row + 1;
  const working = writeWorking(sheet, inputs, holdingRanges(holdingsAt, column), column);
  introduceHoldings(sheet, jumps);
  const holdingsTop = sheet.row;
  writeHoldings(sheet, column);

  sheet.row = resultsTop;
  const [fairValue, toVest, status] = [1, 2, 4].map((rowsDown) => sheet.at(1, rowsDown));
  const result = (label: string, text: string, format: string, hint: string): string =>
    sheet.field(label, formula(`IF(${status}="OK",${text},${status})`), "result", format, hint, HINT_COLUMN);
  result(
    "Total cost",
    `${fairValue}*${toVest}`,
    costFormat(grant),
    "Fair value per option × expected to vest",
  );
  result(
    "Fair value per option",
    working.fairValue,
    FORMATS.figure,
    "Without forfeiture, as ASC 718 and IFRS 2 require",
  );
  result(
    "Expected to vest",
    `${inputs.M}*EXP(-${inputs.alpha}*${inputs.tv})`,
    FORMATS.money,
    "M × e^(−alpha × tv)",
  );
  result(
    "Expected term",
    working.term,
    FORMATS.figure,
    "Years from grant to exercise or lapse, given vesting",
  );
  sheet.field(
    "Checks",
    formula(
      `IF(COUNTIF(${checks},"OK")<${GRANT_INPUTS.length},"No figure: an input is outside its limits",` +
        `IF(${inputs.M}<>${madeFor},"No figure: the w column was made for another M",` +
        `IF(${working.accuracy}="OK","OK","No figure: lambda is too large for the w column")))`,
    ),
    "plain",
  );
  return {
    sheet: sheet.build({ ...whatIf, headingRow: working.headingRow, pageBreaks: [workingTop] }),
    holdingsTop,
  };
}

function writeInputs(
  sheet: SheetBuilder,
  grant: Grant,
  jumps: Jumps,
): { inputs: InputCells; checks: string; madeFor: string } {
  sheet
    .section("Inputs")
    .headings([
      ["Input"],
      ["Value", FORMATS.figure],
      ["Lowest", FORMATS.figure],
      ["Highest", FORMATS.figure],
      ["Check", FORMATS.figure],
    ]);
  const inputs = Object.fromEntries(GRANT_INPUTS.map((input, i) => [input, sheet.at(1, i)])) as Record<
    InputName,
    string
  >;
  const checks = `${sheet.at(4)}:${sheet.at(4, GRANT_INPUTS.length - 1)}`;
  for (const input of GRANT_INPUTS) {
    const n = sheet.row + 1;
    const [low, high] = LIMITS[input];
    const { unit, aboveZero } = INPUT_RULES[input];
    const isOpen = aboveZero && low === 0;
    const limitFormat = unit === "percent" ? "0%" : high > 1e6 ? "[>1000000]0E+00;General" : "General";
    const inside = `AND(B${n}${isOpen ? ">" : ">="}C${n},B${n}<=D${n})`;
    sheet
      .put(2, [[low, input === "tv" ? formula(inputs.T) : high]], "hint", [
        isOpen ? '"above "0' : limitFormat,
        limitFormat,
      ])
      .put(4, [[formula(`IF(ISNUMBER(B${n}),IF(${inside},"OK","Outside"),"No number")`)]], "right")
      .field(
        inputLabel(input),
        cellOf(grant, input),
        "input",
        inputFormat(input),
        INPUT_HINTS[input],
        HINT_COLUMN,
      );
  }
  const madeFor = sheet.field(
    "The w column was made for",
    grant.M,
    "plain",
    '#,##0" options"',
    "Another number of options needs a new sheet",
    HINT_COLUMN,
  );
  sheet.field("Jump sizes", jumpsText(jumps), jumpsText(jumps).length > WIDTHS[1] ? "plain" : "right");
  return { inputs, checks, madeFor };
}
