/** Characters that the General format uses at most, apart from a minus sign. */
const MAX_LENGTH = 11;

/** A number as Excel's General format shows it: the fullest form that `fits` its cell. */
export function generalText(value: number, fits: (text: string) => boolean): string {
  const sign = value < 0 ? "-" : "";
  for (let length = MAX_LENGTH; length > 0; length--) {
    const text = within(Math.abs(value), length);
    if (text === "0") return text;
    if (text !== undefined && fits(sign + text)) return sign + text;
  }
  let hashes = "#";
  while (hashes.length < MAX_LENGTH && fits(`${hashes}#`)) hashes += "#";
  return hashes;
}

function within(size: number, length: number): string | undefined {
  const decimals = Math.max(0, length - String(Math.floor(size)).length - 1);
  const fixed = size < 10 ** length ? trimmed(size.toFixed(decimals)) : undefined;
  const scientific = [5, 4, 3, 2, 1, 0]
    .map((places) => {
      const [digits, exponent] = size.toExponential(places).split("e");
      return `${trimmed(digits)}E${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
    })
    .find((text) => text.length <= length);
  if (fixed === undefined || fixed.length > length) return scientific;
  const error = (text: string): number => Math.abs(Number(text) - size);
  return size < 1e-4 && scientific && error(scientific) < error(fixed) ? scientific : fixed;
}

const trimmed = (text: string): string => (text.includes(".") ? text.replace(/\.?0*$/, "") : text);
