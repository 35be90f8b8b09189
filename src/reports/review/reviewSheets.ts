import { valuedAwards, type ValuedSchedule } from "../../api/valueSchedule";
import type { SettingsInForce } from "../../model/settings";
import { underOtherSetting } from "../../schedule/comparisons";
import type { Work } from "../../work";
import { inputSheet } from "../inputSheet";
import type { Provenance } from "../paperwork";
import type { Sheet } from "../sheet";
import { bookedSheet, bookedValues } from "./bookedSheet";
import { assumptionsSheet, assumptionTable, comparisonsSheet, comparisonTable } from "./comparisonSheets";
import { Curves } from "./curvesSheet";
import { grantsSheet, grantTable } from "./grantsSheet";
import { grantLines } from "./lines";
import { marketSheet } from "./marketSheet";
import { reviewModel } from "./reviewModel";
import { summarySheet } from "./summarySheet";
import { tranchesSheet, trancheTable } from "./tranchesSheet";

/** The sheets that let an auditor review a schedule without the add-in. It must have kept its tranches. */
export function* reviewSheets(
  schedule: ValuedSchedule,
  settings: SettingsInForce,
  provenance: Provenance,
  withDataTable: boolean,
): Work<Sheet[]> {
  const { total, reader } = schedule;
  const lines = grantLines(schedule);
  const curves = new Curves(lines);
  const tranches = trancheTable(schedule, lines, curves);
  const grants = grantTable(schedule, lines, tranches);
  const assumptions = assumptionTable(grants);
  const model = yield* reviewModel(lines, tranches, curves, settings.values, withDataTable);
  const hasOther = total && (reader.assumptions.model ?? "leung-zhou") === "leung-zhou";
  const others = hasOther
    ? yield* underOtherSetting(valuedAwards(schedule.lines), settings.values)
    : undefined;
  const comparisons = comparisonTable(grants, assumptions, settings.values, others);
  const booked = bookedValues(schedule, grants);
  return [
    summarySheet({ schedule, settings, provenance, grants, assumptions, comparisons, others, booked, model }),
    grantsSheet(grants, schedule),
    tranchesSheet(tranches, schedule),
    ...marketSheet(schedule),
    yield* inputSheet("ESO Input", reader),
    ...(model ? [model.sheet] : []),
    ...(total ? [assumptionsSheet(assumptions), comparisonsSheet(comparisons)] : []),
    ...(booked ? [bookedSheet(booked, total !== undefined)] : []),
    ...curves.sheets(),
    ...(model?.holdingsSheets ?? []),
  ];
}
