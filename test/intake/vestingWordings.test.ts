import { attempt } from "../../src/errors";
import { conditionIn, describePlan, readVesting } from "../../src/intake/vesting/vesting";
import { tranchesIn } from "../support/vesting";

// Made-up texts in the styles of filings, agreements and cap tables, with model-labelled readings.
// The grant is of 10,000 options on 17 March 2025.
const GRANT = { options: 10_000 };

/** Months after the grant, and the percentage vested by then. */
const steps = (...points) =>
  points.map(([months, percent], i) => [
    new Date(Date.UTC(2025, 2 + months, 17)).toISOString().slice(0, 10),
    Math.floor(100 * percent + 1e-6) - Math.floor(100 * (points[i - 1]?.[1] ?? 0) + 1e-6),
  ]);
const even = (first, period, last) =>
  steps(
    ...Array.from({ length: (last - first) / period + 1 }, (_, i) => first + i * period).map((month) => [
      month,
      (100 * month) / last,
    ]),
  );

const READINGS = [
  [
    even(12, 1, 48),
    "The option vests as to 25% of the shares on March 17, 2026, with the remainder vesting in 36 equal monthly installments thereafter, subject to the Reporting Person's continued service to the Issuer through each vesting date.",
    "Subject to the Holder's continued Service, 1/4th of the Shares vest on the first anniversary of the Vesting Commencement Date and 1/48th on each monthly anniversary of the Vesting Commencement Date thereafter, so that the Option is fully vested on the fourth anniversary.",
    "One forty-eighth (1/48th) of the Shares subject to the Option vest each month on the same day of the month as the Vesting Commencement Date (and if there is no corresponding day, on the last day of the month), with a one (1) year cliff, subject to Participant continuing to be a Service Provider through each such date.",
    "Vests over four (4) years, with twenty-five percent (25%) vesting after twelve (12) months of continuous service, and the remainder vesting in equal monthly installments thereafter.",
    'Standard 4-year schedule: 25% on the first-year anniversary of March 17, 2025 (the "Cliff"), and remaining shares in 36 equal monthly installments.',
    "Vests in accordance with the following schedule:\n- 25% on the first anniversary\n- the remaining 75% monthly over the following 36 months",
    "one quarter after a year and three quarters monthly over the next three years",
    "25% after year one, then 2.08% monthly",
    "25% on 17 March 2026 and the remainder monthly over 36 months beginning 17 April 2026",
    "25% on 17 March 2026 and the remainder monthly over 36 months from 17 March 2026",
    "over four years, 25% on 17 March 2026 and the remainder monthly",
    "2,500 options vest on 17 March 2026 and the balance monthly over 3 years",
    "25% (2,500 shares) after 1 year, then 1/48 monthly",
    "4 years monthly with a 1 year cliff, starting 17 March 2025",
    "4 years, 1 year cliff, then monthly over 3 years",
    "4 years: 25% after 1 year, then 1/36 monthly",
    "1 year cliff (25%), then monthly for 36 months",
    "1 year cliff, then monthly over the next 3 years",
    "25% cliff, then 1/48 monthly",
    "1/48 monthly, 25% vest at 12 month cliff, no acceleration",
    "4 yr mthly 1 yr cliff",
  ],
  [
    even(12, 3, 48),
    'As to 25% on the first anniversary of March 17, 2025 (the "Grant Date") and as to an additional 6.25% at the end of each successive three-month period following the first anniversary of the Grant Date until the fourth anniversary of the Grant Date',
    "25% vested on 3/17/2026 and the rest in equal quarterly installments through March 17, 2029",
    "25% on the 1st anniversary, 6.25% on each of the next 12 quarterly anniversaries",
  ],
  [
    even(12, 12, 48),
    "in equal portions on March 17, 2026, 2027, 2028, 2029, respectively",
    "25% annually beginning March 17, 2026",
    "annually over four years commencing 17 March 2025",
    "25% per year on the anniversary of the grant date",
    "after one year up to 25%; after two years, up to 50%; after three years, up to 75%; after four years, all of the grant",
    "25% each at the end of 1, 2, 3 and 4 years from the date of grant",
    "The first 25% can be exercised 1 year after the grant date, and 25% in each subsequent year",
    "Graded vesting - 25% every year over 4 years",
    "4 x 25% annually",
    "25% p.a.",
    "10,000 options vest 25% a year",
    "4 annual installments of 2,500 shares",
    "10,000 options vest in 4 equal annual installments",
    "1 year cliff and 25% a year",
  ],
  [
    even(12, 12, 36),
    "one-third on each of March 17, 2026, March 17, 2027 and March 17, 2028",
    "33-1/3% per year",
    "one-third (33.33%) a year",
    "33% after 1 year, 33% after 2 years, 33% after 3 years",
    "vest in equal thirds after 1, 2 and 3 years",
    "three equal annual installments beginning one year from the date of grant",
    "three equal instalments over three years",
    "33/33/33 annually",
    "33.33/33.33/33.33 over 3 years",
  ],
  [
    steps([12, 20], [24, 50], [36, 100]),
    "20%, 30% and 50% at the end of years 1, 2 and 3 respectively",
    "20% on completion of 12 months from date of grant, 30% on completion of 24 months, 50% on completion of 36 months",
    "20% at the end of 1st year, 30% at the end of 2nd year and 50% at the end of 3rd year from the date of grant",
    "Tranche 1: 20% after 12 months; Tranche 2: 30% after 24 months; Tranche 3: 50% after 36 months",
    "(a) 20% after 17 March 2026; (b) 30% after 17 March 2027; and (c) 50% on or after 17 March 2028",
    "2,000 shares (20%) on 17/03/2026, 3,000 shares (30%) on 17/03/2027, 5,000 shares (50%) on 17/03/2028",
    "Y1 20%, Y2 30%, Y3 50%",
    "20/30/50 annually",
  ],
  [steps([24, 50], [36, 75], [48, 100]), "50% after 2 years, 25% in each of the following two years"],
  [steps([12, 50], [24, 75], [36, 100]), "3 years annually, 50% at 1 year cliff"],
  [
    steps(...Array.from({ length: 37 }, (_, i) => [12 + i, 50 + (50 * i) / 36])),
    "4 years monthly, 50% at 1 year cliff",
  ],
  [even(12, 12, 48), "25% each March 17 from 2026 to 2029", "25% in each of the first four years"],
  [steps([36, 100 / 3], [48, 200 / 3], [60, 100]), "equal annual instalments in years 3 to 5"],
  [steps([18, 25], [24, 50], [30, 75], [36, 100]), "half-yearly in years 2-3"],
  [
    steps([24, 50], [36, 100]),
    "Year 1: nil, Year 2: 50%, Year 3: 100%",
    "Year 1: nil, Year 2: 50%, Year 3: 50%",
  ],
  [
    steps(
      ...Array.from({ length: 48 }, (_, i) => [i + 1, i < 12 ? (10 * (i + 1)) / 12 : 10 + 2.5 * (i - 11)]),
    ),
    "One-twelfth of 10% monthly over one year, and one-thirty-sixth of 90% monthly over the next three years",
  ],
  [even(12, 1, 48), "Fully vested in 48 months, 12 month cliff, monthly"],
  [steps([24, 75], [36, 100]), "75% after 2 years, then 25% a year"],
  [even(12, 1, 48), "48 monthly installments 25% at 1 year cliff", "48 monthly installments 25% cliff"],
  [steps([12, 30], [48, 100]), "cumulative: 30% after 1 year, 100% after 4 years"],
  [steps([0, 50], [12, 100]), "50% on grant and 50% a year later", "50% up front, annually for 1 year"],
  [even(6, 6, 24), "4 six monthly instalments", "6-monthly over two years", "half-yearly over 24 months"],
  [
    steps([0, 20], [12, 40], [24, 70], [36, 100]),
    "2 annual instalments of 20% beginning on the grant date, then 30% a year",
  ],
  [even(1, 1, 6), "6 monthly installments"],
  [
    steps([36, 100]),
    "Three years from grant, no performance conditions",
    "exercisable from the third anniversary of grant",
    "3 years (cliff)",
    "17-Mar-28",
    new Date("2028-03-17"),
  ],
  [steps([0, 100]), "The shares subject to the option are fully vested and immediately exercisable"],
];

