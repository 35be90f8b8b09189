import fc from "fast-check";
import { attempt, EsoError } from "../../src/errors";
import { describePlan, readVesting } from "../../src/intake/vesting/vesting";
import { seeded } from "../support/arbitraries";
import { tranchesIn } from "../support/vesting";

// Plans are written in words here, and their tranches worked out in whole numbers, with none of the reader's code.

const UNITS =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const inWords = (n) =>
  n < 20 ? UNITS[n] : TENS[Math.floor(n / 10) - 2] + (n % 10 ? `-${UNITS[n % 10]}` : "");
const legal = (n) => `${inWords(n)} (${n})`;
const ADVERBS = { 1: "monthly", 3: "quarterly", 6: "six-monthly", 12: "annually" };
const ADJECTIVES = { 1: "monthly", 3: "quarterly", 6: "semi-annual", 12: "annual" };
const RATES = { 1: "per month", 3: "each quarter", 6: "every six months", 12: "a year" };

const dateAt = (months) => new Date(Date.UTC(2025, 2 + months, 17));
const iso = (months) => dateAt(months).toISOString().slice(0, 10);
const longDate = (months, locale = "en-US") =>
  dateAt(months).toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" });
const span = (months) => (months % 12 === 0 ? `${months / 12} year` : `${months} month`);
const anniversary = (months) =>
  months % 12 === 0 ? `the ${ORDINALS[months / 12 - 1]} anniversary` : `the ${months}-month anniversary`;
const listed = (items) => `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;

/** From months and the fraction `top / bottom` vested by then. */
function tranches(options, bottom, steps) {
  const totals = steps.map(([, top]) => Number((BigInt(options) * BigInt(top)) / BigInt(bottom)));
  return steps
    .map(([months], i) => [iso(months), totals[i] - (totals[i - 1] ?? 0)])
    .filter(([, count]) => count > 0);
}

function readsBack(plans, styles, expected) {
  fc.assert(
    fc.property(plans, fc.integer({ min: 1, max: 1e7 }), (plan, size) => {
      const options = 100 * size + (plan.isRound ? 0 : size % 97);
      for (const style of styles) {
        const text = style({ ...plan, options });
        const described = describePlan(readVesting("Vesting", text));
        for (const each of [text, text.toUpperCase(), described])
          expect([each, tranchesIn(each, { options })]).toEqual([each, expected({ ...plan, options })]);
      }
    }),
    seeded(40),
  );
}

const period = fc.constantFrom(1, 3, 6, 12);
const range = (count) => Array.from({ length: count }, (_, i) => i + 1);

test("equal instalments with a cliff read back", () => {
  const plans = fc
    .record({
      period,
      due: fc.integer({ min: 1, max: 3 }),
      times: fc.integer({ min: 5, max: 10 }),
      isLong: fc.boolean(),
    })
    .map(({ period, due, times, isLong }) =>
      isLong && period < 6 ? { period, due: 4 * due, times: 4 * times } : { period, due, times },
    )
    .map((plan) => ({ ...plan, cliff: plan.due * plan.period, length: plan.times * plan.period }));
  readsBack(
    plans,
    [
      (p) => `${span(p.length)}s ${ADVERBS[p.period]}, ${span(p.cliff)} cliff`,
      (p) => `1/${p.times} ${ADVERBS[p.period]} with a ${p.cliff}-month cliff`,
      (p) => `${p.length}_month_${ADJECTIVES[p.period]}_${p.cliff}_month_cliff`,
      (p) => `${p.due}/${p.times} after ${p.cliff} months, then 1/${p.times} of the total ${RATES[p.period]}`,
      (p) =>
        `${span(p.length)}s, ${span(p.cliff)} cliff: ${p.due}/${p.times} on ${anniversary(p.cliff)} and ${ADVERBS[p.period]} thereafter`,
      (p) =>
        `${p.due}/${p.times} on ${longDate(p.cliff)}, then ${ADVERBS[p.period]} until ${longDate(p.length)}`,
    ],
    (p) =>
      tranches(
        p.options,
        p.times,
        range(p.times)
          .slice(p.due - 1)
          .map((n) => [n * p.period, n]),
      ),
  );
});

test("a lump and then instalments read back", () => {
  const plans = fc.record({
    period,
    percent: fc.integer({ min: 10, max: 90 }),
    wait: fc.integer({ min: 1, max: 36 }),
    times: fc.integer({ min: 2, max: 24 }),
    isRound: fc.constant(true),
  });
  readsBack(
    plans,
    [
      (p) =>
        `${p.percent}% at ${p.wait} months, remainder ${ADVERBS[p.period]} over ${p.times * p.period} months`,
      (p) =>
        `${p.percent}% at month ${p.wait}; the remaining ${100 - p.percent}% ${ADVERBS[p.period]} for the next ${span(p.times * p.period)}s`,
      (p) =>
        `${inWords(p.percent)} percent (${p.percent}%) of the Shares shall vest on ${anniversary(p.wait)} of the Grant Date, and the balance ` +
        `in ${legal(p.times)} equal ${ADJECTIVES[p.period]} installments thereafter, subject to the Optionee's continued employment.`,
      (p) =>
        `${((p.options * p.percent) / 100).toLocaleString("en-US")} options vest on ${longDate(p.wait, "en-GB")} and the rest ` +
        `in ${p.times} ${ADJECTIVES[p.period]} instalments beginning ${longDate(p.wait + p.period, "en-GB")}`,
    ],
    (p) =>
      tranches(
        p.options,
        100 * p.times,
        [0, ...range(p.times)].map((n) => [
          p.wait + n * p.period,
          p.percent * p.times + n * (100 - p.percent),
        ]),
      ),
  );
});

