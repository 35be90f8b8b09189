import { ESO } from "../../src";
import { Random } from "../../src/numerics/random";
import { readCsv } from "../support/data";
import { grants, RATES } from "../support/tables";

const MARKET = "Volatility=40%; r=4%; q=1%; Forfeiture Rate=5%";
const T = 3651 / 365;
const named = ([titles, ...rows]) =>
  rows.map((row) => Object.fromEntries(titles.map((title, i) => [title, row[i]])));
const lineOf = (...args) => named(ESO.SCHEDULE(...args))[0];

describe("Black-Scholes", () => {
  const model = `${MARKET}; Model=Black-Scholes`;

  test("it takes its term from an assumption or a column, and needs no lambda or exit rate", () => {
    expect(lineOf(grants({}), `${model}; Expected Term=6.25`)).toMatchObject({
      "Fair value per option": expect.closeTo(ESO.BLACKSCHOLES(10, 10, 0.04, 0.01, 0.4, 6.25), 12),
      "Expected term": expect.closeTo(6.25, 12),
      "Implied maturity": 6.25,
      Problem: "",
    });
    expect(lineOf(grants({ "Expected life (months)": 75 }), model)).toEqual(
      lineOf(grants({}), `${model}; Expected Term=6.25`),
    );
    expect(() => ESO.SCHEDULE(grants({}), model)).toThrow(/no column for Expected Term\..*simplified/);
  });

  // SEC Staff Accounting Bulletin 107: four equal yearly tranches and ten years give 6.25.
  test("the simplified term is one for the whole grant, however its tranches are laid out", () => {
    const term = ((365 + 730 + 1095 + 1461) / 4 / 365 + T) / 2;
    const inRows = grants(
      ...[2025, 2026, 2027, 2028].map((year) => ({
        "Grant ID": "G",
        Vesting: undefined,
        "Vest Date": `${year}-03-15`,
      })),
    );
    for (const table of [grants({ Vesting: "25% a year for 4 years" }), inRows]) {
      const terms = named(ESO.TRANCHES(table, `${model}; Expected Term=simplified`)).map(
        (line) => line["Expected term"],
      );
      expect(terms).toEqual(Array(4).fill(expect.closeTo(term, 12)));
    }
    expect(term).toBeWithin(6.25, 0.005);
  });

  test.each([
    [12, /12 years, but the options expire after 10/],
    ["soon", /Enter years above 0, or simplified/],
    [1, /^Check: .*shorter than the time to vesting/],
  ])("a term of %s is questioned", (term, message) => {
    expect(lineOf(grants({}), `${model}; Expected Term=${term}`).Problem).toMatch(message);
  });
});

describe("Hull-White", () => {
  // ASC 718-20-55, example 1, at the midpoints of its ranges.
  test("it gives the 14.69 that FASB prints", () => {
    const table = grants({
      "Exercise Price": 30,
      "Share Price": 30,
      "Grant Date": "2025-01-01",
      "Expiration Date": "2034-12-30",
      Vesting: "3 year cliff",
    });
    const assumed =
      "Model=hull-white; Exercise Multiple=2x; Volatility=50%; r=2.9%; q=1%; Exit Rate=0; Forfeiture Rate=3%";
    expect(lineOf(table, assumed)["Fair value per option"]).toBeWithin(14.6898, 3e-4);
    expect(() => ESO.SCHEDULE(table, `${MARKET}; Model=hull-white`)).toThrow(
      /no column for Exercise Multiple and Exit Rate/,
    );
  });

  test("its expected term agrees with simulated holders", () => {
    const [beta, barrier, drift, dt, paths] = [-Math.log(0.9), Math.log(2), 0.04 - 0.01 - 0.08, 0.05, 40_000];
    const random = new Random(7);
    let years = 0;
    for (let path = 0; path < paths; path++) {
      let x = 3 * drift + 0.4 * Math.sqrt(3) * random.normal();
      for (let t = 0, held = x < barrier ? 1 : 0; held > 0 && t < 7 - dt / 2; t += dt) {
        const next = x + drift * dt + 0.4 * Math.sqrt(dt) * random.normal();
        // The chance that a Brownian bridge between the two prices stays below the barrier.
        const stays = next < barrier ? -Math.expm1((-2 * (barrier - x) * (barrier - next)) / (0.16 * dt)) : 0;
        const later = held * stays * Math.exp(-beta * dt);
        [years, held, x] = [years + (dt * (held + later)) / 2, later, next];
      }
    }
    const table = grants({
      "Grant Date": "2025-01-01",
      "Expiration Date": "2034-12-30",
      Vesting: "3 year cliff",
    });
    // Four standard errors of the simulation.
    expect(
      lineOf(table, `${MARKET}; Model=hull-white; Exercise Multiple=2; Exit Rate=10%`)["Expected term"],
    ).toBeWithin(3 + years / paths, 0.045);
  });
});

