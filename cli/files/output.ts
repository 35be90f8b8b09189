import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { constants, deflateRawSync } from "node:zlib";
import { EsoError } from "../../src/errors";
import type { Sheet } from "../../src/reports/sheet";
import { xlsxChunks } from "../../src/files/xlsx/writeXlsx";
import type { Compressor } from "../../src/files/zip/writeZip";
import { fileError } from "./fileError";
import { writeWhole } from "./writeWhole";

/** Several times faster than the portable one. */
const zlibCompressor: Compressor = (emit) => ({
  push(chunk, isLast): void {
    const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    emit(deflateRawSync(chunk, { level: 2, finishFlush }));
  },
});

/** Checks where a file is to go before any long work, and returns the function that writes it. */
export function fileWriter(
  flag: string,
  path: string,
  force: boolean,
  inputs: readonly (string | undefined)[],
): (chunks: readonly Uint8Array[]) => void {
  if (!existsSync(dirname(path)))
    throw new EsoError(`${flag} is "${path}", in a folder that does not exist. Create the folder first.`);
  if (existsSync(path)) {
    if (inputs.some((input) => input && existsSync(input) && isSameFile(path, input)))
      throw new EsoError(`${flag} is the input file, ${path}. Give another name.`);
    if (!statSync(path).isFile())
      throw new EsoError(`${flag} is "${path}", which is not a file. Give another name.`);
    if (!force)
      throw new EsoError(`${path} already exists. Give another name, or add --force to replace it.`);
  }
  return (chunks) => {
    try {
      writeWhole(path, chunks, force);
    } catch (error) {
      throw fileError(error, path);
    }
  };
}

export function workbookWriter(
  path: string,
  force: boolean,
  ...inputs: (string | undefined)[]
): (sheets: readonly Sheet[]) => void {
  if (!/\.xlsx$/i.test(path)) throw new EsoError(`--out is "${path}". Give a name that ends in .xlsx.`);
  const write = fileWriter("--out", path, force, inputs);
  return (sheets) => write(xlsxChunks(sheets, zlibCompressor));
}

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { bigint: true }));
  return a.dev === b.dev && a.ino === b.ino;
}
