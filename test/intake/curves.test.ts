import fc from "fast-check";
import { ESO } from "../../src";
import { isCurveText, readCurve } from "../../src/intake/arguments/curves";
import { curveText } from "../../src/model/curve";
import { between, seeded } from "../support/arbitraries";
import { paperWith } from "../support/data";

test.each([
  "6m:4.1% 2y:3.9%",
  " 6M : 4.1 %;  2Y : 3.9 % ",
  "6 months: 0.041, 2 years: 0.039",
  "0.5y:4.1%,24mo:3.9%",
  "6m:4.1%\n2yr:3.9%",
  "6m:4.1%\u00a02y:3.9%",
])("%j is read", (text) => {
  expect(isCurveText(text)).toBe(true);
  expect(readCurve("r", text).points).toEqual([
    { years: 0.5, value: 0.041 },
    { years: 2, value: 0.039 },
  ]);
});

test.each([0.04, "4%", "4 %", "1e-2", "", "n/a", "#N/A", null])("%j is no curve", (cell) => {
  expect(isCurveText(cell)).toBe(false);
});

test.each([
  [{ r: "6m:4.1 2y:3.9" }, "r at 6m is 4.1, which is 410%. Enter 4.1% or 0.041."],
  [{ q: "1y:-1%" }, /q at 1y is -0.01.*from 0% to 30%/],
  [{ sigma: "1y:0%" }, /sigma at 1y is 0/],
  [{ r: "6m:4,1% 2y:3,9%" }, /r has "6m:4,1%", which is not a point.*decimal point/],
  [{ r: "1:4% 2:3.9%" }, /r has "1:4%", which is not a point/],
  [{ r: "6m 4.1% 2y 3.9%" }, /r has "6m", which is not a point/],
  [{ r: "6m:4.1% 3.9%" }, /r has "3.9%", which is not a point/],
  [{ r: "1y:4% 2y:" }, /r has "2y:", which is not a point/],
  [{ r: "1y 6m:4%" }, /r has "1y", which is not a point/],
  [{ r: "2y:4% 6m:3%" }, /2y:4% and then 6m:3%. Enter each term once, from the shortest/],
  [{ r: "12m:4% 1y:3%" }, /each term once/],
  [{ r: "0y:4% 1y:3%" }, /term 0y. Enter terms from 1d to 100y/],
  [{ r: "2030y:4%" }, /term 2030y/],
  [{ sigma: "1y:60% 4y:29%" }, /1y:60% and then 4y:29%. The total variance.*cannot fall.*at least 30%/],
  [{ r: "119m:4% 10y:40%" }, /4,320% between them, beyond the limit of 200%/],
  [{ r: Array.from({ length: 361 }, (_, i) => `${i + 1}m:4%`).join(" ") }, /more than 360 points/],
  [{ alpha: "1y:4% 2y:3%" }, /alpha is "1y:4% 2y:3%". Enter .* as a number/],
])("fault %# is named", (changes, message) => {
  expect(() => ESO.FFT(...paperWith(changes))).toThrow(message);
});

test("a variance that stands still is no fault", () => {
  const call = (T) => ESO.BLACKSCHOLES(10, 10, 0, 0, "1y:60% 4y:30%", T);
  expect(call(3)).toBeWithin(call(1), 1e-12);
});

test("a curve's text reads back to the same curve", () => {
  expect(curveText(readCurve("r", "1w:0.05 1.5m:4.3% 18m:-0.25% 120m:0"))).toBe(
    "7d:5% 1.5m:4.3% 18m:-0.25% 10y:0%",
  );
  const value = fc.oneof(between(-0.05, 0.1), fc.double({ min: -0.05, max: 0.1, noNaN: true }));
  fc.assert(
    fc.property(between(0.003, 5), between(6, 100), value, value, (short, long, first, second) => {
      // Adding 0 turns −0 into 0.
      const points = [
        { years: short, value: first + 0 },
        { years: long, value: second + 0 },
      ];
      expect(readCurve("r", curveText({ points }))).toEqual({ points });
    }),
    seeded(300),
  );
});
