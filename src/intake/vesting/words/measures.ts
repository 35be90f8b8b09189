import type { VestingPlan } from "../../../plan/vestingPlan";
import type { PlacedToken } from "./tokens";

/** The token with a percentage such as 33.33% made the fraction that it stands for. */
export function unrounded(token: PlacedToken): PlacedToken {
  return token.kind === "share" ? { ...token, share: token.unrounded ?? token.share } : token;
}

/**
 * An amount stated both ways, as in "2,500 shares (25%)", is read as the text's other amounts are.
 * A count that opens a text in shares, as in "10,000 options vest 25% a year", is the whole grant.
 */
export function inOneMeasure(
  written: readonly PlacedToken[],
): { tokens: PlacedToken[] } & Pick<VestingPlan, "equivalents"> {
  const isInShares = written.some(({ kind }) => kind === "share" || kind === "shares");
  const [first, second] = written;
  const opensWithGrant =
    isInShares &&
    first.kind === "count" &&
    first.share === undefined &&
    ["break", "share", "shares", "over"].includes(second.kind);
  const equivalents = opensWithGrant ? [{ options: first.options, share: 1 }] : [];
  const tokens = written.slice(opensWithGrant ? 1 : 0).map((token): PlacedToken => {
    if (token.kind !== "count" || token.share === undefined) return token;
    equivalents.push({ options: token.options, share: token.share });
    return isInShares ? { kind: "share", share: token.share, rest: token.rest } : token;
  });
  return { tokens, equivalents };
}
