import { closePeriod } from "../../src/api/closePeriod";
import { STANDALONE } from "../../src/api/context";
import { writeXlsx } from "../../src/files/xlsx/writeXlsx";
import { closeSheets } from "../../src/reports/close/closeSheets";
import { finish } from "../../src/work";

export const closeOf = (args) => {
  const [grants, from, asOf, events, assumptions] = args;
  return finish(
    closePeriod({
      grants,
      from,
      asOf,
      events,
      assumptions,
      settings: STANDALONE.settings.values,
      source: STANDALONE,
    }),
  );
};

const PROVENANCE = { source: "test", hashOf: "it", sha256: "", runOn: 20_000 };

export const workbookOf = (args) =>
  writeXlsx(finish(closeSheets(closeOf(args), 21.5, STANDALONE.settings, PROVENANCE)));

/** A repricing of a wholly vested award and of a partly vested one, a leaver and a cancellation. */
export const EVENTS = [
  ["Grant ID", "Date", "Event", "Exercise Price", "Incremental Fair Value"],
  ["=1+1", "2025-03-01", "Repricing", 6, 1.5],
  ["B", "2025-03-01", "Repricing", 6, 1.25],
  ["C", "2025-05-01", "Termination", "", ""],
  ["D", "2025-08-01", "Cancellation", "", ""],
];

const GRANTS = [
  [
    "Grant ID",
    "Department",
    "Grant Date",
    "Options",
    "Exercise Price",
    "Expiration Date",
    "Vesting",
    "Fair Value",
  ],
  ...[
    ["=1+1", "2020-01-01"],
    ["B", "2024-01-01"],
    ["C", "2024-02-01"],
    ["D", "2024-03-01"],
    ["E", "2026-02-01"],
  ].map(([id, date]) => [id, "Sales", date, 4000, 10, "2030-12-31", "25% a year for 4 years", 4]),
];

/** The arguments of ESO.EXPENSE. One grant comes after the as-of date. */
export const smallCompany = (attribution, events = EVENTS) => [
  GRANTS,
  "2025-01-01",
  "2025-12-31",
  events,
  `Attribution=${attribution}; Forfeitures=estimated; Forfeiture Rate=10%; Period=quarter; Group by=Department`,
];
