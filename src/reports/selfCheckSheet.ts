import type { FunctionName } from "../api/functions";
import { rangeName } from "./address";
import { SheetBuilder } from "./builder";
import { FORMATS, formula, type Sheet } from "./sheet";

/** A booked grant, and the first year of its vesting. */
const FIRST_YEAR =
  '{"Grant Date","Options","Exercise Price","Expiration Date","Vesting","Fair Value";"2025-01-01",100,10,"2035-01-01","2 year cliff",4},"2025-01-01","2025-12-31"';
const POLICY = '"Attribution=graded; Forfeitures=as they occur"';

interface Check {
  readonly call: string;
  readonly known: number;
  readonly tolerance: number;
  readonly source: string;
}

const GRANT = "10,10,5%,1.5%,20%,1,0.1,0,2,10,5";
const QUADRATURE = "Adaptive quadrature in SciPy";

/** Pins every setting, so that the workbook's own cannot move a check. */
const PINNED =
  "jumps=uniform; underwater=exercise; method=fft; vesting=random; points=auto; xmax=auto; dt=auto";

const GRANTS_TABLE = [
  ["Grant ID", "Grant Date", "Options", "Expiration Date", "Vesting"],
  ["G-003", "2024-02-29", 900000, "2034-02-28", "3 year cliff"],
];
const ASSUMPTIONS = '"S=30; K=30; sigma=50%; r=4%; q=1%; lambda=0.4; Forfeiture Rate=3%; Exit Rate=3%"';
const EXERCISES_TABLE = [
  ["Grant ID", "Exercise Date", "Options Exercised"],
  ["G-003", "2027-08-02", 1000],
];

/** One formula for each function, with a value known from another source. */
function checks(settings: string, grants: string, exercises: string): Record<FunctionName, Check> {
  const paper = { known: 7.8403257454976, tolerance: 5e-7, source: QUADRATURE };
  const schedule = { known: 14.37898876, tolerance: 1e-6, source: QUADRATURE };
  const randomized = (name: FunctionName): Check => ({
    call: `ESO.${name}(10,10,5%,1.5%,20%,0.3,0,0.1,2,12,5,${settings})`,
    ...paper,
    known: 10.446401134311,
  });
  return {
    FFT: { call: `ESO.FFT(${GRANT},${settings})`, ...paper },
    FDM: { call: `ESO.FDM(${GRANT},${settings})`, ...paper, tolerance: 5e-4 },
    MR: randomized("MR"),
    RANDOMIZED: randomized("RANDOMIZED"),
    IMPLIEDT: {
      call: `ESO.IMPLIEDT(476,476,0,0,8%,1,0,0.5,0.0625,3,1000000,${settings})`,
      known: 0.84470376428622,
      tolerance: 2e-5,
      source: QUADRATURE,
    },
    EXPECTEDTERM: {
      call: `ESO.EXPECTEDTERM(10,10,5%,0,20%,0,0,0.08,0,5,1,${settings})`,
      known: -Math.expm1(-0.4) / 0.08,
      tolerance: 1e-7,
      source: "(1 − e^(−0.4))/0.08",
    },
    EXERCISES: {
      call: `INDEX(ESO.EXERCISES(10,10,5%,0,20%,1,0,0,0,5,1,${settings}),2,2)`,
      known: -Math.expm1(-1),
      tolerance: 1e-7,
      source: "1 − e^(−1)",
    },
    SIMULATE: { call: `INDEX(ESO.SIMULATE(${GRANT},10000,1,${settings}),1,2)`, ...paper, tolerance: 0.25 },
    EXPLAIN: { call: `INDEX(ESO.EXPLAIN(${GRANT},${settings}),5,2)`, ...paper },
    WHATIF: {
      call: `INDEX(ESO.WHATIF(${GRANT},"lambda",2,"tv",4,"cost",${settings}),1,1)`,
      ...paper,
      known: 7.705704093058,
    },
    SOLVE: {
      call: `ESO.SOLVE(${GRANT},"lambda","cost",6.9168200583689,${settings})`,
      known: 2,
      tolerance: 1e-6,
      source: QUADRATURE,
    },
    BLACKSCHOLES: {
      call: "ESO.BLACKSCHOLES(50,50,5%,2.5%,35%,10)",
      known: 19.1842,
      tolerance: 5e-5,
      source: "Benninga, Financial Modeling",
    },
    HULLWHITE: {
      call: "ESO.HULLWHITE(50,50,5%,2.5%,35%,3,0.1,0.1,3,10)",
      known: 13.581,
      tolerance: 5e-3,
      source: "Benninga, Financial Modeling",
    },
    SCHEDULE: { call: `INDEX(ESO.SCHEDULE(${grants},${ASSUMPTIONS},${settings}),2,3)`, ...schedule },
    TRANCHES: { call: `INDEX(ESO.TRANCHES(${grants},${ASSUMPTIONS},${settings}),2,7)`, ...schedule },
    CALIBRATE: {
      call: `INDEX(ESO.CALIBRATE(${grants},${exercises},"2029-02-27"),4,2)`,
      known: 0.5,
      tolerance: 1e-9,
      source: "One exercise in two years at risk",
    },
    VESTING: {
      call: 'INDEX(ESO.VESTING("4 years monthly, 1 year cliff","2025-03-17",4800),3,3)',
      known: 1300,
      tolerance: 1e-9,
      source: "13/48 of 4,800",
    },
    VOLATILITY: {
      call: 'ESO.VOLATILITY({"Date","Close";"2025-01-31",10;"2025-02-28",11;"2025-03-31",10},"2025-03-31",1/6)',
      known: Math.log(1.1) * Math.sqrt(24),
      tolerance: 1e-9,
      source: "Up a tenth and back, in two months",
    },
    RISKFREE: {
      call: 'ESO.RISKFREE({"Date","1 Yr","10 Yr";"2025-03-17",4,4},"2025-03-17",5)',
      known: 2 * Math.log(1.02),
      tolerance: 1e-8,
      source: "A flat 4%, paid twice a year",
    },
    EXPENSE: {
      call: `INDEX(ESO.EXPENSE(${FIRST_YEAR},0,${POLICY}),2,3)`,
      known: 200,
      tolerance: 1e-9,
      source: "Half of 400, in one year of two",
    },
    DISCLOSURE: {
      call: `INDEX(ESO.DISCLOSURE(${FIRST_YEAR},13,0,${POLICY}),10,5)`,
      known: 300,
      tolerance: 1e-9,
      source: "100 options, each 3 in the money",
    },
  };
}

