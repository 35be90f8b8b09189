import { ESO } from "../../src";
import { readInputName } from "../../src/intake/arguments/inputNames";
import { PAPER } from "../support/data";

test.each([
  ["S", "s|Share Price|stock price"],
  ["K", "strike|Exercise price"],
  ["r", "risk-free rate|Risk free rate|riskfree rate|interest rate"],
  ["q", "dividend yield"],
  ["sigma", "volatility|Expected Volatility|σ"],
  ["lambda", "exercise intensity|λ"],
  ["alpha", "leaving rate before vesting|α"],
  ["beta", "leaving rate after vesting|β"],
  ["tv", "TV|years to vesting"],
  ["T", "t|contractual term|years to expiry"],
  ["M", "options|number of options"],
])("%s answers to %s", (input, names) => {
  for (const name of names.split("|")) expect(readInputName("input", name)).toBe(input);
});

test("a what-if takes plain names, and sees that two of them are one input", () => {
  expect(ESO.WHATIF(...PAPER, "volatility", [0.3], "strike", [12])).toEqual(
    ESO.WHATIF(...PAPER, "sigma", [0.3], "K", [12]),
  );
  expect(() => ESO.WHATIF(...PAPER, "volatility", [0.3], "sigma", [0.4])).toThrow(/both sigma/);
});

test.each([
  ["Forfeiture Rate", /share of holders a year.*Enter "alpha"\. .*−LN/],
  ["exit rate", /share of holders a year.*Enter "beta"\. /],
  ["turnover", /"alpha" \(before vesting\) or "beta"/],
  ["price", /Enter, in quotes, S, K/],
  ["expected term", /Enter, in quotes, S, K/],
])("%s is refused", (name, message) => {
  expect(() => ESO.SOLVE(...PAPER, name, "cost", 7)).toThrow(message);
});
