import { ESO } from "../../src";
import { STANDALONE } from "../../src/api/context";
import { FUNCTIONS } from "../../src/api/functions";
import { finish } from "../../src/work";
import { grants, RATES } from "../support/tables";

const POLICY = "Attribution=graded; Forfeitures=as they occur";
const EVENTS = [
  "Grant ID",
  "Date",
  "Event",
  "Options",
  "Share Price",
  "Exercise Price",
  "Incremental Fair Value",
];
// Half vests after 365 days and half after 730, so the first year costs 3,000 of 4,000.
const BOOKED = {
  "Grant Date": "2025-01-01",
  Options: 1000,
  Vesting: "50% a year for 2 years",
  "Fair Value": 4,
  "Share Price": undefined,
};
const booked = (...changes) => grants(...changes.map((each) => ({ ...BOOKED, ...each })));
const eventsOf = (rows) => [EVENTS, ...rows.map((row) => EVENTS.map((_, i) => ["G-1", ...row][i] ?? ""))];
const expense = (table, rows = [], more = "") =>
  ESO.EXPENSE(table, "2026-01-01", "2026-12-31", eventsOf(rows), `${POLICY}; ${more}`);
const note = (table, rows, more = "", price = 12) =>
  new Map(
    ESO.DISCLOSURE(table, "2026-01-01", "2026-12-31", price, eventsOf(rows), `${POLICY}; ${more}`).map(
      ([label, ...cells]) => [label, cells],
    ),
  );
const PLAIN = ["G-1", 3000, 1000, 0, ""];

test("the two elections have no default", () => {
  expect(() => ESO.EXPENSE(booked({}), "2026-01-01", "2026-12-31")).toThrow(
    /Attribution=graded.*Forfeitures=estimated/,
  );
  expect(() =>
    ESO.EXPENSE(booked({}), "2026-01-01", "2026-12-31", null, "Attribution=graded; Forfeitures=estimated"),
  ).toThrow(/no column for Forfeiture Rate/);
});

test("only grants with no booked value need the model", () => {
  const table = booked({ "Share Price": "" }, { "Share Price": 10, "Fair Value": "" });
  const [, first, second] = expense(table, [], RATES);
  expect(first).toEqual(PLAIN);
  expect(second[1] + second[2]).toBeWithin(ESO.SCHEDULE(table, RATES)[2][3], 1e-9);
  expect(expense(table)[2].at(-1)).toMatch(/is blank/);
});

test("the ledger's cost to date replaces Before, and the first period catches up", () => {
  expect(expense(booked({ "Expense Booked": 2900 }))[1]).toEqual(["G-1", 2900, 1100, 0, ""]);
});

test("a fair value that is the whole grant's is read as such, or noticed", () => {
  expect(expense(booked({ "Fair Value": undefined, "Total Fair Value": 4000 }))[1]).toEqual(PLAIN);
  expect(expense(booked({ "Fair Value": 4000 }))[1].at(-1)).toMatch(
    /^Check: .*Total Fair Value column=Fair Value/,
  );
  expect(expense(booked({ "Fair Value": 4000 }), [], "Total Fair Value column=Fair Value")[1]).toEqual(PLAIN);
});

test("periods follow any fiscal year, and a forecast holds the expected counts", () => {
  const assumed =
    "Attribution=graded; Forfeitures=estimated; Forfeiture Rate=10%; Period=quarter; Forecast to=2027-01-31";
  const [titles, [, ...row]] = ESO.EXPENSE(
    booked({ Vesting: "2 year cliff" }),
    "2025-11-01",
    "2025-12-31",
    null,
    assumed,
  );
  expect(titles.slice(2, -2)).toEqual([
    "2025-12-31",
    "2026-01-31",
    "2026-04-30",
    "2026-07-31",
    "2026-10-31",
    "2027-01-31",
  ]);
  expect(row.slice(0, -2).reduce((a, b) => a + b)).toBeWithin(3600, 1e-9);
  expect(row.at(-2)).toBe(0);
});

test("any column groups the rows", () => {
  const table = booked({ Department: "Sales" }, { Department: "R&D" }, { Department: "Sales" });
  expect(expense(table, [], "Group by=Department").map((row) => row.slice(0, 2))).toEqual([
    ["Department", "Before"],
    ["Sales", 6000],
    ["R&D", 3000],
    ["Total", 9000],
  ]);
  expect(() => expense(table, [], "Group by=Team")).toThrow(/no column.*"Department"/);
});