test.each(READINGS.flatMap(([expected, ...texts]) => texts.map((text) => [text, expected])))(
  "reads %j",
  (text, expected) => {
    expect(tranchesIn(text, GRANT)).toEqual(expected);
  },
);

test.each([
  [
    "1 year cliff, then monthly over 3 years",
    /"1\/3 at 12 months, then 1\/36 monthly to month 36" or "25% at 12 months, then 1\/48 monthly to month 48"/,
  ],
  [
    "1 year cliff, subject to continued service then monthly over 3 years",
    /whether its length includes the cliff/,
  ],
  ["1 year cliff + 1 year vesting", /whether its length includes the cliff/],
  ["20% quarterly over 1 year, remainder monthly over 2 years", /each instalment or of them all/],
  ["25% after 1 year, then monthly, over 3 years", /whether its length includes the part before/],
  ["25% after 1 year, remainder monthly over 3 years from 1 January 2026", /which of its parts count from/],
  ["20% annually after 2 years", /end of the wait, or a period later/],
  ["1/48 monthly beginning on the first anniversary", /begins with an instalment/],
  ["monthly over 4 years beginning 1 September 2025", /vesting start or the first vest date/],
  ["monthly over 4 years, first vest after 1 year", /catch up on the first vest date/],
  ["monthly over 4 years, first vest on 17 March 2026", /may hide a cliff/],
  ["the remainder monthly over 3 years", /nothing before it/],
  ["25% after 1 year, 70% monthly over 3 years", /totals 95%/],
  ["4 years, 25% after 1 year", /how often/],
  ["Quarterly, 3 years, first vest after 6 months", /catch up on the first vest date/],
  ["Fully vested in 48 months, 12 month cliff", /how often/],
  ["monthly over 3 years, 25% at 1 year cliff", /whether its length includes/],
  ["25% each March 17 from 2026 to 2028", /totals 75%/],
  ["25% in years 3 to 5", /not understood/],
  ["25 a year", /what 25 is a number of/],
  ["25 annually", /what 25 is a number of/],
  ["100 monthly", /what 100 is a number of/],
  ["12 every quarter", /what 12 is a number of/],
  ["1200 after 1 year, then 100 monthly", /what 100 is a number of/],
  ["4 instalments per year for 4 years", /4 instalments in all, or in each period/],
  ["monthly, fully vested", /only one date/],
  ["12-monthly instalments over 1 year", /twelve instalments or one a year/],
  ["10 year option, 1 year cliff", /life or its vesting/],
  ["25% annually in 2026", /not understood/],
  ["exercisable for 3 years from grant", /how often/],
  ["vests on 17 March 2026 and 17 March 2027", /how much vests on each date/],
  ["3 instalments on 17 March 2026 and 17 March 2027", /3 instalments, but 2 dates/],
  ["one-third (30%) a year", /both 1\/3 and 30%/],
  ["4 years, 2 year cliff: 25% after 1 year, then 1/48 monthly", /two different cliffs, 24 and 12 months/],
  [
    "4 annual instalments, so that all have vested on 17 March 2030",
    /last instalment on 2029-03-17, but by its other terms on 2030-03-17/,
  ],
  ["100% on 31 February 2028", /no real date/],
  ["100% on 03/04/2028", /day or the month comes first/],
  ["50% after 2 years, 50% on 17 March 2026", /2026-03-17 after 2027-03-17, out of order/],
  ["4,500 on 17 March 2026, 4,500 on 17 March 2027", /^vests 9,000 options, but the grant has 10,000\.$/],
  ["12,000 on 17 March 2026, the rest a year later", /^vests 12,000 options/],
  ["3,000 shares a year", /not a whole number of instalments/],
  ["2,500 shares after 1 year, the remaining 7,500 shares quarterly", /how long/],
  ["2,000 shares (25%) after 1 year, then 1/48 monthly", /calls 2,000 options 25%/],
  ["2,500 shares after 1 year, then 1/48 monthly", /mixes shares/],
  ["25% a year ".repeat(200), /longer than 2,000 characters/],
])("refuses %s", (text, message) => {
  expect(() => tranchesIn(text, GRANT)).toThrow(message);
});

