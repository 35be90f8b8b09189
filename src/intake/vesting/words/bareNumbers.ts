import { refusal } from "../refusals";
import type { PlacedToken } from "./tokens";

/** Smaller numbers with no noun may be percentages or numbers of instalments. */
export const SMALLEST_BARE_COUNT = 121;

/** In months: the longest run that "48 monthly", with no noun, is taken to name. */
const LONGEST_USUAL_RUN = 60;
const USUAL_PERCENTAGES = [20, 25, 50];

const isCount = (token: PlacedToken): boolean =>
  token.kind === "count" || (token.kind === "number" && token.value >= SMALLEST_BARE_COUNT);

/** "4 instalments a year" may be quarterly. "4 instalments every 6 months" are six months apart. */
function refuseInstalmentsAsRate(times: number, [noun, next]: readonly (PlacedToken | undefined)[]): void {
  if (noun?.kind !== "instalments" || next?.kind !== "frequency" || times < 2) return;
  const isRate =
    /^(?:per |a |\/|p\.a)/.test(next.rest) ||
    (/^(?:each|every) (?:year|quarter)\b/.test(next.rest) && next.months % times === 0) ||
    (times === 12 && next.months === 12);
  if (!isRate) return;
  throw refusal(
    `does not say whether it has ${times} instalments in all, or in each period`,
    "4 annual instalments",
    "quarterly over 4 years",
  );
}

/** Whether "36 monthly" can only be a number of instalments. */
function isUsualRun(times: number, period: number, tokens: readonly PlacedToken[]): boolean {
  const months = times * period;
  if (tokens.some((token) => token.kind === "duration" && token.months === months && months > 12))
    return true;
  if (tokens.some(isCount) || USUAL_PERCENTAGES.includes(times) || months > LONGEST_USUAL_RUN) return false;
  return months % 12 === 0 || tokens.some(({ kind }) => kind === "share");
}

/** Settles whether a number with no noun, before a frequency, counts options or instalments. */
export function withBareNumbersSettled(tokens: readonly PlacedToken[]): PlacedToken[] {
  return tokens.map((token, i) => {
    if (token.kind !== "number") return token;
    const { value, rest } = token;
    const ahead = tokens.slice(i + 1, i + 5);
    const [next, noun] = ahead.filter(({ kind }) => kind !== "equal") as (PlacedToken | undefined)[];
    refuseInstalmentsAsRate(value, [next, noun]);
    // Tokens that share their text are one phrase: "each of the next 4 anniversaries".
    if (next?.kind !== "frequency" || next.rest === rest) return token;
    if (!next.isRate && (noun?.kind === "instalments" || ahead[0].kind === "equal")) return token;
    // Nothing vests 100% more than once, and percentages are not mixed with counts.
    const isOptions = next.isRate ? value >= 100 || tokens.some(isCount) : isCount(token);
    if (isOptions) return { kind: "count", options: value, rest };
    if (!next.isRate && isUsualRun(value, next.months, tokens)) return token;
    throw refusal(
      `does not say what ${value} is a number of`,
      `${value} options`,
      ...(value < 100 ? [`${value}%`] : []),
      ...(next.isRate ? [] : [`${value} instalments`]),
    );
  });
}
