import { readFileSync } from "node:fs";
import { attempt, EsoError } from "../../src/errors";
import { dataPath } from "../support/data";
import { tranchesIn } from "../support/vesting";

// Made-up texts that follow public filings and exports. Their tranches are model-labelled.
const SAMPLE = JSON.parse(readFileSync(dataPath("intake/vesting.json"), "utf8"));

/** The sample allows these to be refused: each leaves a length or a condition unsaid. */
const ASKED = [
  "Back-weighted (10% / 20% / 30% / 40%)",
  "25/25/25/25",
  "4y/1y",
  "4 years monthly, 1 year cliff, double trigger",
  "25% per year after 1 year",
];

const isRefused = ({ text, tranches, mayAsk }) => tranches === null || (mayAsk && ASKED.includes(text));

test.each(SAMPLE.filter((each) => !isRefused(each)))("reads $text", (each) => {
  expect(tranchesIn(each.text, each)).toEqual(each.tranches);
});

test.each(SAMPLE.filter(isRefused))("refuses $text", (each) => {
  const outcome = attempt(() => tranchesIn(each.text, each));
  expect(outcome).toBeInstanceOf(EsoError);
  if (each.kind === "performance or event") expect(String(outcome)).toMatch(/an event or a target/);
});
