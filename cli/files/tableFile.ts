import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { attempt, EsoError } from "../../src/errors";
import { isSettingsSheet, readSettingsSheet } from "../../src/intake/arguments/settingsSheet";
import type { DateSystem } from "../../src/plan/calendar";
import { BUILT_IN, type SettingsInForce } from "../../src/model/settings";
import { chooseSheet, type TableKind } from "../../src/files/chooseSheet";
import type { SheetCells, WorkbookFile } from "../../src/files/workbookFile";
import { readXlsx } from "../../src/files/xlsx/readXlsx";
import { readDelimited } from "../../src/files/text/delimited";
import { decode } from "../../src/files/text/encoding";
import { fileError } from "./fileError";

const MAX_FILE_BYTES = 64 * 2 ** 20;

export interface TableFile extends SheetCells {
  /** Empty for delimited text. */
  readonly sheet: string;
  readonly dateSystem: DateSystem;
  readonly sha256: string;
  /** From its settings sheet, if it has one. */
  readonly settings: () => SettingsInForce;
}

export type { TableKind };

export function readTableFile(
  path: string,
  kind: TableKind,
  sheetName: string | undefined,
  encoding: string | undefined,
): TableFile {
  const named = <T>(read: () => T): T => {
    const result = attempt(read);
    if (result instanceof EsoError) throw new EsoError(`${path}: ${result.message}`);
    return result;
  };
  return named(() => {
    const bytes = readLimited(path);
    const { dateSystem, sheets } = openWorkbook(bytes) ?? openText(path, bytes, kind, encoding);
    const settingsSheet = sheets.find(({ name }) => isSettingsSheet(name));
    return {
      ...chooseSheet(sheets, kind, sheetName),
      dateSystem,
      sha256: createHash("sha256").update(bytes).digest("hex"),
      settings: () => (settingsSheet ? named(() => readSettingsSheet(settingsSheet.read().rows)) : BUILT_IN),
    };
  });
}

/** Reads no further than the limit, so that a pipe or device is bounded too. */
function readLimited(path: string): Buffer {
  const buffer = Buffer.allocUnsafe(MAX_FILE_BYTES + 1);
  let length = 0;
  try {
    const file = openSync(path, "r");
    for (let count = -1; count !== 0 && length < buffer.length; length += count)
      count = readSync(file, buffer, length, buffer.length - length, null);
    closeSync(file);
  } catch (error) {
    throw fileError(error);
  }
  if (length > MAX_FILE_BYTES)
    throw new EsoError(`It is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB. Split it.`);
  if (length === 0) throw new EsoError("It is empty.");
  return buffer.subarray(0, length);
}

function openWorkbook(bytes: Buffer): WorkbookFile | undefined {
  const signature = bytes.toString("hex", 0, 4);
  if (signature === "504b0304") return readXlsx(bytes);
  if (signature === "d0cf11e0")
    throw new EsoError(
      "It is an old xls workbook, or has a password. Save it as xlsx or CSV, without a password.",
    );
  return undefined;
}

function openText(
  path: string,
  bytes: Buffer,
  { fields }: TableKind,
  encoding: string | undefined,
): WorkbookFile {
  const { text, guessed } = decode(bytes, encoding);
  const rows = readDelimited(text, fields);
  if (guessed)
    console.error(
      `${path} is not Unicode, and was read as ${guessed}. If its text looks wrong, add --encoding NAME.`,
    );
  return {
    dateSystem: 1900,
    sheets: [{ name: "", isHidden: false, top: () => rows, read: () => ({ rows }) }],
  };
}
