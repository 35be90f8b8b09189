import fc from "fast-check";
import { attempt, EsoError } from "../../src/errors";
import { detectDateStyle, readDate, readDateAdvice } from "../../src/intake/values/dates";
import { detectDecimalMark, readTableNumber } from "../../src/intake/tables/tableNumbers";
import { isoDate, partsOf } from "../../src/plan/calendar";
import { finish } from "../../src/work";
import { seeded } from "../support/arbitraries";
import { grants, outcome } from "../support/tables";

const number = (cell, style = {}) =>
  readTableNumber("X", cell, { kind: "price", mark: ".", scale: "plain", ...style });
const date = (cell, style = {}) =>
  isoDate(readDate("D", cell, { system: 1900, order: undefined, halfConverted: false, ...style }));

describe("numbers", () => {
  test.each([
    ["$1,476.00", {}, 1476],
    ["1.476,00 €", { mark: "," }, 1476],
    ["CHF 1'476.50", {}, 1476.5],
    ["1\u202f476,5", { mark: "," }, 1476.5],
    ["₹12,34,567", {}, 1234567],
    ["(1,000)", {}, -1000],
    ["$(12.40)", {}, -12.4],
    ["−3", {}, -3],
    ["$ -", {}, 0],
    ["–", {}, 0],
    ["1.2E+3", {}, 1200],
    [".5", {}, 0.5],
    ["4,30 %", { kind: "percent", mark: "," }, 0.043],
    ["(0.5%)", { kind: "percent" }, -0.005],
    ["4.30", { kind: "percent", scale: "percent" }, 0.043],
    ["4.3%", { kind: "percent", scale: "percent" }, 0.043],
    ["15,900", { kind: "count", mark: undefined }, 15900],
    ["0,125", { mark: undefined }, 0.125],
  ])("%s is read", (cell, style, expected) => {
    expect(number(cell, style)).toBe(expected);
  });

  test.each([
    ["12,34.5", {}],
    ["1,2,3", {}],
    ["12 5", {}],
    ["1$5", {}],
    ["5%", {}],
    ["--5", {}],
    ["12k", {}],
    ["n/a", {}],
    [true, {}],
    ["1e999", {}],
    ["$4", { kind: "percent" }],
    ["1.250", { mark: undefined }],
    ["1,250", { mark: undefined }],
    [0.043, { kind: "percent", scale: "doubtful" }],
  ])("%s is refused", (cell, style) => {
    expect(() => number(cell, style)).toThrow(/^X is/);
  });

  test("an amount in any locale reads back once its table shows the decimal mark", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: -1e11, max: 1e11 }),
        fc.constantFrom("en-US", "de-DE", "fr-FR", "en-IN", "pt-BR", "sv-SE"),
        fc.constantFrom("USD", "EUR", "GBP"),
        (cents, locale, currency) => {
          const text = (cents / 100).toLocaleString(locale, {
            style: "currency",
            currency,
            currencyDisplay: "narrowSymbol",
          });
          expect(number(text, { mark: finish(detectDecimalMark([text])) })).toBe(cents / 100);
        },
      ),
      seeded(1000),
    );
  });

  test("any text is refused or is a finite number with the same digits", () => {
    const digits = (text) => text.replace(/\D/g, "").replace(/^0+|0+$/g, "");
    fc.assert(
      fc.property(
        fc.string({ unit: fc.constantFrom(..."0123456789.,-() $%'") }),
        fc.constantFrom(".", ",", undefined),
        (text, mark) => {
          const value = attempt(() => number(text, { mark }));
          if (!(value instanceof EsoError))
            expect(digits(value.toExponential().split("e")[0])).toBe(digits(text));
        },
      ),
      seeded(5000),
    );
  });
});

