import { isoDate } from "../../plan/calendar";
import { SAMPLE_SEED, sampleOf } from "../../schedule/sample";
import { showNumber, showPercent } from "../../text";
import { rangeName } from "../address";
import { figureColumns, type SheetBuilder } from "../builder";
import { columnRange } from "../model/layout";
import type { Ties } from "../model/modelSheet";
import { plainName } from "../model/whatIfAxes";
import { FORMATS, formula } from "../sheet";
import { type PickedTranche, PICKER } from "./pickedTranche";
import type { TrancheTable } from "./tranchesSheet";

/** The Data Table that re-performs many tranches at once. Each recalculates the whole sheet. */

const MOST_AT_ONCE = 300;

export const TIE_LABELS = [
  "Tranches re-performed",
  "Largest difference",
  "Largest difference, as a share",
] as const;

export const TIE_FORMATS = [FORMATS.count, FORMATS.price, "0.0000%"] as const;

/** Below this, a difference in cost is measured against this and not against the cost itself. */
const SMALLEST_COST = 0.01;

export interface Selection {
  /** Among the lines of the tranches. */
  readonly indices: readonly number[];
  /** The tranches that have figures. */
  readonly population: number;
  /** How a sample was drawn, in words; undefined where all are taken. */
  readonly sampling?: string;
}

export function selectTranches({ lines }: TrancheTable): Selection {
  const valued = [...lines.keys()].filter((i) => lines[i].award);
  const values = valued.map((i) => lines[i].award?.tranches[lines[i].index].fairValue ?? 0);
  const chosen = sampleOf(values, MOST_AT_ONCE);
  const indices = chosen.map((i) => valued[i]);
  if (chosen.length === valued.length) return { indices, population: valued.length };
  const share = chosen.reduce((sum, i) => sum + values[i], 0) / values.reduce((sum, value) => sum + value);
  const half = MOST_AT_ONCE / 2;
  return {
    indices,
    population: valued.length,
    sampling: `It takes the ${half} largest tranches, and ${half} drawn with the seed ${SAMPLE_SEED}. They cover ${showPercent(Number(share.toPrecision(3)))} of the fair value.`,
  };
}

export interface EveryTranche {
  readonly tranches: TrancheTable;
  readonly picked: PickedTranche;
  readonly selection: Selection;
  readonly format: string;
  readonly isLive: boolean;
}

export function writeEveryTranche(
  sheet: SheetBuilder,
  totalCost: string,
  { tranches, picked, selection, format, isLive }: EveryTranche,
): ReturnType<Ties["writeBelow"]> {
  const { indices, population, sampling = "" } = selection;
  const columnInput = plainName(PICKER);
  const top = sheet.together(() => {
    const first = sheet.section("Every tranche at once").row + 7;
    const whole = rangeName(first - 1, 1, indices.length + 1, 2);
    sheet.note(
      isLive
        ? `This is an Excel Data Table. It types each number into Tranche number, and records the total cost. ${sampling}`
        : `To fill this table: Select ${whole}. Choose Data > What-If Analysis > Data Table. Enter ${columnInput} as the column input cell, and leave the row input cell empty. ${sampling}`,
    );
    const range = (column: number): string => columnRange(first, column, indices.length);
    const largest = (column: number): string =>
      `IF(COUNT(${range(2)})>0,MAX(MAX(${range(column)}),-MIN(${range(column)})),"None yet")`;
    [`COUNT(${range(2)})`, largest(4), largest(5)].forEach((text, i) =>
      sheet.field(
        TIE_LABELS[i],
        formula(text),
        "resultRight",
        TIE_FORMATS[i],
        [`Of ${showNumber(population)}`, "In a tranche's total cost", "Of that tranche's cost"][i],
      ),
    );
    sheet
      .down()
      .headings([
        ["Grant and vest date"],
        ["Tranche number", "0"],
        ...figureColumns(["Re-performed", "Reported", "Difference", "As a share"], format),
      ])
      .put(0, [["The tranche picked above", "", formula(totalCost)]], "hint", [undefined, undefined, format])
      .down();
    const rows = indices.map((index, i) => {
      const { line, award, index: place } = tranches.lines[index];
      const n = first + i + 1;
      const ifDone = (text: string): string => `IF(ISNUMBER(C${n}),${text},"")`;
      const formulas = [
        picked.lookUp("expectedCost", `B${n}`),
        ifDone(`C${n}-D${n}`),
        ifDone(`E${n}/MAX(D${n},${SMALLEST_COST})`),
      ];
      return [
        `${line.name.slice(0, 20)}, ${isoDate(award?.tranches[place].vestDate ?? 0)}`,
        index + 1,
        "",
        ...formulas.map(formula),
      ];
    });
    sheet.put(0, rows, "plain", [undefined, "0", format, format, format, TIE_FORMATS[2]]).down(rows.length);
    return first;
  });
  return {
    dataTables: isLive ? [{ top, left: 2, rows: indices.length, columns: 1, columnInput }] : [],
    headingRow: top - 1,
  };
}
