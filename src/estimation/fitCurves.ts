import { DAYS_PER_YEAR, yearsBetween } from "../plan/calendar";
import { holdings } from "../model/holdings/holdings";
import { meanAfter } from "../model/vestedLife";
import { poissonProbabilities } from "../numerics/poisson";
import type { Chart } from "../valuation/chart";
import { visit, type Work } from "../work";
import type { Calibration } from "./estimates";

/** Ages at which the shares are compared, per year. */
const POINTS_PER_YEAR = 4;

/** Fitted holdings are tabulated at this many days apart. */
const TABLE_DAYS = 7;

/** A fraction mix's w barely depends on the size of a grant, so one size stands for all. */
const TYPICAL_SIZE = 1000;

const SIZE_BINS = 10;

/**
 * At each age, among the grants old enough to have reached it, the share of options still held
 * and the share that the fitted rates expect.
 */
export function* heldChart({ history, alpha, beta, lambda, jumps }: Calibration): Work<Chart> {
  const [alphaRate, betaRate, lambdaRate] = [alpha, beta, lambda].map(({ fit }) => fit?.rate ?? 0);
  const w = yield* holdings(jumps ?? { kind: "all" }, TYPICAL_SIZE, TYPICAL_SIZE);
  const table: number[] = [];
  const heldAfterVesting = (days: number): number => {
    const index = Math.round(days / TABLE_DAYS);
    const years = (index * TABLE_DAYS) / DAYS_PER_YEAR;
    return (table[index] ??=
      Math.exp(-betaRate * years) * meanAfter(w, 0, poissonProbabilities(lambdaRate * years)));
  };
  const ages: { granted: number; observed: number; fitted: number }[] = [];
  yield* visit(
    history.grants,
    ({ grantDate, expiry, options, tranches, exercises, termination = Infinity }) => {
      for (
        let point = 0, day = grantDate;
        day <= history.asOf && day < expiry;
        day = grantDate + (++point * DAYS_PER_YEAR) / POINTS_PER_YEAR
      ) {
        const age = (ages[point] ??= { granted: 0, observed: 0, fitted: 0 });
        age.granted += options;
        if (day < termination)
          age.observed += exercises.reduce(
            (held, each) => (each.day <= day ? held - each.options : held),
            options,
          );
        for (const { vestDate, options: count } of tranches) {
          const staying = Math.exp(-alphaRate * yearsBetween(grantDate, Math.min(day, vestDate)));
          age.fitted += count * staying * heldAfterVesting(Math.max(0, day - vestDate));
        }
      }
    },
  );
  return {
    title: "Options still held",
    xLabel: "Years since grant",
    yLabel: "Share still held (%)",
    x: ages.map((_, point) => point / POINTS_PER_YEAR),
    series: [
      { name: "Observed", values: ages.map(({ observed, granted }) => (100 * observed) / granted) },
      { name: "Fitted model", values: ages.map(({ fitted, granted }) => (100 * fitted) / granted) },
    ],
  };
}

export function sizesChart({ exposure: { shares } }: Calibration): Chart {
  const values = new Array<number>(SIZE_BINS).fill(0);
  for (const share of shares) values[Math.ceil(share * SIZE_BINS) - 1]++;
  return {
    title: "Observed jump sizes",
    xLabel: "Share of the vested holding taken (%)",
    yLabel: "Exercises",
    x: values.map((_, bin) => (100 * (bin + 0.5)) / SIZE_BINS),
    series: [{ name: "Exercises", values }],
    style: "bars",
  };
}