test.each([
  [[["2024-12-31", "Termination"]], /row 2: .*before the grant/],
  [[["2026-02-01", "Exercise", 501]], /more than the 500 vested/],
  [
    [
      ["2026-02-01", "Exercise", 300],
      ["2026-03-01", "Exercise", 300],
    ],
    /row 3: .*more than the 200/,
  ],
  [
    [
      ["2026-02-01", "Termination"],
      ["2026-05-03", "Exercise", 10],
    ],
    /after the options lapsed on 2026-05-02/,
  ],
  [
    [
      ["2026-02-01", "Cancellation"],
      ["2026-03-01", "Repricing", "", "", 5, 1],
    ],
    /after the options were cancelled/,
  ],
  [
    [
      ["2026-02-01", "Termination"],
      ["2026-03-01", "Termination"],
    ],
    /another is on 2026-02-01/,
  ],
  [[["2026-02-01", "Acceleration"]], /"Acceleration" is not covered/],
  [[["2026-02-01", "Something else"]], /is not covered/],
  [[["2026-02-01", "Cancellation", 100]], /Only a whole award/],
  [[["2026-02-01", "Repricing", "", "", 5]], /Share Price, or an Incremental Fair Value/],
  [[["2026-02-01", "Expired"]], /holder has not left/],
  [[["soon", "Exercise", 1]], /"soon"/],
])("the events %j are a problem, and withhold the total", (rows, cause) => {
  const [, line, total] = expense(booked({}), rows, "Exercise Window=90");
  expect(line.at(-1)).toMatch(cause);
  expect([...line.slice(1, -1), ...total.slice(1, -1)].every((cell) => cell instanceof Error)).toBe(true);
  expect(() => note(booked({}), rows, "Exercise Window=90")).toThrow(cause);
});

test("an event for an unknown grant has a row of its own", () => {
  const table = ESO.EXPENSE(
    booked({}),
    "2026-01-01",
    "2026-12-31",
    [EVENTS, ["G-9", "2026-02-01", "Termination"]],
    POLICY,
  );
  expect([table[1], table[2].at(-1), table[3][1]]).toEqual([
    PLAIN,
    expect.stringMatching(/row 2: .*"G-9", an unknown grant/),
    expect.any(Error),
  ]);
});

test.each([
  [{ Status: "Terminated" }, /No event records that/],
  [{ Status: "Cancelled" }, /No event records that/],
  [{ Status: "Draft" }, /until it is granted/],
  [{ "Performance Condition": "Revenue over 10m" }, /conditions are not covered/],
  [{ "Vesting Condition": "Relative TSR" }, /market condition/],
  [{ "Retirement Eligible": "Yes" }, /Retirement eligibility.*not covered/],
  [{ "Retirement Eligibility Date": "2026-06-01" }, /Retirement eligibility/],
  [{ Type: "Cash-settled SAR" }, /cash are not covered/],
])("%j is never expensed as if plain, even when accepted", (changes, cause) => {
  expect(expense(booked(changes), [], "accept=all")[1].slice(-2)).toEqual([
    expect.any(Error),
    expect.stringMatching(cause),
  ]);
  expect(expense(booked(changes), [], `ignore=${Object.keys(changes)[0]}`)[1]).toEqual(PLAIN);
});

test("a leaver is the same by column or event, and later rows only confirm it", () => {
  const left = ["G-1", 3000, -1000, 0, ""];
  expect(expense(booked({ Status: "Terminated", "Termination Date": "2026-02-01" }))[1]).toEqual(left);
  const confirmed = [
    ["2026-02-01", "Cancellation", 500],
    ["2026-02-01", "Termination"],
    ["2026-05-02", "Expired", 500],
  ];
  expect(expense(booked({ Status: "Terminated" }), confirmed)[1]).toEqual(left);
});

test("a cancellation charges the rest at once, with a doubt", () => {
  const [, line] = ESO.EXPENSE(
    booked({}),
    "2026-01-01",
    "2026-03-31",
    eventsOf([["2026-02-01", "Cancellation"]]),
    POLICY,
  );
  expect(line).toEqual(["G-1", 3000, 1000, 0, expect.stringMatching(/^Check: .*write Termination/)]);
});

