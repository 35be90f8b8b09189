import { EsoError } from "../../errors";
import { GRANT_INPUTS, type InputName } from "../../model/grant";
import { showList } from "../../text";
import { type Argument, badCell, readCell, showCell, textOf } from "../values/cells";
import { INPUT_RULES } from "./inputs";

/** What each input is called, besides its symbol and its title. */
const OTHER_NAMES: Readonly<Record<InputName, readonly string[]>> = {
  S: ["stock price", "spot", "spot price"],
  K: ["strike", "strike price"],
  r: ["risk-free", "risk-free interest rate", "interest rate"],
  q: ["dividend rate", "expected dividend yield"],
  sigma: ["σ", "expected volatility"],
  lambda: ["λ", "intensity"],
  alpha: ["α"],
  beta: ["β"],
  tv: ["time to vesting", "vesting time", "vesting period"],
  T: ["expiry", "time to expiry", "contractual term", "contractual life", "maturity"],
  M: ["options", "options granted"],
};

/** Letter case, spaces and hyphens do not matter. */
const keyOf = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");

const INPUTS_BY_NAME = new Map(
  GRANT_INPUTS.flatMap((input) =>
    [input, INPUT_RULES[input].title, ...OTHER_NAMES[input]].map((name) => [keyOf(name), input] as const),
  ),
);

/** In a schedule these are shares of holders who leave in a year, so they must not pass for alpha or beta. */
const ANNUAL_SHARES: readonly (readonly [RegExp, string])[] = [
  [/forfeit|prevest/, '"alpha"'],
  [/exit|postvest/, '"beta"'],
  [/turnover|attrition|termination|leaving|leaver/, '"alpha" (before vesting) or "beta" (after it)'],
];

/** The input that text names. */
export function findInput(text: string): InputName | undefined {
  return INPUTS_BY_NAME.get(keyOf(text));
}

export function readInputName(name: string, argument: Argument): InputName {
  const cell = readCell(name, argument);
  const input = findInput(textOf(cell));
  if (input) return input;
  const meant = ANNUAL_SHARES.find(([pattern]) => pattern.test(keyOf(textOf(cell))))?.[1];
  if (!meant)
    throw badCell(
      name,
      cell,
      `Enter, in quotes, ${showList(GRANT_INPUTS)}, or a plain name such as "volatility".`,
    );
  throw new EsoError(
    `${name} is ${showCell(cell)}, which is a share of holders a year, but this function takes continuous rates. ` +
      `Enter ${meant}. A share of 5% is the rate −LN(1−5%).`,
  );
}
