import fc from "fast-check";
import { constantIntensity } from "../../src/model/intensity";
import { DEFAULT_SETTINGS } from "../../src/model/settings";
import { interpolatedValues } from "../../src/schedule/comparisons";
import { optionValues } from "../../src/schedule/optionValues";
import { sampleOf } from "../../src/schedule/sample";
import { AwardValuer } from "../../src/schedule/valueAward";
import { finish } from "../../src/work";
import { seeded, usualGrant } from "../support/arbitraries";

test("a long schedule's interpolated totals are within 1e-4 of the exact ones", () => {
  const valuer = new AwardValuer({ ...DEFAULT_SETTINGS, underwater: "hold" });
  fc.assert(
    fc.property(usualGrant, fc.constantFrom(0, 1, 12), ([S, K, r, q, sigma, rate, alpha, beta], cliff) => {
      const inputs = { S, K, r, q, sigma, lambda: constantIntensity(rate), alpha, beta };
      const tranches = Array.from({ length: 49 - cliff }, (_, i) => ({
        vestDate: 30 * (cliff + i),
        options: i % 3 ? 208 : 209,
      }));
      const award = { id: "A", grantDate: 0, expiry: 3650, options: 0, tranches };
      const [quick, exact] = [interpolatedValues, optionValues].map((values) =>
        finish(values(valuer, award, inputs)).reduce((sum, value) => sum + value),
      );
      expect(quick).toBeWithin(exact, 1e-4 * exact);
    }),
    seeded(40),
  );
});

test("a sample has the largest, the same draw each time, and no item twice", () => {
  const values = Array.from({ length: 1000 }, (_, i) => (i * 37) % 1000);
  const sample = sampleOf(values, 20);
  expect(new Set(sample).size).toBe(20);
  expect(
    sample
      .map((i) => values[i])
      .sort((a, b) => b - a)
      .slice(0, 10),
  ).toEqual([999, 998, 997, 996, 995, 994, 993, 992, 991, 990]);
  expect(Math.min(...sample.map((i) => values[i]))).toBeLessThan(500);
  expect(sampleOf(values, 20)).toEqual(sample);
  expect(sampleOf([3, 1, 2], 3)).toEqual([0, 1, 2]);
});
