import fc from "fast-check";
import { ESO } from "../../src";
import { seeded } from "../support/arbitraries";
import { grants } from "../support/tables";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const withZero = (max) => fc.oneof(fc.constant(0), between(0, max / 20), between(0, max));

// A close values an old grant's tranches together, and a schedule values each by itself.
test("tranches inverted together agree with each inverted alone, across the limits", () => {
  const row = fc.record({
    "Share Price": between(-3, 3).map((x) => 10 * Math.exp(x)),
    Options: fc.constantFrom(48, 500, 100_003),
    Vesting: fc.constantFrom(
      "4 years monthly, 1 year cliff",
      "monthly over 2 years",
      "10% a year for 10 years",
    ),
    "Expiration Date": fc.constantFrom("2034-03-15", "2054-03-01"),
    Volatility: between(0.02, 3),
    r: between(-0.05, 0.5),
    q: withZero(0.3),
    lambda: withZero(50),
    beta: withZero(3),
  });
  fc.assert(
    fc.property(row, fc.constantFrom("uniform", "unit", "all", "fraction 25%"), (cells, jumps) => {
      const args = ["alpha=0; Attribution=graded; Forfeitures=as they occur", `jumps=${jumps}`];
      const [, [, options, perOption]] = ESO.SCHEDULE(grants(cells), ...args);
      const [, [, before]] = ESO.EXPENSE(grants(cells), "2035-01-01", "2035-12-31", null, ...args);
      expect(before / options).toBeWithin(perOption, 2e-9 * Math.max(10, cells["Share Price"]));
    }),
    seeded(150),
  );
});
