import { calibrate } from "../estimation/estimates";
import { calibrationTable } from "./calibrationTable";
import { blackScholes } from "../engines/blackScholes";
import { hullWhite } from "../engines/hullWhite";
import { HISTOGRAM_BINS, simulate } from "../engines/simulation";
import { type Argument, isBlank, unwrap } from "../intake/values/cells";
import { readGrant, readHolderTerms, readMarket } from "../intake/arguments/grant";
import { readHistory } from "../intake/records/history";
import { readInput, readMultiple } from "../intake/arguments/inputs";
import { readWholeNumber } from "../intake/values/numbers";
import { readSettings } from "../intake/arguments/settings";
import type { Method } from "../model/settings";
import { rectangular, type ResultTable } from "../results";
import { scheduleTable, trancheTable } from "./scheduleTables";
import { valueSchedule } from "./valueSchedule";
import { costPerOption } from "../valuation/cost";
import { explain } from "./explain";
import { impliedMaturity } from "../valuation/impliedMaturity";
import { exercisesByYear, expectedTerm } from "../valuation/timing";
import { done, type Work } from "../work";
import { readSharePrice } from "../intake/records/closePolicy";
import { closePeriod } from "./closePeriod";
import { disclosureTable, noteOf } from "./disclosureTable";
import { expenseTable } from "./expenseTable";
import { type Context, settingsFor } from "./context";
import { vestingTable } from "./vestingTable";
import { riskFree, volatility } from "./marketData";
import { solveFor, whatIf } from "./whatIf";

type Arguments = readonly Argument[];

export type WorksheetFunction<Result = number | string | ResultTable> = (
  args: Arguments,
  context: Context,
) => Work<Result>;

const PATH_LIMITS = [100, 1_000_000] as const;
const DEFAULT_PATHS = 10_000;
const SEED_LIMITS = [0, 2 ** 32 - 1] as const;

function costBy(method: Method): WorksheetFunction<number> {
  return function* (args, context) {
    const grant = readGrant(args);
    return grant.M * (yield* costPerOption(method, grant, settingsFor(args[11], context)));
  };
}

/** Every worksheet function, from its arguments as cells to its result. The add-in and Node share these. */
export const FUNCTIONS = {
  FFT: costBy("fft"),
  FDM: costBy("fdm"),
  MR: costBy("mr"),
  // Microsoft asks for names of three characters or more.
  RANDOMIZED: costBy("mr"),
  IMPLIEDT: (args, context) => impliedMaturity(readGrant(args), settingsFor(args[11], context)),
  EXPECTEDTERM: (args, context) => expectedTerm(readGrant(args), settingsFor(args[11], context)),

  *EXERCISES(args, context): Work<ResultTable> {
    const years = yield* exercisesByYear(readGrant(args), settingsFor(args[11], context));
    return [
      ["Year", "By choice", "On leaving", "At expiry"],
      ...years.map(({ year, byChoice, onLeaving, atExpiry }) => [year, byChoice, onLeaving, atExpiry]),
    ];
  },

  *SIMULATE(args, context): Work<ResultTable> {
    const grant = readGrant(args);
    const paths = isBlank(unwrap(args[11])) ? DEFAULT_PATHS : readWholeNumber("paths", args[11], PATH_LIMITS);
    // The default is 0, so that a blank cell gives the same seed however Excel passes it.
    const seed = isBlank(unwrap(args[12])) ? 0 : readWholeNumber("seed", args[12], SEED_LIMITS);
    const result = yield* simulate(grant, settingsFor(args[13], context), paths, seed);
    const edge = (bin: number): number => (grant.T * bin) / HISTOGRAM_BINS;
    return rectangular([
      ["Cost", result.cost],
      ["Standard error", result.standardError],
      ["Mean exercise time", result.meanExerciseTime],
      ["Paths", paths],
      ["Seed", seed],
      ["From year", "To year", "Share of paths"],
      ...result.histogram.map((share, bin) => [edge(bin), edge(bin + 1), share]),
    ]);
  },

  EXPLAIN: (args, context) => explain(readGrant(args), readSettings(args[11], context.settings)),
  WHATIF: whatIf,
  SOLVE: solveFor,
  BLACKSCHOLES: (args) => done(blackScholes(readMarket(args), readInput("T", args[5]))),

  HULLWHITE(args): Work<number> {
    const market = readMarket(args);
    const multiple = readMultiple("multiple", args[5]);
    return hullWhite({ ...market, ...readHolderTerms(args) }, multiple);
  },

  *SCHEDULE([grants, assumptions, settings], context): Work<ResultTable> {
    return scheduleTable(
      yield* valueSchedule({
        grants,
        assumptions,
        settings: settingsFor(settings, context),
        source: context,
        mayBeEmpty: true,
      }),
    );
  },

  *TRANCHES([grants, assumptions, settings], context): Work<ResultTable> {
    const request = {
      grants,
      assumptions,
      settings: settingsFor(settings, context),
      source: context,
      keepTranches: true,
    };
    return yield* trancheTable(yield* valueSchedule(request));
  },

  *CALIBRATE([grants, exercises, asOf, prices, assumptions], context): Work<ResultTable> {
    return calibrationTable(
      yield* calibrate(yield* readHistory({ grants, exercises, asOf, prices, assumptions, source: context })),
    );
  },

  VESTING: (args, context) => done(vestingTable(args, context.dateSystem)),
  VOLATILITY: volatility,
  RISKFREE: riskFree,

  *EXPENSE([grants, from, asOf, events, assumptions, settings], context): Work<ResultTable> {
    return expenseTable(
      yield* closePeriod({
        grants,
        from,
        asOf,
        events,
        assumptions,
        settings: settingsFor(settings, context),
        source: context,
      }),
    );
  },

  *DISCLOSURE([grants, from, asOf, price, events, assumptions, settings], context): Work<ResultTable> {
    const sharePrice = readSharePrice("sharePrice", price);
    const close = yield* closePeriod({
      grants,
      from,
      asOf,
      events,
      assumptions,
      settings: settingsFor(settings, context),
      source: context,
    });
    return disclosureTable(close, yield* noteOf(close, sharePrice));
  },
} satisfies Record<string, WorksheetFunction>;

export type FunctionName = keyof typeof FUNCTIONS;
