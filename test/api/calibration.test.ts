import { readFileSync } from "node:fs";
import { simulatedHistory, TRUE_RATES } from "../../bench/simulatedHistory";
import { ESO } from "../../src";
import { calibrate, estimateRate } from "../../src/estimation/estimates";
import { heldChart } from "../../src/estimation/fitCurves";
import { readHistory } from "../../src/intake/records/history";
import { isoDate } from "../../src/plan/calendar";
import { finish } from "../../src/work";
import { STANDALONE } from "../../src/api/context";
import { dataPath, PAPER, paperWith, readCsv } from "../support/data";

const GRANTS = ["Grant ID", "Options", "Grant Date", "Vest Date", "Expiration Date", "Termination Date"];
const EXERCISES = ["Grant ID", "Exercise Date", "Options Exercised"];

/** Days from 1 January 2020. */
const day = (count) => isoDate(18262 + count);

function estimates(...args) {
  const table = ESO.CALIBRATE(...args);
  const rows = table.map(([name, estimate, low, high, events, years, note]) => [
    name,
    { estimate, low, high, events, days: Math.round(years * 365), note },
  ]);
  return {
    ...Object.fromEntries(rows),
    table,
    problems: table.filter(([name]) => name === "problem").map((row) => row.at(-1)),
  };
}

describe("a history that can be worked on paper", () => {
  const grants = [
    GRANTS,
    ["A", 100, day(0), day(365), day(3650), day(200)], // Leaves unvested.
    ["B", 100, day(0), day(365), day(3650), day(1000)], // Exercises, then leaves holding 50.
    ["C", 100, day(0), day(365), day(3650), day(1500)], // Has exercised everything by day 800.
    ["D", 100, day(0), day(365), day(1095), ""], // Exercises in the last 30 days.
    ["E", 100, day(1900), day(2265), day(5550), day(2100)], // Still unvested, and leaves after the as-of date.
  ];
  const exercises = [
    EXERCISES,
    ["B", day(500), 20],
    ["B", day(500), 30],
    ["B", day(1010), 50],
    ["C", day(800), 50],
    ["C", day(600), 50],
    ["D", day(1080), 100],
  ];
  const result = estimates(grants, exercises, day(2000));

  test.each([
    ["alpha", 1, 200 + 3 * 365 + 100],
    ["beta", 1, 635 + 435 + 715],
    ["lambda", 3, 635 + 435 + 700],
  ])("%s is %i events over %i days", (name, events, days) => {
    expect(result[name]).toMatchObject({ events, days, note: expect.stringMatching(/Thin data/) });
    expect(result[name].estimate).toBeWithin((365 * events) / days, 1e-12);
  });

  test("the jump sizes can be pasted into the settings", () => {
    expect(result.jumps.estimate).toBe("fraction 50%:0.6667 100%:0.3333");
    expect(ESO.FFT(...PAPER, `jumps=${result.jumps.estimate}`)).toBeLessThan(
      ESO.FFT(...PAPER, "jumps=fraction 50%"),
    );
  });

  test("lambda by year can be passed as the lambda argument, with or without its third column", () => {
    const years = result.table.filter(([name]) => typeof name === "number");
    expect(years.map(([year, , , , events]) => [year, events])).toEqual([
      [0, 0],
      [1, 2],
      [2, 1],
    ]);
    expect(years[1][1]).toBeWithin(2 / 3, 1e-12);
    const [two, three] = [2, 3].map((width) =>
      ESO.FFT(...paperWith({ lambda: years.map((row) => row.slice(0, width)) })),
    );
    expect(three).toBe(two);
  });

  test("with prices, only time in the money counts toward lambda", () => {
    const withStrike = grants.map((row, i) => [...row, i ? 10 : "Exercise Price"]);
    const prices = Array.from({ length: 2001 }, (_, i) => [day(i), i >= 450 && i < 700 ? 11 : 10]);
    const priced = estimates(withStrike, exercises, day(2000), prices);
    expect(priced.lambda).toMatchObject({
      events: 2,
      days: 3 * 250,
      note: expect.stringMatching(/underwater=hold.*1 exercise on days/),
    });
    expect(priced.beta).toEqual(result.beta);
    expect(result.lambda.note).toMatch(/under water.*lowers the estimate/);
    expect(
      estimates(withStrike, exercises, day(2000), [["Date", "Close"], ...prices.slice(0, 520)]).lambda.note,
    ).toMatch(/for want of prices/);
    expect(() => ESO.CALIBRATE(grants, exercises, day(2000), prices)).toThrow(/no column for Exercise Price/);
  });

  test("each bad exercise is reported with its row", () => {
    const bad = [
      ["Z", day(500), 1],
      ["E", day(1950), 1],
      ["D", day(1100), 1],
      ["C", day(900), 1],
      ["A", day(400), 1],
      ["B", "soon", 1],
      ["B", day(2500), 1],
    ];
    const { problems, lambda, note } = estimates(grants, [...exercises, ...bad], day(2000));
    const causes = [
      /row 8 \(Z\).*unknown grant/,
      /row 9 \(E\).*before vesting/,
      /row 10 \(D\).*after expiry/,
      /row 11 \(C\).*more than the 0/,
      /row 12 \(A\).*before vesting/,
      /row 13 \(B\).*"soon"/,
    ];
    expect(problems).toEqual(causes.map((cause) => expect.stringMatching(cause)));
    expect(lambda).toMatchObject({
      estimate: result.lambda.estimate,
      note: expect.stringMatching(/^Incomplete: 6 rows/),
    });
    expect(note.note).toMatch(/later than the as-of date: 1 row/);
  });

  test("a cancellation in an activity export is reported, not counted", () => {
    const activity = [
      [...EXERCISES, "Transaction Type"],
      ...exercises.slice(1).map((row) => [...row, "Cashless exercise"]),
      ["D", day(900), 10, "Cancellation"],
    ];
    const { lambda, problems } = estimates(grants, activity, day(2000));
    expect([lambda.events, lambda.note, problems]).toEqual([
      3,
      expect.stringMatching(/no exercise: 1 row/),
      [],
    ]);
  });

  test("a leaver whose expiry was cut to before vesting still counts", () => {
    const cut = grants.map((row) => (row[0] === "A" ? [...row.slice(0, 4), day(290), row[5]] : row));
    expect(estimates(cut, exercises, day(2000)).alpha).toEqual(result.alpha);
  });

  test("a repeated ID leaves out both grants, and their exercises are reported", () => {
    expect(estimates([...grants, grants[4]], exercises, day(2000)).problems).toEqual(
      [/Grants row 7 \(D\).*same Grant ID/, /Exercises row 7 \(D\)/].map((each) =>
        expect.stringMatching(each),
      ),
    );
  });

  test("no time at risk, or no record of departures, gives no estimate", () => {
    const early = estimates(grants, [EXERCISES], day(300));
    for (const name of ["beta", "lambda", "jumps"]) expect(early[name].estimate).toBeInstanceOf(Error);
    expect(
      estimates(
        grants.map((row) => row.slice(0, -1)),
        exercises,
        day(2000),
      ).alpha,
    ).toMatchObject({
      estimate: expect.any(Error),
      note: expect.stringMatching(/no Termination Date column/),
    });
  });
});

