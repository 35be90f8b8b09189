import { attempt, EsoError } from "../../errors";

/** Windows-1252 from 0x80 to 0x9F, which Node 20 decodes as control characters. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

export interface Decoded {
  readonly text: string;
  /** The code page, where the file does not show which it is. */
  readonly guessed?: string;
}

/**
 * Text in any encoding that Excel saves. A code page is `encoding`, or else the one that the file has
 * `declared`, or else Western.
 */
export function decode(bytes: Uint8Array, encoding: string | undefined, declared?: string): Decoded {
  const { text, guessed } = decodeWhole(bytes, encoding, declared);
  // A final Ctrl-Z is how DOS programs end a file.
  const end = text.indexOf("\u001a", text.length - 3);
  const isEnd = end >= 0 && text.slice(end + 1).trim() === "";
  return { text: (isEnd ? text.slice(0, end) : text).replace(/^(\ufeff|ï»¿){1,9}/, ""), guessed };
}

function decodeWhole(bytes: Uint8Array, encoding: string | undefined, declared?: string): Decoded {
  const known = encoding ?? utf16Order(bytes);
  const text = known === undefined ? asUtf8(bytes) : decodeAs(bytes, known);
  if (text !== undefined) return { text };
  // The bytes have already shown that they are not Unicode.
  const asDeclared = declared && !/^utf/i.test(declared) && attempt(() => decodeAs(bytes, declared));
  if (typeof asDeclared === "string") return { text: asDeclared };
  const guessed =
    bytes.includes(CARRIAGE_RETURN) && !bytes.includes(LINE_FEED) ? "macintosh" : "windows-1252";
  return { text: decodeAs(bytes, guessed), guessed };
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function utf16Order(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 512);
  const hasZerosAt = (parity: number): boolean =>
    head.filter((byte, i) => byte === 0 && i % 2 === parity).length > head.length / 4;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || hasZerosAt(1)) return "utf-16le";
  return (bytes[0] === 0xfe && bytes[1] === 0xff) || hasZerosAt(0) ? "utf-16be" : undefined;
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new EsoError(`--encoding is "${encoding}". Give a name such as windows-1250, shift_jis or gbk.`);
  }
  if (decoder.encoding !== "windows-1252") return decoder.decode(bytes);
  const codes = new Uint16Array(bytes);
  for (let i = 0; i < codes.length; i++)
    if (codes[i] >= 0x80 && codes[i] < 0xa0) codes[i] = WINDOWS_1252.charCodeAt(codes[i] - 0x80);
  return new TextDecoder("utf-16le").decode(codes);
}