test("a repricing with no increment is valued before and after, on its day", () => {
  const valueAt = (K, tv) => ESO.FFT(6, K, 0.04, 0, 0.4, 0.2, 0, -Math.log(0.9), tv, 2994 / 365, 500);
  const increment = [0, 1].reduce((sum, tv) => sum + valueAt(6, tv) - valueAt(10, tv), 0);
  expect(expense(booked({}), [["2026-01-01", "Repricing", "", 6, 6]], RATES)[1][2]).toBeWithin(
    1000 + increment,
    1e-6,
  );
  expect(expense(booked({}), [["2026-01-01", "Repricing", "", 6, 12]], RATES)[1]).toEqual(PLAIN);
});

test("sequential attribution of a back-loaded award is doubted", () => {
  const problemOf = (Vesting) =>
    ESO.EXPENSE(
      booked({ Vesting }),
      "2026-01-01",
      "2026-12-31",
      null,
      POLICY.replace("graded", "sequential"),
    )[1].at(-1);
  expect(["10% at 1 year, 90% at 2 years", "4 years monthly, 1 year cliff"].map(problemOf)).toEqual([
    expect.stringMatching(/^Check: .*falls behind/),
    "",
  ]);
});

test("currencies are never added", () => {
  expect(
    expense(booked({ Currency: "USD" }, { Currency: "EUR" }))
      .at(-1)
      .slice(-2),
  ).toEqual([expect.any(Error), expect.stringMatching(/2 currencies/)]);
});

test("blank cells that Excel passes as 0 change nothing", () => {
  const rows = eventsOf([
    ["2026-02-01", "Exercise", 100],
    ["2026-03-01", "Termination"],
  ]).map((row) => row.map((cell) => cell || 0));
  const args = [booked({ "Termination Date": 0, "Expense Booked": 0 }), 46023, 46387, rows, POLICY];
  expect(finish(FUNCTIONS.EXPENSE(args, { ...STANDALONE, blanksMayBeZero: true }))[1]).toEqual([
    "G-1",
    3000,
    -1000,
    0,
    "",
  ]);
});

describe("the note", () => {
  test("its single figures and nonvested options can be worked on paper", () => {
    const rows = note(booked({ Vesting: "50% at 1 year, 50% at 3 years" }), [
      ["2026-02-01", "Exercise", 100, 15],
      ["2026-03-01", "Exercise", 300, 19],
    ]);
    const labels = [
      "Years to recognize",
      "Fair value vested",
      "Cash from exercises",
      "Share price at exercise",
      "Nonvested at start",
      "Nonvested at end",
    ];
    expect(labels.map((label) => rows.get(label)[0])).toEqual([
      expect.closeTo(366 / 365, 12),
      2000,
      4000,
      18,
      1000,
      500,
    ]);
  });

  test("a figure that lacks an input says which, and the others stand", () => {
    const rows = note(booked({}), [
      ["2026-02-01", "Exercise", 100],
      ["2026-03-01", "Termination"],
    ]);
    expect([
      rows.get("Outstanding at end")[0].message,
      rows.get("Exercised")[3].message,
      rows.get("Forfeited")[0],
    ]).toEqual([expect.stringMatching(/Exercise Window/), expect.stringMatching(/no Share Price/), 500]);
    expect(note(booked({}), [], "", null).get("Exercisable")[3].message).toMatch(
      /share price on the as-of date/,
    );
  });

  test("it averages the assumptions of the period's grants only", () => {
    const fresh = { "Fair Value": "", "Share Price": 10, "Grant Date": "2026-03-01" };
    const table = booked(
      { "Share Price": "", Volatility: "" },
      { ...fresh, Volatility: "30%" },
      { ...fresh, Volatility: "50%", Options: 3000 },
    );
    expect(note(table, [], RATES).get("Expected volatility").slice(0, 3)).toEqual([
      expect.closeTo(0.45, 12),
      0.3,
      0.5,
    ]);
  });
});

test("ESO.CALIBRATE reads the same events, and takes its leavers from them", () => {
  const exercise = ["2026-02-01", "Exercise", 100];
  const byEvent = ESO.CALIBRATE(
    booked({}),
    eventsOf([exercise, ["2026-03-01", "Termination"]]),
    "2026-12-31",
  );
  expect(byEvent).toEqual(
    ESO.CALIBRATE(booked({ "Termination Date": "2026-03-01" }), eventsOf([exercise]), "2026-12-31"),
  );
  expect(byEvent[1][4]).toBe(1);
});

