import { figureColumns, type Heading } from "../builder";
import { type Content, FORMATS, formula } from "../sheet";

/** `uniformHoldings` as formulas of M, in columns E to J of the w table. Error: about 1e-11 of the grant. */

/** w[k] ≤ 2^−k, so later terms are below 1e-9. */
export const UNIFORM_TERMS = 30;

export const UNIFORM_NOTE =
  "M × w[k] = (M + 1)/2^k − 1 + the sum of the e above it − 2 × their halved sum. The e are the coefficients of (1/M) Π (1 + z/j), over j below M. " +
  "They follow from the sums of 1/j^n by Newton's identities; past the last k, a sum continues by Euler and Maclaurin's formula.";

export const UNIFORM_COLUMNS: readonly Heading[] = [
  ...figureColumns(["Coefficient (e)", "Halved sum of e"], "0.000E+00"),
  ["Power (n)", FORMATS.count],
  ...figureColumns(["Tail from the last k", "Tail from M", "± Sum of 1/j^n"], "0.0000"),
];

/** The sum of 1/j^n from j = m on, less a constant for n = 1. */
function tail(m: string, n: string): string {
  return `IF(${n}=1,-LN(${m}),${m}^(1-${n})/(${n}-1))+${m}^(-${n})*(1/2+${n}/(12*${m})-${n}*(${n}+1)*(${n}+2)/(720*${m}^3))`;
}

/** w[k] and its working. The powers run downwards, so that Newton's identity is one SUMPRODUCT. */
export function uniformRow(M: string, top: number, k: number): Content[] {
  if (k === UNIFORM_TERMS) return [formula(`IF(${k}<${M},1/2^${k},0)`)];
  const [first, n, last] = [top + 1, top + k + 1, top + UNIFORM_TERMS];
  const above = `E$${first}:E${n - 1}`;
  const j = `A$${first + 1}:A$${last}`;
  const start: Content[] =
    k === 0
      ? [1, formula(`1/${M}`), 0]
      : [
          `IF(A${n}<${M},((${M}+1)/2^A${n}-1+SUM(${above})-2*F${n})/${M},0)`,
          `SUMPRODUCT(${above},J${last - k + 1}:J$${last})/A${n}`,
          `(F${n - 1}+E${n - 1})/2`,
        ].map(formula);
  return [
    ...start,
    UNIFORM_TERMS - k,
    formula(tail(String(UNIFORM_TERMS), `G${n}`)),
    formula(tail(M, `G${n}`)),
    formula(`(-1)^(G${n}+1)*(SUMPRODUCT((${j}<${M})/${j}^G${n})+IF(${M}>${UNIFORM_TERMS},H${n}-I${n},0))`),
  ];
}
