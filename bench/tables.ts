import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { addMonths, isoDate } from "../src/plan/calendar";
import { Random } from "../src/numerics/random";
import { report, showTime } from "./report";
import { simulatedHistory } from "./simulatedHistory";

/** Makes the child process report its peak memory as it exits. */
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

function schedule(count: number): (string | number)[][] {
  const random = new Random(count);
  const between = (low: number, high: number): string => (low + (high - low) * random.uniform()).toFixed(4);
  const header =
    "Grant ID,Grant Date,Options,Exercise Price,Share Price,Expiration Date,Vesting,Volatility,Risk-free Rate,Dividend Yield,Exercise Intensity,Forfeiture Rate,Exit Rate";
  const rows = Array.from({ length: count }, (_, i) => {
    const [day, price] = [19_000 + Math.floor(1000 * random.uniform()), between(5, 200)];
    const rates = [between(0.25, 0.8), between(0.02, 0.05), between(0, 0.02), between(0.1, 0.6), 0.05, 0.1];
    return [
      `G-${i}`,
      isoDate(day),
      1000 + Math.floor(99_000 * random.uniform()),
      price,
      price,
      isoDate(addMonths(day, 120)),
      "4 years monthly with a 1 year cliff",
      ...rates,
    ];
  });
  return [header.split(","), ...rows];
}

/** Two events for each grant of `schedule`: an exercise, and then another, a termination or a repricing. */
function events(grants: readonly (readonly (string | number)[])[]): (string | number)[][] {
  const rows = grants.slice(1).flatMap(([id, granted, , price], i) => {
    const after = (days: number): string => isoDate(Date.parse(String(granted)) / 86_400_000 + days);
    const exercise = (days: number): (string | number)[] => [
      id,
      after(days),
      "Exercise",
      100,
      Number(price) + 5,
      "",
      "",
    ];
    const later =
      i % 50 === 0
        ? [id, after(500), "Repricing", "", "", (0.8 * Number(price)).toFixed(4), 0.5]
        : i % 5 === 0
          ? [id, after(500), "Termination", "", "", "", ""]
          : exercise(500);
    return [exercise(400), later];
  });
  return [
    "Grant ID,Date,Event,Options,Share Price,Exercise Price,Incremental Fair Value".split(","),
    ...rows,
  ];
}

const CLOSE = [
  "--from",
  "2025-07-01",
  "--as-of",
  "2026-06-30",
  "--format",
  "csv",
  "--set",
  "Attribution=graded; Forfeitures=estimated; Period=month",
];

/** Times the `eso` command as a whole process. */
export function benchTables(): void {
  const folder = mkdtempSync(join(tmpdir(), "eso-bench-"));
  const csv = (name: string, rows: readonly (readonly unknown[])[]): string => {
    writeFileSync(join(folder, name), rows.map((row) => row.join(",")).join("\n"));
    return join(folder, name);
  };
  const run = (label: string, args: string[], limit?: { seconds: number; megabytes: number }): void => {
    const start = performance.now();
    const { status, stderr } = spawnSync(
      process.execPath,
      ["--import", REPORT_MEMORY, "dist/eso.js", ...args],
      { stdio: ["ignore", "ignore", "pipe"], encoding: "utf8" },
    );
    const time = performance.now() - start;
    if (status !== 0) throw new Error(stderr);
    const megabytes = Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024;
    report(
      label,
      `${showTime(time)}, ${megabytes.toFixed(0)} MB`,
      limit && {
        text: `${limit.seconds} s, ${limit.megabytes} MB`,
        isMet: time <= 1000 * limit.seconds && megabytes < limit.megabytes,
      },
    );
  };
  try {
    const [small, medium, large] = [1e3, 1e4, 1e5].map((count) => csv(`${count}.csv`, schedule(count)));
    const limit = { seconds: 15, megabytes: 500 };
    run("value, 1,000 grants", ["value", small, "--format", "csv"]);
    run("value, 10,000 grants (370,000 tranches)", ["value", medium, "--format", "csv"], limit);
    run("value, 100,000 grants", ["value", large, "--format", "csv"]);
    run("value --out, 10,000 grants", ["value", medium, "--out", join(folder, "review.xlsx")], {
      seconds: 25,
      megabytes: 500,
    });
    const closeOf = (count: number, path: string): string[] => [
      "close",
      path,
      "--events",
      csv(`events-${count}.csv`, events(schedule(count))),
      ...CLOSE,
    ];
    run("close, 10,000 grants and 20,000 events", closeOf(1e4, medium), { seconds: 6, megabytes: 500 });
    run("close --out, 10,000 grants", [...closeOf(1e4, medium), "--out", join(folder, "close.xlsx")]);
    run("close, 100,000 grants and 200,000 events", closeOf(1e5, large));
    const { grants, exercises, asOf } = simulatedHistory(80_000, 1);
    run(`calibrate, ${(exercises.length - 1).toLocaleString("en-US")} exercises`, [
      "calibrate",
      csv("grants.csv", grants),
      csv("exercises.csv", exercises),
      "--as-of",
      asOf,
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
