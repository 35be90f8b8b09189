import { hullWhiteTree } from "../../bench/hullWhiteTree";
import { ESO } from "../../src";

// From the reflection formulas for a barrier option, integrated over the price at vesting in SciPy.
test.each([
  [[50, 50, 0.05, 0.025, 0.35, 3, 0.1, 0.1, 3, 10], 13.58333226],
  [[50, 50, 0.075, 0.025, 0.3, 1.2, -Math.log(0.97), -Math.log(0.97), 3, 10], 13.15545535],
])("it reaches the continuous limit for %j", (args, expected) => {
  expect(ESO.HULLWHITE(...args)).toBeWithin(expected, 1e-5 * 50);
});

test("with a barrier out of reach it is the model without voluntary exercise", () => {
  expect(ESO.HULLWHITE(45, 50, 0.05, 0.01, 0.2, 1000, 0.05, 0.2, 2, 7)).toBeWithin(
    ESO.FFT(45, 50, 0.05, 0.01, 0.2, 0, 0.05, 0.2, 2, 7, 1),
    5e-4,
  );
});

test.each([100, 120, 5000])("a vested option at or above its barrier is exercised at once: S = %d", (S) => {
  expect(ESO.HULLWHITE(S, 50, 0.05, 0.01, 0.3, 2, 0, 0.1, 0, 10)).toBeWithin(S - 50, 1e-5 * S);
});

test("an option that vests at expiry is European", () => {
  expect(ESO.HULLWHITE(50, 50, 0.05, 0.01, 0.3, 1.5, 0, 0.1, 4, 4)).toBeWithin(
    ESO.BLACKSCHOLES(50, 50, 0.05, 0.01, 0.3, 4),
    5e-4,
  );
});

test("it is smooth in the multiple, where a tree moves in jumps", () => {
  const roughness = (value) => {
    const values = Array.from({ length: 12 }, (_, i) => value(2 + i / 100));
    return Math.max(...values.slice(2).map((each, i) => Math.abs(each - 2 * values[i + 1] + values[i])));
  };
  const option = { S: 50, K: 50, r: 0.05, q: 0.025, sigma: 0.35, alpha: 0.1, beta: 0.1, tv: 3, T: 10 };
  expect(
    roughness((multiple) => ESO.HULLWHITE(50, 50, 0.05, 0.025, 0.35, multiple, 0.1, 0.1, 3, 10)),
  ).toBeLessThan(5e-4);
  expect(roughness((multiple) => hullWhiteTree(option, multiple))).toBeGreaterThan(0.01);
  expect(hullWhiteTree(option, 3)).toBeWithin(13.583, 0.03);
});

test("a multiple below 1 is refused", () => {
  expect(() => ESO.HULLWHITE(50, 50, 0.05, 0, 0.3, 0, 0, 0, 1, 5)).toThrow(/multiple is 0\./);
});
