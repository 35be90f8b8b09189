import { createPacer, sentBytes, WEB_LIMIT } from "../../functions/resultSize";
import { ESO } from "../../src";
import { finish } from "../../src/work";
import { readCsv } from "../support/data";

test("a table is measured in bytes, with its quotes escaped", () => {
  const rows = Array(100).fill(["株式", 1.5, 'a "b"']);
  const sent = Buffer.byteLength(JSON.stringify(JSON.stringify(rows)));
  expect(finish(sentBytes(rows))).toBeGreaterThanOrEqual(sent);
  expect(finish(sentBytes(rows))).toBeLessThanOrEqual(sent + rows.length);
});

test("tables that fit one request leave at once, and the rest in later ones", async () => {
  jest.useFakeTimers();
  const pace = createPacer();
  const left = [];
  for (const share of [0.4, 0.5, 0.6, 0.3, 1]) void pace(share * WEB_LIMIT).then(() => left.push(share));
  await jest.advanceTimersByTimeAsync(0);
  expect(left).toEqual([0.4, 0.5]);
  await jest.advanceTimersToNextTimerAsync();
  expect(left).toEqual([0.4, 0.5, 0.6, 0.3]);
  await jest.advanceTimersToNextTimerAsync();
  expect(left).toHaveLength(5);
  jest.useRealTimers();
});

test.each(["SCHEDULE", "TRANCHES"])("a problem row of ESO.%s gives its cause once", (name) => {
  const row = ESO[name](readCsv("schedules/problems.csv")).find(([, cell]) => cell instanceof Error);
  expect(row.at(-1)).toBe("Volatility is blank. Fill it in.");
  expect(new Set(row.slice(1, -1).map(({ message }) => message))).toEqual(
    new Set(["See the Problem column."]),
  );
});
