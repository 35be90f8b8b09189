import fc from "fast-check";
import { ESO } from "../../src";
import { closePeriod } from "../../src/api/closePeriod";
import { STANDALONE } from "../../src/api/context";
import { journalRows } from "../../src/api/expenseTable";
import { isoDate } from "../../src/plan/calendar";
import { finish } from "../../src/work";
import { seeded } from "../support/arbitraries";

const START = 18_262; // 1 January 2020
const PLANS = [
  "4 years monthly, 1 year cliff",
  "25% a year for 4 years",
  "3 year cliff",
  "50% up front, 10% at 1 year, 40% at 3 years",
];
const [ATTRIBUTIONS, END] = [["graded", "straight-line", "sequential"], "2032-12-31"];
const days = (max) => fc.integer({ min: 0, max });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const award = fc.record({
  granted: days(900),
  options: fc.integer({ min: 1, max: 50_000 }),
  cents: fc.integer({ min: 100, max: 900 }),
  vesting: fc.constantFrom(...PLANS),
  ends: maybe(fc.tuple(days(2000), fc.constantFrom("Termination", "Cancellation"))),
  exercised: maybe(days(2000)),
  repriced: maybe(days(2000)),
});

/** Tables whose events can all have happened, and for each award what is known without the close. */
function companyOf(awards) {
  const grants = [
    [
      "Grant ID",
      "Grant Date",
      "Options",
      "Exercise Price",
      "Expiration Date",
      "Vesting",
      "Fair Value",
      "Team",
    ],
  ];
  const events = [
    ["Grant ID", "Date", "Event", "Options", "Share Price", "Exercise Price", "Incremental Fair Value"],
  ];
  const facts = awards.map(({ granted, options, cents, vesting, ends, exercised, repriced }, i) => {
    const on = (offset) => isoDate(START + granted + offset);
    const [id, last] = [`G-${i}`, ends?.[0] ?? 2100];
    grants.push([id, on(0), options, 10 + i, on(2200), vesting, cents / 100, `T${i % 2}`]);
    const tranches = ESO.VESTING(vesting, on(0), options).slice(1);
    const vestedBy = (date) =>
      tranches.reduce((sum, [day, count]) => (day <= date && day <= on(last) ? sum + count : sum), 0);
    const taken = exercised <= last ? Math.floor(vestedBy(on(exercised)) / 2) : 0;
    if (taken > 0) events.push([id, on(exercised), "Exercise", taken, 25, "", ""]);
    if (ends) events.push([id, on(last), ends[1], "", "", "", ""]);
    if (repriced <= last) events.push([id, on(repriced), "Repricing", "", "", 8, 1.5]);
    const earned = ends?.[1] === "Cancellation" ? options : vestedBy(END);
    const increment = repriced <= last ? 1.5 * (earned - (exercised < repriced ? taken : 0)) : 0;
    return {
      finalCost: (earned * cents) / 100 + increment,
      vestedValue: (date) => (vestedBy(date) * cents) / 100,
    };
  });
  return { grants, events, facts };
}

const company = fc.array(award, { minLength: 1, maxLength: 4 }).map(companyOf);
const policy = fc
  .tuple(fc.constantFrom(...ATTRIBUTIONS), fc.constantFrom("as they occur", "estimated; Forfeiture Rate=9%"))
  .map(
    ([attribution, forfeitures]) =>
      `Attribution=${attribution}; Forfeitures=${forfeitures}; Exercise Window=90`,
  );
const span = fc
  .tuple(days(2400), days(900))
  .map(([first, length]) => [isoDate(START + first), isoDate(START + first + length)]);
const holds = (property) => fc.assert(fc.property(company, policy, span, property), seeded(60));

const sum = (values) => values.reduce((a, b) => a + b, 0);
/** Each award's cumulative cost, and then the total. */
const cumulative = (table) => table.slice(1).map((row) => sum(row.slice(1, -2)));
const near = (values) => values.map((value) => expect.closeTo(value, 6));

test("periods sum to the cumulative cost, whatever their length", () => {
  holds(({ grants, events }, assumed, [from, asOf]) => {
    const whole = cumulative(ESO.EXPENSE(grants, "2019-01-01", asOf, events, assumed));
    for (const period of ["month", "quarter", "year"])
      expect(cumulative(ESO.EXPENSE(grants, from, asOf, events, `${assumed}; Period=${period}`))).toEqual(
        near(whole),
      );
  });
});

