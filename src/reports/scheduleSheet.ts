import { type Field, FIELDS } from "../intake/tables/fields";
import { dayOf } from "../plan/calendar";
import { absolute, type Bounds, cellName, rangeName } from "./address";
import { type Heading, SheetBuilder } from "./builder";
import { SCHEDULE_HEADINGS, SCHEDULE_WIDTHS } from "./resultColumns";
import { type Block, type Content, FORMATS, formula, type Sheet } from "./sheet";

const COLUMNS: readonly (readonly [Field, number, string?])[] = [
  ["id", 11],
  ["grantDate", 12, FORMATS.date],
  ["vestingStart", 12, FORMATS.date],
  ["options", 10, FORMATS.count],
  ["K", 10, FORMATS.money],
  ["S", 10, FORMATS.money],
  ["expiry", 12, FORMATS.date],
  ["vesting", 46],
  ["sigma", 10, FORMATS.percent],
  ["r", 10, FORMATS.percent],
  ["q", 10, FORMATS.percent],
  ["lambda", 10, "0.00"],
  ["forfeiture", 11, FORMATS.percent],
  ["exit", 9, FORMATS.percent],
];

/** Rows that the template's formula covers. */
const BLANK_ROWS = 200;

const date = (year: number, month: number, day: number): Content => ({
  date: dayOf(year, month, day) ?? NaN,
});

/** Made-up grants. */
export const EXAMPLE_GRANTS: readonly (readonly Content[])[] = [
  [
    "A-101",
    date(2026, 1, 15),
    date(2026, 1, 15),
    48000,
    12.5,
    12.5,
    date(2036, 1, 14),
    "4 years monthly, 1 year cliff",
    0.55,
    0.042,
    0,
    0.3,
    0.08,
    0.1,
  ],
  [
    "A-102",
    date(2026, 3, 2),
    date(2025, 9, 1),
    12000,
    14.1,
    14.1,
    date(2036, 3, 1),
    "4 years quarterly, 1 year cliff",
    0.55,
    0.041,
    0,
    0.3,
    0.08,
    0.1,
  ],
  [
    "A-103",
    date(2026, 5, 29),
    date(2026, 5, 29),
    150000,
    15.75,
    15.75,
    date(2033, 5, 28),
    "3 year cliff",
    0.52,
    0.04,
    0,
    0.2,
    0.03,
    0.05,
  ],
  [
    "A-104",
    date(2026, 8, 31),
    date(2026, 8, 31),
    9000,
    13.2,
    13.2,
    date(2036, 8, 30),
    "ratably over three years",
    0.53,
    0.039,
    0,
    0.3,
    0.08,
    0.1,
  ],
  [
    "A-105",
    date(2026, 11, 16),
    date(2026, 11, 16),
    20000,
    16,
    16.4,
    date(2036, 11, 15),
    "20% up front, remainder quarterly over 3 years",
    0.5,
    0.04,
    0.005,
    0.35,
    0.08,
    0.1,
  ],
];

export const GRANT_HEADINGS: readonly Heading[] = COLUMNS.map(([field, , format]) => [
  FIELDS[field].title,
  format,
]);

/** Desktop Excel passes a blank cell to a function as 0. This keeps a range's blanks blank. */
export function keepingBlanks(range: string): string {
  return `IF(${range}="","",${range})`;
}

/** A call of ESO.SCHEDULE or ESO.TRANCHES. `assumptions` is a range, or text in quotes. */
export function scheduleFormula(name: "SCHEDULE" | "TRANCHES", table: string, assumptions?: string): string {
  return `ESO.${name}(${keepingBlanks(table)}${assumptions ? `,${assumptions.startsWith('"') ? assumptions : keepingBlanks(assumptions)}` : ""})`;
}

/** With `withResults`, ESO.SCHEDULE stands beside the table and blank rows await more grants. */
export function scheduleSheet(grants: readonly (readonly Content[])[], withResults: boolean): Sheet {
  const widths = [...COLUMNS.map(([, width]) => width), ...(withResults ? [3, ...SCHEDULE_WIDTHS] : [])];
  const sheet = new SheetBuilder("Grants", widths, 8)
    .title("Grant schedule")
    .note(
      'One row a grant. Write vesting in words, such as "4 years monthly, 1 year cliff". Vesting Start may be blank. Exercise Intensity is ' +
        `exercises a year; the forfeiture and exit rates are the shares who leave in a year.${withResults ? " Results appear to the right. For more rows, insert them among the yellow ones." : ""}`,
      "note",
      0,
    )
    .down();
  const rows = [...grants];
  while (withResults && rows.length < BLANK_ROWS) rows.push(COLUMNS.map(() => ""));
  const header = sheet.row;
  sheet.table(GRANT_HEADINGS, rows, "input");
  if (withResults) {
    const left = COLUMNS.length + 1;
    const call = formula(
      scheduleFormula("SCHEDULE", absolute(rangeName(header, 0, rows.length + 1, COLUMNS.length))),
    );
    sheet.row = header - 1;
    writeTotal(sheet, left, header + 1, rows.length)
      .down()
      .spill(left, call, SCHEDULE_HEADINGS, rows.length);
  }
  return sheet.build({ frozenRows: header + 1 });
}

/** Sums over `rows` rows of results from `top`. A row with a problem holds errors, so that they fail too; and no rows give no total. */
function writeTotal(sheet: SheetBuilder, left: number, top: number, rows: number): SheetBuilder {
  const summed = ["Options", "Total fair value", "Expected to vest", "Expected cost"];
  const sums = SCHEDULE_HEADINGS.slice(1, -1).map(([title], i) => {
    const heading = cellName(top - 1, left + i + 1);
    return summed.includes(title)
      ? formula(`IF(${heading}="","",SUM(${rangeName(top, left + i + 1, rows, 1)}))`)
      : "";
  });
  return sheet.put(
    left,
    [["Total", ...sums]],
    "result",
    SCHEDULE_HEADINGS.map(([, format]) => format),
  );
}

/** ESO.SCHEDULE beside a table whose header is `header` rows down. A total takes the row after the table's last. */
export function resultBlocks(
  call: string,
  { top, rows }: Pick<Bounds, "top" | "rows">,
  left: number,
  header: number,
  withTotal: boolean,
): readonly Block[] {
  const sheet = new SheetBuilder("", []).down(top);
  if (header > 0) sheet.put(left, [[formula(call)]]).down(header);
  sheet.spill(left, header > 0 ? "" : formula(call), SCHEDULE_HEADINGS, rows - header - 1);
  return (withTotal ? writeTotal(sheet, left, top + header + 1, rows - header - 1) : sheet).build().blocks;
}
