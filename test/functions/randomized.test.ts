import { functionsJson } from "../../functions/metadata";
import { ESO } from "../../src";
import { CASES } from "../support/data";

test("ESO.RANDOMIZED gives every reference value of ESO.MR", () => {
  const cases = CASES.filter(({ fn }) => fn === "MR");
  expect(cases.length).toBeGreaterThan(20);
  for (const { args, expected, tolerance } of cases)
    expect(ESO.RANDOMIZED(...args)).toBeWithin(expected, tolerance);
});

test("Excel gets it under its own id, with the same arguments", () => {
  const [short, long] = ["MR", "RANDOMIZED"].map((name) =>
    functionsJson().functions.find((each) => each.name === name),
  );
  expect([short.id, long.id]).toEqual(["MRAND", "RANDOMIZED"]);
  expect([long.parameters, long.result]).toEqual([short.parameters, short.result]);
});