test("every method ends at the value of what vested", () => {
  holds(({ grants, events, facts }, assumed, [from]) => {
    const table = ESO.EXPENSE(grants, from, END, events, assumed);
    expect(cumulative(table).slice(0, -1)).toEqual(near(facts.map(({ finalCost }) => finalCost)));
    expect(table.at(-1).at(-2)).toBeWithin(0, 1e-6);
  });
});

test("an event never changes an earlier period", () => {
  holds(({ grants, events }, assumed, [from, cut]) => {
    const earlier = (rows) => {
      const [titles, ...lines] = ESO.EXPENSE(grants, from, END, rows, `${assumed}; Period=quarter`);
      return lines.map((line) => line.filter((_, i) => i === 1 || (i > 1 && titles[i] <= cut)));
    };
    expect(earlier(events.filter(([, date], i) => i === 0 || date <= cut))).toEqual(earlier(events));
  });
});

test("the straight line is never below the vested value", () => {
  holds(({ grants, events, facts }, assumed, [from, asOf]) => {
    const costs = cumulative(
      ESO.EXPENSE(grants, from, asOf, events, assumed.replace(/=[\w-]+/, "=straight-line")),
    );
    facts.forEach(({ vestedValue }, i) => expect(costs[i]).toBeGreaterThanOrEqual(vestedValue(asOf) - 1e-6));
  });
});

test("counts and count × price roll forward, within a note and from one to the next", () => {
  holds(({ grants, events }, assumed, [from, asOf]) => {
    const noteOf = (first, last) =>
      new Map(
        ESO.DISCLOSURE(grants, first, last, 20, events, assumed).map(([label, ...cells]) => [label, cells]),
      );
    const note = noteOf(from, asOf);
    const next = noteOf(isoDate(Date.parse(asOf) / 864e5 + 1), END);
    for (const measure of [([count]) => count, ([count, price]) => count * Number(price)]) {
      const total = (...labels) => sum(labels.map((label) => measure(note.get(label))));
      expect(total("Outstanding at start", "Granted", "Repriced to")).toBeWithin(
        total("Exercised", "Forfeited", "Expired", "Cancelled", "Repriced from", "Outstanding at end"),
        1e-6,
      );
      expect(total("Nonvested at start", "Nonvested: granted")).toBeWithin(
        total("Nonvested: vested", "Nonvested: forfeited", "Nonvested: cancelled", "Nonvested at end"),
        1e-6,
      );
      expect(measure(next.get("Outstanding at start"))).toBeWithin(total("Outstanding at end"), 1e-6);
      expect(total(...[...note.keys()].filter((label) => /^At /.test(label)))).toBeWithin(
        total("Outstanding at end"),
        1e-6,
      );
    }
    expect(note.get("Exercisable")[0] + note.get("Nonvested at end")[0]).toBe(
      note.get("Outstanding at end")[0],
    );
  });
});

test("journal entries balance, and sum to the expense to the cent for each group", () => {
  holds(({ grants, events }, assumed, [from, asOf]) => {
    const assumptions = `${assumed}; Period=month; Group by=Team; Forecast to=${END}`;
    const close = finish(
      closePeriod({
        grants,
        events,
        from,
        asOf,
        assumptions,
        settings: STANDALONE.settings.values,
        source: STANDALONE,
      }),
    );
    const net = new Map();
    for (const [date, entry, account, debit, credit, group] of journalRows(close)) {
      expect([date <= asOf, Number((debit || credit).toFixed(2))]).toEqual([true, debit || credit]);
      for (const key of [entry, `${account} ${group}`])
        net.set(key, (net.get(key) ?? 0) + Math.round(100 * (debit - credit)));
    }
    expect([...net].filter(([key, cents]) => typeof key === "number" && cents !== 0)).toEqual([]);
    for (const [group, , amount] of ESO.EXPENSE(
      grants,
      from,
      asOf,
      events,
      `${assumed}; Group by=Team`,
    ).slice(1, -1))
      expect((net.get(`Compensation cost ${group}`) ?? 0) / 100).toBeWithin(amount, 0.0100001);
  });
});
