import { attemptWork, EsoError } from "../../errors";
import type { Settings, SettingsInForce } from "../../model/settings";
import type { ModelName } from "../../plan/award";
import type { ResultCell } from "../../results";
import { SCHEDULE_COLUMNS, TRANCHE_COLUMNS } from "../../schedule/columns";
import { scheduleRow, trancheRows } from "../../api/scheduleTables";
import { trancheGrant, type ValuedAward, type ValuedTranche } from "../../schedule/valueAward";
import { valuedAwards, type ValuedSchedule, whyNoTotal } from "../../api/valueSchedule";
import type { Work } from "../../work";
import { cellName } from "../address";
import { columnLooks, SheetBuilder } from "../builder";
import { modelSheet } from "../model/modelSheet";
import { headingsOf, SCHEDULE_HEADINGS, SCHEDULE_WIDTHS, widthsOf } from "../resultColumns";
import { type Block, type Content, formula, type Sheet } from "../sheet";
import { TABLE_TOP } from "../smallSheets";
import { marketSheet } from "./marketSheet";
import { inputSheet } from "../inputSheet";
import type { Provenance } from "../paperwork";
import { summarySheet } from "./summarySheet";

const GRANTS_PER_BLOCK = 50;

/** The sheets that let an auditor review a schedule without the add-in. It must have kept its tranches. */
export function* reviewSheets(
  schedule: ValuedSchedule,
  settings: SettingsInForce,
  provenance: Provenance,
  withDataTable: boolean,
): Work<Sheet[]> {
  const model = yield* attemptWork(largestTrancheSheet(schedule, settings.values, withDataTable));
  const modelNote =
    model instanceof EsoError
      ? `There is no model sheet. ${model.message}`
      : "The model sheet re-performs the tranche with the largest fair value, in ordinary formulas.";
  return [
    summarySheet(schedule, settings, provenance, modelNote),
    grantsSheet(schedule),
    tranchesSheet(schedule),
    ...marketSheet(schedule),
    yield* inputSheet("ESO Input", schedule.reader),
    ...(model instanceof EsoError ? [] : [model]),
  ];
}

const withoutErrors = (row: readonly ResultCell[]): Content[] =>
  row.map((cell) => (cell instanceof EsoError ? "" : cell));

function grantsSheet(schedule: ValuedSchedule): Sheet {
  const { lines, total } = schedule;
  const sheet = new SheetBuilder("ESO Grants", SCHEDULE_WIDTHS, 8)
    .title("Grants")
    .note("Each grant is the sum of its tranches. Expected term and implied maturity are in years.")
    .down()
    .table(
      SCHEDULE_HEADINGS,
      lines.map((line) => withoutErrors(scheduleRow(line))),
    );
  if (!total) return sheet.note(whyNoTotal(schedule) ?? "", "warning").build({ frozenRows: TABLE_TOP + 1 });
  const summed = ["Options", "Total fair value", "Expected to vest", "Expected cost"];
  const sums = SCHEDULE_COLUMNS.slice(1, -1).map((title, i) =>
    summed.includes(title)
      ? formula(`SUM(${cellName(TABLE_TOP + 1, i + 1)}:${cellName(sheet.row - 1, i + 1)})`)
      : "",
  );
  return sheet
    .put(
      0,
      [["Total", ...sums]],
      "result",
      SCHEDULE_HEADINGS.map(([, format]) => format),
    )
    .build({ frozenRows: TABLE_TOP + 1 });
}

const TIE_OUTS: Readonly<Record<ModelName, string>> = {
  "leung-zhou":
    "Expected cost = ESO.FFT(S, K, r, q, sigma, lambda, alpha, beta, tv, T, Options). With alpha = 0 the same call gives the total fair value.",
  "black-scholes": "Fair value per option = ESO.BLACKSCHOLES(S, K, r, q, sigma, Expected term).",
  "hull-white":
    "Fair value per option = ESO.HULLWHITE(S, K, r, q, sigma, the exercise multiple, 0, beta, tv, T).",
};

function tranchesSheet({ lines, reader }: ValuedSchedule): Sheet {
  const columns = headingsOf(TRANCHE_COLUMNS);
  function* laterBlocks(): Iterable<Block> {
    for (let first = 0, top = TABLE_TOP + 1; first < lines.length; first += GRANTS_PER_BLOCK) {
      const rows = lines
        .slice(first, first + GRANTS_PER_BLOCK)
        .flatMap(trancheRows)
        .map(withoutErrors);
      yield { top, left: 0, rows, style: "plain", ...columnLooks(columns) };
      top += rows.length;
    }
  }
  return new SheetBuilder("ESO Tranches", widthsOf(TRANCHE_COLUMNS), 10)
    .title("Tranches")
    .note(TIE_OUTS[reader.assumptions.model ?? "leung-zhou"])
    .down()
    .headings(columns)
    .build({ frozenRows: TABLE_TOP + 1, laterBlocks });
}

function* largestTrancheSheet(
  { lines }: ValuedSchedule,
  settings: Settings,
  withDataTable: boolean,
): Work<Sheet> {
  let largest: { award: ValuedAward; tranche: ValuedTranche } | undefined;
  for (const award of valuedAwards(lines)) {
    for (const tranche of award.tranches)
      if (!largest || tranche.fairValue > largest.tranche.fairValue) largest = { award, tranche };
  }
  if (!largest) throw new EsoError("No grant could be valued.");
  const { award, tranche } = largest;
  if (award.inputs.otherModel) throw new EsoError("It covers Leung and Zhou's model only.");
  return yield* modelSheet({ grant: trancheGrant(award, award.inputs, tranche) }, settings, withDataTable);
}
