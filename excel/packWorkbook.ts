import { Deflate } from "fflate";
import { xlsxChunks } from "../src/files/xlsx/writeXlsx";
import { joinBytes } from "../src/files/zip/bytes";
import type { Sheet } from "../src/reports/sheet";

/** Bytes turned to text at a time, since each is an argument of a call. */
const BYTES_PER_CALL = 8192;

/** The sheets as an xlsx file in base64. Writing cannot pause, so it throws `tooLarge` as soon as it is too long. */
export function packWorkbook(sheets: readonly Sheet[], maxCharacters: number, tooLarge: Error): string {
  let size = 0;
  const chunks = xlsxChunks(
    sheets,
    (emit) =>
      new Deflate({ level: 2 }, (chunk) => {
        size += chunk.length;
        if ((size * 4) / 3 > maxCharacters) throw tooLarge;
        emit(chunk);
      }),
  );
  const bytes = joinBytes(chunks);
  let text = "";
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL)
    text += String.fromCharCode(...bytes.subarray(at, at + BYTES_PER_CALL));
  return btoa(text);
}
