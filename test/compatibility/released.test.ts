import { readFileSync } from "node:fs";
import { functionsJson } from "../../functions/metadata";
import { ESO } from "../../src";
import { readSettingsSheet } from "../../src/intake/arguments/settingsSheet";
import { eso, ROOT } from "../support/command";
import { dataPath, PAPER, readCsv } from "../support/data";
import { readSheets } from "../support/libreoffice";

// The files in data/compatibility record what was released. Add to them; never change them.
const released = JSON.parse(readFileSync(dataPath("compatibility/interface-1.0.json"), "utf8"));

test("the add-in keeps its id, by which workbooks find it", () => {
  expect(readFileSync(`${ROOT}/manifest.xml`, "utf8")).toContain(`<Id>${released.addInId}</Id>`);
});

test.each(Object.entries(released.functions))(
  "ESO.%s keeps its id and arguments, and any new ones are optional",
  (name, { id, args }) => {
    const now = functionsJson().functions.find((each) => each.name === name);
    const written = now.parameters.map((each) => (each.optional ? `[${each.name}]` : each.name));
    expect([now.id, written.slice(0, args.split(" ").length).join(" ")]).toEqual([id, args]);
    expect(written.slice(args.split(" ").length).filter((each) => !each.startsWith("["))).toEqual([]);
  },
);

const firstColumn = (table) => table.map(([label]) => label);
const LAYOUTS = {
  SCHEDULE: () => ESO.SCHEDULE(readCsv("schedules/clean.csv"))[0],
  TRANCHES: () => ESO.TRANCHES(readCsv("schedules/clean.csv"))[0],
  EXERCISES: () => ESO.EXERCISES(...PAPER)[0],
  SIMULATE: () => firstColumn(ESO.SIMULATE(...PAPER, 100)),
  EXPLAIN: () => firstColumn(ESO.EXPLAIN(...PAPER)),
  CALIBRATE: () => {
    const table = ESO.CALIBRATE(
      readCsv("schedules/history-grants.csv"),
      readCsv("schedules/history-exercises.csv"),
      "2026-09-30",
    );
    return [...table[0], ...firstColumn(table.slice(1))];
  },
};

test.each(Object.entries(released.results))(
  "ESO.%s keeps its columns and labels in place",
  (name, titles) => {
    expect(LAYOUTS[name]().slice(0, titles.length)).toEqual(titles);
  },
);

test("a seed keeps giving the same simulation", () => {
  expect(ESO.SIMULATE(...PAPER, 1000, 1)[0][1]).toBeWithin(released.simulatedCost, 1e-9);
});

test.each(Object.entries(released.flags))("eso %s keeps its flags", (command, flags) => {
  for (const flag of flags.split(" "))
    expect(eso(command, `${flag}=x`, "--no-such-flag").stderr).toMatch(
      /no-such-flag|does not take an argument/,
    );
});

test("a saved settings sheet of format 1 opens whole", () => {
  const path = dataPath("compatibility/settings-format-1.xlsx");
  expect(readSettingsSheet(readSheets(path)["ESO Settings"]).values).toEqual({
    jumps: { kind: "table", rows: [[1], [0.7, 0.3], [0.2, 0.2, 0.6], [0.1, 0.4, 0, 0.5]] },
    underwater: "hold",
    method: "fdm",
    vesting: "fixed",
    points: 1024,
    xmax: 6,
    dt: 0.01,
  });
});

test("a review workbook of release 1.0 opens, though its zip headers disagree", () => {
  const path = dataPath("compatibility/review-1.0.xlsx");
  const sheets = readSheets(path);
  expect(Object.keys(sheets)).toEqual([
    "ESO Summary",
    "ESO Grants",
    "ESO Tranches",
    "ESO Input",
    "ESO Model",
  ]);
  expect(Object.values(sheets).flat(2)).not.toContain("#UNCALCULATED!");
  expect(eso("value", path).stdout).toMatch(/^Total +239,000 .* 1,850,861.67/m);
});
