import fc from "fast-check";
import { ESO } from "../../src";
import { STANDALONE } from "../../src/api/context";
import { closeOn } from "../../src/estimation/volatility";
import { readPriceHistory } from "../../src/intake/records/priceHistory";
import { readAssumptions } from "../../src/intake/tables/assumptions";
import { Random } from "../../src/numerics/random";
import { isoDate } from "../../src/plan/calendar";
import { finish } from "../../src/work";
import { seeded } from "../support/arbitraries";

describe("ESO.VOLATILITY", () => {
  /** Made-up closes for each weekday from 2 January 2023 to Friday 31 January 2025. */
  function closes(seed, daily = 0.02) {
    const random = new Random(seed);
    const days = Array.from({ length: 761 }, (_, i) => 19_359 + i).filter((day) => (day + 3) % 7 < 5);
    let price = 40;
    return days.map((day) => [isoDate(day), Number((price *= Math.exp(daily * random.normal())).toFixed(2))]);
  }
  const [A, B] = [closes(1), closes(2, 0.04)];
  const AS_OF = "2025-01-31";
  function deviation(rows, perYear) {
    const prices = rows.filter(([date]) => date >= "2024-01-31").map(([, price]) => price);
    const returns = prices.slice(1).map((price, i) => Math.log(price / prices[i]));
    const [n, sum, squares] = [
      returns.length,
      ...[1, 2].map((power) => returns.reduce((total, r) => total + r ** power, 0)),
    ];
    return Math.sqrt((perYear * (squares - sum ** 2 / n)) / (n - 1));
  }
  const american = (date) => `${date.slice(5, 7)}/${date.slice(8)}/${date.slice(0, 4)}`;
  const CLOSES = [["Date", "Close"], ...A];

  test.each([
    ["no headings", A],
    [
      "a close and its adjustment, headed unalike",
      [
        ["Date", "Close (USD)", "Adj Close (splits)"],
        ...A.map(([date, price]) => [date, date < "2024-06-10" ? 2 * price : price, price]),
      ],
    ],
    [
      "a last trade beside the close",
      [["Date", "Last Price", "Close Price"], ...A.map(([date, price], i) => [date, B[i][1], price])],
    ],
    ["CRSP", [["date", "PERMNO", "PRC", "SHROUT"], ...A.map(([date, price]) => [date, 10001, price, 5000])]],
    ...[
      ["ABC.Close", "ABC.Adjusted"],
      ["Price", "Adj Price"],
      ["4. close", "5. adjusted close"],
      ["Close Close price adjusted for splits.", "Adj Close Adjusted close price adjusted for dividends."],
    ].map((pair) => [pair[1], [["Date", ...pair], ...A.map(([date, price], i) => [date, B[i][1], price])]]),
    [
      "Yahoo",
      [
        ["Date", "Open", "High", "Low", "Close", "Adj Close", "Volume"],
        ...A.map(([date, price], i) => [date, 1, 2, 3, B[i][1], price, 45000 + i]),
      ],
    ],
    [
      "Nasdaq",
      [
        ["Date", "Close/Last", "Volume", "Open"],
        ...A.map(([date, price]) => [american(date), `$${price}`, "1200", "$1"]).reverse(),
      ],
    ],
    [
      "yfinance",
      [
        ["Price", "Close", "High", "Volume"],
        ["Ticker", "LOW", "LOW", "LOW"],
        ["Date", "", "", ""],
        ...A.map((row) => [...row, 99, 5]),
      ],
    ],
    [
      "a column headed Price",
      [["Date", "Price", "Open", "Vol.", "Change %"], ...A.map((row) => [...row, 7, "1.2M", "0.5%"])],
    ],
    [
      "serials, with a holiday left null",
      [CLOSES[0], ...A.map(([date, price]) => [Date.parse(date) / 864e5 + 25569, price]), [45500, "null"]],
    ],
  ])("it reads %s", (_, table) => {
    expect(ESO.VOLATILITY(table, AS_OF, 1)).toBeWithin(deviation(A, 252), 1e-12);
  });

  test("weekly and monthly returns come from each period's last close, or from dates so spaced", () => {
    const fridays = A.filter(([date]) => new Date(date).getUTCDay() === 5);
    const monthEnds = A.filter(([date], i) => A[i + 1]?.[0].slice(0, 7) !== date.slice(0, 7));
    for (const [frequency, rows, perYear] of [
      ["weekly", fridays, 52],
      ["monthly", monthEnds, 12],
    ]) {
      expect(ESO.VOLATILITY(A, AS_OF, 1, frequency)).toBeWithin(deviation(rows, perYear), 1e-12);
      expect(ESO.VOLATILITY(rows, AS_OF, 1)).toBeWithin(deviation(rows, perYear), 1e-12);
    }
    expect(() => ESO.VOLATILITY(fridays, AS_OF, 1, "daily")).toThrow(/too seldom for daily/);
  });

  test.each([
    [[["Date", "ABC", "LOW"]]],
    [[["Date", "ABC Adj Close", "XYZ Close"]]],
    [
      [
        ["Price", "Close", "Close"],
        ["Ticker", "ABC", "LOW"],
      ],
    ],
    [
      [
        ["Ticker", "ABC", "LOW"],
        ["Price", "Close", "Close"],
        ["Date", "", ""],
      ],
    ],
  ])("peers under %j give the mean of their volatilities", (header) => {
    expect(ESO.VOLATILITY([...header, ...A.map((row, i) => [...row, B[i][1]])], AS_OF, 1)).toBeWithin(
      (deviation(A, 252) + deviation(B, 252)) / 2,
      1e-12,
    );
  });

  test("downloads side by side are peers only if their dates line up", () => {
    const beside = (shift) => [
      ["Date", "ABC", "Date", "XYZ"],
      ...A.map((row, i) => [...row, Date.parse(B[i][0]) / 864e5 + 25569 + shift, B[i][1]]),
    ];
    expect(ESO.VOLATILITY(beside(0), AS_OF, 1)).toBeWithin(
      (deviation(A, 252) + deviation(B, 252)) / 2,
      1e-12,
    );
    expect(() => ESO.VOLATILITY(beside(7), AS_OF, 1)).toThrow(/second column of dates/);
  });

  const weekday = (date) => new Date(date).getUTCDay();
  test.each([
    [
      A.flatMap(([date, price]) =>
        (weekday(date) === 5 ? [0, 1, 2] : [0]).map((k) => [isoDate(Date.parse(date) / 864e5 + k), price]),
      ),
      /366 returns .* about 253/,
    ],
    [A.filter(([date]) => date > "2024-07" || weekday(date) === 5), /Add the missing prices/],
    [A.filter((_, i) => i % 10 === 4), /monthly prices give about 12/],
    [
      [
        ["Date", "Adj Close"],
        ...A.map(([date, price]) => [date, date === "2024-06-10" ? 100 * price : price]),
      ],
      /on 2024-06-10, between/,
    ],
    [
      [["Datum", "Schluss", "Volumen"], ...A.map((row, i) => [...row, 1000 + 700 * (i % 3)])],
      /Volumen looks like shares traded/,
    ],
    [[["Date", "ABC", "ID"], ...A.map((row) => [...row, 10001])], /ID never changes/],
    [
      [
        ["Datum", "Zuletzt", "Hoch", "Tief"],
        ...A.map(([date, price]) => [date, price, 1.02 * price, 0.99 * price]),
      ],
      /Tief, Zuletzt and Hoch look like one share's prices/,
    ],
    [
      [["Date", "ABC", "LOW", "OPEN"], ...A.map((row, i) => [...row, B[i][1], 2 * B[i][1]])],
      /LOW and OPEN, which may be companies/,
    ],
    [[["Date", "ABC", "XYZ"], ...A.map((row) => [...row, ""])], /XYZ has no prices/],
    [
      [["Price", "Close", "Close"], ["Ticker", "ABC", "XYZ"], ...A.map((row) => [...row, 0])],
      /Close XYZ has no prices/,
    ],
  ])("a table that would bias the figure is refused: %#", (table, message) => {
    expect(() => ESO.VOLATILITY(table, AS_OF, 1)).toThrow(message);
  });

  const split = (ratio) => A.map(([date, price]) => [date, date < "2024-06-10" ? ratio * price : price]);
  test.each([
    [CLOSES, AS_OF, 3, /begins on 2023-01-02, but prices from 2022-01-31/],
    [CLOSES, "2025-03-31", 1, /ends on 2025-01-31/],
    [CLOSES.filter(([date]) => !date.startsWith("2024-08")), AS_OF, 1, /between 2024-07-31 and 2024-09-02/],
    ...[2, 10, 1 / 8].map((ratio) => [split(ratio), AS_OF, 1, /on 2024-06-10, which looks like a split/]),
    [[...CLOSES, ["2024-06-10", 1]], AS_OF, 1, /two different rows for 2024-06-10/],
    [[...CLOSES, ["2025-02-03", "-4"]], AS_OF, 1, /Close on 2025-02-03 is -4/],
  ])("a faulty history is refused by its date: %#", (table, asOf, years, message) => {
    expect(() => ESO.VOLATILITY(table, asOf, years)).toThrow(message);
  });

  test("a jump in adjusted prices is taken as real", () => {
    expect(ESO.VOLATILITY([["Date", "Adj Close"], ...split(2)], AS_OF, 1)).toBeWithin(
      deviation(split(2), 252),
      1e-12,
    );
  });
});

