import { BoundedCache } from "../../functions/cache";
import { STANDALONE } from "../../src/api/context";
import { FUNCTIONS } from "../../src/api/functions";
import { PAPER, paperWith, readCsv } from "../support/data";

test("the cache keeps what is in use and drops the rest", () => {
  const cache = new BoundedCache(100);
  cache.set("hot", -1, 10);
  for (let i = 0; i < 1000; i++) {
    cache.set(String(i), i, 10);
    expect(cache.get("hot")).toBe(-1);
  }
  cache.set("huge", 0, 1000);
  expect(cache.get("huge")).toBeUndefined();
  expect(
    Array.from({ length: 990 }, (_, i) => cache.get(String(i))).filter((value) => value !== undefined),
  ).toEqual([]);
  expect(cache.get("999")).toBe(999);
});

const CALLS = [
  ["FFT", paperWith({ lambda: [[0, 0.5, -0.3]], sigma: 0.6, M: 1000 })],
  ["FFT", paperWith({ tv: 1e-6, sigma: 0.05 })],
  ["FFT", [...paperWith({ M: 900_000, lambda: 3 }), "jumps=fraction 7%:0.2 11%:0.2 23%:0.2 37%:0.2 61%:0.2"]],
  ["FDM", [...paperWith({ lambda: 30, M: 1e6 }), "jumps=unit"]],
  ["SIMULATE", [...PAPER, 100_000]],
  ["WHATIF", [...PAPER, "S", Array(20).fill(10)]],
  ["SCHEDULE", [readCsv("schedules/clean.csv")]],
  [
    "CALIBRATE",
    [readCsv("schedules/history-grants.csv"), readCsv("schedules/history-exercises.csv"), "2026-09-30"],
  ],
];

test("long calculations pause, and taking turns does not change their results", () => {
  const start = ([name, args]) => ({ work: FUNCTIONS[name](args, STANDALONE), pauses: 0 });
  const advance = (job) => {
    const step = job.work.next();
    if (step.done) job.result = step.value;
    else job.pauses++;
  };
  const [alone, together] = [CALLS.map(start), CALLS.map(start)];
  for (const job of alone) while (!("result" in job)) advance(job);
  while (together.some((job) => !("result" in job)))
    together.filter((job) => !("result" in job)).forEach(advance);
  expect(together.map(({ result }) => result)).toEqual(alone.map(({ result }) => result));
  expect(CALLS.filter((_, i) => alone[i].pauses < 8)).toEqual([]);
});
