/** Numbers and lists as messages show them, the same in every locale. */

const upToSixDigits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 6 });
const upToSixDecimals = new Intl.NumberFormat("en-US", { maximumFractionDigits: 6 });

export function showNumber(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-9)) return value.toExponential(2);
  return (size < 1 ? upToSixDigits : upToSixDecimals).format(value);
}

/** A computed figure, to six significant digits. */
export function showFigure(value: number): string {
  return showNumber(Math.abs(value) >= 1e6 ? Math.round(value) : Number(value.toPrecision(6)));
}

export function fixed(value: number, decimals: number): string {
  return value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function showPercent(share: number): string {
  return `${showNumber(share * 100)}%`;
}

export function showList(items: readonly string[], conjunction: "or" | "and" = "or"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items[items.length - 1]}`;
}

export function showCount(count: number, noun: string): string {
  return `${showNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}
