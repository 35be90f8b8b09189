import { readFileSync } from "node:fs";
import { dataPath } from "../support/data";
import { outcome } from "../support/tables";

// Headings and layouts follow public exports, filings and forum posts. The rows are made up, and the
// right answers are model-labelled.
const load = (name) => JSON.parse(readFileSync(dataPath(`intake/${name}`), "utf8"));
const CASES = [...load("tables.json"), ...load("more-tables.json")];
const named = (cases) => cases.map((each) => [each.name, each]);

test.each(named(CASES.filter(({ clean, mayAsk }) => clean && !mayAsk)))(
  "%s is read as it is",
  (_, { csv, clean, set }) => {
    expect(outcome(clean).cost).toBeGreaterThan(0);
    expect(outcome(csv, set)).toEqual({ ...outcome(clean), says: "" });
  },
);

test.each(named(CASES.filter(({ mayAsk }) => mayAsk)))(
  "%s is right, or says why it may not be",
  (_, { csv, clean, set }) => {
    const { says, ...figures } = outcome(csv, set);
    if (says === "") expect(outcome(clean)).toMatchObject(figures);
    else
      expect(says).toMatch(
        /[Aa]dd |Say which|Transpose|Fill it in|Enter |Write it|Correct|Give |Put it|head them|Value them apart/,
      );
  },
);

const CAUSES = {
  "tracker-vesting-end-only": /how often.*"Current FMV" is not the price at grant/,
  "proxy-outstanding-awards": /no column for Options.*not understood.*Unexercisable/,
  "pence-in-cells": /results are in pence/,
  "india-exercise-period": /not understood: "Exercise period"/,
  "no-share-price": /Share Price column=Exercise Price/,
  "month-only-dates": /has no day/,
  "vest-date-as-year": /"2027". That is a year/,
  "dollar-kinds-in-headings": /in USD, but .* in CAD/,
  "currency-column-mixed": /USD, and other rows are in GBP and JPY/,
  "performance-column-ignored": /TSR.*market condition/,
  "thousands-in-title": /counts may be in thousands/,
  "rate-ranges": /"25.5% - 30.7%"/,
  "low-rate-bare-percent": /may mean 0.19%/,
  "wide-calendar-years": /years, not dates/,
  "rsu-rows-with-grant-price": /"RSU", which is not an option/,
  "nil-cost-options": /Exercise Price is 0/,
  "status-void-and-proposed": /"Canceled".*\n.*has not been granted/,
};

test.each(named(CASES.filter(({ ask }) => ask)))("%s is never valued in silence", (name, { csv, set }) => {
  expect(outcome(csv, set).says).toMatch(CAUSES[name] ?? /\w/);
});

test.each([
  ["start-date", "Vesting Start column=Start Date"],
  ["carta-synonyms-3", "Options column=Amount"],
  ["ledgy-variables", "Options column=amount; Grant Date column=date"],
  ["form4-table-ii", "Grant Date column=Transaction Date (Month/Day/Year)"],
  ["tranche-cumulative-percent", "Percent Vesting column=% Vested"],
  ["count-in-lakhs", "Options column=Options granted (in lakhs); counts=lakhs"],
  ["scale-in-units-row", "Options column=Options ('000); counts=thousands"],
  ["rate-treasury", "Risk-free Rate column=U.S. Treasury yield"],
])("the remedy offered for %s gives the right figures", (name, remedy) => {
  const { csv, clean } = CASES.find((each) => each.name === name);
  for (const part of remedy.split("; ")) expect(outcome(csv).says).toContain(part);
  expect(outcome(csv, remedy)).toEqual({ ...outcome(clean), says: "" });
});
