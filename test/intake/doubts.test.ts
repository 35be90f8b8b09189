import { ESO } from "../../src";
import { grants, outcome, RATES } from "../support/tables";

const PLAIN = outcome(grants({}));
const figures = ({ options, fairValue, cost }) => [options, fairValue, cost];

test.each([
  [{ "Start Date": "2023-09-15" }, /looks like the Vesting Start/, "ignore=Start Date"],
  [{ Status: "Cancelled" }, /withdrawn/, "accept=G-1"],
  [{ Status: "On hold" }, /not known to mean/, "ignore=Status"],
  [{ "Performance Condition": "Revenue over 10m" }, /target or an event/, "accept=g-1, G-7"],
  [{ Type: "Cash-settled SAR" }, /settled in cash/, "accept=G-1"],
  [{ "Daily Volatility": "2.5%" }, /not a percentage a year/, "ignore=Daily Volatility."],
  [{ "Upfront %": "50%" }, /term of vesting.*in words/, "ignore=Upfront %"],
  [{ Notes: "Exercise price increases by 8% each year" }, /may not value/, "accept=G-1"],
  [{ "Percent Vesting": "25%" }, /gives part of the grant/, "ignore=Percent Vesting"],
  [{ Repriced: "Yes" }, /"Repriced" is filled in/, "ignore=Repriced"],
  [{ Strike: 11 }, /could each be the Exercise Price/, "Exercise Price column=Exercise Price"],
  [{ "Turnover, annual": "12%" }, /looks like the Forfeiture Rate/, "ignore=Turnover, annual"],
  [{ Volatilität: "62%" }, /"Volatilität"/, "ignore=volatilität"],
  [{ Volatilty: 0.62 }, /looks like the Volatility/, "ignore=Volatilty"],
  [{ "Cliff (months)": 6 }, /disagrees with Cliff/, "ignore=Cliff (months)"],
  [{ "Final Vest Date": "2029-03-15" }, /vesting ends on 2028-03-15/, "ignore=Final Vest Date"],
  [{ Vesting: "4 years, 25% after 1 year" }, /Monthly was assumed/, "Vesting Frequency=monthly"],
])("%j keeps its figures, with a doubt that an assumption settles", (changes, cause, remedy) => {
  const doubted = outcome(grants(changes));
  expect(doubted.says).toMatch(/^Check: /);
  expect(doubted.says).toMatch(cause);
  expect(figures(doubted)).toEqual(figures(PLAIN));
  expect(outcome(grants(changes), remedy)).toEqual(PLAIN);
});

test.each([
  { "Start Date": "2024-03-15", "Hire Date": "2020-01-06", "Board Approval Date": "2024-03-01" },
  { Status: "Outstanding", Type: "ISO", Department: "Performance Marketing", Name: "Grant Draft" },
  {
    "Vesting Type": "Time-based",
    "Performance Condition": "None",
    "% Vested": "25%",
    "Next Vest Date": "2026-04-15",
  },
  { "Cliff Date": "2025-03-15", "Vesting End Date": "2028-03-15", "Vesting Period (months)": 48 },
  { "Vesting Schedule Name": "Standard", "Grant Name": "Annual award", "Option Price": "" },
  {
    "Current Share Price": 31,
    "Expected Term": 6.1,
    "Options Cancelled": 200,
    Plan: "Stock Option and RSU Plan",
  },
  { "Dividend Yield": "Nil", "Exercise Price": "CHF 10.–" },
  { Options: "12000²", "Expiration Date": "2034-03-14*" },
])("%j raises no doubt", (changes) => {
  expect(outcome(grants(changes))).toEqual(PLAIN);
});