test("listed tranches read back", () => {
  const rising = (max, count) =>
    fc
      .uniqueArray(fc.integer({ min: 1, max }), { minLength: count, maxLength: count })
      .map((list) => list.sort((a, b) => a - b));
  const plans = fc
    .integer({ min: 3, max: 6 })
    .chain((count) => fc.tuple(rising(96, count), rising(99, count - 1)))
    .map(([months, totals]) => ({
      isRound: true,
      steps: [...totals, 100].map((total, i) => ({
        months: months[i],
        gap: months[i] - (months[i - 1] ?? 0),
        total,
        percent: total - (totals[i - 1] ?? 0),
      })),
    }));
  readsBack(
    plans,
    [
      (p) => p.steps.map((s) => `${s.percent}% after ${span(s.months)}s`).join(", "),
      (p) => p.steps.map((s) => `Month ${s.months}: ${s.percent}%`).join("; "),
      (p) =>
        p.steps
          .map((s, i) => `${s.percent}% ${i ? `${s.gap} months later` : `at ${s.gap} months`}`)
          .join(", then "),
      (p) => listed(p.steps.map((s) => `${s.months} months (${s.total}%)`)),
      (p) =>
        listed(p.steps.map((s) => `${inWords(s.percent)} per cent on ${anniversary(s.months)} of grant`)),
      (p) =>
        `${listed(p.steps.map((s) => `${s.percent}%`))} after ${listed(p.steps.map((s) => s.months))} months respectively`,
      (p) => listed(p.steps.map((s) => `${(p.options * s.percent) / 100} shares on ${iso(s.months)}`)),
    ],
    (p) =>
      tranches(
        p.options,
        100,
        p.steps.map((s) => [s.months, s.total]),
      ),
  );
});

const PHRASES = (
  "25%|50%|100%|1/48|33.33%|0%|2,500 shares|0 options|the rest|of the rest|30:30:40|1 year|4 years|0 months|1.3 years|36|0|cliff|no cliff|monthly|a year|" +
  "every 0 months|ratably|instalments|over|for|at|after|then|and|,|thereafter|next|beginning|until|from|first vest|up front|in year 2|17 March 2026|" +
  "1 January 2025|the second anniversary|1, 2 and 3 years|from grant|so that|cumulative"
).split("|");

test("any mix of known phrases and columns is refused, or splits the grant whole and in order", () => {
  const months = fc.option(fc.constantFrom(0, 1, 3, 12, 48), { nil: undefined, freq: 2 });
  const terms = fc.oneof(fc.constant({}), fc.record({ length: months, cliff: months, period: months }));
  const text = fc.array(fc.constantFrom(...PHRASES), { maxLength: 6 }).map((phrases) => phrases.join(" "));
  fc.assert(
    fc.property(text, terms, (text, terms) => {
      const outcome = attempt(() => tranchesIn(text, { options: 10_000, terms }));
      if (outcome instanceof EsoError) return expect(outcome.message).not.toMatch(/NaN|undefined|Infinity/);
      expect(outcome.reduce((sum, [, count]) => sum + count, 0)).toBe(10_000);
      expect(
        outcome.every(([date, count], i) => count > 0 && date > (outcome[i - 1]?.[0] ?? "2025-03-16")),
      ).toBe(true);
    }),
    seeded(4000),
  );
});
