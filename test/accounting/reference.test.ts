import { readFileSync } from "node:fs";
import { ESO } from "../../src";
import { dataPath } from "../support/data";

const CASES = JSON.parse(readFileSync(dataPath("closes.json"), "utf8"));

test.each(CASES.map((each) => [each.fn, each.name, each]))("ESO.%s: %s", (fn, _, { args, expected }) => {
  const rows = new Map(ESO[fn](...args).map(([label, ...cells]) => [label, cells]));
  for (const [label, cells] of Object.entries(expected)) {
    // The answers are printed to six decimals, and those from the model are good to 1e-8 of a share.
    const wanted = cells.map((cell) =>
      typeof cell === "number"
        ? expect.closeTo(cell, args[0][0].includes("Fair Value") ? 5 : 2)
        : (cell ?? expect.anything()),
    );
    expect([label, ...rows.get(label).slice(0, cells.length)]).toEqual([label, ...wanted]);
  }
});
