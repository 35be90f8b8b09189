import { attempt, EsoError } from "../../errors";
import { type GrantHistory, type History, vestedBy } from "../../estimation/history";
import { type Day, isoDate } from "../../plan/calendar";
import { showNumber } from "../../text";
import { visit, type Work } from "../../work";
import { checkInput } from "../arguments/inputs";
import { type Assumptions, isAccepted, readAssumptions } from "../tables/assumptions";
import { columnChecks } from "../tables/columnDoubts";
import type { TableSpec } from "../tables/columns";
import { checkLine, type Doubted, groupDoubts } from "../tables/doubts";
import { keyOf } from "../tables/headings";
import { type CellSource, TableReader } from "../tables/tableReader";
import type { TableRow } from "../tables/tableRow";
import { type Argument, isBlankOrZero, showCell, unwrap } from "../values/cells";
import { readDay } from "../values/dates";
import { readInput } from "./awardInputs";
import { AwardTable, grantsSpec } from "./awards";
import { readPrices } from "./prices";
import { joinTranches } from "./trancheCounts";
import type { GrantLine } from "./trancheRows";
import { exerciseSign, isExercise, transactionReader } from "./transactions";

const historySpec = (hasPrices: boolean): TableSpec =>
  hasPrices ? grantsSpec([["id"], ["K"]], ["termination"]) : grantsSpec([["id"]], ["termination", "K"]);
export const HISTORY_FIELDS = historySpec(false).fields;

const EXERCISES: TableSpec = {
  name: "The exercises table",
  fields: ["id", "exerciseDate", "exercised", "transaction"],
  required: [["id"], ["exerciseDate"], ["exercised"]],
};
export const EXERCISE_FIELDS = EXERCISES.required.flat();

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

/** Joins the tables. A row that cannot be used is reported with its place, counted from its table's top. */
export function* readHistory(request: HistoryRequest): Work<History> {
  const { source } = request;
  const assumptions = readAssumptions(request.assumptions);
  const hasPrices = !isBlankOrZero(unwrap(request.prices));
  const table = yield* AwardTable.open(historySpec(hasPrices), request.grants, assumptions, source);
  table.requireGrants();
  const asOf = readDay("asOf", request.asOf, source.dateSystem, assumptions.dates?.order);

  const problems: string[] = [];
  const doubted: Doubted[] = [];
  const byId = yield* readGrants(table, asOf, hasPrices, problems, doubted);
  const faults: [record: number, text: string][] = [];
  const report: Report = (record, id, message) =>
    faults.push([record, `Exercises row ${record + 1} (${id || "no ID"}): ${message}`]);
  const { rows, otherTransactions, hasTerminations } = yield* readExercises(
    request,
    assumptions,
    byId,
    asOf,
    report,
    doubted,
  );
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
    doubts: groupDoubts(
      doubted.map(({ name, doubts }) => ({
        name,
        doubts: doubts.filter(({ cause }) => !isAccepted(assumptions, name, cause)),
      })),
    ).map(checkLine),
    otherTransactions,
    laterRows: usable.length - grants.length + rows.length - past.length,
    hasTerminations: hasTerminations || table.reader.layout.columns.has("termination"),
  };
}

function* readGrants(
  table: AwardTable,
  asOf: Day,
  needsStrike: boolean,
  problems: string[],
  doubted: Doubted[],
): Work<GrantsById> {
  const byId: GrantsById = new Map();
  function add(line: GrantLine, row: TableRow): void {
    const key = keyOf(row.get("id").cell);
    const earlier = byId.get(key);
    if (earlier && line.parent === undefined)
      throw new EsoError(
        "An earlier row has the same Grant ID, so both are left out. Give each grant its own ID.",
      );
    const entry = row.find("termination");
    const left = entry ? row.date(entry) : Infinity;
    const award = table.award(line, row, left);
    if (left < award.grantDate) {
      throw new EsoError(
        `${entry?.name} is ${isoDate(left)}, which is before the grant date, ${isoDate(award.grantDate)}. Correct one of them.`,
      );
    }
    if (earlier === LEFT_OUT) return;
    const strike = needsStrike ? readInput(row, "K") : undefined;
    const grant = { ...award, termination: left <= asOf ? left : undefined, strike, exercises: [] };
    byId.set(key, earlier ? withTranche(earlier, grant) : grant);
    if (row.doubts.length > 0) doubted.push(row);
  }
  yield* visit(table.lines, (line) => {
    const row = table.row(line);
    const refusal = attempt(() => add(line, row));
    if (!(refusal instanceof EsoError)) return;
    byId.set(keyOf(row.id), LEFT_OUT);
    problems.push(`Grants row ${row.index + 1} (${row.id || "no ID"}): ${refusal.message}`);
  });
  return byId;
}

