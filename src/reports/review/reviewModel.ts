import type { Settings } from "../../model/settings";
import { yearsBetween } from "../../plan/calendar";
import { trancheGrant } from "../../schedule/valueAward";
import type { Work } from "../../work";
import { calculated } from "../calculator/calculator";
import { formulaColumn, hasFormulas, roomFor } from "../model/holdingsTable";
import { layOutModel } from "../model/modelSheet";
import { type Method, methodOf, mostExercises } from "../model/subject";
import { amountLook } from "../model/layout";
import type { Sheet } from "../sheet";
import type { Curves } from "./curvesSheet";
import { type Selection, selectTranches, writeEveryTranche } from "./everyTranche";
import { lookedUpHoldings } from "./holdingsSheet";
import type { GrantLine } from "./lines";
import { pickedTranche } from "./pickedTranche";
import type { TrancheTable } from "./tranchesSheet";

/** The w column has room for twice the exercises of any grant, and for at least this many. */
const ROOM_FOR_EXERCISES = 10;

export interface ReviewModel {
  readonly sheet: Sheet;
  /** Any that it looks w up in. */
  readonly holdingsSheets: readonly Sheet[];
  readonly method: Method;
  readonly selection: Selection;
}

/** The model sheet of a review, which opens on the tranche of largest value; undefined if none was valued. */
export function* reviewModel(
  grants: readonly GrantLine[],
  tranches: TrancheTable,
  curves: Curves,
  settings: Settings,
  withDataTable: boolean,
): Work<ReviewModel | undefined> {
  const values = tranches.lines.map(({ award, index }) => award?.tranches[index].fairValue ?? -1);
  const largest = values.reduce((best, value, i) => (value > values[best] ? i : best), 0);
  const { award, index } = tranches.lines[largest];
  if (!award) return undefined;
  const { otherModel } = award.inputs;
  const grant = trancheGrant(award, award.inputs, award.tranches[index]);
  const awards = grants.flatMap((line) => line.award ?? []);
  const exercises = awards.reduce(
    (most, { inputs, grantDate, expiry }) =>
      Math.max(most, mostExercises({ ...inputs, T: yearsBetween(grantDate, expiry) })),
    0,
  );
  const room = roomFor(Math.max(ROOM_FOR_EXERCISES, 2 * exercises));
  const { jumps } = settings;
  const sizes = new Set(awards.flatMap((each) => each.tranches.map(({ options }) => options)));
  const holdings = otherModel || hasFormulas(jumps) ? undefined : yield* lookedUpHoldings(jumps, sizes, room);

  const picked = pickedTranche(tranches, curves, largest);
  const selection = selectTranches(tranches);
  const method = methodOf({ grant, otherModel }, settings);
  // A what-if can double a cost.
  const amounts = amountLook(
    Math.max(
      2 * values[largest],
      [...sizes].reduce((most, M) => Math.max(most, M)),
    ),
  );
  const { format } = amounts;
  const sheet = layOutModel({
    method,
    source: picked.source,
    column: otherModel ? undefined : (holdings?.column ?? formulaColumn(jumps, room)),
    holdsUnderWater: settings.underwater === "hold",
    amounts,
    withDataTable,
    ties: {
      ...picked,
      writeAbove: picked.write,
      writeBelow: (builder, totalCost) =>
        writeEveryTranche(builder, totalCost, { tranches, picked, selection, format, isLive: withDataTable }),
    },
  });
  const others = Object.fromEntries(
    [tranches, curves.table, ...(holdings ? [holdings.table] : [])].map(({ name, contentAt }) => [
      name,
      contentAt,
    ]),
  );
  return {
    sheet: yield* calculated(sheet, others),
    holdingsSheets: holdings ? [holdings.sheet] : [],
    method,
    selection,
  };
}
