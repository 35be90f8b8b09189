import { CALIBRATION_COLUMNS } from "../api/calibrationTable";
import { type Table, textOf } from "../intake/values/cells";
import { absolute, rangeName } from "./address";
import { SheetBuilder } from "./builder";
import type { Sheet } from "./sheet";
import { formulaSheet, TABLE_TOP } from "./smallSheets";

const NOTE =
  "One ESO.CALIBRATE formula fills this sheet. alpha and beta are the Forfeiture Rate and Exit Rate as continuous rates, and lambda is the Exercise Intensity.";

/** The assumptions' heading is to the right of the results, and below the four estimates, whose notes run long. */
const LIST = { top: TABLE_TOP + 6, left: CALIBRATION_COLUMNS.length + 1 };

/** ESO.CALIBRATE with `rows` rows of results. `callWith` gets the range of the assumptions, if there are any. */
export function estimatesSheet(
  callWith: (range: string | undefined) => string,
  rows: number,
  assumptions: Table,
): Sheet {
  const range =
    assumptions.length > 0 ? absolute(rangeName(LIST.top + 1, LIST.left, assumptions.length, 2)) : undefined;
  const sheet = formulaSheet(
    "ESO Estimates",
    "Estimates from history",
    NOTE,
    callWith(range),
    CALIBRATION_COLUMNS,
    rows,
  );
  if (!range) return sheet;
  const pairs = assumptions.map(([name, value]) => [
    textOf(name),
    typeof value === "number" ? value : textOf(value),
  ]);
  const { blocks } = new SheetBuilder("", [])
    .down(LIST.top)
    .headings([["Assumption"], ["Value"]], LIST.left)
    .put(LIST.left, pairs, "textInput")
    .build();
  return { ...sheet, widths: [...sheet.widths, 3, 28, 32], blocks: [...sheet.blocks, ...blocks] };
}