/** A grant with the tranche of another of its rows. */
function withTranche(grant: GrantHistory, more: GrantHistory): GrantHistory {
  if (
    more.expiry !== grant.expiry ||
    more.termination !== grant.termination ||
    more.strike !== grant.strike
  ) {
    throw new EsoError(
      "An earlier tranche of this grant has another expiry, termination date or strike, so both are left out. Give each its own ID.",
    );
  }
  return {
    ...grant,
    options: grant.options + more.options,
    tranches: joinTranches([...grant.tranches, ...more.tranches]),
  };
}

function* readExercises(
  { exercises, source, exercisesSource = source }: HistoryRequest,
  assumptions: Assumptions,
  byId: GrantsById,
  asOf: Day,
  report: Report,
  doubted: Doubted[],
): Work<{ rows: ExerciseRow[]; otherTransactions: number; hasTerminations: boolean }> {
  const reader = yield* TableReader.open(EXERCISES, exercises, assumptions, exercisesSource);
  const transactionOf = transactionReader(reader.layout);
  const checks = columnChecks(reader.layout, []);
  const sign = exerciseSign(reader, transactionOf);
  let hasTerminations = false;
  const rows: ExerciseRow[] = [];
  const sales: ExerciseRow[] = [];
  let otherTransactions = 0;
  yield* reader.readEach(
    (row) => {
      const transaction = transactionOf(row);
      if (!isExercise(transaction) && transaction !== "termination") return void otherTransactions++;
      const id = row.get("id");
      const grant = byId.get(keyOf(id.cell));
      if (!grant)
        throw new EsoError(
          `${id.name} is ${showCell(id.cell)}, an unknown grant. Add it to the grants table.`,
        );
      if (grant === LEFT_OUT)
        throw new EsoError("Its grant has a problem in the grants table. Correct that first.");
      if (transaction === "termination") {
        hasTerminations = true;
        return addTermination(grant, row.date(row.get("exerciseDate")), asOf);
      }
      const count = row.get("exercised");
      (transaction === "exercise" ? rows : sales).push({
        record: row.index,
        grant,
        day: row.date(row.get("exerciseDate")),
        options: checkInput("M", sign * row.number(count), count.name),
      });
      for (const check of checks) check(row);
      if (row.doubts.length > 0) doubted.push(row);
    },
    (row, message) => report(row.index, row.id, message),
  );
  const keyOfDay = ({ grant, day }: ExerciseRow): string => `${grant.id}|${day}`;
  const exerciseDays = new Set(sales.length > 0 ? rows.map(keyOfDay) : []);
  const alone = sales.filter((sale) => !exerciseDays.has(keyOfDay(sale)));
  return {
    hasTerminations,
    rows: rows.concat(alone),
    otherTransactions: otherTransactions + sales.length - alone.length,
  };
}

function addTermination(grant: GrantHistory, day: Day, asOf: Day): void {
  if (day < grant.grantDate || day !== (grant.termination ?? day)) {
    const other =
      day < grant.grantDate
        ? `before the grant date, ${isoDate(grant.grantDate)}`
        : `not the one already given, ${isoDate(grant.termination ?? day)}`;
    throw new EsoError(`The termination on ${isoDate(day)} is ${other}. Correct one of them.`);
  }
  if (day <= asOf) grant.termination = day;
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
