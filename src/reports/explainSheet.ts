import { GRANT_INPUTS } from "../model/grant";
import { SheetBuilder } from "./builder";
import { type GrantChoice, writeGrantInputs } from "./grantInputs";
import { formula, type Sheet } from "./sheet";

/** More rows than ESO.EXPLAIN returns for a constant λ. */
const RESULT_ROWS = 70;
const INPUTS_LEFT = 3;

/** ESO.EXPLAIN beside its inputs. */
export function explainSheet(choice: GrantChoice): Sheet {
  const sheet = new SheetBuilder("ESO Explanation", [48, 22, 3, 35, 14, 10])
    .title("Explanation of one tranche")
    .note(
      "One ESO.EXPLAIN formula, in cell A4, fills the first two columns from the blue cells. The first implied maturity includes forfeiture.",
    )
    .down();
  const top = sheet.row;
  const { cells, settings } = writeGrantInputs(sheet, INPUTS_LEFT, choice);
  sheet.row = top;
  const call = formula(
    `ESO.EXPLAIN(${[...GRANT_INPUTS.map((input) => cells[input]), settings].filter(Boolean).join()})`,
  );
  const rows = Array.from({ length: RESULT_ROWS + choice.grant.lambda.length }, (_, i) => [
    i === 0 ? call : "",
    "",
  ]);
  return sheet.put(0, rows, "left", [undefined, "#,##0.00####"]).build();
}
