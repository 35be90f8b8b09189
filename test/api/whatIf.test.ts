import { ESO } from "../../src";
import { readGrant } from "../../src/intake/arguments/grant";
import { DEFAULT_SETTINGS } from "../../src/model/settings";
import { FIGURES } from "../../src/valuation/explore";
import { finish } from "../../src/work";
import { PAPER, PAPER_COST, paperWith } from "../support/data";

describe("ESO.WHATIF", () => {
  test("a two-way grid has a row for each row value, whichever way the ranges lie", () => {
    const expected = [0.2, 0.3, 0.4].map((sigma) =>
      [5, 1000].map((M) => ESO.FFT(...paperWith({ sigma, M }), "jumps=unit")),
    );
    expect(
      ESO.WHATIF(...PAPER, "Sigma", [[0.2, "30%", 0.4]], "m", [[5], [1000]], null, "jumps=unit"),
    ).toEqual(expected);
  });

  test.each([
    ["fair value", () => ESO.FFT(...paperWith({ alpha: 0, tv: 3 })) / 5],
    ["expected term", () => ESO.EXPECTEDTERM(...paperWith({ tv: 3 }))],
    ["Implied Maturity", () => ESO.IMPLIEDT(...paperWith({ tv: 3 }))],
  ])("it gives the %s", (output, expected) => {
    expect(ESO.WHATIF(...PAPER, "tv", 3, null, null, output)[0][0]).toBeWithin(expected(), 1e-12);
  });

  test("a bad point is an error in its own cell only", () => {
    const cells = ESO.WHATIF(...PAPER, "T", [10, 1, null, "#N/A"]).flat();
    expect(cells[0]).toBeWithin(PAPER_COST, 1e-7);
    expect(cells.slice(1).map(({ message }) => message)).toEqual(
      [/after T/, /T is blank/, /the error #N\/A/].map((each) => expect.stringMatching(each)),
    );
  });

  test.each([
    [[...paperWith({ r: 5 }), "T", [5]], /r is 5/],
    [[...PAPER, "vol", [5]], /rowInput is "vol"/],
    [[...PAPER, "T", [5], "T", [6]], /both T/],
    [[...PAPER, "T", [5], "tv"], /columnValues is missing/],
    [
      [
        ...PAPER,
        "T",
        [
          [5, 6],
          [7, 8],
        ],
      ],
      /one row or one column/,
    ],
    [[...PAPER, "T", [5], null, null, "price"], /output is "price"/],
    [[...PAPER, "T", Array(300).fill(5), "tv", Array(300).fill(1)], /90,000 points/],
  ])("a fault of the whole table is one error", (args, message) => {
    expect(() => ESO.WHATIF(...args)).toThrow(message);
  });
});

describe("ESO.SOLVE", () => {
  test.each([
    ["S", 14],
    ["K", 3],
    ["r", -0.01],
    ["q", 0.07],
    ["sigma", 1.1],
    ["lambda", 0],
    ["lambda", 7],
    ["alpha", 0.4],
    ["beta", 2],
    ["tv", 0.5],
    ["T", 3],
    ["M", 12345],
  ])("it recovers %s = %d from the cost", (input, value) => {
    expect(ESO.SOLVE(...PAPER, input, "cost", ESO.FFT(...paperWith({ [input]: value })))).toBeWithin(
      value,
      1e-6,
    );
  });

  test.each([
    ["expected term", "EXPECTEDTERM"],
    ["implied maturity", "IMPLIEDT"],
  ])("it finds the lambda for an %s", (output, name) => {
    expect(ESO[name](...paperWith({ lambda: ESO.SOLVE(...PAPER, "lambda", output, 4.5) }))).toBeWithin(
      4.5,
      1e-8,
    );
  });

  test("it finds a target that only the top of a hump reaches", () => {
    const costs = ESO.WHATIF(
      ...PAPER,
      "tv",
      Array.from({ length: 1001 }, (_, i) => i / 100),
    ).flat();
    const target = Math.max(...costs) - 1e-6;
    expect(ESO.FFT(...paperWith({ tv: ESO.SOLVE(...PAPER, "tv", "cost", target) }))).toBeWithin(target, 1e-7);
  });

  test("it searches on past a jump in the implied maturity", () => {
    const grant = (sigma) => [10, 10, -0.01, 0.06, sigma, 20, 0, 0.1, 4, 10, 1];
    const target = ESO.IMPLIEDT(...grant(0.9));
    expect(ESO.IMPLIEDT(...grant(ESO.SOLVE(...grant(0.3), "sigma", "implied maturity", target)))).toBeWithin(
      target,
      1e-6,
    );
  });

  test("it gives the range that can be reached", () => {
    const shortest = Number(ESO.EXPECTEDTERM(...paperWith({ lambda: 50 })).toPrecision(6));
    expect(() => ESO.SOLVE(...PAPER, "lambda", "expected term", 12)).toThrow(
      `can be reached is ${shortest} to 10.`,
    );
  });
});

describe("ESO.EXPLAIN", () => {
  const explain = (...args) => Object.fromEntries(ESO.EXPLAIN(...args));

  test("it keeps fair value, options expected to vest and cost apart", () => {
    const rows = explain(...PAPER);
    expect(rows["Total cost"]).toBeWithin(PAPER_COST, 1e-7);
    expect(rows["Expected to vest"]).toBeWithin(5 * Math.exp(-0.2), 1e-12);
    expect(rows["Fair value per option"] * rows["Expected to vest"]).toBeWithin(PAPER_COST, 1e-7);
    expect(rows["Black-Scholes at the expected term"]).toBe(
      ESO.BLACKSCHOLES(...PAPER.slice(0, 5), ESO.EXPECTEDTERM(...PAPER)),
    );
    expect(rows["Difference: finite differences less FFT"]).toBeWithin(
      ESO.FDM(...PAPER) - ESO.FFT(...PAPER),
      1e-12,
    );
    expect(rows["sigma up 1 point"]).toBeWithin(ESO.FFT(...paperWith({ sigma: 0.21 })) - PAPER_COST, 1e-7);
  });

  test.each([null, "underwater=hold"])(
    "its implied maturities are those of ESO.IMPLIEDT, with settings %s",
    (settings) => {
      expect(explain(...PAPER, settings)).toMatchObject({
        "Implied maturity": ESO.IMPLIEDT(...PAPER, settings),
        "Implied maturity of the fair value": ESO.IMPLIEDT(...paperWith({ alpha: 0 }), settings),
      });
    },
  );

  test("it shows inputs as read, and where each setting came from", () => {
    expect(explain(...paperWith({ sigma: "20%" }), "jumps=unit")).toMatchObject({
      "sigma: volatility": 0.2,
      jumps: "unit (settings argument)",
      underwater: "exercise (built-in default)",
    });
  });

  test("it lists only the methods that apply, and steps down at a limit", () => {
    const labels = Object.keys(explain(...paperWith({ lambda: [[0, 0.2, 0.02]], q: 0.3 })));
    expect(labels.filter((label) => label.startsWith("Cost by"))).toEqual([
      "Cost by FFT",
      "Cost by finite differences",
    ]);
    expect(labels).toContain("q down 1 point");
  });
});

describe("the Explore figures", () => {
  const draw = (title) =>
    finish(FIGURES.find((figure) => figure.title === title).draw(readGrant(PAPER), DEFAULT_SETTINGS));
  test.each([
    ["Cost against λ", 1, () => PAPER_COST / 5],
    ["Cost against share price", 10, () => PAPER_COST / 5],
    ["Cost against options granted", 1000, () => ESO.FFT(...paperWith({ M: 1000 })) / 1000],
    ["Implied maturity against λ", 2, () => ESO.IMPLIEDT(...paperWith({ lambda: 2 }))],
    ["Implied maturity against options granted", 5, () => ESO.IMPLIEDT(...PAPER)],
    ["Maturity randomization's error against λ", 1, () => (ESO.MR(...PAPER) - PAPER_COST) / 5],
    ["Maturity randomization's error against β", 0, () => (ESO.MR(...PAPER) - PAPER_COST) / 5],
  ])("%s passes through the function's value", (title, x, expected) => {
    const chart = draw(title);
    expect(chart.series[0].values[chart.x.indexOf(x)]).toBeWithin(expected(), 1e-8);
  });
});
