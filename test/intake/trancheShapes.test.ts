import fc from "fast-check";
import { ESO } from "../../src";
import { seeded } from "../support/arbitraries";
import { grants, outcome, RATES } from "../support/tables";

const TERMS = ["Grant ID", "Grant Date", "Exercise Price", "Share Price", "Expiration Date"];
const termsOf = (id) => [id, "2024-03-15", 10, 10, "2034-03-14"];
const BLANK = ["", "", "", "", ""];
const dateOf = (i) => `${2025 + i}-03-15`;
const sum = (counts) => counts.reduce((a, b) => a + b, 0);

/** Each shape's further headings, and the rows of one grant. */
const SHAPES = {
  "own counts": [
    ["Options", "Vest Date"],
    (id, counts) => counts.map((n, i) => [...termsOf(id), n, dateOf(i)]),
  ],
  "total repeated": [
    ["Shares Granted", "Vest Date", "Shares Vesting"],
    (id, counts) => counts.map((n, i) => [...termsOf(id), sum(counts), dateOf(i), n]),
  ],
  "left blank": [
    ["Options", "Vest Date", "Vest Qty"],
    (id, counts) =>
      counts.map((n, i) => [...(i ? [...BLANK, ""] : [...termsOf(id), sum(counts)]), dateOf(i), n]),
  ],
  "blanks as zeros": [
    ["Options", "Vest Date", "Vest Qty"],
    (id, counts) =>
      counts.map((n, i) => [...(i ? [0, 0, 0, 0, 0, 0] : [...termsOf(id), sum(counts)]), dateOf(i), n]),
  ],
  "parent row": [
    ["Options", "Vest Date"],
    (id, counts) => [[...termsOf(id), sum(counts), ""], ...counts.map((n, i) => [...BLANK, n, dateOf(i)])],
  ],
  cumulative: [
    ["Options", "Vest Date", "Cumulative Vested"],
    (id, counts) =>
      counts.map((_, i) => [...termsOf(id), sum(counts), dateOf(i), sum(counts.slice(0, i + 1))]),
  ],
  numbered: [
    ["Options", ...[1, 2, 3, 4].flatMap((i) => [`Tranche ${i} Date`, `Tranche ${i} Shares`])],
    (id, counts) => [[...termsOf(id), sum(counts), ...counts.flatMap((n, i) => [dateOf(i), n])]],
  ],
};
const tableOf = (shape, awards) => [
  [...TERMS, ...SHAPES[shape][0]],
  ...awards.flatMap((counts, i) => SHAPES[shape][1](`G-${i}`, counts)),
];

