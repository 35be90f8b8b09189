import fc from "fast-check";
import { attempt, EsoError } from "../../src/errors";
import { readVesting } from "../../src/intake/vesting/vesting";
import { dayOf, isoDate, partsOf } from "../../src/plan/calendar";
import { tranchesOf } from "../../src/plan/tranches";
import { seeded } from "../support/arbitraries";

const read = (text) => readVesting("Vesting", text);

/** Months and cumulative percentages, from a grant so large that rounding does not show. */
function percents(text) {
  let vested = 0;
  return tranchesOf(read(text), 1e12, 0, 0).map(({ vestDate, options }) => {
    const { year, month } = partsOf(vestDate);
    vested += options;
    return [12 * (year - 1970) + month - 1, Number((vested / 1e10).toFixed(6))];
  });
}

/** Months and cumulative percentages, rising evenly from one point to 100% at `end`. */
function evenly([month, percent], period, end) {
  const count = (end - month) / period;
  const steps = Array.from({ length: count }, (_, i) => [
    month + (i + 1) * period,
    Number((percent + ((100 - percent) * (i + 1)) / count).toFixed(6)),
  ]);
  return percent > 0 ? [[month, percent], ...steps] : steps;
}

const FORMS = [
  [
    evenly([12, 25], 1, 48),
    [
      "1/48 monthly, 1 year cliff",
      "4yr / 1yr cliff",
      "4 years monthly with a one-year cliff",
      "48 months, 12 month cliff",
      "1 year cliff, 4 years",
      "Four (4) year vesting w/ 1 yr cliff",
      "4y/1y cliff",
      "1/48th per month, cliff at 12 months",
      "4 year vest - 1 year cliff",
      "4 years (1 year cliff)",
      "25% after 1 year, then monthly over 3 years",
      "25% at 1 year cliff, 1/48 monthly thereafter",
      "25% on the first anniversary; remaining 75% monthly over the next 36 months",
      "4 years, 25% after one year, then monthly",
      "25% after 12 months and the balance in 36 equal monthly installments",
      "4 years with a one-year cliff, then monthly",
      "Four years with one year cliff and monthly vesting thereafter",
      "4 years cliff 1 year",
      "Vesting: 4 years Cliff: 1 year",
      "1 year cliff 4 years",
      "1 year cliff, monthly for the remaining 3 years",
      "1/48 monthly after a 1 year cliff",
      "1 year cliff, then 1/48 monthly",
      "1/48 monthly, 25% vest at 1 year cliff",
      "4 years monthly, 25% after 1 year",
      "25% 1yr cliff, 48 months monthly",
      "1/48 monthly, 25% cliff",
      "1/48, 1 year cliff",
      "100% over 4 years, 1 year cliff",
      "25% after 1 year, 1/36th of the remaining shares monthly",
      "25% after a 1 year cliff, remainder monthly over 3 years",
      "25% after 1 year, remainder monthly over 4 years from the vesting commencement date",
      "over 4 years, 25% after 1 year, remainder ratably over 36 months",
    ],
  ],
  [
    evenly([0, 0], 1, 36),
    [
      "1/36 monthly, no cliff",
      "monthly over three years",
      "36 equal monthly installments",
      "ratably over thirty-six months",
      "3 years monthly",
    ],
  ],
  [evenly([12, 20], 1, 60), ["Five Year / One Year Cliff"]],
  [
    evenly([0, 0], 12, 48),
    [
      "25% a year for 4 years",
      "ratably over four years",
      "25% annually",
      "25%/yr",
      "annually over 4 years",
      "4 equal annual installments",
      "one-quarter each year",
      "25% on each of the first four anniversaries of the grant date",
      "4 years ratable",
      "25% after 1 year, 25% a year for 3 years",
      "in four equal annual installments beginning on the first anniversary of the grant date",
      "Vests 25% per year over 4 years.",
    ],
  ],
  [
    evenly([0, 0], 12, 36),
    [
      "1/3 annually",
      "one third a year",
      "one-third on each of the first, second and third anniversaries",
      "33 1/3% per year for three years",
      "33⅓% a year",
      "33.33% a year for 3 years",
    ],
  ],
  [
    evenly([12, 25], 3, 48),
    [
      "4 years quarterly, 1 year cliff",
      "6.25% quarterly, 1 year cliff",
      "6,25 % every 3 months, 12 month cliff",
    ],
  ],
  [evenly([0, 0], 6, 24), ["semi-annually over 2 years"]],
  [
    evenly([0, 20], 3, 36),
    ["20% up front, remainder quarterly over 3 years", "20% at grant, then quarterly over 3 years"],
  ],
  [evenly([24, 40], 1, 60), ["40% at 2 years, remainder monthly over 36 months"]],
  [
    [[36, 100]],
    [
      "3 year cliff",
      "3-year cliff",
      "Cliff (3 years)",
      "vests in full on the third anniversary",
      "cliff at 36 months",
      "100% after 3 years",
      "fully vested after three years",
      "100% on the third anniversary",
    ],
  ],
  [[[18, 100]], ["1.5 year cliff", "100% after 1 year and 6 months"]],
  [
    [[0, 100]],
    [
      "Fully vested",
      "immediate",
      "100% vested",
      "100% up front",
      "vested at grant",
      "Fully vested at grant",
      "vests immediately",
    ],
  ],
  [
    [
      [12, 25],
      [24, 50],
      [36, 100],
    ],
    [
      "25% at 12 months, 25% at 24 months, 50% at 36 months",
      "Year 1: 25%, Year 2: 25%, Year 3: 50%",
      "25% after 1 year, 25% after 2 years and the rest after 3 years",
    ],
  ],
  [
    [
      [12, 50],
      [24, 100],
    ],
    ["half after one year, half after two years"],
  ],
  [
    [
      [12, 50],
      [36, 100],
    ],
    [
      "50% after 1 year, then 50% after the next 2 years",
      "50% after 12 months and the remainder 24 months thereafter",
      "one-half on each of the first and third anniversaries",
    ],
  ],
];

