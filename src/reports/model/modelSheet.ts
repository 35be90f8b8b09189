import { CURVE_INPUTS } from "../../model/grant";
import type { Settings } from "../../model/settings";
import { VERSION } from "../../version";
import type { Work } from "../../work";
import { SheetBuilder } from "../builder";
import { calculated } from "../calculator/calculator";
import type { Sheet } from "../sheet";
import { writeBlackScholes } from "./blackScholesWorking";
import {
  holdingRanges,
  type HoldingsColumn,
  holdingsColumn,
  holdingsRequirements,
  roomFor,
  writeHoldings,
} from "./holdingsTable";
import { writeInputs } from "./inputCells";
import { INTEGRAL_COLUMNS, writeIntegral } from "./integral/working";
import { ONE_KIND, writeMixture } from "./lattice/mixture";
import { LATTICE_COLUMNS } from "./lattice/nodes";
import { writeLattice } from "./lattice/working";
import { type AmountLook, amountLook, NOTE_SPAN, type Requirement, widthsFor, type Working } from "./layout";
import { firstResultRow, type Reported, resultRows, writeResults } from "./results";
import { type AllSteps, tableRequirements, writeStepTables } from "./stepTables";
import {
  type InputCells,
  type InputSource,
  inputsOf,
  isLattice,
  type Method,
  methodOf,
  mostExercises,
  type Subject,
  typedInputs,
} from "./subject";
import { WHAT_IF_ROWS, writeWhatIf } from "./whatIfAxes";

const MODEL_SHEET = "ESO Model";

/** The w column has room for this many expected exercises, or for three times the grant's. */
const ROOM_FOR_EXERCISES = 60;

const METHODS: Readonly<Record<Method, string>> = {
  integral: "Leung and Zhou's model (arXiv 1906.03562)",
  lattice: "Leung and Zhou's model (arXiv 1906.03562), as a lattice",
  "hull-white": "Hull and White's model, as a lattice",
  "black-scholes": "The Black-Scholes model",
};

/** What a review adds to the sheet, to tie it to a schedule. */
export interface Ties {
  readonly writeAbove: (sheet: SheetBuilder) => void;
  readonly requirements: readonly Requirement[];
  readonly reported: Reported;
  readonly writeBelow: (sheet: SheetBuilder, totalCost: string) => Pick<Sheet, "dataTables" | "headingRow">;
}

export interface ModelPlan {
  readonly method: Method;
  readonly source: InputSource;
  /** Undefined under the other models. */
  readonly column: HoldingsColumn | undefined;
  readonly holdsUnderWater: boolean;
  readonly amounts: AmountLook;
  /** A file can hold a Data Table; Office.js cannot create one. */
  readonly withDataTable: boolean;
  readonly ties?: Ties;
}

/** The whole valuation of one grant in native formulas, for Data Tables and for auditors. */
export function* modelSheet(subject: Subject, settings: Settings, withDataTable: boolean): Work<Sheet> {
  const { grant, otherModel } = subject;
  const room = roomFor(Math.max(ROOM_FOR_EXERCISES, 3 * mostExercises(grant)));
  const sheet = layOutModel({
    method: methodOf(subject, settings),
    source: typedInputs(subject),
    column: otherModel ? undefined : yield* holdingsColumn(settings.jumps, grant.M, room),
    holdsUnderWater: settings.underwater === "hold",
    amounts: amountLook(Math.max(1, grant.S) * grant.M),
    withDataTable,
  });
  return withDataTable ? yield* calculated(sheet) : sheet;
}

export function layOutModel(plan: ModelPlan): Sheet {
  // The working refers to the w table below it, so a first pass finds where that will lie.
  return layOut(plan, plan.column ? layOut(plan, 0).holdingsTop : 0).sheet;
}

function layOut(plan: ModelPlan, holdingsAt: number): { sheet: Sheet; holdingsTop: number } {
  const { method, column, ties, amounts } = plan;
  const { format } = amounts;
  // Only a lattice takes λ's slope.
  const source: InputSource = {
    content: plan.source.content,
    points: (input) =>
      plan.source.points(input)?.map((point) => point.slice(0, method === "lattice" ? 3 : 2)),
  };
  const curves = CURVE_INPUTS.filter((input) => source.points(input)).length;
  const columns = isLattice(method) ? LATTICE_COLUMNS : INTEGRAL_COLUMNS + curves;
  const sheet = new SheetBuilder(MODEL_SHEET, widthsFor(columns, amounts), NOTE_SPAN)
    .title("Employee stock option valuation")
    .note(
      `${METHODS[method]} in ordinary formulas, made by ESO ${VERSION}. ${plan.holdsUnderWater && column ? "Holders keep options that are under water. " : ""}` +
        "It needs no add-in. Change the blue cells; Data Tables and Goal Seek work on them.",
    );
  ties?.writeAbove(sheet);
  const resultsTop = sheet.row;
  sheet.row = firstResultRow(resultsTop, ties !== undefined);
  const totalCost = sheet.at(1);
  sheet.down(resultRows(isLattice(method)));
  const { inputs, inLimits } = writeInputs(sheet, inputsOf(method), source);
  const whatIfTop = sheet.row;
  sheet.together(() => sheet.down(WHAT_IF_ROWS));

  const steps = writeStepTables(sheet, inputs, source);
  const working = writeWorking(sheet, plan, inputs, steps, holdingsAt);
  const holdingsTop = column ? sheet.together(() => writeHoldings(sheet, column, inputs.M)) : 0;
  const below = ties?.writeBelow(sheet, totalCost);

  sheet.row = whatIfTop;
  const whatIf = writeWhatIf(sheet, { inputs, source, steps, totalCost, format, isLive: plan.withDataTable });
  sheet.row = resultsTop;
  const requirements = [
    ...(ties?.requirements ?? []),
    inLimits,
    ...tableRequirements(steps),
    ...(column ? holdingsRequirements(column, inputs.M) : []),
    ...working.requirements,
  ];
  writeResults(sheet, { inputs, working, requirements, costFormat: format, reported: ties?.reported });
  return {
    sheet: sheet.build({
      dataTables: [...whatIf.dataTables, ...(below?.dataTables ?? [])],
      steps: whatIf.steps,
      // A print title repeats on every later page, so only the last table can have one.
      headingRow: below?.headingRow ?? holdingsTop,
    }),
    holdingsTop,
  };
}

function writeWorking(
  sheet: SheetBuilder,
  { method, column, holdsUnderWater }: ModelPlan,
  inputs: InputCells,
  steps: AllSteps,
  holdingsAt: number,
): Working {
  if (!column)
    return method === "hull-white"
      ? writeLattice(sheet, inputs, steps)
      : sheet.together(() => writeBlackScholes(sheet, inputs, steps));
  const w = holdingRanges(holdingsAt, column);
  if (method === "integral") return writeIntegral(sheet, { inputs, steps, w, jumps: column.jumps });
  const mixture =
    column.jumps.kind === "all" ? ONE_KIND : sheet.together(() => writeMixture(sheet, inputs, steps, w));
  return writeLattice(sheet, inputs, steps, { holdsUnderWater, mixture });
}
