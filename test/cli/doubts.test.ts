import { writeFileSync } from "node:fs";
import Papa from "papaparse";
import { eso, ROOT } from "../support/command";
import { dataPath, scratchFolder } from "../support/data";
import { readSheets } from "../support/libreoffice";
import { grants, RATES } from "../support/tables";

const pathOf = scratchFolder();
function file(name, content) {
  writeFileSync(pathOf(name), typeof content === "string" ? content : Papa.unparse(content));
  return pathOf(name);
}
const sample = (name) => dataPath(`intake/files/${name}`);
const TOTAL = /^Total +239,000 .* 1,850,861.67/m;
const doubted = () =>
  file("doubted.csv", grants({ Status: "Void" }, { Status: "Void" }, { Status: "Draft" }));

test("a doubt goes to standard error once, and fails only under --strict", () => {
  const { status, stdout, stderr } = eso("value", doubted(), "--set", RATES);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^G-1 .*Check: [^]*^Total/m)]);
  expect(stderr.trim().split("\n")).toEqual([
    expect.stringMatching(/^Check: G-1 and G-2: Status is "Void".*accept=G-1, G-2\.$/),
    expect.stringMatching(/^Check: G-3: /),
  ]);
  expect(eso("value", doubted(), "--set", RATES, "--strict").status).toBe(1);
  expect(eso("value", doubted(), "--set", RATES, "--strict", "--set", "ignore=Status")).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("the review lists the doubts that are open and those that were accepted", () => {
  eso("value", doubted(), "--set", `${RATES}; accept=G-3`, "--out", pathOf("review.xlsx"));
  const { "ESO Summary": summary } = readSheets(pathOf("review.xlsx"));
  const labels = summary.map((row) => row.filter(Boolean).join(": ")).join("\n");
  expect(labels).toMatch(
    /still open\n.*\nG-1 and G-2: Status is "Void"[^]*were accepted\n.*\nG-3: Status is "Draft"/,
  );
});

test("--assumptions reads a saved file, and --set overrides it", () => {
  const table = file("plain.csv", grants({ Vesting: "Plan B" }));
  const saved = file(
    "saved.txt",
    `# Reviewed\n${RATES.replaceAll("; ", "\n")}\nVesting: Plan B=4 years monthly, 1 year cliff\n`,
  );
  const direct = (rates) => eso("value", file("direct.csv", grants({})), "--set", rates).stdout;
  expect(eso("value", table, "--assumptions", saved).stdout).toBe(direct(RATES));
  expect(eso("value", table, "--assumptions", saved, "--set", "sigma=60%").stdout).toBe(
    direct(RATES.replace("40%", "60%")),
  );
});

test("--reading shows what each column and vesting text was taken for", () => {
  const { stderr } = eso(
    "value",
    file("plain.csv", grants({ Options: undefined, Qty: 100 })),
    "--set",
    RATES,
    "--reading",
  );
  expect(stderr).toMatch(
    /^Options +column +Qty$[^]*^Vesting: 4 years monthly, 1 year cliff +words +.*month 48/m,
  );
});

test("currencies are totalled apart, even once their doubts are accepted", () => {
  const table = file("mixed.csv", grants({ Currency: "USD" }, { Currency: "GBP" }, { Currency: "USD" }));
  const { stdout } = eso("value", table, "--set", `${RATES}; accept=all`, "--out", pathOf("mixed.xlsx"));
  expect(stdout).toMatch(/^In USD +24,000 [^]*^In GBP +12,000 /m);
  expect(stdout).not.toMatch(/^Total/m);
  expect(
    Object.values(readSheets(pathOf("mixed.xlsx")))
      .slice(0, 2)
      .flat()
      .filter(([label]) => /^Total( fair value)?$/.test(label)),
  ).toEqual([]);
});

test("prices formatted in two currencies are a problem", () => {
  expect(eso("value", sample("currencies.xlsx"))).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Share Price is in .*, but Exercise Price is in £/),
  });
});

test("rows that a filter hides are valued, and named", () => {
  expect(eso("value", sample("filtered.xlsx"))).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(TOTAL),
    stderr: expect.stringMatching(/^Check: A-1.*hidden/),
  });
});

test("headings merged over two rows are read", () => {
  expect(eso("value", sample("two-level-header.xlsx"))).toMatchObject({
    stdout: expect.stringMatching(TOTAL),
    stderr: "",
  });
});

test("a workbook's saved answers are used, and any other sheet of assumptions is only named", () => {
  expect(eso("value", dataPath("compatibility/answers-1.1.xlsx")).stdout).toMatch(
    /^Total +6,000 .* 35,979.16/m,
  );
  expect(eso("value", `${ROOT}/examples/company.xlsx`).stderr).toMatch(
    /^Sheets not read: Assumptions. To use one, add --assumptions/,
  );
});
