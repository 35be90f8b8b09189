import { HISTOGRAM_BINS, simulate } from "../engines/simulation";
import { attemptWork, EsoError } from "../errors";
import { type Grant, LIMITS } from "../model/grant";
import { isConstant } from "../model/intensity";
import { type Settings, VESTING } from "../model/settings";
import type { Work } from "../work";
import type { Chart } from "./chart";
import { costPerOption } from "./cost";
import { type Output, OUTPUTS, withValue } from "./outputs";

/** The figures of Leung and Zhou's paper, for any grant. */

interface Axis {
  readonly label: string;
  readonly values: (grant: Grant, settings: Settings) => number[];
  readonly apply: (grant: Grant, value: number) => Grant;
  readonly style?: "log";
}

interface Curve {
  readonly name: string;
  readonly output: Output;
}

const POINTS = 20;
const HISTOGRAM_PATHS = 20_000;

const evenly = (low: number, high: number): number[] =>
  Array.from({ length: POINTS + 1 }, (_, i) => Number((low + ((high - low) * i) / POINTS).toPrecision(10)));

const LAMBDA: Axis = {
  label: "Constant exercise intensity λ (a year)",
  values: ({ lambda }) => evenly(0, Math.min(LIMITS.lambda[1], Math.max(2, Math.ceil(2 * lambda[0].A)))),
  apply: (grant, value) => withValue(grant, "lambda", value),
};
const BETA: Axis = {
  label: "Leaving rate after vesting β (a year)",
  values: ({ beta }) => evenly(0, Math.min(LIMITS.beta[1], Math.max(1, Math.ceil(2 * beta)))),
  apply: (grant, beta) => ({ ...grant, beta }),
};
const PRICE: Axis = {
  label: "Share price S",
  values: ({ S, K }) => evenly(0, 2 * Math.max(S, K)).slice(1),
  apply: (grant, S) => ({ ...grant, S }),
};
const SIZE: Axis = {
  label: "Options granted M",
  values: ({ M }, { jumps }) => {
    const most = jumps.kind === "table" ? jumps.rows.length : Math.max(1000, M);
    const steps = [...new Array<number>(10).keys()].flatMap((power) =>
      [1, 2, 5].map((digit) => digit * 10 ** power),
    );
    return [...steps.filter((size) => size < most), most];
  },
  apply: (grant, M) => ({ ...grant, M }),
  style: "log",
};

const perOption: Output = (grant, settings) => costPerOption(settings.method, grant, settings);

/** The grant's own expiry and two earlier ones. */
function byExpiry(output: Output): (grant: Grant) => Curve[] {
  return ({ T, tv }) =>
    [T, Number((0.8 * T).toPrecision(2)), Number((0.5 * T).toPrecision(2))]
      .filter((expiry) => expiry >= tv)
      .map((expiry) => ({
        name: `T = ${Number(expiry.toPrecision(4))}`,
        output: (grant, settings) => output({ ...grant, T: expiry }, settings),
      }));
}

/** The grant's own λ, half of it and twice it. */
function byIntensity(output: Output): (grant: Grant) => Curve[] {
  return ({ lambda }) =>
    [1, 0.5, 2]
      .filter(
        (factor) =>
          factor === 1 ||
          (lambda.some(({ A }) => A !== 0) && lambda.every(({ A }) => factor * A <= LIMITS.lambda[1])),
      )
      .map((factor) => {
        const scaled = lambda.map(({ from, A, B }) => ({ from, A: factor * A, B: factor * B }));
        return {
          name: isConstant(lambda) ? `λ = ${Number(scaled[0].A.toPrecision(4))}` : `λ × ${factor}`,
          output: (grant, settings) => output({ ...grant, lambda: scaled }, settings),
        };
      });
}

function randomizationError({ tv }: Grant): Curve[] {
  return VESTING.slice(0, tv > 0 ? 2 : 1).map((vesting) => ({
    name: tv > 0 ? `vesting=${vesting}` : "MR less FFT",
    *output(grant, settings) {
      return (
        (yield* costPerOption("mr", grant, { ...settings, vesting })) -
        (yield* costPerOption("fft", grant, settings))
      );
    },
  }));
}

export interface Figure {
  readonly title: string;
  readonly draw: (grant: Grant, settings: Settings) => Work<Chart>;
}

function sweep(title: string, yLabel: string, axis: Axis, curves: (grant: Grant) => Curve[]): Figure {
  function* draw(grant: Grant, settings: Settings): Work<Chart> {
    const x = axis.values(grant, settings);
    const series = [];
    let refusal: EsoError | undefined;
    for (const { name, output } of curves(grant)) {
      const values = [];
      for (const value of x) {
        const y = yield* attemptWork(output(axis.apply(grant, value), settings));
        if (y instanceof EsoError) refusal ??= y;
        values.push(y instanceof EsoError ? null : y);
        yield;
      }
      series.push({ name, values });
    }
    if (refusal && series.every(({ values }) => values.every((y) => y === null))) throw refusal;
    return { title, xLabel: axis.label, yLabel, x, series, style: axis.style };
  }
  return { title, draw };
}

const histogram: Figure = {
  title: "Histogram of exercise times",
  *draw(grant, settings) {
    const shares = (yield* simulate(grant, settings, HISTOGRAM_PATHS, 0)).histogram;
    return {
      title: histogram.title,
      xLabel: "Weighted average exercise time (years)",
      yLabel: "Share of paths (%)",
      x: shares.map((_, bin) => (grant.T * (bin + 0.5)) / HISTOGRAM_BINS),
      series: [{ name: "Share of paths (%)", values: shares.map((share) => 100 * share) }],
      style: "bars",
    };
  },
};

const COST = "Cost per option";
const MATURITY = "Implied maturity with forfeiture (years)";
const ERROR = "MR less FFT, per option";

export const FIGURES: readonly Figure[] = [
  sweep("Cost against λ", COST, LAMBDA, byExpiry(perOption)),
  sweep("Cost against share price", COST, PRICE, byIntensity(perOption)),
  sweep("Cost against options granted", COST, SIZE, byIntensity(perOption)),
  sweep("Implied maturity against λ", MATURITY, LAMBDA, byExpiry(OUTPUTS["implied maturity"])),
  sweep("Implied maturity against options granted", MATURITY, SIZE, byIntensity(OUTPUTS["implied maturity"])),
  sweep(
    "Expected term against options granted",
    "Expected term (years)",
    SIZE,
    byIntensity(OUTPUTS["expected term"]),
  ),
  histogram,
  sweep("Maturity randomization's error against λ", ERROR, LAMBDA, randomizationError),
  sweep("Maturity randomization's error against β", ERROR, BETA, randomizationError),
];
