import { writeFileSync } from "node:fs";
import { eso } from "../support/command";
import { scratchFolder } from "../support/data";
import { beside, readSheets } from "../support/libreoffice";

const pathOf = scratchFolder();
const RATES =
  "Volatility=40%; r=4%; q=0; lambda=0.2; Forfeiture Rate=5%; Exit Rate=10%; Contractual Term=10; Share Price=10; Strike=10";

/** One grant of three tranches, worth about 12,000, with a booked figure on each row. */
function summaryWith(heading, figures) {
  const rows = figures.map((figure, i) => `A,2025-01-15,${2026 + i}-01-15,1000,${figure}`);
  writeFileSync(
    pathOf("rows.csv"),
    [`Grant ID,Grant Date,Vest Date,Options Vesting,${heading}`, ...rows].join("\n"),
  );
  const { stderr } = eso(
    "value",
    pathOf("rows.csv"),
    "--set",
    RATES,
    "--out",
    pathOf("review.xlsx"),
    "--force",
  );
  expect(stderr).not.toContain("Ignored");
  return readSheets(pathOf("review.xlsx"))["ESO Summary"];
}

test.each([
  ["Total Fair Value", [12_000, 12_000, 12_000]],
  ["Total Fair Value", [4000, 4000, 4000]],
  ["Total Fair Value", [3500, 4000, 4500]],
  ["Total Fair Value", [12_000, "", ""]],
  ["Fair Value", [3.5, 4, 4.5]],
  ["Fair Value", [3500, 4000, 4500]],
])("%s of %j on a grant's tranche rows is one grant booked at 12,000", (heading, figures) => {
  const summary = summaryWith(heading, figures);
  const lines = summary.filter(([id]) => id === "A");
  expect(lines.map((line) => line.slice(1, 3))).toEqual([
    [12_000, expect.closeTo(beside(summary, "Total fair value"), 6)],
  ]);
  expect([beside(summary, "Grants"), beside(summary, "Booked value, for comparison")]).toEqual([1, "column"]);
});
