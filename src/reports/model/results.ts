import { figureColumns, type SheetBuilder } from "../builder";
import { FORMATS, formula } from "../sheet";
import { HINT_COLUMN, type Requirement, type Working } from "./layout";
import type { InputCells } from "./subject";

const RESULT_LABELS = ["Total cost", "Fair value per option", "Expected to vest", "Expected term"] as const;

/** Formulas for what was reported, in the order of the labels. */
export type Reported = readonly string[];

/** The row of the first result, if their section begins on row `top`. Reported figures need headings above it. */
export const firstResultRow = (top: number, isReported: boolean): number => top + (isReported ? 3 : 2);

/** The results and the checks, and a lattice's error. */
export const resultRows = (hasError: boolean): number => RESULT_LABELS.length + (hasError ? 2 : 1);

export interface Results {
  readonly inputs: InputCells;
  readonly working: Working;
  /** In the order in which to test them. */
  readonly requirements: readonly Requirement[];
  readonly costFormat: string;
  readonly reported?: Reported;
}

export function writeResults(
  sheet: SheetBuilder,
  { inputs, working, requirements, costFormat, reported }: Results,
): void {
  sheet.section("Results");
  if (reported)
    sheet.headings([
      ["Result"],
      ...figureColumns(["Re-performed", "Reported", "Difference"], FORMATS.figure),
    ]);
  const status = sheet.at(1, RESULT_LABELS.length);
  const ifSound = (text: string): string => `IF(${status}="OK",${text},${status})`;
  const results = [
    [`${sheet.at(1, 1)}*${sheet.at(1, 2)}`, costFormat, "Fair value per option × expected to vest"],
    [working.fairValue, FORMATS.figure, "Without forfeiture, as ASC 718 and IFRS 2 require"],
    [
      `${inputs.M}*EXP(-${inputs.alpha}*${inputs.tv})`,
      costFormat === FORMATS.figure ? FORMATS.money : costFormat,
      "M × e^(−alpha × tv)",
    ],
    [working.term, FORMATS.figure, "Years from grant to exercise or lapse, given vesting"],
  ];
  results.forEach(([text, format, hint], i) => {
    const n = sheet.row + 1;
    if (reported) {
      // A difference too small to show is shown without a sign.
      const difference = `IF(${status}="OK",ROUND(B${n}-C${n},6),"")`;
      sheet.put(2, [[reported[i], difference].map(formula)], "plain", [format, format]);
    }
    sheet.field(RESULT_LABELS[i], formula(ifSound(text)), "result", format, hint, HINT_COLUMN);
  });
  const checks = requirements.reduceRight(
    (rest, [condition, otherwise]) => `IF(${condition},${rest},"No figure: ${otherwise}")`,
    '"OK"',
  );
  sheet.field("Checks", formula(checks), "plain");
  if (working.error)
    sheet.field(
      "Estimated error",
      formula(`IF(${status}="OK",${working.error},"")`),
      "plain",
      "0.000%",
      "The lattice's own estimate, as a share of the value",
      HINT_COLUMN,
    );
}