test.each([
  ["100 per month", "100 options per month", 48],
  ["100 each month in equal instalments", "100 options per month", 48],
  ["120 every 3 months", "120 options quarterly", 40],
  ["1200 after one year then 100 per month", "4 years monthly, 1 year cliff", 37],
  ["1200 after one year then 75 a month", "25% after 1 year, then monthly over 4 years", 49],
  ["48 monthly", "48 monthly instalments", 48],
])("the bare number in %s is read as in %s", (text, plain, count) => {
  const tranches = tranchesIn(text, { options: 4800 });
  expect(tranches).toEqual(tranchesIn(plain, { options: 4800 }));
  expect(tranches).toHaveLength(count);
});

test("the table's order of day and month settles a date", () => {
  const dates = ["dmy", "mdy"].map((dateOrder) => tranchesIn("100% on 03/04/2028", { dateOrder })[0][0]);
  expect(dates).toEqual(["2028-04-03", "2028-03-04"]);
});

describe("a vesting start in the text", () => {
  const text = "50% a year from 1 January 2025";

  test("stands in for the grant date", () => {
    expect(tranchesIn(text, GRANT).map(([date]) => date)).toEqual(["2026-01-01", "2027-01-01"]);
  });

  test("must be the row's own", () => {
    expect(() => tranchesIn(text, { vestingStart: "2025-02-01" })).toThrow(
      /counts from 2025-01-01, but the vesting start is 2025-02-01/,
    );
    expect(() => tranchesIn("50% a year from the date of the award", { vestingStart: "2025-02-01" })).toThrow(
      /counts from the grant date/,
    );
  });
});