describe("curves and lambda by year", () => {
  const CURVE = "1y:3% 5y:4% 10y:4.5%";
  const BY_YEAR = [
    [0, 0],
    [2, 0.1],
    [4, 0.4],
  ];
  const OTHERS = [
    ["Volatility", "1y:50% 10y:40%"],
    ["q", 0],
    ["Forfeiture Rate", 0.05],
    ["Exit Rate", 0.1],
  ];
  const table = grants({ "Risk-free Rate": CURVE, Vesting: "50% a year for 2 years" });

  test.each([
    ["exercise", 1e-8],
    ["hold", 2e-5],
  ])(
    "under underwater=%s, each tranche ties out to ESO.FFT of the cells on its line",
    (underwater, accuracy) => {
      const lines = named(ESO.TRANCHES(table, [...OTHERS, ...BY_YEAR], `underwater=${underwater}`));
      expect(lines[0]).toMatchObject({ r: CURVE, lambda: "from 0:0 2:0.1 4:0.4", Problem: "" });
      for (const { S, K, r, q, sigma, lambda, alpha, beta, tv, T, Options, ...line } of lines) {
        for (const steps of [lambda, BY_YEAR])
          expect(line["Expected cost"]).toBeWithin(
            ESO.FFT(S, K, r, q, sigma, steps, alpha, beta, tv, T, Options, `underwater=${underwater}`),
            accuracy * S * Options,
          );
      }
    },
  );

  test("the rows of ESO.CALIBRATE serve as they are, and so does text", () => {
    const estimates = ESO.CALIBRATE(
      readCsv("schedules/history-grants.csv"),
      readCsv("schedules/history-exercises.csv"),
      "2026-09-30",
    );
    const [heading, ...steps] = estimates
      .slice(estimates.findIndex(([name]) => name === "From year"))
      .map((row) => row.slice(0, 2));
    const text = `from ${steps.map((step) => step.join(":")).join(" ")}`;
    expect(named(ESO.TRANCHES(table, [...OTHERS, heading, ...steps]))[0].lambda).toBe(text);
    expect(ESO.SCHEDULE(table, [...OTHERS, ["lambda", text]])).toEqual(
      ESO.SCHEDULE(table, [...OTHERS, ...steps]),
    );
    expect(() => ESO.SCHEDULE(table, [...OTHERS, ["lambda", 0.2], ...steps])).toThrow(/by year too/);
  });

  test("a faulty curve is a problem that names its column", () => {
    expect(lineOf(grants({ Vol: "1y:60% 2y:20%" }), RATES).Problem).toMatch(/^Vol has .*cannot fall/);
  });
});

test("FDM keeps its accuracy under hold where the forward volatility is nil", () => {
  const table = grants({
    "Grant Date": "2025-01-01",
    "Expiration Date": "2034-03-09",
    Options: 2,
    Vesting: undefined,
    "Vest Date": "2026-08-30",
  });
  const assumed =
    "Volatility=1.3932y:83.436% 6.02y:40.139%; r=1.44%; q=2.7%; lambda=0.926; alpha=0; beta=0.1";
  const [shared, fdm] = ["fft", "fdm"].map(
    (method) =>
      lineOf(table, assumed, `underwater=hold; jumps=unit; method=${method}`)["Fair value per option"],
  );
  expect(fdm).toBeWithin(shared, 1e-5 * 10);
});