describe("dates", () => {
  test.each([
    45733,
    45733.75,
    "45733",
    "2025-03-17",
    "2025/3/17",
    "20250317",
    20250317,
    "2025-03-17T00:00:00Z",
    "2025-03-17 14:30",
    "17/03/2025",
    "3/17/2025 12:00:00 AM",
    "17.03.25",
    "17-Mar-25",
    "17MAR2025",
    "March 17, 2025",
    "Monday, March 17th, 2025",
    "17 mars 2025",
    "17. März 2025",
    "2025年3月17日",
    new Date("2025-03-17"),
    new Date(2025, 2, 17),
  ])("%s is 17 March 2025", (cell) => {
    expect(date(cell)).toBe("2025-03-17");
  });

  test("a two-digit expiry is in this century, and serials follow the date system", () => {
    expect(date("3/16/35")).toBe("2035-03-16");
    expect(date(45733 - 1462, { system: 1904 })).toBe("2025-03-17");
  });

  test.each([
    "2025-02-30",
    "29 Feb 2025",
    "13/13/2025",
    "March 2025",
    2025,
    10,
    "90 days",
    "03/04/2025",
    "0025-03-17",
    true,
  ])("%s is refused", (cell) => {
    expect(() => date(cell)).toThrow(/^D is/);
  });

  const styleOf = (...cells) => finish(detectDateStyle(cells, 1900, undefined));

  test("the whole table decides whether the day comes first", () => {
    expect(date("03/04/2025", styleOf("03/04/2025", "25/12/2025"))).toBe("2025-04-03");
    expect(date("03/04/2025", styleOf("03/04/2025", "12/25/2025"))).toBe("2025-03-04");
    expect(() => date("03/04/2025", styleOf("03/04/2025", "25/12/2025", "12/25/2025"))).toThrow(
      /ambiguous.*dates/,
    );
  });

  test("dates that Excel half converted on import are not trusted", () => {
    // "03/04/2025", meant day first, became 4 March, while "25/12/2025" stayed text.
    expect(() => date(45720, styleOf(45720, "25/12/2025"))).toThrow(/exchanged its day and month/);
    expect(date(45720, styleOf(45720, 45733, "25/12/2025"))).toBe("2025-03-04");
  });

  test("an order alone leaves them suspect, and dates=exchanged changes them back", () => {
    const advised = (advice) => finish(detectDateStyle([45720, "25/12/2025"], 1900, readDateAdvice(advice)));
    expect(advised("dmy").halfConverted).toBe(true);
    expect(["exchanged", "dmy, as shown"].map((advice) => date(45720, advised(advice)))).toEqual([
      "2025-04-03",
      "2025-03-04",
    ]);
  });

  test("any day reads back from its usual spellings", () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 36_000 }), (day) => {
        const { year, month, dayOfMonth } = partsOf(day);
        const inWords = (locale, dateStyle) =>
          new Date(day * 864e5).toLocaleDateString(locale, { dateStyle, timeZone: "UTC" });
        const spelled = [
          day + 25569,
          ...["en-US", "en-GB", "de-DE", "fr-FR", "es-ES"].map((locale) => inWords(locale, "long")),
          inWords("en-GB", "medium"),
        ];
        for (const cell of spelled) expect(date(cell)).toBe(isoDate(day));
        expect(date(`${dayOfMonth}.${month}.${year}`, { order: "dmy" })).toBe(isoDate(day));
        expect(date(`${month}/${dayOfMonth}/${String(year).slice(2)}`, { order: "mdy" })).toBe(isoDate(day));
      }),
      seeded(300),
    );
  });

  test("any text is refused or is a day within the range", () => {
    const pieces = fc
      .array(fc.constantFrom("2025", "31", "02", "3", "00", "-", "/", ".", " ", "mar", "feb", "T", ":"), {
        maxLength: 7,
      })
      .map((each) => each.join(""));
    fc.assert(
      fc.property(fc.oneof(pieces, fc.string()), (text) => {
        const value = attempt(() => date(text));
        expect(value instanceof EsoError ? value.message : value).toMatch(
          /^D is|^(19[5-9]|2[01]\d)\d-\d\d-\d\d$/,
        );
      }),
      seeded(5000),
    );
  });
});

test("a price may have both a sign and its code, but not two currencies", () => {
  const priced = (text) => outcome(grants({ "Exercise Price": text, "Share Price": text }));
  for (const text of ["$10.00 USD", "CAD $10.00", "€10 EUR"])
    expect(priced(text)).toEqual(outcome(grants({})));
  for (const text of ["$10.00 EUR", "$$10", "$1 USD 0"]) expect(priced(text).says).toMatch(/Enter a number/);
});
