import { existsSync, readFileSync, writeFileSync } from "node:fs";
import Papa from "papaparse";
import { eso, ROOT } from "../support/command";
import { dataPath, parseCsv, scratchFolder } from "../support/data";
import { readSheets } from "../support/libreoffice";

const pathOf = scratchFolder();
const file = (name, rows) => (writeFileSync(pathOf(name), Papa.unparse(rows)), pathOf(name));
const example = (...args) =>
  eso("close", `${ROOT}/examples/company.xlsx`, "--from", "2026-01-01", "--as-of", "2026-09-30", ...args);

const [
  {
    args: [GRANTS, FROM, AS_OF, EVENTS, POLICY],
    expected,
  },
] = JSON.parse(readFileSync(dataPath("closes.json"), "utf8"));
const fasb = (events, ...args) =>
  eso(
    "close",
    file("grants.csv", GRANTS),
    "--events",
    file("events.csv", events),
    "--from",
    FROM,
    "--as-of",
    AS_OF,
    "--set",
    POLICY,
    ...args,
  );

test("FASB's example closes from two CSV files, and only the table for reading has a total", () => {
  expect(fasb(EVENTS)).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/^Total +0.00 +4,186,650.00 +3,722,994.43 +3,071,512.51 +0.00$/m),
  });
  const rows = JSON.parse(fasb(EVENTS, "--format", "json").stdout);
  expect(rows.map((row) => [row["Grant ID"], row["2026-12-31"]])).toEqual(
    ["C-1", "C-2", "C-3", "C-4"].map((id) => [id, expect.closeTo(expected[id][2], 5)]),
  );
});

test("one workbook holds the grants, events and assumptions, and the journal is written beside the close", () => {
  const { status, stderr, stdout } = example(
    "--price",
    "15.2",
    "--out",
    pathOf("close.xlsx"),
    "--format",
    "json",
    "--strict",
  );
  expect([status, stderr.match(/^Wrote /gm).length]).toEqual([0, 2]);
  expect(Object.keys(readSheets(pathOf("close.xlsx"))).length).toBeGreaterThan(4);
  const [titles, ...lines] = parseCsv(readFileSync(pathOf("close-journal.csv"), "utf8"));
  expect(titles).toEqual(["Date", "Entry", "Account", "Debit", "Credit", "Group", "Memo"]);
  const sales = JSON.parse(stdout).find(({ Department }) => Department === "Sales");
  // A leaver in the second quarter reverses more than the quarter adds.
  expect(
    lines
      .filter(([date, , , , , group]) => date === "2026-06-30" && group === "Sales")
      .map((line) => line.slice(2, 5)),
  ).toEqual([
    ["Additional paid-in capital", String(-sales["2026-06-30"].toFixed(2)), ""],
    ["Compensation cost", "", String(-sales["2026-06-30"].toFixed(2))],
  ]);
});

test("the note is printed on request, with the reason for any missing figure", () => {
  expect(example("--note", "--price", "15.2").stdout).toMatch(
    /^Outstanding at end +136,000 +12.48 +8.44 +370,500.00$/m,
  );
  expect(example("--note").stdout).toMatch(/#N\/A: Give the share price/);
});

test("a problem withholds the total and the journal", () => {
  const result = fasb([...EVENTS, ["C-9", "2026-01-01", "Termination"]], "--journal", pathOf("none.csv"));
  expect(result).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/unknown grant[^]*^Total +#N\/A/m),
    stderr: expect.stringMatching(/No journal/),
  });
  expect(existsSync(pathOf("none.csv"))).toBe(false);
});

test("no file is replaced unasked, and never an input", () => {
  writeFileSync(pathOf("kept-journal.csv"), "mine");
  expect(example("--out", pathOf("kept.xlsx"))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/kept-journal.csv already exists/),
  });
  expect([readFileSync(pathOf("kept-journal.csv"), "utf8"), existsSync(pathOf("kept.xlsx"))]).toEqual([
    "mine",
    false,
  ]);
  expect(fasb(EVENTS, "--journal", pathOf("events.csv"), "--force").stderr).toMatch(/is the input file/);
});

test("a group's name stays text in the journal", () => {
  const grouped = file(
    "grouped.csv",
    GRANTS.map((row, i) => [...row, i ? "=1+1" : "Team"]),
  );
  eso(
    "close",
    grouped,
    "--from",
    FROM,
    "--as-of",
    AS_OF,
    "--set",
    `${POLICY}; Group by=Team`,
    "--journal",
    pathOf("text.csv"),
  );
  expect(parseCsv(readFileSync(pathOf("text.csv"), "utf8"))[1][5]).toBe("'=1+1");
});

test("it says how much the first period catches up, and refuses a second --events", () => {
  const path = pathOf("ledger.csv");
  const close = (booked, ...more) => {
    writeFileSync(
      path,
      `Grant ID,Grant Date,Options,Strike,Expiry,Vesting,Fair Value,Expense Booked\nA,2025-01-01,730,10,2034-12-31,2 year cliff,4,${booked}`,
    );
    return eso(
      "close",
      path,
      "--from",
      "2026-01-01",
      "--as-of",
      "2026-03-31",
      "--set",
      "Attribution=graded; Forfeitures=as they occur",
      ...more,
    ).stderr;
  };
  expect(close(1460)).toBe("");
  expect(close(1092)).toMatch(/^The first period includes a catch-up of 368.00/);
  expect(close(1460, "--events", path, "--events", path)).toMatch(/more than once/);
});
