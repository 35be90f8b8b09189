import { codeOf, functionsIn, outsideQuotes, withFunctions } from "../formulaText";

/** A file spells some formulas otherwise than they are typed. */

/** Functions added since Excel 2007, which a file marks with _xlfn. */
const NEWER = new Set(
  `ACOT ACOTH ARABIC ARRAYTOTEXT BASE BETA.DIST BETA.INV BINOM.DIST BINOM.DIST.RANGE BINOM.INV BITAND BITLSHIFT
  BITOR BITRSHIFT BITXOR BYCOL BYROW CEILING.MATH CEILING.PRECISE CHISQ.DIST CHISQ.DIST.RT CHISQ.INV CHISQ.INV.RT
  CHISQ.TEST CHOOSECOLS CHOOSEROWS COMBINA CONCAT CONFIDENCE.NORM CONFIDENCE.T COT COTH COVARIANCE.P COVARIANCE.S
  CSC CSCH DAYS DECIMAL DROP ENCODEURL ERF.PRECISE ERFC.PRECISE EXPAND EXPON.DIST F.DIST F.DIST.RT F.INV F.INV.RT
  F.TEST FLOOR.MATH FLOOR.PRECISE FORECAST.LINEAR FORMULATEXT GAMMA GAMMA.DIST GAMMA.INV GAMMALN.PRECISE GAUSS
  GROUPBY HSTACK HYPGEOM.DIST IFNA IFS IMAGE IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN ISFORMULA ISOMITTED
  ISOWEEKNUM LAMBDA LET LOGNORM.DIST LOGNORM.INV MAKEARRAY MAP MAXIFS MINIFS MODE.MULT MODE.SNGL MUNIT
  NEGBINOM.DIST NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NUMBERVALUE PDURATION PERCENTILE.EXC PERCENTILE.INC
  PERCENTRANK.EXC PERCENTRANK.INC PERMUTATIONA PHI POISSON.DIST QUARTILE.EXC QUARTILE.INC RANDARRAY RANK.AVG
  RANK.EQ REDUCE REGEXEXTRACT REGEXREPLACE REGEXTEST RRI SCAN SEC SECH SEQUENCE SHEET SHEETS SKEW.P SORTBY STDEV.P
  STDEV.S SWITCH T.DIST T.DIST.2T T.DIST.RT T.INV T.INV.2T T.TEST TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT
  TOCOL TOROW UNICHAR UNICODE UNIQUE VALUETOTEXT VAR.P VAR.S VSTACK WEIBULL.DIST WRAPCOLS WRAPROWS XLOOKUP XMATCH
  XOR Z.TEST`.split(/\s+/),
);

/** Functions that give the same for a range whether or not their formula is an array formula. */
const TAKE_RANGES =
  /^(SUM|SUMIFS?|SUMPRODUCT|COUNT|COUNTA|COUNTIFS?|AVERAGE|MIN|MAX|INDEX|MATCH|[VH]LOOKUP|ESO\..*)$/;

export function typedFormula(stored: string): string {
  const withSpills = stored.replace(
    /"(?:[^"]|"")*"|_xlfn\.ANCHORARRAY\(((?:'[^']*'|[^()'])*)\)|'[^']*'/gi,
    (whole, anchor?: string) => (anchor ? `${anchor}#` : whole),
  );
  return outsideQuotes(withSpills, (code) =>
    code.replace(/_xldudf_([A-Z\d]+)_/gi, "$1.").replace(/_xl(fn|ws|pm|udf)\./gi, ""),
  );
}

export function storedFormula(typed: string): string {
  const prefixed = withFunctions(withMarkedVariables(typed), (name) => {
    const upper = name.toUpperCase();
    if (upper === "FILTER" || upper === "SORT") return `_xlfn._xlws.${upper}`;
    return NEWER.has(upper) ? `_xlfn.${upper}` : name;
  });
  return prefixed.replace(
    /"(?:[^"]|"")*"|((?:(?:'(?:[^']|'')*'|[\p{L}\p{N}_.]+)!)?\$?[A-Z]{1,3}\$?\d+)#|'(?:[^']|'')*'/giu,
    (whole, anchor?: string) => (anchor ? `_xlfn.ANCHORARRAY(${anchor})` : whole),
  );
}

/** The names that LET and LAMBDA declare are marked with _xlpm wherever they stand. */
function withMarkedVariables(typed: string): string {
  const variables = new Set<string>();
  const calls: { name: string; index: number }[] = [];
  for (const [, word, mark] of codeOf(typed)
    .toUpperCase()
    .matchAll(/([\p{L}\p{N}_.]*)\s*([(){},])/gu)) {
    const call = calls.at(-1);
    if (mark === "(" || mark === "{") calls.push({ name: word, index: 0 });
    else if (mark !== ",") calls.pop();
    else if (call && (call.name === "LAMBDA" || (call.name === "LET" && call.index++ % 2 === 0)))
      variables.add(word);
  }
  if (variables.size === 0) return typed;
  return outsideQuotes(typed, (code) =>
    code.replace(/[\p{L}\p{N}_.$:!]+/gu, (word) =>
      variables.has(word.toUpperCase()) ? `_xlpm.${word}` : word,
    ),
  );
}

/** Whether it may work on a whole range at once. Unless the file says so, Excel would use one cell of it. */
export function mayUseArrays(typed: string): boolean {
  const code = codeOf(typed);
  const ranges = code.match(/[:#]/g)?.length ?? 0;
  const wholeArguments =
    code.match(/(?<=[\p{L}\p{N}]\(|,)\s*[\p{L}\p{N}_.'!$]+(:[\w$]+|#)\s*(?=[,)])/gu)?.length ?? 0;
  return (
    ranges > 0 && (wholeArguments < ranges || !functionsIn(typed).every((name) => TAKE_RANGES.test(name)))
  );
}
