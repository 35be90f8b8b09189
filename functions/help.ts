import { GRANT_INPUTS } from "../src/model/grant";
import type { FunctionName } from "../src/api/functions";

/** The one source of the help in Excel and on the help page. Excel shows 128 characters of each text. */

export interface ArgumentHelp {
  readonly text: string;
  /** It may be a range of cells. */
  readonly isRange?: true;
}

export const ARGUMENTS = {
  S: { text: "Share price at the valuation date, in any currency." },
  K: { text: "Exercise price per share, in the currency of S. For a nil-cost option, enter 0.0001." },
  r: {
    text: 'Risk-free rate per year, continuously compounded, such as 4%; or zero rates by term, "6m:4.1% 2y:3.9% 10y:4.2%".',
  },
  q: {
    text: 'Dividend yield per year, continuously compounded, such as 1.5% or 0; or average yields to each term, "1y:1% 5y:1.5%".',
  },
  sigma: {
    text: 'Volatility of the share price per year, such as 40%; or volatilities to each term, "1y:45% 5y:40% 10y:38%".',
  },
  lambda: {
    text: "Voluntary exercises per year once vested, such as 0.3; or rows of from year, A, B for a rate of A − B ln(s/K).",
    isRange: true,
  },
  alpha: {
    text: "Rate of leaving per year before vesting, which forfeits the grant. For 5% turnover enter −LN(1−5%); for fair value, 0.",
  },
  beta: {
    text: "Rate of leaving per year after vesting, which forces exercise. For 10% turnover enter −LN(1−10%).",
  },
  tv: { text: "Years from the valuation date to vesting; 0 if already vested." },
  T: { text: "Years from the valuation date to expiry, up to 30." },
  M: { text: "Number of options in the grant or tranche, a whole number." },
  settings: {
    text: 'Overrides the ESO Settings sheet: text such as "jumps=unit; underwater=hold", or a range of names and values.',
    isRange: true,
  },
  paths: { text: "Number of simulated holders, from 100 to 1,000,000. If left out, 10,000." },
  seed: {
    text: "A whole number that fixes the random draws, so that the same seed gives the same cells. If left out, 0.",
  },
  rowInput: {
    text: 'Name of the input that changes down the rows, in quotes, such as "sigma" or "volatility".',
  },
  rowValues: { text: "Values for that input, in its own unit: one row or column of cells.", isRange: true },
  columnInput: { text: 'Name of the input that changes across the columns, in quotes, such as "lambda".' },
  columnValues: {
    text: "Values for that input, in its own unit: one row or column of cells.",
    isRange: true,
  },
  output: {
    text: '"cost" (all options; the default), "fair value" (per option), "expected term" or "implied maturity" (years).',
  },
  input: {
    text: 'Name of the input to find, in quotes, such as "lambda". The search starts from its value in the grant.',
  },
  target: { text: "The value that the output should have, in its unit: money or years." },
  multiple: {
    text: "Share price at which holders exercise, as a multiple of the exercise price, such as 2.2.",
  },
  grants: {
    text: "The table of grants, one a row, with its header row: IDs, dates, numbers of options and vesting in words.",
    isRange: true,
  },
  assumptions: {
    text: 'What the table lacks or means: a range of names and values, or text such as "Volatility=40%; Options column=Amount".',
    isRange: true,
  },
  exercises: {
    text: "The table of exercises with its header row: Grant ID, Exercise Date and Options Exercised.",
    isRange: true,
  },
  asOf: { text: "The last day that is covered." },
  prices: {
    text: "Rows of date and closing share price, with their headings.",
    isRange: true,
  },
  text: { text: 'Vesting in words, such as "4 years monthly, 1 year cliff" or "25% a year for 4 years".' },
  grantDate: { text: "The date of the grant. Whatever is due by then vests on it." },
  options: { text: "Number of options in the grant, a whole number." },
  vestingStart: { text: "The date from which the months of vesting count. If left out, the grant date." },
  years: { text: "Years: of prices up to the as-of date, or the term of the rate." },
  frequency: { text: '"daily", "weekly" or "monthly". If left out, as the dates are spaced.' },
  yields: {
    text: "The US Treasury's daily par yield curve rates as downloaded, with their header row.",
    isRange: true,
  },
  date: { text: "The date of the rates, such as the grant date." },
  from: { text: "The first day of the first period." },
  sharePrice: { text: "The share price on the as-of date, for intrinsic values." },
  events: {
    text: "Exercises, terminations, cancellations and repricings, with a header row: Grant ID, Date, Event, Options.",
    isRange: true,
  },
} as const satisfies Record<string, ArgumentHelp>;

