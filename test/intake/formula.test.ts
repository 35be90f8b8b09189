import { findCall, isTiedToItsCell, qualify, readOperand } from "../../src/intake/values/formula";

test("a call's arguments are split at its own commas only", () => {
  const formula = `=ROUND(ESO.BLACKSCHOLES(1,2)+eso.fft(A1,'a,b'!B2,MAX(1,2),,{0,1;2,3},"x,)""",T[[#This Row],[K]]),2)`;
  expect(findCall(formula, ["FFT"])).toEqual({
    name: "FFT",
    args: ["A1", "'a,b'!B2", "MAX(1,2)", "", "{0,1;2,3}", '"x,)"""', "T[[#This Row],[K]]"],
  });
  expect(findCall('="ESO.FFT(1)"', ["FFT"])).toBeUndefined();
  expect(findCall("=_xldudf_ESO_FFT(1)", ["FFT"])).toEqual({ name: "FFT", args: ["1"] });
});

test.each([
  ["1.5%", { kind: "constant", value: 0.015 }],
  ['"jumps=unit"', { kind: "constant", value: "jumps=unit" }],
  ["$B$5", { kind: "reference", sheet: undefined, cells: "$B$5" }],
  ["'It''s'!A1:C3", { kind: "reference", sheet: "It's", cells: "A1:C3" }],
  ["Vol", { kind: "expression", text: "Vol" }],
])("the operand %s", (text, expected) => {
  expect(readOperand(text)).toEqual(expected);
});

test.each([
  ["vol*Volume+Other!Vol", "'S'!vol*Volume+Other!Vol"],
  ["-LN(1-B2)", "-LN(1-'S'!B2)"],
  ["(C2-$D$2)/365+LOG10(Other!A1:B2)+1E5", "('S'!C2-'S'!$D$2)/365+LOG10(Other!A1:B2)+1E5"],
  ["VLOOKUP(\"A1\",F:G,2)+'Q1 2025'!A1+FY25!B1", "VLOOKUP(\"A1\",'S'!F:G,2)+'Q1 2025'!A1+FY25!B1"],
  ["[@Vol]+Rates[@[Q1]]", "Grants[@Vol]+Rates[@[Q1]]"],
])("%s keeps its meaning on another sheet", (text, expected) => {
  expect(qualify(text, { sheetPrefix: "'S'!", table: "Grants", names: ["Vol"] })).toBe(expected);
});

test("a formula that cannot be moved to another sheet is known", () => {
  expect(
    ['=ESO.FFT(INDIRECT("B5"))', "=LET(x,1,ESO.FFT(x))", '=ESO.FFT(COLUMN(B1),"LET(")'].map(isTiedToItsCell),
  ).toEqual([true, true, false]);
});