describe("activity that the grants table states, and the events lack", () => {
  const checkOf = (columns, rows = []) => expense(booked(columns), rows)[1].at(-1);
  const LEFT = [["2026-03-31", "Termination"]];

  test.each([
    { Forfeited: 500 },
    { "Shares Cancelled": 500 },
    { "Cancel Date": "2026-03-31" },
    { "Forfeiture Date": "2026-03-31" },
    { "Employee Status": "Inactive" },
    { Relationship: "Ex-Employee" },
  ])("%j withholds the figure until the holder's termination is given", (columns) => {
    expect(checkOf(columns)).toMatch(/has ended\. No event records that/);
    expect(expense(booked(columns), LEFT)[1]).toEqual(["G-1", 3000, -1000, 0, ""]);
  });

  test.each([{ Exercised: 200 }, { "Quantity Outstanding": 800 }, { Status: "Exercised" }])(
    "%j is a doubt until the exercise is given, even after the as-of date",
    (columns) => {
      expect(checkOf(columns)).toMatch(/^Check: .* the events have 0 exercised/);
      expect(checkOf(columns, [["2026-03-01", "Exercise", 200]])).toBe("");
      expect(checkOf(columns, [["2027-03-01", "Exercise", 200]])).toBe("");
    },
  );

  test.each([
    ["Cancel Date", "2026-03-31"],
    ["Employee Status", "Terminated"],
  ])("%s on a later tranche's row alone withholds the figure too", (heading, value) => {
    const table = [
      [
        "Grant ID",
        "Grant Date",
        "Vest Date",
        "Options Vesting",
        "Strike",
        "Expiration Date",
        "Fair Value",
        heading,
      ],
      ["G-1", "2025-01-01", "2026-01-01", 500, 10, "2034-12-31", 4, ""],
      ["G-1", "2025-01-01", "2027-01-01", 500, 10, "2034-12-31", 4, value],
    ];
    expect(expense(table)[1].at(-1)).toMatch(/has ended\. No event records that/);
  });

  test("counts that say nothing has happened are no doubt", () => {
    expect(checkOf({ Exercised: 0, Forfeited: 0, Outstanding: 1000, "Employee Status": "Active" })).toBe("");
  });

  test("a leaver's other grants have a doubt, but not a later one or another holder's", () => {
    const [first, other] = [{ "Employee ID": "E1" }, { "Employee ID": "E2" }];
    const table = booked(first, first, other, { ...first, "Grant Date": "2026-06-01" });
    const checks = expense(table, LEFT).map((row) => row.at(-1));
    expect(checks.slice(1, 5)).toEqual(["", expect.stringMatching(/holder left on 2026-03-31/), "", ""]);
  });
});

test("a cumulative cost that runs to the period's end is not silently the opening balance", () => {
  expect(expense(booked({ "Cumulative Expense": 4000 }))[1].at(-1)).toMatch(
    /nearer to the cost at the as-of/,
  );
  expect(expense(booked({ "Cumulative Expense": 3000 }))[1]).toEqual(PLAIN);
});

const closeWith = (headings, cells) =>
  ESO.EXPENSE(
    booked({}),
    "2026-01-01",
    "2026-12-31",
    [
      ["Grant ID", ...headings],
      ["G-1", ...cells],
    ],
    POLICY,
  )[1];

test.each([
  [["Termination Date"], ["2026-02-01"]],
  [
    ["Termination Date", "Termination Reason", "Options Forfeited", "Last Date to Exercise"],
    ["2026-02-01", "Voluntary", 500, "2026-05-02"],
  ],
  [
    ["Date Left", "Options"],
    ["2026-02-01", 1000],
  ],
])("a report of leavers with %j gives terminations", (headings, cells) => {
  expect(closeWith(headings, cells)).toEqual(["G-1", 3000, -1000, 0, ""]);
});