export type ArgumentName = keyof typeof ARGUMENTS;

export interface FunctionHelp {
  readonly text: string;
  /** A paragraph more, for the help page. */
  readonly more: string;
  readonly example: string;
  readonly required: readonly ArgumentName[];
  readonly optional: readonly ArgumentName[];
}

const MARKET = ["S", "K", "r", "q", "sigma"] as const;
const EXAMPLE = "10,10,5%,1.5%,20%,1,0.1,0,2,10,5";
const ONE_GRANT = { required: GRANT_INPUTS, optional: ["settings"], example: EXAMPLE } as const;
const TABLE = {
  required: ["grants"],
  optional: ["assumptions", "settings"],
  example: 'IF(A1:N9="","",A1:N9)',
} as const;

export const HELP: Readonly<Record<FunctionName, FunctionHelp>> = {
  FFT: {
    ...ONE_GRANT,
    text: "Cost of all M options in a grant, after expected forfeitures, by Fourier transform. Set alpha to 0 for fair value.",
    more: "The usual choice. Options are exercised in random blocks at random times, and holders may leave before or after vesting. ASC 718 and IFRS 2 keep forfeiture before vesting out of fair value, so do not apply a forfeiture rate again to a cost made with alpha above 0.",
  },
  FDM: {
    ...ONE_GRANT,
    text: "Cost of all M options in a grant, by finite differences: an independent check on ESO.FFT.",
    more: "It shares no transform or quadrature with the other methods, and agrees with them within 0.00001 of the larger of S and K per option.",
  },
  MR: {
    ...ONE_GRANT,
    text: "An approximation to the cost of all M options, by maturity randomization. It can be far off: report ESO.FFT.",
    more: "It replaces the expiry and vesting dates with random ones. It is often several percent low, and with a high alpha it can be many times too high. It takes a constant lambda only, and no curves.",
  },
  RANDOMIZED: {
    ...ONE_GRANT,
    text: "The same as ESO.MR: an approximation to the cost of all M options. It can be far off: report ESO.FFT.",
    more: "Microsoft asks for function names of three characters or more. Use this one if your Excel does not know ESO.MR.",
  },
  IMPLIEDT: {
    ...ONE_GRANT,
    text: "Implied maturity in years: the term at which Black-Scholes gives the grant's cost per option.",
    more: "Set alpha to 0 for the maturity that gives the fair value. With dividends two maturities may fit, and the one nearest the expected term is returned.",
  },
  EXPECTEDTERM: {
    ...ONE_GRANT,
    text: "Expected term: mean years from grant to exercise or lapse, for options that vest.",
    more: "Where lambda depends on the share price, the price is taken to grow at r − q.",
  },
  EXERCISES: {
    ...ONE_GRANT,
    text: "Table by year since grant: the share of vested options exercised by choice, on leaving and at expiry.",
    more: "The shares of all years sum to 1. Options that end under water are counted where they end.",
  },
  SIMULATE: {
    ...ONE_GRANT,
    optional: ["paths", "seed", "settings"],
    text: "Table: cost of all M options by Monte Carlo, its standard error, and a histogram of exercise times in years.",
    more: "It draws each exercise, so it checks the other methods from first principles. The same arguments always give the same cells.",
  },
  EXPLAIN: {
    ...ONE_GRANT,
    text: "Table for review: results, inputs as read, settings, the cost by every method, benchmarks and sensitivities.",
    more: "Fair value, the options expected to vest and the cost are shown apart, with the add-in's version and where each setting came from.",
  },
  WHATIF: {
    required: [...GRANT_INPUTS, "rowInput", "rowValues"],
    optional: ["columnInput", "columnValues", "output", "settings"],
    example: `${EXAMPLE},"sigma",A2:A6,"lambda",B1:F1`,
    text: "One- or two-way what-if table over any inputs, in place of a Data Table.",
    more: "Excel's Data Tables give #CALC! over any add-in function of this kind. The grid has no headings, and a bad point is an error in its own cell only. Varying an input that is a curve replaces the curve with each value.",
  },
  SOLVE: {
    required: [...GRANT_INPUTS, "input", "output", "target"],
    optional: ["settings"],
    example: `${EXAMPLE},"lambda","expected term",5`,
    text: "The value of one input at which an output equals a target, in place of Goal Seek.",
    more: "If no value reaches the target, the error gives the range that can be reached. For M it returns the nearest whole number, and for an input that is a curve, one constant in its place.",
  },
  BLACKSCHOLES: {
    required: [...MARKET, "T"],
    optional: [],
    example: "26,30,5%,0,25%,4.5",
    text: "Black-Scholes value of one European call option, as a benchmark.",
    more: "For the usual comparison, enter the expected term as T. A curve is read at T.",
  },
  HULLWHITE: {
    required: [...MARKET, "multiple", "alpha", "beta", "tv", "T"],
    optional: [],
    example: "50,50,5%,2.5%,35%,3,0.1,0.1,3,10",
    text: "Value of one option under Hull and White's exercise-multiple model, as a benchmark.",
    more: "It gives the limit that a binomial tree approaches, without the tree's oscillation. Set alpha to 0 for fair value.",
  },
  SCHEDULE: {
    ...TABLE,
    text: "Values a table of grants: fair value, expected to vest, cost and expected term, in rows that line up with the table's.",
    more: "Columns are found by their headings. A row with a problem gets #N/A and its cause, and the other rows are valued. The IF in the example keeps blank cells blank, which desktop Excel would pass as 0.",
  },
  TRANCHES: {
    ...TABLE,
    text: "Lists every vesting tranche of a table of grants, with its date, options, inputs and value.",
    more: "Each line holds the arguments of the one ESO.FFT call that it ties out to.",
  },
  CALIBRATE: {
    required: ["grants", "exercises", "asOf"],
    optional: ["prices", "assumptions"],
    example: "Grants!A1:F1501,Exercises!A1:C2083,DATE(2026,9,30)",
    text: "Estimates alpha, beta and lambda (per year) and the jump sizes from the company's grants and exercises.",
    more: "The grants table needs a Termination Date column for alpha and beta. With prices, only time in the money counts toward lambda. Each rate comes with its exact 95% interval, and every row that could not be used is listed.",
  },
  VESTING: {
    required: ["text", "grantDate", "options"],
    optional: ["vestingStart"],
    example: '"4 years monthly, 1 year cliff","2025-03-17",4800',
    text: "Shows how vesting in words is read: each vest date, with its options and the running total.",
    more: "ESO.SCHEDULE reads a Vesting column in the same way. Text that could mean two plans, or that hangs on an event or a target, gets an error that says why.",
  },
  VOLATILITY: {
    required: ["prices", "asOf", "years"],
    optional: ["frequency"],
    example: "Prices!A1:G1510,DATE(2026,9,30),6",
    text: "Annualized historical volatility from share prices as downloaded. For several companies, the mean of theirs.",
    more: "The sample deviation of log returns, times the root of 252, 52 or 12. Adj Close is used before Close. Too short a history, a long gap or a jump like a split is an error that names the date.",
  },
  RISKFREE: {
    required: ["yields", "date"],
    optional: ["years"],
    example: "Yields!A1:O250,DATE(2026,9,30)",
    text: "The continuous zero rate from the US Treasury's daily par yields. Without years, the whole curve as text.",
    more: "It uses the last row on the date or up to a week before. The curve's text can stand wherever r is asked for.",
  },
  EXPENSE: {
    required: ["grants", "from", "asOf"],
    optional: ["events", "assumptions", "settings"],
    example:
      'Grants!A1:N200,DATE(2026,7,1),DATE(2026,9,30),Events!A1:G80,"Attribution=graded; Forfeitures=as they occur"',
    text: "Stock option expense by period, for each grant or group, trued up for leavers, cancellations and repricings.",
    more: "The assumptions must give Attribution and Forfeitures, and may give Period, Group by and Forecast to. A grant with a Fair Value needs no market inputs. The total is #N/A while any row has a problem.",
  },
  DISCLOSURE: {
    required: ["grants", "from", "asOf", "sharePrice"],
    optional: ["events", "assumptions", "settings"],
    example: "Grants!A1:N200,DATE(2026,1,1),DATE(2026,12,31),21.5,Events!A1:G80,Assumptions!A1:B9",
    text: "The tables of the share-based payment note under ASC 718 and IFRS 2: activity, cost, assumptions and price ranges.",
    more: "It takes the same tables and assumptions as ESO.EXPENSE. A figure that lacks an input, such as a leaver's Exercise Window, is #N/A with the reason.",
  },
};

export const FUNCTION_NAMES = Object.keys(HELP) as FunctionName[];

export function argumentsOf(name: FunctionName): ArgumentName[] {
  return [...HELP[name].required, ...HELP[name].optional];
}
