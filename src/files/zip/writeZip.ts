import { buf as crc32 } from "crc-32";
import { Deflate } from "fflate";
import { CENTRAL_HEADER, DEFLATED, END_RECORD, LOCAL_HEADER } from "./format";

/** Starts a raw deflate stream, which hands its output to `emit`. */
export type Compressor = (emit: (chunk: Uint8Array) => void) => {
  push(chunk: Uint8Array, isLast: boolean): void;
};

const portableCompressor: Compressor = (emit) => new Deflate({ level: 2 }, emit);

/** Characters compressed at a time. */
const CHUNK = 1 << 16;

/** 2.0, the first with deflate. */
const VERSION = 20;

/** 1 January 2000 as a DOS date. It is fixed, so that the same parts give the same bytes. */
const DATE = (20 << 9) | (1 << 5) | 1;

const u16 = (value: number): number[] => [value & 0xff, (value >>> 8) & 0xff];
const u32 = (value: number): number[] => [...u16(value), ...u16(value >>> 16)];

/**
 * The chunks of a zip whose parts are given as pieces of text, and are never whole in memory. fflate's
 * streaming writer gives a part different flags in its two headers, which strict readers reject.
 */
export function writeZip(
  parts: Iterable<readonly [path: string, pieces: Iterable<string>]>,
  compressor = portableCompressor,
): Uint8Array[] {
  const body: Uint8Array[][] = [];
  const directory: number[] = [];
  let offset = 0;
  for (const [path, pieces] of parts) {
    const name = new TextEncoder().encode(path);
    const { chunks, crc, size } = compress(pieces, compressor);
    const packedSize = chunks.reduce((sum, { length }) => sum + length, 0);
    const [flags, time, extraLength] = [0, 0, 0];
    const inBothHeaders = [
      ...[VERSION, flags, DEFLATED, time, DATE].flatMap(u16),
      ...[crc, packedSize, size].flatMap(u32),
      ...[name.length, extraLength].flatMap(u16),
    ];
    const noCommentOrAttributes = new Uint8Array(10);
    directory.push(...u32(CENTRAL_HEADER.signature), ...u16(VERSION), ...inBothHeaders);
    directory.push(...noCommentOrAttributes, ...u32(offset), ...name);
    body.push([Uint8Array.of(...u32(LOCAL_HEADER.signature), ...inBothHeaders, ...name)], chunks);
    offset += LOCAL_HEADER.length + name.length + packedSize;
  }
  const [disk, count, commentLength] = [0, body.length / 2, 0];
  const end = [
    ...u32(END_RECORD.signature),
    ...[disk, disk, count, count].flatMap(u16),
    ...[directory.length, offset].flatMap(u32),
    ...u16(commentLength),
  ];
  return [...body.flat(), Uint8Array.from([...directory, ...end])];
}

function compress(
  pieces: Iterable<string>,
  compressor: Compressor,
): { chunks: Uint8Array[]; crc: number; size: number } {
  const chunks: Uint8Array[] = [];
  const stream = compressor((chunk) => chunks.push(chunk));
  let [pending, crc, size] = ["", 0, 0];
  const flush = (isLast: boolean): void => {
    const bytes = new TextEncoder().encode(pending);
    [pending, crc, size] = ["", crc32(bytes, crc), size + bytes.length];
    stream.push(bytes, isLast);
  };
  for (const piece of pieces) {
    pending += piece;
    if (pending.length >= CHUNK) flush(false);
  }
  flush(true);
  return { chunks, crc, size };
}
