import { type GrantHistory, type History, vestedBy } from "../../estimation/history";
import { EsoError } from "../../errors";
import { type Day, isoDate } from "../../plan/calendar";
import { showNumber } from "../../text";
import { visit, type Work } from "../../work";
import { type Assumptions, readAssumptions } from "../tables/assumptions";
import { AwardTable, HISTORY_FIELDS } from "./awards";
import { type Argument, badCell, isBlankOrZero, readCell, showCell, textOf, unwrap } from "../values/cells";
import { readDate } from "../values/dates";
import type { Field } from "../tables/headings";
import { checkInput } from "../arguments/inputs";
import { readPrices } from "./prices";
import { findLayout } from "../tables/tableLayout";
import { type CellSource, TableReader } from "../tables/tableReader";

export const EXERCISE_FIELDS: readonly Field[] = ["id", "exerciseDate", "exercised"];

export interface HistoryRequest {
  readonly grants: Argument;
  readonly exercises: Argument;
  readonly asOf: Argument;
  readonly prices?: Argument;
  readonly assumptions?: Argument;
  readonly source: CellSource;
  /** Where these come from other files than the grants. */
  readonly exercisesSource?: CellSource;
  readonly pricesSource?: CellSource;
}

/** The other transactions that an activity export may list. */
const NO_EXERCISE = /^(?!.*exercis).*(cancel|forfeit|expir|laps|terminat|grant|vest|transfer|release)/i;

/** An ID that several rows of the grants table use, or whose row has a problem. */
const LEFT_OUT = "left out";
type GrantsById = Map<string, GrantHistory | typeof LEFT_OUT>;

interface ExerciseRow {
  readonly record: number;
  readonly grant: GrantHistory;
  readonly day: Day;
  readonly options: number;
}

type Report = (record: number, id: string, message: string) => void;

const keyOf = (id: string): string => textOf(id).toLowerCase();

/** Joins the tables. A row that cannot be used is reported with its place, counted from its table's top. */
export function* readHistory(request: HistoryRequest): Work<History> {
  const { source } = request;
  const assumptions = readAssumptions(request.assumptions);
  const hasPrices = !isBlankOrZero(unwrap(request.prices));
  const table = yield* AwardTable.open(request.grants, HISTORY_FIELDS, assumptions, source);
  table.require(hasPrices ? [["id"], ["K"]] : [["id"]]);
  table.requireGrants();
  const asOf = readDate("asOf", readCell("asOf", request.asOf), {
    system: source.dateSystem,
    order: assumptions.dates,
    halfConverted: false,
  });

  const problems: string[] = [];
  const byId = yield* readGrants(table, asOf, hasPrices, problems);
  const faults: [record: number, text: string][] = [];
  const report: Report = (record, id, message) =>
    faults.push([record, `Exercises row ${record + 1} (${id || "no ID"}): ${message}`]);
  const rows = yield* readExercises(request, assumptions, byId, report);
  const past = rows.filter(({ day }) => day <= asOf).sort((a, b) => a.day - b.day || a.record - b.record);
  const taken = new Map<GrantHistory, number>();
  yield* visit(past, (row) => {
    const fault = addExercise(row, taken);
    if (fault) report(row.record, row.grant.id, fault);
  });
  for (const [, text] of faults.sort(([a], [b]) => a - b)) problems.push(text);

  const usable = [...byId.values()].filter((grant) => grant !== LEFT_OUT);
  const grants = usable.filter(({ grantDate }) => grantDate <= asOf);
  return {
    asOf,
    grants,
    prices: hasPrices
      ? yield* readPrices(request.prices, assumptions, request.pricesSource ?? source, problems)
      : undefined,
    problems,
    laterRows: usable.length - grants.length + rows.length - past.length,
    hasTerminations: table.reader.layout.columns.has("termination"),
  };
}

function* readGrants(
  table: AwardTable,
  asOf: Day,
  needsStrike: boolean,
  problems: string[],
): Work<GrantsById> {
  const { reader } = table;
  const byId: GrantsById = new Map();
  yield* reader.readEach(
    (record) => {
      const key = keyOf(String(reader.get(record, "id").cell));
      if (byId.has(key))
        throw new EsoError(
          "An earlier row has the same Grant ID, so both are left out. Give each grant its own ID.",
        );
      const entry = reader.find(record, "termination");
      const left = entry ? reader.date(entry) : Infinity;
      const award = table.award(record, left);
      if (left < award.grantDate) {
        throw new EsoError(
          `${entry?.name} is ${isoDate(left)}, which is before the grant date, ${isoDate(award.grantDate)}. Correct one of them.`,
        );
      }
      const strike = needsStrike ? table.input(record, "K", "K") : undefined;
      byId.set(key, { ...award, termination: left <= asOf ? left : undefined, strike, exercises: [] });
    },
    (record, message) => {
      byId.set(keyOf(reader.id(record)), LEFT_OUT);
      problems.push(`Grants row ${record + 1} (${reader.id(record) || "no ID"}): ${message}`);
    },
  );
  return byId;
}

function* readExercises(
  { exercises, source, exercisesSource = source }: HistoryRequest,
  assumptions: Assumptions,
  byId: GrantsById,
  report: Report,
): Work<ExerciseRow[]> {
  const name = "The exercises table";
  const reader = yield* TableReader.open(
    name,
    yield* findLayout(name, exercises, [...EXERCISE_FIELDS, "transaction"]),
    assumptions,
    exercisesSource,
  );
  reader.require(EXERCISE_FIELDS.map((field) => [field]));
  const rows: ExerciseRow[] = [];
  yield* reader.readEach(
    (record) => {
      const type = reader.find(record, "transaction");
      if (type && NO_EXERCISE.test(textOf(type.cell)))
        throw badCell(type.name, type.cell, "That is no exercise: remove the row.");
      const id = reader.get(record, "id");
      const grant = byId.get(keyOf(String(id.cell)));
      if (!grant)
        throw new EsoError(
          `${id.name} is ${showCell(id.cell)}, an unknown grant. Add it to the grants table.`,
        );
      if (grant === LEFT_OUT)
        throw new EsoError("Its grant has a problem in the grants table. Correct that first.");
      const count = reader.get(record, "exercised");
      rows.push({
        record,
        grant,
        day: reader.date(reader.get(record, "exerciseDate")),
        options: checkInput("M", reader.number(count), count.name),
      });
    },
    (record, message) => report(record, reader.id(record), message),
  );
  return rows;
}

/** Adds an exercise to its grant, joined to any other of the same day, or says why it cannot be. */
function addExercise(
  { grant, day, options }: ExerciseRow,
  taken: Map<GrantHistory, number>,
): string | undefined {
  const what = (): string => `The exercise of ${showNumber(options)} on ${isoDate(day)}`;
  if (day > grant.expiry) return `${what()} is after expiry on ${isoDate(grant.expiry)}.`;
  const vested = vestedBy(grant, day);
  if (vested === 0) return `${what()} is before vesting: nothing had vested by then.`;
  const before = taken.get(grant) ?? 0;
  if (options > vested - before)
    return `${what()} is more than the ${showNumber(vested - before)} vested options held.`;
  taken.set(grant, before + options);
  const sameDay = grant.exercises.at(-1)?.day === day ? grant.exercises.pop() : undefined;
  grant.exercises.push({
    day,
    options: options + (sameDay?.options ?? 0),
    held: sameDay?.held ?? vested - before,
  });
  return undefined;
}
