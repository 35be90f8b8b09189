import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Eso, Grant, Value } from "../src/index";
import { hullWhiteTree } from "./hullWhiteTree";
import { median, report, showTime } from "./report";

const ROUNDS = 9;
const ROUND_MS = 150;

let calls = 0;

/** The benchmark's grant. Price, volatility and size move a little on every call, so that no cache could help. */
function grant(tv: number, lambda: Grant[5] = 0.3, M = 1000): Grant {
  const wobble = (++calls * 0.6180339887) % 1;
  const price = 50 + wobble;
  return [price, price, 0.04, 0.01, 0.395 + wobble / 100, lambda, 0.05, 0.1, tv, 10, M - (calls % 17)];
}

/** The same grant on a four-point r curve, whose text also changes on every call. */
function curvedGrant(tv: number): Grant {
  const args = grant(tv);
  args[2] = `6m:4.1% 2y:3.9% 5y:4.${calls % 1000}% 10y:4.2%`;
  return args;
}

const SCHEDULE_HEADINGS =
  "Grant ID,Grant Date,Expiration Date,Vesting,Options,Share Price,Exercise Price,Risk-free Rate,Dividend Yield,Volatility,Exercise Intensity,alpha,beta";

/** Enough to make the reading of the headings a small part of each grant's time. */
const SCHEDULE_GRANTS = 20;

/** The fair value under `hold` of distinct grants, so that no two can share a solve. Each has 37 tranches. */
function heldSchedule(ESO: Eso, nextGrant: (tv: number) => Grant): number {
  const rows = Array.from({ length: SCHEDULE_GRANTS }, (_, i) => {
    const [S, K, r, q, sigma, lambda, alpha, beta, , , M] = nextGrant(0) as Value[];
    const paperwork = [`G-${i}`, "2025-03-15", "2035-03-15", "4 years monthly with a 1 year cliff"];
    return [...paperwork, 48 * Number(M) + i, S, K, r, q, sigma, lambda, alpha, beta];
  });
  const [, ...results] = ESO.SCHEDULE([SCHEDULE_HEADINGS.split(","), ...rows], null, "underwater=hold");
  return results.reduce((sum, row) => sum + Number(row[3]), 0);
}

function tree(): number {
  const [S, K, r, q, sigma, , alpha, beta, tv, T] = grant(2) as number[];
  return hullWhiteTree({ S, K, r, q, sigma, alpha, beta, tv, T }, 2.5);
}

/** Milliseconds a call over one round. */
function timeRound(call: () => number): number {
  const start = performance.now();
  let count = 0;
  let sum = 0;
  for (let batch = 1; performance.now() - start < ROUND_MS; batch = Math.ceil(count / 8)) {
    for (let i = 0; i < batch; i++) sum += call();
    count += batch;
  }
  if (!(sum > 0)) throw new Error("A pricer gave no value.");
  return (performance.now() - start) / count;
}

/** Times the built package's entry beside the tree. Rounds take turns, so that drift affects all alike. */
export function benchPricers(): void {
  const { ESO } = createRequire(resolve("package.json"))("./dist/index.js") as { ESO: Eso };
  const stock = [[0, 0.3, -0.1]];
  // Each call with the least ratio of the tree's time to its own, and the grants that it values.
  const cases: [string, () => number, number?, number?][] = [
    ["Hull-White tree, 1,000 steps", tree],
    ["FFT, tv = 2", () => ESO.FFT(...grant(2)), 100],
    ["FFT, tv = 2, M = 10^8", () => ESO.FFT(...grant(2, 0.3, 1e8))],
    ["FFT, tv = 0", () => ESO.FFT(...grant(0)), 15],
    ["FFT, a four-point r curve", () => ESO.FFT(...curvedGrant(2)), 10],
    ["FFT, the same curve, tv = 0", () => ESO.FFT(...curvedGrant(0))],
    ["MR", () => ESO.MR(...grant(2)), 100],
    ["FDM, constant lambda", () => ESO.FDM(...grant(2)), 1 / 3],
    ["FFT, stock-dependent lambda", () => ESO.FFT(...grant(2, stock)), 1 / 15],
    ["FDM, stock-dependent lambda", () => ESO.FDM(...grant(2, stock))],
    ["FFT, underwater=hold", () => ESO.FFT(...grant(2), "underwater=hold"), 30],
    ["A schedule's grant of 37 tranches, hold", () => heldSchedule(ESO, grant), 1 / 2.5, SCHEDULE_GRANTS],
    ["The same with the r curve", () => heldSchedule(ESO, curvedGrant), 1 / 15, SCHEDULE_GRANTS],
    ["FFT, stock-dependent lambda, tv = 0", () => ESO.FFT(...grant(0, stock))],
    ...["unit", "block 100", "fraction 20%:0.5 50%:0.3 100%:0.2"].flatMap((jumps) =>
      [1e3, 1e6].map((M): [string, () => number] => [
        `FFT, ${jumps.split(" ")[0]}, M = ${M.toLocaleString("en-US")}`,
        () => ESO.FFT(...grant(2, 0.3, M), `jumps=${jumps}`),
      ]),
    ),
  ];
  const rounds = Array.from({ length: ROUNDS + 1 }, () => cases.map(([, call]) => timeRound(call))).slice(1);
  const times = cases.map(([, , , grants = 1], i) => median(rounds.map((round) => round[i])) / grants);
  const ratio = (value: number): string =>
    value >= 1 ? `${Number(value.toPrecision(3))}x faster` : `${Number((1 / value).toPrecision(3))}x slower`;
  cases.forEach(([label, , least], i) => {
    const speed = times[0] / times[i];
    report(
      label,
      `${showTime(times[i])}${i > 0 ? `, ${ratio(speed)}` : ""}`,
      least ? { text: ratio(least), isMet: speed >= least } : undefined,
    );
  });
  report("FFT, M = 10^8 against M = 10^3", `${(times[2] / times[1]).toFixed(2)}x the time`, {
    text: "2x",
    isMet: times[2] <= 2 * times[1],
  });
}