describe("a share price", () => {
  const priceOn = (table, assumptions = "") =>
    closeOn(
      finish(readPriceHistory(table, STANDALONE, readAssumptions(assumptions))),
      Date.parse("2024-11-04") / 864e5,
    ).close;
  const rows = (...dates) => dates.map((date, i) => [date, 30 + i, 40 + i]);
  const DAILY = rows("2024-10-31", "2024-11-01", "2024-11-05");
  const yfinance = (...fields) => [
    ["Price", ...fields],
    ["Ticker", "ABC", "ABC"],
    ["Date", "", ""],
    ...DAILY,
  ];

  test("is the last close as traded", () => {
    expect(priceOn(yfinance("Adj Close", "Close"))).toBe(41);
    expect(priceOn([["Date", "Open", "Close"], ...DAILY])).toBe(41);
  });

  test("ESO.CALIBRATE takes yfinance's closes as traded, and no others", () => {
    const grants = [
      ["Grant ID", "Grant Date", "Options", "Exercise Price", "Expiration Date", "Vesting"],
      ["G", "2023-10-31", 100, 35, "2033-10-30", "1 year cliff"],
    ];
    const exercises = [
      ["Grant ID", "Exercise Date", "Options Exercised"],
      ["G", "2024-11-05", 10],
    ];
    const calibrate = (prices) => ESO.CALIBRATE(grants, exercises, "2024-11-20", prices);
    expect(calibrate(yfinance("Adj Close", "Close"))).toEqual(
      calibrate(DAILY.map(([date, , close]) => [date, close])),
    );
    expect(() => calibrate(yfinance("Open", "Close"))).toThrow(/auto_adjust=False/);
  });

  test("the assumptions settle only the dates and decimal mark that a table leaves open", () => {
    const open = [["04/11/2024", "1,250"]];
    expect(() => priceOn(open)).toThrow(/ambiguous/);
    expect(priceOn(open, "dates=dmy; decimal=comma")).toBe(1.25);
    expect(
      priceOn(
        [
          ["10/31/2024", "9.5"],
          ["11/04/2024", "1,250"],
        ],
        "dates=dmy; decimal=comma",
      ),
    ).toBe(1250);
  });

  test.each([
    [yfinance("Open", "Close"), /2024-11-04: yfinance adjusts/],
    [[["Date", "Close", "Stock Splits"], ...DAILY], /2024-11-04: yfinance adjusts/],
    [
      [["Date", "Open", "Close"], ...rows("2024-10-01", "2024-11-01", "2024-12-01")],
      /2024-11-04: a weekly or monthly row/,
    ],
    [[["Date", "Open", "Adj Close"], ...DAILY], /2024-11-04: the prices are all adjusted/],
  ])("is refused where the close is not that of its date: %#", (table, message) => {
    expect(() => priceOn(table)).toThrow(message);
  });
});

