import { termCell } from "../model/curve";
import type { Grant, InputName } from "../model/grant";
import { constantIntensity } from "../model/intensity";
import type { Settings } from "../model/settings";
import type { Work } from "../work";
import { costPerOption, fairValuePerOption } from "./cost";
import { impliedMaturity } from "./impliedMaturity";
import { expectedTerm } from "./timing";

export type Output = (grant: Grant, settings: Settings) => Work<number>;

/** What ESO.WHATIF and ESO.SOLVE can report, by the names that users type. */
export const OUTPUTS = {
  *cost(grant: Grant, settings: Settings): Work<number> {
    return grant.M * (yield* costPerOption(settings.method, grant, settings));
  },
  "fair value": fairValuePerOption,
  "expected term": expectedTerm,
  "implied maturity": impliedMaturity,
} satisfies Record<string, Output>;

export type OutputName = keyof typeof OUTPUTS;

export const OUTPUT_NAMES = Object.keys(OUTPUTS) as OutputName[];

/** A grant with one input changed. The number replaces a whole curve, or a whole table of lambda. */
export function withValue(grant: Grant, input: InputName, value: number): Grant {
  return { ...grant, [input]: input === "lambda" ? constantIntensity(value) : value };
}

/** An input as a cell holds it: a number, or a curve's text. For a lambda table, its first A. */
export function cellOf(grant: Grant, input: InputName): number | string {
  return input === "lambda" ? grant.lambda[0].A : termCell(grant[input]);
}
