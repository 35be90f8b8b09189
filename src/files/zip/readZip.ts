import { buf as crc32 } from "crc-32";
import { Inflate } from "fflate";
import { EsoError } from "../../errors";
import { damaged } from "../refusals";
import { readDirectory, type ZipEntry } from "./directory";
import { DEFLATED, STORED } from "./format";

const MAX_PART_BYTES = 256 * 2 ** 20;

/** Over all reads of one file. A sheet is unpacked once to be chosen, and again to be read. */
const MAX_TOTAL_BYTES = 2 * MAX_PART_BYTES;

/** A part up to this size is checked before any of it is used, and a larger one at its end. */
const CHECKED_FIRST_BYTES = 16 * 2 ** 20;

/** Packed bytes fed at a time. They can unpack to about a thousand times as many. */
const PACKED_CHUNK = 1 << 14;

/** Unpacked bytes handed on at a time. */
const CHUNK = 1 << 16;

const tooLarge = (): EsoError =>
  new EsoError(
    `It unpacks to more than the limit of ${MAX_PART_BYTES / 2 ** 20} MB. Save the table alone, or as CSV.`,
  );

/** Unpacks only the parts that are asked for, a chunk at a time. Paths are in lower case. */
export class ZipReader {
  private readonly entries: ReadonlyMap<string, ZipEntry>;
  private unpacked = 0;

  constructor(bytes: Uint8Array) {
    this.entries = readDirectory(bytes);
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  /** Hands a part to `take`. `hasEnough` is for a caller that wants only its start. */
  read(path: string, take: (chunk: Uint8Array) => void, hasEnough?: () => boolean): void {
    const entry = this.entries.get(path);
    if (!entry) throw damaged("a part is missing");
    if (!hasEnough && entry.size > MAX_PART_BYTES) throw tooLarge();
    const chunks = this.checkedChunks(entry);
    for (const chunk of entry.size <= CHECKED_FIRST_BYTES ? [...chunks] : chunks) {
      for (let at = 0; at < chunk.length; at += CHUNK) {
        take(chunk.subarray(at, at + CHUNK));
        if (hasEnough?.()) return;
      }
    }
  }

  private *checkedChunks(entry: ZipEntry): Iterable<Uint8Array> {
    let [size, crc] = [0, 0];
    for (const chunk of unpack(entry)) {
      size += chunk.length;
      this.unpacked += chunk.length;
      if (size > entry.size) throw damaged("a part is larger than it says");
      if (size > MAX_PART_BYTES || this.unpacked > MAX_TOTAL_BYTES) throw tooLarge();
      crc = crc32(chunk, crc);
      yield chunk;
    }
    if (size !== entry.size || crc >>> 0 !== entry.crc) throw damaged("a part fails its checksum");
  }
}

function* unpack({ method, isEncrypted, packed }: ZipEntry): Iterable<Uint8Array> {
  if (isEncrypted) throw new EsoError("It has a password. Save it as xlsx or CSV, without one.");
  if (method !== STORED && method !== DEFLATED)
    throw damaged("its compression is not the kind that Excel uses");
  const chunks: Uint8Array[] = [];
  const inflate = new Inflate((chunk) => chunks.push(chunk));
  for (let at = 0; at < packed.length; at += PACKED_CHUNK) {
    const piece = packed.subarray(at, at + PACKED_CHUNK);
    try {
      if (method === STORED) chunks.push(piece);
      else inflate.push(piece, at + PACKED_CHUNK >= packed.length);
    } catch {
      throw damaged("a part cannot be unpacked");
    }
    yield* chunks.splice(0);
  }
}
