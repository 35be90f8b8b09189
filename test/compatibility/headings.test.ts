import { readFileSync } from "node:fs";
import { EXERCISE_FIELDS, HISTORY_FIELDS } from "../../src/intake/records/history";
import { PRICE_FIELDS } from "../../src/intake/records/prices";
import { SCHEDULE_FIELDS } from "../../src/intake/records/scheduleTable";
import { matchOf, wordsOf } from "../../src/intake/tables/headings";
import { dataPath } from "../support/data";

const released = JSON.parse(readFileSync(dataPath("compatibility/headings-1.0.json"), "utf8"));
const TABLES = [SCHEDULE_FIELDS, HISTORY_FIELDS, [...EXERCISE_FIELDS, "transaction"], PRICE_FIELDS];

test.each(Object.entries(released))("every released heading for %s still means it", (field, headings) => {
  const fields = TABLES.find((each) => each.includes(field));
  const spellings = headings
    .split("|")
    .flatMap((text) => [text, text.toUpperCase(), text.replaceAll(" ", "_"), text.replaceAll(" ", "")]);
  expect(spellings.filter((text) => matchOf(wordsOf(text), fields)?.field !== field)).toEqual([]);
});
