import { readFileSync } from "node:fs";
import { functionsJson } from "../../functions/metadata";
import { ESO } from "../../src";
import { readSettingsSheet } from "../../src/intake/arguments/settingsSheet";
import { eso, ROOT } from "../support/command";
import { dataPath, PAPER, parseCsv, readCsv, scratchFolder } from "../support/data";
import { readSheets } from "../support/libreoffice";

// The files in data/compatibility record what was released. Add to them; never change them.
const interfaces = ["1.0", "1.1"].map((version) =>
  JSON.parse(readFileSync(dataPath(`compatibility/interface-${version}.json`), "utf8")),
);
const [released] = interfaces;
/** Each later file holds what its release added. */
const entriesOf = (part) => interfaces.flatMap((each) => Object.entries(each[part]));

test("the add-in keeps its id, by which workbooks find it", () => {
  expect(readFileSync(`${ROOT}/manifest.xml`, "utf8")).toContain(`<Id>${released.addInId}</Id>`);
});

test.each(entriesOf("functions"))(
  "ESO.%s keeps its id and arguments, and any new ones are optional",
  (name, { id, args }) => {
    const now = functionsJson().functions.find((each) => each.name === name);
    const written = now.parameters.map((each) => (each.optional ? `[${each.name}]` : each.name));
    expect([now.id, written.slice(0, args.split(" ").length).join(" ")]).toEqual([id, args]);
    expect(written.slice(args.split(" ").length).filter((each) => !each.startsWith("["))).toEqual([]);
  },
);

const firstColumn = (table) => table.map(([label]) => label);
const COMPANY = `${ROOT}/examples/company.xlsx`;
const QUARTER = ["2026-07-01", "2026-09-30"];
const { Grants, Events, Assumptions } = readSheets(COMPANY);
const LAYOUTS = {
  EXPENSE: () => ESO.EXPENSE(Grants, ...QUARTER, Events, Assumptions)[0],
  DISCLOSURE: () =>
    ESO.DISCLOSURE(Grants, ...QUARTER, 15.2, Events, Assumptions)
      .flat()
      .filter((cell) => typeof cell === "string" && cell !== ""),
  VESTING: () => ESO.VESTING("3 year cliff", "2026-01-15", 100)[0],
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

test.each(entriesOf("results"))("ESO.%s keeps its columns and labels in place", (name, titles) => {
  expect(LAYOUTS[name]().slice(0, titles.length)).toEqual(titles);
});

test("a seed keeps giving the same simulation", () => {
  expect(ESO.SIMULATE(...PAPER, 1000, 1)[0][1]).toBeWithin(released.simulatedCost, 1e-9);
});

test.each(entriesOf("flags"))("eso %s keeps its flags", (command, flags) => {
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

const pathOf = scratchFolder();

test("a close workbook of release 1.0 opens, and closes again to the same journal", () => {
  const path = dataPath("compatibility/close-1.0.xlsx");
  expect(Object.values(readSheets(path)).flat(2)).not.toContain("#UNCALCULATED!");
  const [from, asOf] = QUARTER;
  eso(
    "close",
    path,
    "--from",
    from,
    "--as-of",
    asOf,
    "--assumptions",
    COMPANY,
    "--journal",
    pathOf("journal.csv"),
  );
  expect(parseCsv(readFileSync(pathOf("journal.csv"), "utf8"))).toEqual(
    readCsv("compatibility/close-1.0-journal.csv"),
  );
});

test("the answers that the pane of release 1.1 saved still settle their export", () => {
  const path = dataPath("compatibility/answers-1.1.xlsx");
  const { stdout, status } = eso("value", path, "--assumptions", path, "--strict");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^Total +6,000 .* 35,979.16 .* 31,369.43/m)]);
});
