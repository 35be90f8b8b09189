import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { EsoError } from "../../errors";
import { joinBytes } from "./bytes";

const MAX_UNPACKED_BYTES = 256 * 2 ** 20;

/** Compressed bytes fed at a time, which bounds how far one step can overshoot the limit. */
const CHUNK = 1 << 14;

const tooLarge = (): EsoError =>
  new EsoError(
    `It unpacks to more than the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MB. Save the table alone, or as CSV.`,
  );

/** The XML parts of a zip, by path in lower case. Sizes are counted, since a header can understate them. */
export function unzipXml(bytes: Uint8Array): Map<string, Uint8Array> {
  let declared = 0;
  unzipSync(bytes, {
    filter: ({ originalSize }) => {
      declared += originalSize;
      return false;
    },
  });
  if (declared > MAX_UNPACKED_BYTES) throw tooLarge();

  const parts = new Map<string, Uint8Array>();
  let unpacked = 0;
  const unzip = new Unzip((file) => {
    if (!/\.(xml|rels)$/i.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast): void => {
      if (error) throw error;
      unpacked += chunk.length;
      if (unpacked > MAX_UNPACKED_BYTES) throw tooLarge();
      chunks.push(chunk);
      if (isLast) parts.set(file.name.toLowerCase().replaceAll("\\", "/"), joinBytes(chunks.splice(0)));
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += CHUNK)
    unzip.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);
  return parts;
}
