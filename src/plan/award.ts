import type { Day } from "./calendar";
import type { Market } from "../model/grant";
import type { Intensity } from "../model/intensity";
import type { Tranche } from "./tranches";

/** A grant as its paperwork gives it: in dates, and in tranches. */
export interface Award {
  readonly id: string;
  readonly grantDate: Day;
  readonly expiry: Day;
  readonly options: number;
  /** In order of vesting; at least one. */
  readonly tranches: readonly Tranche[];
}

/** The model's inputs for an award, all as continuous rates. */
export interface AwardInputs extends Market {
  readonly lambda: Intensity;
  readonly alpha: number;
  readonly beta: number;
  /** Where the award is not valued by Leung and Zhou's model. The rates that it does not take are 0. */
  readonly otherModel?: OtherModel;
}

export const MODELS = ["leung-zhou", "black-scholes", "hull-white"] as const;
export type ModelName = (typeof MODELS)[number];

export const MODEL_TITLES: Readonly<Record<ModelName, string>> = {
  "leung-zhou": "Leung and Zhou",
  "black-scholes": "Black-Scholes",
  "hull-white": "Hull and White",
};

export type OtherModel =
  | { readonly name: "black-scholes"; /** Years. */ readonly expectedTerm: number }
  | { readonly name: "hull-white"; readonly multiple: number };