describe("ESO.RISKFREE", () => {
  const HEADER = [
    "Date",
    "1 Mo",
    "1.5 Month",
    "6 Mo",
    "1 Yr",
    "2 Yr",
    "3 Yr",
    "5 Yr",
    "7 Yr",
    "10 Yr",
    "20 Yr",
    "30 Yr",
  ];
  const TERMS = [1 / 12, 0.125, 0.5, 1, 2, 3, 5, 7, 10, 20, 30];
  const flat = (date, percent) => [date, ...TERMS.map((_, i) => (i === 1 ? "" : percent))];
  const YIELDS = [HEADER, flat("03/10/2025", "5.00"), flat("03/07/2025", "4.00")];

  test("a flat par curve is a flat zero curve, from the last row up to a week before", () => {
    for (const years of [0.01, 0.75, 6.25, 30])
      expect(ESO.RISKFREE(YIELDS, "2025-03-09", years)).toBeWithin(2 * Math.log(1.02), 1e-8);
    expect(ESO.RISKFREE(YIELDS, "2025-03-17", 5)).toBeWithin(2 * Math.log(1.025), 1e-8);
    for (const date of ["2025-03-06", "2025-03-18"])
      expect(() => ESO.RISKFREE(YIELDS, date)).toThrow(`no yields for ${date}`);
  });

  test("a row of titles or units beside the headings loses no term", () => {
    for (const header of [
      [["Day", "Bills"], HEADER],
      [HEADER, ["", ...TERMS.map(() => "percent")]],
    ])
      expect(ESO.RISKFREE([...header, ...YIELDS.slice(1)], "2025-03-10")).toBe(
        ESO.RISKFREE(YIELDS, "2025-03-10"),
      );
  });

  test("a 0 is a blank, unless the next yield is near it", () => {
    const withZero = (next) => [
      HEADER,
      ["2025-03-07", "0.00", "", next, ...TERMS.slice(3).map(() => "4.00")],
    ];
    expect(ESO.RISKFREE(withZero("4.00"), "2025-03-07", 1 / 12)).toBeWithin(2 * Math.log(1.02), 1e-8);
    expect(ESO.RISKFREE(withZero("0.05"), "2025-03-07", 1 / 12)).toBe(0);
    const holiday = [HEADER, flat("03/10/2025", "0.00"), flat("03/07/2025", "4.00")];
    expect(ESO.RISKFREE(holiday, "2025-03-10", 5)).toBeWithin(2 * Math.log(1.02), 1e-8);
  });

  test("years pasted one under another are each read by their own header, and refused without it", () => {
    const row = (date) => [date, ...TERMS.map((years) => 4 + years / 20)];
    const without = (cells) => cells.filter((_, i) => i !== 2);
    const newer = [HEADER, row("2025-03-17")];
    const older = [without(HEADER), without(row("2024-03-18"))];
    for (const [top, below] of [
      [newer, older],
      [older, newer],
    ]) {
      for (const alone of [top, below])
        expect(ESO.RISKFREE([...top, ...below], alone[1][0])).toBe(ESO.RISKFREE(alone, alone[1][0]));
      expect(() => ESO.RISKFREE([...top, below[1]], below[1][0])).toThrow(`${below[1][0]} do not line up`);
    }
  });

  test("every par bond is worth its face on the curve, whose text the engines read as the same rates", () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 700 }), fc.integer({ min: 100, max: 700 }), (short, long) => {
        const percents = TERMS.map((years) => Math.round(long + (short - long) * Math.exp(-years / 3)) / 100);
        const table = [HEADER, ["2025-03-17", ...percents]];
        const rate = (years) => ESO.RISKFREE(table, "2025-03-17", years);
        TERMS.slice(2).forEach((years, i) => {
          const discounts = Array.from({ length: 2 * years }, (_, k) =>
            Math.exp((-rate((k + 1) / 2) * (k + 1)) / 2),
          );
          expect(
            discounts.reduce((sum, each) => sum + (each * percents[i + 2]) / 200, discounts.at(-1)),
          ).toBeWithin(1, 2e-7);
        });
        expect(ESO.BLACKSCHOLES(10, 10, ESO.RISKFREE(table, "2025-03-17"), 0, 0.4, 6.25)).toBeWithin(
          ESO.BLACKSCHOLES(10, 10, rate(6.25), 0, 0.4, 6.25),
          1e-12,
        );
      }),
      seeded(5),
    );
  });

  test.each([
    [(years) => 4.8 - 0.8 * Math.exp(-years / 8), 1.3],
    [(years) => 4.5 - 4.4 * Math.exp(-years / 6), 8.5],
  ])("between terms it stays near a bootstrap of every half year: %#", (par, basisPoints) => {
    const table = [HEADER, ["2025-03-17", ...TERMS.map(par)]];
    for (let years = 0.5, annuity = 0; years <= 30; years += 0.5) {
      const discount = (1 - (annuity * par(years)) / 200) / (1 + par(years) / 200);
      annuity += discount;
      expect(ESO.RISKFREE(table, "2025-03-17", years)).toBeWithin(
        -Math.log(discount) / years,
        basisPoints / 1e4,
      );
    }
  });

  test.each([
    [[HEADER, flat("2025-03-17", 0.043)], /all below 0.2/],
    [[HEADER, flat("2025-03-17", 430)], /430%, which is no yield/],
    [
      [
        ["Date", "Close"],
        ["2025-03-17", 4],
      ],
      /no headings such as/,
    ],
    [
      [
        ["Date", "5 YR", "7 YR", "10 YR"],
        ["2025-03-17", 1.5, 1.7, 1.9],
      ],
      /real yields/,
    ],
    [[HEADER.slice(0, 5), flat("2025-03-17", 4).slice(0, 5)], /no term of 5 years/],
    [
      [HEADER.map((heading) => heading.replace("7 Yr", "7 Yrr")), flat("2025-03-17", 4)],
      /"7 Yrr", which is no term/,
    ],
    [[HEADER, flat("11/03/2025", 4), flat("10/03/2025", 4)], /ambiguous/],
  ])("a table that is not the Treasury's is refused: %#", (table, message) => {
    expect(() => ESO.RISKFREE(table, "2025-03-17")).toThrow(message);
  });
});