test.each(Object.keys(SHAPES))("random grants laid out as %s give their own tranches", (shape) => {
  const award = fc.array(fc.integer({ min: 1, max: 9000 }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(fc.array(award, { minLength: 1, maxLength: 3 }), (awards) => {
      const [, ...rows] = ESO.TRANCHES(tableOf(shape, awards), RATES);
      expect(rows.map((row) => [...row.slice(0, 4), row.at(-1)])).toEqual(
        awards.flatMap((counts, i) => counts.map((n, j) => [`G-${i}`, j + 1, dateOf(j), n, ""])),
      );
    }),
    seeded(25),
  );
});

test.each(["total repeated", "left blank", "parent row", "cumulative", "numbered"])(
  "as %s, tranches must sum to the grant",
  (shape) => {
    const table = tableOf(shape, [[3000, 2000, 1000]]).map((row) =>
      row.map((cell, i) => (i === 5 && cell === 6000 ? 7000 : cell)),
    );
    expect(outcome(table)).toMatchObject({
      cost: NaN,
      says: expect.stringMatching(/sum to 6,000, but the grant has 7,000/),
    });
  },
);

test("a row that only heads its tranches has no figures, so that a sum counts them once", () => {
  expect(ESO.SCHEDULE(tableOf("parent row", [[30, 20]]), RATES).map(([, options]) => options)).toEqual([
    "Options",
    "",
    30,
    20,
  ]);
});

test("shares of a grant, rounded, still make it up", () => {
  const rows = ["33.33%", "33.33%", "33.33%"].map((share, i) => [...termsOf("G"), 100, dateOf(i), share]);
  const table = [[...TERMS, "Options", "Vest Date", "Vest %"], ...rows];
  expect(ESO.SCHEDULE(table, RATES).map(([, options]) => options)).toEqual(["Options", 33, 33, 34]);
});

test.each([
  [
    { "Vesting Period": "4 years", Cliff: "1 year", Frequency: "Quarterly" },
    "4 years quarterly, 1 year cliff",
  ],
  [{ "Vesting Years": 4, "Cliff Months": 0, "Vesting Frequency": "Annual" }, "25% a year for 4 years"],
  [{ "Vesting Period (years)": 3, "Cliff (years)": 3 }, "3 year cliff"],
  [
    { "First Vest Date": "2025-03-15", "Final Vest Date": "2028-03-15", Frequency: "Monthly" },
    "4 years monthly, 1 year cliff",
  ],
  [{ "Vesting Period": "3 years monthly" }, "3 years monthly"],
  [{ "Vest Date": "2027-03-15", "Vesting Period (years)": 3 }, "3 year cliff"],
])("the columns %j mean %s", (columns, words) => {
  expect(outcome(grants({ Vesting: undefined, ...columns }))).toEqual({
    ...outcome(grants({ Vesting: words })),
    says: "",
  });
});

test("a period with no frequency is never given one", () => {
  expect(outcome(grants({ Vesting: undefined, "Vesting Period (months)": 48 }))).toMatchObject({
    cost: NaN,
    says: expect.stringMatching(/how often/),
  });
});

test("a term in years gives the expiry, from a column or an assumption", () => {
  const expected = outcome(grants({ "Expiration Date": "2031-03-15" }));
  expect(outcome(grants({ "Expiration Date": undefined, "Contractual Life": "7 years" }))).toEqual(expected);
  expect(outcome(grants({ "Expiration Date": undefined }), "Contractual Term=7")).toEqual(expected);
  expect(outcome(grants({ "Expiration Date": undefined, Term: 6.25 })).says).toMatch(
    /expected or remaining term/,
  );
});

const HALVES = outcome(grants({ Options: 1200, Vesting: "25% at 1 year, 75% at 2 years" }));
const twoRows = (titles, first, second) => [
  [...TERMS, "Options", ...titles],
  ...[first, second].map((cells, i) => [...termsOf("G-1"), 1200, dateOf(i), cells]),
];

test.each([
  [0.25, 0.75, "Percent"],
  [25, 75, "Percent"],
  ["1/4", "3/4", "Percent"],
  [300, 900, "Options"],
])("a repeated total is noticed from an unread column of %s and %s", (first, second, kind) => {
  const table = twoRows(["Vest Date", "Portion"], first, second);
  const remedy = `${kind} Vesting column=Portion`;
  expect(outcome(table)).toMatchObject({ cost: NaN, says: expect.stringContaining(remedy) });
  expect(outcome(table, remedy)).toEqual(HALVES);
});

test("dates named as the Vesting column are vest dates, so their rows are tranches", () => {
  const table = twoRows(["Event Date", "Event Quantity"], 300, 900);
  expect(outcome(table).says).toMatch(/Vest Date column=Event Date/);
  expect(outcome(table, "Vesting column=Event Date").says).toMatch(/Options Vesting column=Event Quantity/);
});

test.each([
  "Vest Date|Shares Vesting|Vest Date|Shares Vesting",
  "Vest Date|Shares Vesting|Vest Date.1|Shares Vesting.1",
  "Tranche A Date|Tranche A Shares|Tranche B Date|Tranche B Shares",
])("%s are two tranches", (titles) => {
  expect(
    outcome([
      [...TERMS, "Options", ...titles.split("|")],
      [...termsOf("G-1"), 1200, dateOf(0), 300, dateOf(1), 900],
    ]),
  ).toEqual(HALVES);
});

test("a statement's transactions may stand between a grant and its tranches", () => {
  const table = [
    [
      "Record Type",
      ...TERMS,
      "Granted Qty.",
      "Date",
      "Event Type",
      "Qty. or Amount",
      "Vest Period",
      "Vest Date",
      "Vesting Qty.",
    ],
    ["Grant", ...termsOf("N1"), 2000, "", "", "", "", "", ""],
    ["Event", "N1", "", "", "", "", "", "2024-03-15", "Shares granted", 2000, "", "", ""],
    ...[0, 1].map((i) => ["Vest Schedule", "N1", "", "", "", "", "", "", "", "", i + 1, dateOf(i), 1000]),
  ];
  expect(outcome(table)).toEqual(outcome(grants({ Options: 2000, Vesting: "50% a year for 2 years" })));
});