test("a Beta that may be the share's is read as before, with a doubt", () => {
  const table = grants({ Beta: 1.2 });
  expect(outcome(table).says).toMatch(/share's beta.*ignore=Beta/);
  expect(outcome(table, "ignore=Beta")).toEqual(PLAIN);
  expect(outcome(table, "beta column=Beta")).toEqual({ ...outcome(table), says: "" });
  expect(outcome(grants({ Beta: 1.2, "Exit Rate": "10%" }))).toEqual(PLAIN);
});

test("a strike far from the share price is doubted, but not a nil-cost option", () => {
  expect(outcome(grants({ "Share Price": 1000 })).says).toMatch(/10, far from Share Price, 1,000/);
  expect(outcome(grants({ "Exercise Price": 0.0001 })).says).toBe("");
});

test("a grant with no ID is accepted by its row, and accepting one grant settles no other", () => {
  const table = grants({ "Grant ID": undefined, Status: "Draft" }, { Status: "Draft" });
  expect(outcome(table, "accept=row 2").says).toMatch(/^Check: [^\n]* add accept=row 3\.$/);
  expect(outcome(table, "accept=all").says).toBe("");
});

test("a total that the rows do not reach is doubted", () => {
  const table = (total) => [...grants({}, {}), ["Total", "", total]];
  expect(outcome(table(36000)).says).toMatch(
    /total below this row is 36,000, but the rows above it sum to 24,000/,
  );
  expect(outcome(table(24000)).says).toBe("");
});

test("every tranche of a doubted grant shows the doubt", () => {
  const [, ...rows] = ESO.TRANCHES(grants({ Status: "Void", Vesting: "50% a year for 2 years" }), RATES);
  expect(rows.map((row) => row.at(-1))).toEqual(Array(2).fill(expect.stringMatching(/^Check: Status/)));
});

describe("saying what a file means", () => {
  test("any field may come from any heading", () => {
    const [, row] = grants({});
    const headings = ["Kennung", "Zusage", "Anzahl", "Basispreis", "Kurs", "Verfall", "Plan"];
    const given = grants({})[0].map((title, i) => `${title} column=${headings[i]}`);
    expect(outcome([headings, row]).says).toMatch(/no header row.*column=HEADING/);
    expect(outcome([headings, row], given.join("; "))).toEqual(PLAIN);
  });

  test("the exercise price may stand for the share price, under any of its names", () => {
    const table = grants({ "Share Price": undefined, "Exercise Price": undefined, Strike: 10 });
    expect(outcome(table, "Share Price column=Exercise Price")).toEqual(PLAIN);
  });

  test("a heading that is not there is refused, with those that are", () => {
    expect(outcome(grants({}), "Options column=Anzahl").says).toMatch(/no column "Anzahl".*"Grant ID"/);
  });

  test("a plan's name is given its meaning, which may hold a semicolon", () => {
    const table = grants({ Vesting: "Plan B" });
    expect(outcome(table).says).toMatch(/Vesting: Plan B=/);
    expect(outcome(table, "Vesting: plan b=25% after 1 year; then 1/48 monthly; dates=dmy")).toEqual(PLAIN);
  });

  test("a scale in a title is applied only when the user says so", () => {
    const table = [["(in thousands)"], ...grants({ Options: 12 })];
    expect(outcome(table).options).toBe(12);
    expect(outcome(table, "counts=thousands")).toEqual(PLAIN);
    expect(outcome([["(in thousands, except share data)"], ...grants({})])).toEqual(PLAIN);
  });
});

describe("dates that a spreadsheet exchanged on import", () => {
  // The file had 04/03/2024, month first. A day-first Excel made it 4 March, and left 04/25/2034 as text.
  const table = grants({ "Grant Date": 45355, "Expiration Date": "04/25/2034" });
  const dated = (day) => outcome(grants({ "Grant Date": day, "Expiration Date": "2034-04-25" }));

  test("they are a problem, and each remedy that is offered gives its dates", () => {
    expect(outcome(table)).toMatchObject({
      cost: NaN,
      says: expect.stringMatching(/dates=exchanged.*dates=as shown/),
    });
    expect(outcome(table, "dates=exchanged")).toEqual(dated("2024-04-03"));
    expect(outcome(table, "dates=as shown")).toEqual(dated("2024-03-04"));
  });

  test("an order alone does not clear the warning", () => {
    expect(outcome(table, "dates=mdy").says).toMatch(
      /^Check: Grant Date is 2024-03-04, but may be 2024-04-03/,
    );
  });

  test("one column may be suspect beside another that is sound", () => {
    const mixed = grants(
      { "Grant Date": 45355, "Expiration Date": 49059 },
      { "Grant Date": "04/25/2024", "Expiration Date": 49036 },
    );
    const sound = grants(
      { "Grant Date": "2024-04-03", "Expiration Date": 49059 },
      { "Grant Date": "2024-04-25", "Expiration Date": 49036 },
    );
    expect(outcome(mixed).says).toMatch(/may be 2024-04-03/);
    expect(outcome(mixed, "dates=exchanged")).toEqual(outcome(sound));
  });
});

test("vesting that runs on in the next row is not dropped in silence", () => {
  const table = [...grants({ Vesting: "4 years monthly" }), [...Array(6).fill(""), "with a 1 year cliff"]];
  expect(outcome(table).says).toMatch(/run on in the row below, with "with a 1 year cliff"/);
});

test("a note that is not understood, on a named column of counts, may be a scale", () => {
  const table = grants({ Options: undefined, "Anzahl (in Tsd.)": 12 });
  expect(outcome(table, "Options column=Anzahl (in Tsd.)").says).toMatch(/may give a scale/);
  expect(outcome(table, "Options column=Anzahl (in Tsd.); counts=thousands")).toEqual(PLAIN);
});

test("column numbers, ditto marks and sums carried forward are read as on paper", () => {
  const [header, first, second] = grants({}, { "Grant Date": '"', Vesting: "ditto" });
  const table = [header, header.map((_, i) => `(${i + 1})`), first, ["Carried forward", "", 12000], second];
  expect(outcome(table)).toEqual(outcome(grants({}, {})));
});

test("two numbers on two lines of a cell are not one", () => {
  expect(outcome(grants({ Options: "300\n900" })).options).toBeNaN();
});

describe("options said to be granted at the money", () => {
  const AT_THE_MONEY = "Share Price column=Exercise Price";

  test("have a doubt where the table has a share price that differs", () => {
    expect(outcome(grants({}), AT_THE_MONEY)).toEqual(PLAIN);
    expect(outcome(grants({ "Share Price": 12 }), AT_THE_MONEY).says).toMatch(
      /"Share Price" differs from "Exercise Price"/,
    );
    expect(outcome(grants({ "Share Price": 12 }), `${AT_THE_MONEY}; ignore=Share Price`)).toEqual(PLAIN);
  });

  test.each([
    [{ "Strike price": 10, "Option price": 0 }, ""],
    [{ Kurs: 10 }, "Exercise Price column=Kurs"],
    [{ Price: 10 }, "accept=G-1"],
  ])("take whichever of %j is the exercise price", (changes, more) => {
    const table = grants({ "Share Price": undefined, "Exercise Price": undefined, ...changes });
    expect(outcome(table, `${AT_THE_MONEY}; ${more}`)).toEqual(PLAIN);
  });
});

test("accepting one doubt leaves the grant's others, and the same doubt of other grants", () => {
  const table = grants({ Status: "Cancelled", Repriced: "Yes" }, { Status: "Cancelled", Repriced: "No" });
  const [first, second] = outcome(table, "accept: status is=G-1").says.split("\n");
  expect([/withdrawn/.test(first), /Repriced/.test(first), /withdrawn/.test(second)]).toEqual([
    false,
    true,
    true,
  ]);
  expect(outcome(table, 'accept: Status is "Cancelled"=all; accept: "Repriced" is=G-1').says).toBe("");
});