describe("a table's own columns", () => {
  test.each([
    [null, { length: 48, cliff: 12, period: 1 }, even(12, 1, 48)],
    ["", { length: 36, cliff: 0, period: 12 }, even(12, 12, 36)],
    [null, { length: 36, cliff: 36 }, steps([36, 100])],
    [null, { length: 36, cliff: 36, period: 1 }, steps([36, 100])],
    [null, { cliff: 36 }, steps([36, 100])],
    [null, { length: 0, cliff: 0 }, steps([0, 100])],
    ["Cliff", { length: 36 }, steps([36, 100])],
    ["Fully vested", { length: 0, cliff: 0, period: 1 }, steps([0, 100])],
    ["100% after 3 years", { length: 36, cliff: 0 }, steps([36, 100])],
    ["4 years monthly", { cliff: 12 }, even(12, 1, 48)],
    ["Fully vested in 48 months, 12 month cliff", { period: 1 }, even(12, 1, 48)],
    ["monthly", { length: 48 }, even(1, 1, 48)],
    ["ratably over 4 years", { period: 3 }, even(3, 3, 48)],
    ["25% after 1 year, then quarterly", { length: 48, cliff: 12 }, even(12, 3, 48)],
    ["1 year cliff, then monthly over 3 years", { length: 48 }, even(12, 1, 48)],
    ["1 year cliff, then monthly over 3 years", { length: 36 }, even(12, 1, 36)],
    ["25/25/25/25", { length: 48 }, even(12, 12, 48)],
  ])("complete %j with %j", (text, terms, expected) => {
    expect(tranchesIn(text, { ...GRANT, terms })).toEqual(expected);
  });

  test.each([
    [null, {}, /^Vesting is blank\./],
    [null, { length: 48 }, /^Vesting has a length of 48 months, but does not say how often/],
    [null, { length: 48, cliff: 12 }, /how often/],
    [null, { cliff: 12, period: 1 }, /how long/],
    [null, { cliff: 0 }, /how long/],
    ["17 March 2026", { cliff: 1e9 }, /whole months/],
    [null, { length: 48, period: 1.5 }, /whole months/],
    ["then monthly over 3 years", { cliff: 12 }, /whether its length includes the cliff/],
    ["4 years monthly", { length: 36 }, /two different lengths/],
    ["25% a year", { length: 36 }, /totals 75%|two different lengths/],
    ["4 years monthly, 1 year cliff", { cliff: 0 }, /two different cliffs/],
    ["25% after 1 year, then 1/48 monthly", { cliff: 0 }, /two different cliffs/],
    ["25% after 1 year, then 1/48 monthly", { cliff: 6 }, /two different cliffs/],
    ["25% after 1 year, then 1/48 monthly", { period: 3 }, /two different periods/],
    ["50% after 1 year, 50% after 2 years", { period: 1 }, /two different periods/],
    ["100% on 17 March 2028", { length: 48 }, /by its other terms on 2029-03-17/],
  ])("refuse %j with %j", (text, terms, message) => {
    expect(() => tranchesIn(text, { terms })).toThrow(message);
  });
});

test.each([
  ["Relative TSR", "TSR"],
  ["vests on IPO", "IPO"],
  ["Performance-based", "Performance"],
  ["Market", "Market"],
  ["continued employment and revenue above 10m", "revenue"],
  ["non-market performance condition", "performance"],
  ["if the bridge is built", "if the bridge is built"],
  ["continued employment", undefined],
  ["Subject to continued service with the Company", undefined],
  ["time-based", undefined],
  ["None", undefined],
  ["Non-performance", undefined],
  ["No performance conditions", undefined],
  ["25% of the shares subject to the option", undefined],
])("the condition in %j is %j", (text, words) => {
  expect(conditionIn(text)).toBe(words);
});

test.each([
  ["4 years monthly, 1 year cliff", "25% at 12 months, then 1/48 monthly to month 48"],
  ["20% up front, rest six-monthly over 2 years", "20% at grant, then 20% every 6 months to month 24"],
  ["3 annual instalments beginning 1 June 2026", "1/3 annually, first on 2026-06-01, to 2028-06-01"],
  ["2,000 shares a year", "2,000 options annually"],
])("%s is described as %s", (text, description) => {
  expect(describePlan(readVesting("Vesting", text))).toBe(description);
});

test("a refusal is short", () => {
  expect(String(attempt(() => readVesting("Vesting", "4 years")))).toBe(
    'Error: Vesting is "4 years", which does not say how often options vest. Write it like "annually over 3 years" or "3 year cliff".',
  );
});
