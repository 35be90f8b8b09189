import { shifted, withSheetNames } from "../../src/files/formulaText";
import { mayUseArrays, storedFormula, typedFormula } from "../../src/files/xlsx/storedFormula";

test.each([
  ["A1+$A1+A$1+$A$1", "B3+$A3+B$1+$A$1"],
  ["SUM(Z1:Z2,A:$B,1:$2)", "SUM(AA3:AA4,B:$B,3:$2)"],
  ["LOG10(A1)*1E5+1.5E3", "LOG10(B3)*1E5+1.5E3"],
  ['Q1!A1&\'Q1 A1\'!A1&"A1 ""A1"&Rate_Q1', 'Q1!B3&\'Q1 A1\'!B3&"A1 ""A1"&Rate_Q1'],
  ["XFD1", "#REF!"],
])("%s copied two down and one across is %s", (formula, copy) => {
  expect(shifted(formula, 2, 1)).toBe(copy);
});

test("only references follow a renamed sheet", () => {
  const names = new Map([
    ["data", "Data (2)"],
    ["o'neil", "O'Neil (2)"],
  ]);
  expect(withSheetNames("DATA!A1+'O''Neil'!A1+MyData!A1&\"Data!A1\"&Data", names)).toBe(
    "'Data (2)'!A1+'O''Neil (2)'!A1+MyData!A1&\"Data!A1\"&Data",
  );
});

test.each([
  ['IFNA(SUM(A1),"IFNA( A1#")', '_xlfn.IFNA(SUM(A1),"IFNA( A1#")'],
  ["SORT('My data'!A1#)", "_xlfn._xlws.SORT(_xlfn.ANCHORARRAY('My data'!A1))"],
  ["LET(x,MAX(A1,B1),y,A1,x+y)", "_xlfn.LET(_xlpm.x,MAX(A1,B1),_xlpm.y,A1,_xlpm.x+_xlpm.y)"],
  ["MAP(A1:A2,LAMBDA(a,a+A1))", "_xlfn.MAP(A1:A2,_xlfn.LAMBDA(_xlpm.a,_xlpm.a+A1))"],
])("%s is stored as %s", (typed, stored) => {
  expect(storedFormula(typed)).toBe(stored);
  expect(typedFormula(stored)).toBe(typed);
});

test.each([
  ["A1*2", false],
  ["SUM('My data'!$A$1:$A$9)/COUNT(A:A)", false],
  ['IF(A1,"a:b")', false],
  ["SUM(A1:A9*B1:B9)", true],
  ["SUM((A1:A9)*2)", true],
  ["SUM(LEN(A1:A9))", true],
])("whether %s needs an array formula is %s", (formula, expected) => {
  expect(mayUseArrays(formula)).toBe(expected);
});
