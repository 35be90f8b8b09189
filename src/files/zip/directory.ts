import { damaged } from "../refusals";
import { CENTRAL_HEADER, END_RECORD, LOCAL_HEADER, ZIP64_END_RECORD, ZIP64_LOCATOR } from "./format";

export interface ZipEntry {
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly crc: number;
  /** In bytes, once unpacked, as the directory states it. */
  readonly size: number;
  readonly packed: Uint8Array;
}

/** The end record may be followed by a comment of up to this many bytes. */
const MAX_COMMENT = 0xffff;

/** A size or offset of this value is given in full in the zip64 extra field. */
const SEE_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;

/**
 * A zip's entries, by path in lower case. Only the central directory says what they are: a scan for
 * local headers also finds those of a workbook stored inside this one. fflate gives no CRCs.
 */
export function readDirectory(bytes: Uint8Array): Map<string, ZipEntry> {
  const view = new Fields(bytes);
  const entries = new Map<string, ZipEntry>();
  const { start, end, count } = findDirectory(view, bytes.length);
  for (let at = start; at < end;) {
    if (view.u32(at) !== CENTRAL_HEADER.signature) throw damaged();
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => view.u16(at + field));
    const name = view.path(at + CENTRAL_HEADER.length, nameLength);
    const extra = at + CENTRAL_HEADER.length + nameLength;
    const inZip64 = zip64Values(view, extra, extraLength);
    const [size, packedSize, local] = [24, 20, 42]
      .map((field) => view.u32(at + field))
      .map((value) => (value === SEE_ZIP64 ? (inZip64.shift() ?? value) : value));

    const localName = view.path(local + LOCAL_HEADER.length, view.u16(local + 26));
    if (view.u32(local) !== LOCAL_HEADER.signature || localName !== name || entries.has(name))
      throw damaged();
    const data = local + LOCAL_HEADER.length + view.u16(local + 26) + view.u16(local + 28);
    entries.set(name, {
      method: view.u16(at + 10),
      isEncrypted: (view.u16(at + 8) & 1) === 1,
      crc: view.u32(at + 16),
      size,
      packed: view.slice(data, packedSize),
    });
    at = extra + extraLength + commentLength;
  }
  if (entries.size !== count) throw damaged();
  return entries;
}

/** The directory must end where its end record begins, which that of an embedded zip does not. */
function findDirectory(view: Fields, length: number): { start: number; end: number; count: number } {
  const last = length - END_RECORD.length;
  for (let at = last; at >= Math.max(0, last - MAX_COMMENT); at--) {
    if (view.u32(at) !== END_RECORD.signature) continue;
    const locator = at - ZIP64_LOCATOR.length;
    const isZip64 = locator >= 0 && view.u32(locator) === ZIP64_LOCATOR.signature;
    const end = isZip64 ? view.u64(locator + 8) : at;
    if (isZip64 && view.u32(end) !== ZIP64_END_RECORD.signature) throw damaged();
    const [count, size, start] = isZip64
      ? [view.u64(end + 32), view.u64(end + 40), view.u64(end + 48)]
      : [view.u16(at + 10), view.u32(at + 12), view.u32(at + 16)];
    if (start + size === end) return { start, end, count };
  }
  throw damaged("its end is missing");
}

function zip64Values(view: Fields, start: number, length: number): number[] {
  for (let at = start; at + 4 <= start + length; at += 4 + view.u16(at + 2)) {
    if (view.u16(at) === ZIP64_FIELD)
      return Array.from({ length: view.u16(at + 2) >> 3 }, (_, i) => view.u64(at + 4 + 8 * i));
  }
  return [];
}

/** Little-endian fields. One that lies outside the file is damage. */
class Fields {
  private readonly decoder = new TextDecoder();

  constructor(private readonly bytes: Uint8Array) {}

  slice(at: number, length: number): Uint8Array {
    if (at + length > this.bytes.length) throw damaged();
    return this.bytes.subarray(at, at + length);
  }

  u16(at: number): number {
    if (at + 2 > this.bytes.length) throw damaged();
    return this.bytes[at] + this.bytes[at + 1] * 2 ** 8;
  }

  u32(at: number): number {
    return this.u16(at) + this.u16(at + 2) * 2 ** 16;
  }

  u64(at: number): number {
    return this.u32(at) + this.u32(at + 4) * 2 ** 32;
  }

  path(at: number, length: number): string {
    return this.decoder.decode(this.slice(at, length)).toLowerCase().replaceAll("\\", "/").replace(/^\//, "");
  }
}
