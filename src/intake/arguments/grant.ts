import { EsoError } from "../../errors";
import { type Grant, GRANT_INPUTS, type InputName, type Market } from "../../model/grant";
import { showNumber } from "../../text";
import type { Argument } from "../values/cells";
import { readTerm } from "./curves";
import { readInput } from "./inputs";
import { readIntensity } from "./intensity";

/** S, K, r, q and sigma, from the first five arguments. */
export function readMarket(args: readonly Argument[]): Market {
  return {
    S: readInput("S", args[0]),
    K: readInput("K", args[1]),
    r: readTerm("r", args[2]),
    q: readTerm("q", args[3]),
    sigma: readTerm("sigma", args[4]),
  };
}

/** A grant, from the first eleven arguments. */
export function readGrant(args: readonly Argument[]): Grant {
  const { S, K, r, q, sigma } = readMarket(args);
  const lambda = readIntensity(args[5]);
  const { alpha, beta, tv, T } = readHolderTerms(args);
  return { S, K, r, q, sigma, lambda, alpha, beta, tv, T, M: readInput("M", args[10]) };
}

/** alpha, beta, tv and T, from the seventh to tenth arguments. */
export function readHolderTerms(args: readonly Argument[]): Pick<Grant, "alpha" | "beta" | "tv" | "T"> {
  const alpha = readInput("alpha", args[6]);
  const beta = readInput("beta", args[7]);
  const tv = readInput("tv", args[8]);
  const T = readInput("T", args[9]);
  if (tv > T) {
    throw new EsoError(
      `tv is ${showNumber(tv)}, which is after T, ${showNumber(T)}. Options must vest by expiry: enter a tv up to T.`,
    );
  }
  return { alpha, beta, tv, T };
}

/** The arguments with one of the grant's inputs replaced. */
export function withInput(args: readonly Argument[], input: InputName, value: Argument): Argument[] {
  const changed = args.slice();
  changed[GRANT_INPUTS.indexOf(input)] = value;
  return changed;
}