export interface SelfCheck {
  readonly sheet: Sheet;
  /** The range of rows of function, result, known value, tolerance and verdict. */
  readonly range: string;
}

export function selfCheckSheet(): SelfCheck {
  const sheet = new SheetBuilder("ESO Check", [22, 14, 18, 15, 13, 31])
    .title("Installation check")
    .note("Each row calls one function and compares its result with a value known from another source.")
    .down();
  const count = Object.keys(checks("", "", "")).length;
  const first = sheet.row + 1;
  sheet.down(count + 1).section("What the checks use");
  const settings = sheet.field("Settings", PINNED, "plain");
  const [grants, exercises] = [GRANTS_TABLE, EXERCISES_TABLE].map(([header, ...rows]) => {
    const range = rangeName(sheet.down().row, 0, rows.length + 1, header.length);
    sheet
      .headings(header.map((title) => [String(title)]))
      .put(0, rows, "left")
      .down(rows.length);
    return range;
  });
  const rows = Object.entries(checks(settings, grants, exercises)).map(
    ([name, { call, known, tolerance, source }], i) => {
      const n = first + i + 1;
      return [
        `ESO.${name}`,
        formula(call),
        known,
        tolerance,
        formula(`IF(ISNUMBER(B${n}),IF(ABS(B${n}-C${n})<=D${n},"Pass","FAIL"),"FAIL")`),
        source,
      ];
    },
  );
  sheet.row = first - 1;
  sheet.table(
    [
      ["Function"],
      ["Result", FORMATS.precise],
      ["Known value", FORMATS.precise],
      ["Tolerance", FORMATS.tiny],
      ["Verdict"],
      ["Known from"],
    ],
    rows,
  );
  return { sheet: sheet.build(), range: rangeName(first, 0, count, 5) };
}
