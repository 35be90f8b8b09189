import { AT_GRANT, type Moment } from "../../../plan/vestingPlan";
import { SMALLEST_BARE_COUNT } from "../words/bareNumbers";
import type { Cursor } from "../words/tokens";
import type { Lump, Quantity } from "./clause";

/** "25%", "2,000 shares", "the rest", "the remaining 75%", "1/36 of the balance" */
export function quantity(words: Cursor): Quantity | undefined {
  const isRemainder = words.take("remainder") !== undefined;
  const share = words.take("share")?.share;
  const options =
    share === undefined ? (words.take("count")?.options ?? words.attempt(bareCount)) : undefined;
  if (share === undefined && options === undefined) {
    words.take("ofGrant");
    return isRemainder ? { isRemainder } : undefined;
  }
  const whole = words.take("ofGrant", "ofRemainder");
  const of = whole && (whole.kind === "ofGrant" ? "grant" : "remainder");
  return { share, options, isRemainder: isRemainder || undefined, of };
}

/** "2500" in "2500 on 1 March 2026" */
function bareCount(words: Cursor): number | undefined {
  const value = words.take("number")?.value ?? 0;
  const isOfInstalments = words.peek(
    (ahead) => (ahead.skip("equal", "frequency"), ahead.take("instalments")),
  );
  const isYear = value >= 1950 && value <= 2150 && !words.sees("at", "after", "moment");
  return value >= SMALLEST_BARE_COUNT && !isOfInstalments && !isYear ? value : undefined;
}

/** Whether a cliff's months come next. In "4 years cliff 1 year" they are the second duration, not the first. */
export function seesCliffMonths(words: Cursor): boolean {
  const found = words.peek((ahead) => {
    const before = ahead.take("duration");
    if (!before || !ahead.take("cliff")) return false;
    ahead.take("at", "after");
    return (ahead.take("duration")?.months ?? Infinity) >= before.months;
  });
  return found === true;
}

export type When = Pick<Lump, "isRelative" | "origin"> & { readonly at: Moment };

/** "after 1 year", "on 17 March 2026", "up front", "6 months later", "2 years from the grant date" */
export function when(words: Cursor): When | undefined {
  words.skip("at", "after");
  const isFurther = words.take("further") !== undefined;
  const token = words.take("moment", "duration");
  if (!token || (isFurther && token.kind === "moment")) return undefined;
  const isRelative = isFurther || (token.kind === "duration" && words.take("thereafter") !== undefined);
  const at: Moment =
    token.kind === "moment"
      ? token.at
      : token.months > 0
        ? { from: "start", months: token.months }
        : AT_GRANT;
  // "immediately on issue"
  if (at === AT_GRANT) words.attempt((ahead) => ahead.take("moment")?.at === AT_GRANT || undefined);
  if (isRelative || at.from !== "start") return { at, isRelative };
  return { at, origin: words.take("origin")?.from };
}