test.each([
  [
    ["Event", "Date", "Shares Cancelled"],
    ["Termination", "2026-02-01", 500],
  ],
  [
    ["Event", "Date", "Date Granted", "Quantity Forfeited"],
    ["Termination", "2026-02-01", "2025-01-01", 500],
  ],
  [
    ["Event", "Date", "Options Forfeited"],
    ["Forfeiture", "2026-02-01", 500],
  ],
  [
    ["Date", "Options Exercised", "Options Forfeited"],
    ["2026-02-01", "", 500],
  ],
  [
    ["Event", "Date", "Termination Date"],
    ["Forfeiture", "2027-01-05", "2026-02-01"],
  ],
  [
    ["Event", "Date", "Termination Date"],
    ["Termination", "2027-01-05", "2026-02-01"],
  ],
  [
    ["Event", "Termination Date"],
    ["Termination", "2026-02-01"],
  ],
  [
    ["Date", "Quantity", "Reason"],
    ["2026-02-01", 500, "Good leaver"],
  ],
])("under %j, %j reverses the unvested cost", (headings, cells) => {
  expect(closeWith(headings, cells).slice(0, 4)).toEqual(["G-1", 3000, -1000, 0]);
});

test("a count of options cancelled shows that a cancellation is partial", () => {
  expect(
    closeWith(["Event", "Date", "Shares Cancelled"], ["Cancellation", "2026-02-01", 200]).at(-1),
  ).toMatch(/is of 200 options.*Only a whole award/);
});

test("a Reason column that lists exercises names the other events too", () => {
  const events = [
    ["Grant ID", "Date", "Quantity", "Reason"],
    ["G-1", "2026-01-20", 100, "exercise"],
    ["G-1", "2026-02-01", 500, "terminated"],
  ];
  expect(ESO.EXPENSE(booked({}), "2026-01-01", "2026-12-31", events, POLICY)[1]).toEqual([
    "G-1",
    3000,
    -1000,
    0,
    "",
  ]);
});

test("one of the period's dates may show the order of the other", () => {
  const close = (from, asOf) => ESO.EXPENSE(booked({}), from, asOf, null, POLICY);
  expect(close("7/1/2026", "9/30/2026")).toEqual(close("2026-07-01", "2026-09-30"));
  expect(close("1/7/2026", "30/9/2026")).toEqual(close("2026-07-01", "2026-09-30"));
  expect(() => close("1/7/2026", "1/10/2026")).toThrow(/dmy/);
});

test("events with no Event column must say that they are exercises", () => {
  const close = (events, more = "") =>
    ESO.EXPENSE(booked({}), "2026-01-01", "2026-12-31", events, `${POLICY}; ${more}`)[1].at(-1);
  const under = (...headings) => [
    ["Grant ID", ...headings],
    ["G-1", "2026-03-31", 500],
  ];
  expect(close(under("Date", "Options"))).toMatch(/no Event column, so its rows were read as exercises/);
  expect(close(under("Exercise Date", "Options"))).toBe("");
  expect(() => close(under("Cancel Date", "Shares Cancelled"))).toThrow(
    /^The events table's headings are missing, or are not known\. Events need/,
  );
  const mapped = "Exercise Date column=Cancel Date; Options Exercised column=Shares Cancelled";
  for (const more of ["", mapped])
    expect(() => close(under("Cancel Date", "Shares Cancelled"), more)).toThrow(
      /leavers needs Grant ID and Termination Date/,
    );
});

test("a leaver's vested options lapse when the window ends, or on the day that an event gives", () => {
  const expired = (rows, days) => note(booked({}), rows, `Exercise Window=${days}`).get("Expired")[0];
  expect(expired([["2026-03-31", "Forfeiture", 500]], 90)).toBe(500);
  const left = ["2026-11-01", "Termination"];
  expect(expired([left], 90)).toBe(0);
  expect(expired([left, ["2026-12-01", "Expired", 500]], 90)).toBe(500);
});

test("a cancellation of just the unvested options points to a termination", () => {
  expect(expense(booked({}), [["2026-03-31", "Cancelled", 500]])[1].at(-1)).toMatch(
    /If so, write Termination/,
  );
});

test("a leaver's cancellation has a doubt if it takes vested options before the window ends", () => {
  const check = (options) =>
    expense(
      booked({}),
      [
        ["2026-03-31", "Termination"],
        ["2026-03-31", "Cancellation", options],
      ],
      "Exercise Window=90",
    )[1].at(-1);
  expect(check(500)).toBe("");
  expect(check(1000)).toMatch(/ends more than the unvested options/);
});
