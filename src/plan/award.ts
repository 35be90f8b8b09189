import type { Day } from "./calendar";
import type { FlatMarket } from "../model/grant";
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
export interface AwardInputs extends FlatMarket {
  readonly lambda: Intensity;
  readonly alpha: number;
  readonly beta: number;
}
