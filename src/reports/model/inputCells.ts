import { INPUT_RULES, MULTIPLE_LIMITS } from "../../intake/arguments/inputs";
import { LIMITS } from "../../model/grant";
import { figureColumns, type SheetBuilder } from "../builder";
import { INPUT_HINTS, inputFormat } from "../inputs";
import { type Content, FORMATS, formula } from "../sheet";
import { columnRange, HINT_COLUMN, type Requirement } from "./layout";
import {
  type InputCells,
  type InputSource,
  isTableInput,
  labelOf,
  type ModelInput,
  tableWord,
} from "./subject";

interface Look {
  readonly limits: readonly [Content, Content];
  /** Its lower limit is itself outside. */
  readonly isOpen?: boolean;
  readonly limitFormat?: string;
  readonly hint: string;
}

export function formatOf(input: ModelInput): string {
  return input === "multiple" || input === "expectedTerm" ? "0.00##" : inputFormat(input);
}

function lookOf(input: ModelInput, cells: InputCells): Look {
  if (input === "multiple")
    return {
      limits: MULTIPLE_LIMITS,
      hint: "Vested options are exercised when the price reaches this times K",
    };
  if (input === "expectedTerm")
    return { limits: [0, LIMITS.T[1] + 1], isOpen: true, hint: "From the valuation date" };
  const [low, high] = LIMITS[input];
  const { unit, aboveZero } = INPUT_RULES[input];
  return {
    limits: [low, input === "tv" ? formula(cells.T) : high],
    isOpen: aboveZero && low === 0,
    limitFormat:
      unit === "percent"
        ? "0%"
        : high > 1e6
          ? "[>1000000]0E+00;General"
          : input === "tv"
            ? FORMATS.years
            : undefined,
    hint: INPUT_HINTS[input],
  };
}

/** The inputs, each with its limits and a check of them. */
export function writeInputs(
  sheet: SheetBuilder,
  names: readonly ModelInput[],
  source: InputSource,
): { inputs: InputCells; inLimits: Requirement } {
  sheet
    .section("Inputs")
    .headings([["Input"], ...figureColumns(["Value", "Lowest", "Highest", "Check"], FORMATS.figure)]);
  const inputs = Object.fromEntries(names.map((input, i) => [input, sheet.at(1, i)])) as InputCells;
  const checks = columnRange(sheet.row, 4, names.length);
  for (const input of names) {
    const n = sheet.row + 1;
    const { limits, isOpen, limitFormat, hint } = lookOf(input, inputs);
    const word = isTableInput(input) && source.points(input) && tableWord(input);
    const inside = `AND(B${n}${isOpen ? ">" : ">="}C${n},B${n}<=D${n}${input === "M" ? `,B${n}=INT(B${n})` : ""})`;
    const otherwise = word ? `IF(B${n}="${word}","OK","No number")` : '"No number"';
    sheet
      .put(2, [limits], "hint", [isOpen ? '"above "0' : limitFormat, limitFormat])
      .put(4, [[formula(`IF(ISNUMBER(B${n}),IF(${inside},"OK","Outside"),${otherwise})`)]], "right")
      .field(
        labelOf(input),
        source.content(input),
        "rightInput",
        formatOf(input),
        word ? `The word ${word} takes the ${word} below. A number replaces it` : hint,
        HINT_COLUMN,
      );
  }
  return { inputs, inLimits: [`COUNTIF(${checks},"OK")=${names.length}`, "an input is outside its limits"] };
}