test.each(FORMS.flatMap(([expected, texts]) => texts.map((text) => [text, expected])))(
  "%s",
  (text, expected) => {
    expect(percents(text)).toEqual(expected);
  },
);

test.each([
  ["on IPO", /an event or a target \("IPO"\)/],
  ["4 years monthly, subject to performance", /an event or a target \("performance"\)/],
  ["3 year cliff or change of control", /an event or a target \("change of control"\)/],
  ["not vested", /not understood/],
  ["4 years", /how often/],
  ["monthly", /how long/],
  ["25% at 1 year, then monthly", /how long/],
  ["30% at 1 year, 100% at 4 years", /totals 130%/],
  ["20% a year for 4 years", /totals 80%/],
  ["33.2% a year for 3 years", /totals 99.6%/],
  ["30% annually", /whole instalments/],
  ["50% at 2 years, 50% at 1 year", /in order/],
  ["2 years monthly, 3 year cliff", /cliff after/],
  ["4 years monthly, 1 year cliff, no cliff", /two different cliffs, 12 and 0 months/],
  ["4 years monthly quarterly", /more than 100%/],
  ["5 years, 25% after 1 year, then monthly over 3 years", /two different lengths/],
  ["-25% at 1 year, 125% at 2 years", /not understood/],
  ["3-4 year cliff", /not understood/],
  ["25% at 1 year, 50% of the remainder at 2 years, rest at 3 years", /not understood/],
  ["1000000 years monthly", /whole months/],
  ["1/0 monthly", /not understood/],
  // These could mean three years in all, or four.
  ["1 year cliff, then monthly over 3 years", /whether its length includes the cliff/],
  ...[
    "12 month cliff, monthly for 36 months thereafter",
    "monthly over 3 years after a one-year cliff",
    "quarterly for 3 years following a 1 year cliff",
    "after a 1 year cliff, 12 quarterly installments",
    "1 year cliff + 3 years monthly",
    "1 year cliff, then 1/36 monthly",
  ].map((text) => [text, /whether its length includes the cliff/]),
  ["25% after 1 year, then 1/36 monthly", /of the grant or of the remainder/],
  ["2 years and 6 months cliff", /one cliff, or a length and a cliff/],
  ["40% after 1 year, 48 months monthly", /whether its length includes the part before/],
  [4, /not understood/],
])("%s is a problem", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

const WORDS =
  "1 2 3 4 12 48 0 1/4 1/48 25% 50% 100% year years months cliff no monthly quarterly annually over for at after then , / remainder ratably up front a thereafter".split(
    " ",
  );

test("any text is refused, or gives a plan that rises to 100% and splits a grant whole", () => {
  const text = fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.array(fc.constantFrom(...WORDS), { maxLength: 8 }).map((words) => words.join(" ")),
  );
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 1e9 }), (written, options) => {
      const plan = attempt(() => read(written));
      if (plan instanceof EsoError) return expect(plan.message).toMatch(/^Vesting is/);
      const tranches = tranchesOf(plan, options, 20_000, 20_100);
      expect(tranches.reduce((sum, each) => sum + each.options, 0)).toBe(options);
      expect(
        tranches.every(
          (each, i) => each.options > 0 && each.vestDate > (tranches[i - 1]?.vestDate ?? 20_099),
        ),
      ).toBe(true);
    }),
    seeded(6000),
  );
});

test("an unknown word anywhere in a good form makes it a problem", () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...FORMS.flatMap(([, texts]) => texts)),
      fc.nat(),
      fc.constantFrom("if", "unless", "ipo", "target", "not"),
      (text, place, word) => {
        const words = text.split(" ");
        words.splice(place % (words.length + 1), 0, word);
        expect(() => read(words.join(" "))).toThrow(/not understood|an event or a target/);
      },
    ),
    seeded(500),
  );
});

describe("tranches", () => {
  const list = (text, options, start, grant = start) =>
    tranchesOf(read(text), options, dayOf(...start), dayOf(...grant)).map((each) => [
      isoDate(each.vestDate),
      each.options,
    ]);

  test("dates count from the start and are clamped to month end", () => {
    expect(list("monthly over 3 months", 10, [2024, 1, 31])).toEqual([
      ["2024-02-29", 3],
      ["2024-03-31", 3],
      ["2024-04-30", 4],
    ]);
  });

  test("those due by the grant date vest on it, as one", () => {
    expect(list("25% a year", 18, [2022, 6, 1], [2024, 6, 1])).toEqual([
      ["2024-06-01", 9],
      ["2025-06-01", 4],
      ["2026-06-01", 5],
    ]);
  });

  test("what is up front vests at grant, even if vesting starts later", () => {
    expect(list("50% up front, 50% at 1 year", 10, [2025, 9, 1], [2025, 6, 1])).toEqual([
      ["2025-06-01", 5],
      ["2026-09-01", 5],
    ]);
  });

  test("cumulative counts round down exactly", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 1e9 }), fc.integer({ min: 1, max: 99 }), (options, percent) => {
        const first = Math.floor((options * percent) / 100);
        const counts = list(`${percent}% at 1 year, remainder at 2 years`, options, [2025, 1, 1]).map(
          ([, count]) => count,
        );
        expect(counts).toEqual([first, options - first].filter(Boolean));
      }),
      {
        ...seeded(500),
        examples: [
          [100, 29],
          [100, 57],
        ],
      },
    );
  });
});