test("with graded vesting, time at risk pauses while nothing vested is held, and one departure can count twice", () => {
  const grants = [
    ["Grant ID", "Options", "Grant Date", "Vesting", "Expiration Date", "Termination Date"],
    ["G", 400, "2021-01-01", "25% a year for 4 years", "2031-01-01", "2023-03-02"],
  ];
  const result = estimates(
    grants,
    [EXERCISES, ["G", "2022-01-31", 100], ["G", "2023-01-11", 25], ["G", "2023-04-01", 75]],
    "2026-01-01",
  );
  expect(result.alpha).toMatchObject({ events: 1, days: 730 + 60 });
  expect(result.beta).toMatchObject({ events: 1, days: 30 + 60 });
  expect(result.lambda).toMatchObject({ events: 2, days: 30 + 60 });
  expect(result.jumps.estimate).toBe("fraction 25%:0.5 100%:0.5");
  expect(result.problems).toEqual([]);
});

// Half the chi-squared quantiles at 2.5% and 97.5%, from SciPy.
test.each([
  [0, 0, 3.688879454],
  [1, 0.025317808, 5.571643391],
  [10, 4.795388696, 18.39035604],
  [100, 81.36399125, 121.62679379],
])("the interval for %i events is exact", (events, low, high) => {
  const { fit } = estimateRate({ events, days: 365 });
  expect(fit.low).toBeWithin(low, 1e-7);
  expect(fit.high).toBeWithin(high, 1e-7);
});

describe("the sample history", () => {
  const truth = JSON.parse(readFileSync(dataPath("schedules/history-truth.json"), "utf8"));
  const [grants, exercises] = ["grants", "exercises"].map((name) => readCsv(`schedules/history-${name}.csv`));

  test("its intervals hold the true rates, and its mix values a grant as uniform jumps do", () => {
    const result = estimates(grants, exercises, truth.asOf);
    expect(result.problems).toEqual([]);
    for (const name of ["alpha", "beta", "lambda"]) {
      expect(result[name].low).toBeLessThan(truth[name]);
      expect(result[name].high).toBeGreaterThan(truth[name]);
    }
    const grant = paperWith({ M: 10_000, lambda: truth.lambda });
    expect(ESO.FFT(...grant, `jumps=${result.jumps.estimate}`) / ESO.FFT(...grant)).toBeWithin(1, 0.005);
  });

  test("the fitted share still held follows the observed", () => {
    const {
      series: [observed, fitted],
    } = finish(
      heldChart(
        finish(calibrate(finish(readHistory({ grants, exercises, asOf: truth.asOf, source: STANDALONE })))),
      ),
    );
    expect(observed.values.at(-1)).toBeLessThan(20);
    observed.values.forEach((percent, i) => expect(fitted.values[i]).toBeWithin(percent, 3));
  });
});

test("over many histories each interval covers the truth about 95% of the time", () => {
  const runs = Array.from({ length: 400 }, (_, seed) => simulatedHistory(150, seed)).map(
    ({ grants, exercises, asOf }) => estimates(grants, exercises, asOf),
  );
  for (const [name, rate] of Object.entries(TRUE_RATES)) {
    // Three standard errors of a share of 400.
    expect(
      runs.filter((run) => run[name].low <= rate && rate <= run[name].high).length / runs.length,
    ).toBeWithin(0.95, 0.033);
  }
});
