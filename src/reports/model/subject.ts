import { INPUT_RULES } from "../../intake/arguments/inputs";
import { volatilityTo } from "../../model/curve";
import { type Grant, GRANT_INPUTS, type InputName } from "../../model/grant";
import type { Settings } from "../../model/settings";
import { vestedStages } from "../../model/intensity";
import type { OtherModel } from "../../plan/award";
import { inputLabel } from "../inputs";
import type { Content } from "../sheet";

/** What a model sheet values. */
export interface Subject {
  readonly grant: Grant;
  readonly otherModel?: OtherModel;
}

export type Method = "integral" | "lattice" | OtherModel["name"];

export function methodOf({ grant, otherModel }: Subject, { underwater }: Settings): Method {
  if (otherModel) return otherModel.name;
  return underwater === "hold" || grant.lambda.some(({ B }) => B !== 0) ? "lattice" : "integral";
}

export const isLattice = (method: Method): boolean => method === "lattice" || method === "hull-white";

export type ModelInput = InputName | "multiple" | "expectedTerm";

/** The cell of each input. A sheet has only those that its method takes. */
export type InputCells = Readonly<Record<ModelInput, string>>;

export function inputsOf(method: Method): readonly ModelInput[] {
  const withExercise = (input: ModelInput): ModelInput[] =>
    GRANT_INPUTS.map((each) => (each === "lambda" ? input : each));
  if (method === "black-scholes") return withExercise("expectedTerm").filter((each) => each !== "beta");
  return withExercise(method === "hull-white" ? "multiple" : "lambda");
}

export function labelOf(input: ModelInput): string {
  if (input === "multiple") return "Exercise multiple";
  return input === "expectedTerm" ? "Expected term in years (t)" : inputLabel(input);
}

/** The inputs that may change with time. */
export const TABLE_INPUTS = ["r", "q", "sigma", "lambda"] as const;
export type TableInput = (typeof TABLE_INPUTS)[number];

export const isTableInput = (input: ModelInput): input is TableInput =>
  TABLE_INPUTS.some((each) => each === input);

/** What an input's cell holds in place of a number. */
export const tableWord = (input: TableInput): string => (input === "lambda" ? "table" : "curve");

export const tableTitle = (input: TableInput): string => `${INPUT_RULES[input].title} ${tableWord(input)}`;

/** A term and a value for each point of a curve, or a year, A and B for each step of λ. A number is one point. */
export function pointsOf(grant: Pick<Grant, TableInput>, input: TableInput): number[][] {
  if (input === "lambda") return grant.lambda.map(({ from, A, B }) => [from, A, B]);
  const term = grant[input];
  return typeof term === "number" ? [[1, term]] : term.points.map(({ years, value }) => [years, value]);
}

export function hasTable({ lambda, ...market }: Pick<Grant, TableInput>, input: TableInput): boolean {
  return input === "lambda" ? lambda.length > 1 || lambda[0].B !== 0 : typeof market[input] !== "number";
}

/** The exercises to expect by expiry, with the price two deviations from the strike where that matters. */
export function mostExercises(grant: Pick<Grant, "sigma" | "lambda" | "T">): number {
  const reach = 2 * volatilityTo(grant.sigma, grant.T) * Math.sqrt(grant.T);
  return vestedStages({ ...grant, tv: 0 }).reduce(
    (sum, { start, end, A, B }) => sum + (end - start) * Math.max(0, A + Math.abs(B) * reach),
    0,
  );
}

/** Where a sheet's inputs come from: typed in, or looked up for a picked tranche. */
export interface InputSource {
  readonly content: (input: ModelInput) => Content;
  /** As `pointsOf`; undefined where the input is always a number. */
  readonly points: (input: TableInput) => readonly (readonly Content[])[] | undefined;
}

export function typedInputs({ grant, otherModel }: Subject): InputSource {
  return {
    content(input) {
      if (input === "multiple" || input === "expectedTerm")
        return otherModel?.name === "hull-white" ? otherModel.multiple : (otherModel?.expectedTerm ?? "");
      if (!isTableInput(input)) return grant[input];
      return hasTable(grant, input) ? tableWord(input) : pointsOf(grant, input)[0][1];
    },
    points: (input) => (hasTable(grant, input) ? pointsOf(grant, input) : undefined),
  };
}
