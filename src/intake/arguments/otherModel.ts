import { EsoError } from "../../errors";
import type { ModelName, OtherModel } from "../../plan/award";
import { showFigure } from "../../text";
import { type Argument, badCell } from "../values/cells";
import { readNumber } from "../values/numbers";
import { readMultiple } from "./inputs";

/** Ten years less a day, as agreements count them, still allow a term of 10. */
export function checkExpectedTerm(name: string, years: number, T: number): number {
  if (years <= T + 0.01) return years;
  throw new EsoError(
    `${name} is ${showFigure(years)} years, but the options expire after ${showFigure(T)}. Correct one of them.`,
  );
}

/** `argument` is Black-Scholes's expected term, or Hull and White's multiple. `T` is the years to expiry. */
export function readOtherModel(name: ModelName, argument: Argument, T: number): OtherModel | undefined {
  if (name === "leung-zhou") return undefined;
  if (name === "hull-white") return { name, multiple: readMultiple("Exercise Multiple", argument) };
  const years = readNumber("Expected Term", argument, "years, such as 6.25");
  if (!(years > 0)) throw badCell("Expected Term", years, "Enter years above 0.");
  return { name, expectedTerm: checkExpectedTerm("Expected Term", years, T) };
}
