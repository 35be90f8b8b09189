import { absolute, rangeName } from "../../address";
import { figureColumns, type SheetBuilder } from "../../builder";
import { FORMATS, formula } from "../../sheet";
import { chances, misplaced } from "../holdingsTable";
import { cell, columnRange, type HoldingRanges, type Requirement, term } from "../layout";
import type { AllSteps } from "../stepTables";
import type { InputCells } from "../subject";

/** A grant as a mixture of kinds of holder, each of whom exercises everything at once. */
export interface Mixture {
  /** Each kind's multiple of λ, and its weight. */
  readonly kinds: readonly { readonly speed: string; readonly weight: string }[];
  /** The most by which the mixture misses the share held. */
  readonly misfit: string;
  readonly requirements: readonly Requirement[];
}

export const ONE_KIND: Mixture = { kinds: [{ speed: "1", weight: "1" }], misfit: "0", requirements: [] };

const KINDS = 4;

/** The share held is a polynomial in y = e^(−Λ/2m), fitted at Chebyshev points and checked between them. */
const position = (index: number): number => (1 - Math.cos((Math.PI * index) / (KINDS - 0.5))) / 2;

export function writeMixture(
  sheet: SheetBuilder,
  { tv, T }: InputCells,
  steps: AllSteps,
  w: HoldingRanges,
): Mixture {
  sheet
    .section("Exercise in blocks, as four kinds of holder")
    .note(
      "Once the intensity has added up to Λ, the share still held is Σ P(k) w[k], with P(k) the Poisson chance of k exercises. " +
        "A holder who exercises everything at once, at some speed times lambda, still holds with the chance e^(−speed × Λ). " +
        "Four such kinds, with weights that may be negative, match the share held at four values of Λ. The value is linear in that share.",
    );
  const mean = term(sheet, "Mean exercises to empty the grant", `SUM(${w.w})`, "Σ w[k]");
  const vested = (upTo: (t: string) => string): string => `${upTo(T)}-${upTo(tv)}`;
  const most = term(
    sheet,
    "Largest Λ to match",
    `MAX(1,${vested(steps.lambda.upTo)}+2*SQRT(${steps.sigma.upTo(T)})*ABS(${vested(steps.slope.upTo)}))`,
    "By expiry, with the price two deviations from the strike",
  );
  const lost = term(sheet, "Share that w's end could misplace", misplaced(most, w), "Must be 0");

  const indices = [...new Array<number>(KINDS).keys()];
  const kindsTop = sheet.down().row + 1;
  const top = kindsTop + KINDS + 2;
  const matrix = absolute(rangeName(top, 3, KINDS, KINDS));
  const kinds = indices.map((i) => ({ speed: cell(kindsTop + i, 1), weight: cell(kindsTop + i, 2) }));
  sheet.table(
    [["Kind of holder"], ...figureColumns(["Speed", "Weight"], FORMATS.precise)],
    indices.map((i) => [
      `Kind ${i + 1}`,
      formula(`${i + 1}/(2*${mean})`),
      formula(`INDEX(MMULT(MINVERSE(${matrix}),${columnRange(top, 2, KINDS)}),${i + 1},1)`),
    ]),
  );
  const points = [...indices, ...indices.map((i) => i + 0.5)];
  sheet.down().table(
    [
      ["Point"],
      ...figureColumns(
        ["Intensity added up (Λ)", "Share held", ...indices.map((i) => `Kind ${i + 1}`), "Misfit"],
        FORMATS.figure,
      ),
    ],
    points.map((index, i) => {
      const n = top + i + 1;
      const mixed = kinds.map(({ weight }, kind) => `${weight}*${"DEFG"[kind]}${n}`).join("+");
      return [
        i < KINDS ? `Matched ${i + 1}` : `Checked ${i + 1 - KINDS}`,
        ...[
          `MAX(1E-99,MIN(${most},-2*${mean}*LN(1-${position(index).toFixed(6)}*(1-EXP(-MIN(10,${most}/(2*${mean})))))))`,
          `SUMPRODUCT(${chances(`B${n}`, w)},${w.w})`,
          ...kinds.map(({ speed }) => `EXP(-${speed}*B${n})`),
          `ABS(${mixed}-C${n})`,
        ].map(formula),
      ];
    }),
  );
  return {
    kinds,
    misfit: `MAX(${columnRange(top, 3 + KINDS, points.length)})`,
    requirements: [[`${lost}<1E-5`, "lambda is too large for the w column"]],
  };
}
