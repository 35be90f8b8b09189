import { attemptWork, EsoError, messageOf, MissingFigure } from "../src/errors";
import type { Argument, Cell } from "../src/intake/values/cells";
import type { DateSystem } from "../src/plan/calendar";
import { BUILT_IN, type SettingsInForce } from "../src/model/settings";
import type { ResultTable } from "../src/results";
import { visit, type Work } from "../src/work";
import type { Context } from "../src/api/context";
import { type FunctionName, FUNCTIONS, type WorksheetFunction } from "../src/api/functions";
import { BoundedCache } from "./cache";
import { argumentsOf } from "./help";
import { createPacer, sentBytes, tooLarge, WEB_LIMIT } from "./resultSize";
import { Canceled, schedule } from "./scheduler";

/** What the functions need from the workbook. */
export interface WorkbookFacts {
  settings(): Promise<SettingsInForce>;
  dateSystem(): Promise<DateSystem>;
  isOnTheWeb(): boolean;
}

type Answer = number | string | (number | string | CustomFunctions.Error)[][];
type Outcome = Answer | EsoError;

/** Roughly in bytes. Inserting a row reruns every function, so repeats must be cheap. */
const CACHE_CAPACITY = 16e6;
const ENTRY_WEIGHT = 150;
const CELL_WEIGHT = 24;

/** Larger arguments would take too long to turn into a key. */
const MAX_KEYED_CELLS = 200_000;

const ignore = (): void => undefined;

/** Returns the one wrapper that gives every function its settings, cache, slicing and errors. */
export function createWrapper(
  workbook: WorkbookFacts,
): (name: FunctionName) => (...args: unknown[]) => Promise<Answer> {
  const caches = new WeakMap<SettingsInForce, BoundedCache<Outcome>>();
  const pace = createPacer();

  async function withinWebLimit(outcome: Outcome): Promise<Outcome> {
    if (!Array.isArray(outcome) || !workbook.isOnTheWeb()) return outcome;
    const bytes = await schedule(sentBytes(outcome)).result;
    if (bytes > WEB_LIMIT) return tooLarge(outcome.length, bytes);
    await pace(bytes);
    return outcome;
  }

  async function outcomeOf(
    name: FunctionName,
    args: readonly unknown[],
    invocation: CustomFunctions.CancelableInvocation,
  ): Promise<Outcome> {
    let isCanceled = false;
    invocation.onCanceled = (): boolean => (isCanceled = true);
    const names = argumentsOf(name);
    const settings = names.includes("settings") ? await workbook.settings() : BUILT_IN;
    const takesDates = names.some((each) => ["grants", "grantDate", "prices", "yields"].includes(each));
    const dateSystem = takesDates ? await workbook.dateSystem() : 1900;
    if (isCanceled) throw new Canceled("Canceled.");

    const cache = caches.get(settings) ?? new BoundedCache<Outcome>(CACHE_CAPACITY);
    caches.set(settings, cache);
    const job = schedule(cached(cache, name, args, { settings, dateSystem, blanksMayBeZero: true }));
    invocation.onCanceled = (): void => job.cancel();
    // office.js keeps every invocation until it is canceled, so this one must let go of its job.
    return job.result.finally(() => (invocation.onCanceled = ignore)).then(withinWebLimit);
  }

  return (name) =>
    async (...given) => {
      // Excel appends the invocation to the declared arguments.
      const invocation = given.pop() as CustomFunctions.CancelableInvocation;
      const outcome = await outcomeOf(name, given, invocation).catch((error: unknown) =>
        error instanceof EsoError
          ? error
          : new EsoError(
              error instanceof Canceled
                ? error.message
                : `ESO.${name} failed unexpectedly: ${messageOf(error)}`,
            ),
      );
      // eslint-disable-next-line @typescript-eslint/only-throw-error -- Excel takes only its own error type.
      if (outcome instanceof EsoError) throw cellError(outcome);
      return outcome;
    };
}

function* cached(
  cache: BoundedCache<Outcome>,
  name: FunctionName,
  args: readonly unknown[],
  context: Context,
): Work<Outcome> {
  const key =
    cellCount(args) <= MAX_KEYED_CELLS ? `${name}${context.dateSystem}${JSON.stringify(args)}` : undefined;
  const known = key === undefined ? undefined : cache.get(key);
  if (known !== undefined) return known;
  const outcome = yield* attemptWork(answer(FUNCTIONS[name], args, context));
  if (key !== undefined)
    cache.set(key, outcome, ENTRY_WEIGHT + key.length + CELL_WEIGHT * cellCount([outcome]));
  return outcome;
}

function cellCount(values: readonly unknown[]): number {
  return values.reduce<number>(
    (sum, value) =>
      sum + (Array.isArray(value) && Array.isArray(value[0]) ? value.length * value[0].length : 1),
    0,
  );
}

function* answer(run: WorksheetFunction, given: readonly unknown[], context: Context): Work<Answer> {
  const args: Argument[] = [];
  for (const argument of given) {
    const rows: Cell[][] = [];
    if (Array.isArray(argument)) yield* visit(argument as unknown[][], (row) => rows.push(row.map(asCell)));
    args.push(Array.isArray(argument) ? rows : asCell(argument));
  }
  const result = yield* run(args, context);
  return typeof result === "object" ? yield* withCellErrors(result) : result;
}

/** An error cell arrives as an object. Intake knows it by its text. */
function asCell(value: unknown): Cell {
  if (typeof value !== "object" || value === null) return value as Cell;
  return "code" in value && typeof value.code === "string" ? value.code : "#VALUE!";
}

function* withCellErrors(table: ResultTable): Work<Answer> {
  const rows: Exclude<Answer, number | string> = [];
  yield* visit(table, (row) =>
    rows.push(row.map((cell) => (cell instanceof EsoError ? cellError(cell) : cell))),
  );
  return rows;
}

/** Only #VALUE! and #N/A can carry a message. */
function cellError(error: EsoError): CustomFunctions.Error {
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(
    error instanceof MissingFigure ? notAvailable : invalidValue,
    error.message,
  );
}
