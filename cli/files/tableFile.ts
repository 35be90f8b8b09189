import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { attempt, EsoError } from "../../src/errors";
import { chooseAssumptionsSheet, chooseSheet, type TableKind } from "../../src/files/chooseSheet";
import { MAX_FILE_BYTES } from "../../src/files/limits";
import { openFile } from "../../src/files/openFile";
import { readDelimited } from "../../src/files/text/delimited";
import { readNamedRows } from "../../src/files/text/namedRows";
import type { SheetCells, WorkbookFile } from "../../src/files/workbookFile";
import { uncalculatedNote } from "../../src/files/xlsx/cellValue";
import { isSettingsSheet, readSettingsSheet } from "../../src/intake/arguments/settingsSheet";
import type { Table } from "../../src/intake/values/cells";
import { BUILT_IN, type SettingsInForce } from "../../src/model/settings";
import type { DateSystem } from "../../src/plan/calendar";
import { fileError } from "./fileError";

export type { TableKind };

export interface TableFile extends SheetCells {
  /** Empty for a file of text. */
  readonly sheet: string;
  readonly dateSystem: DateSystem;
  readonly sha256: string;
  /** The names of all its visible sheets. */
  readonly sheets: readonly string[];
  /** From its settings sheet, if it has one. */
  readonly settings: () => SettingsInForce;
}

export function readTableFile(
  path: string,
  kind: TableKind,
  sheetName: string | undefined,
  encoding: string | undefined,
): TableFile {
  return naming(path, () => {
    const bytes = readLimited(path);
    const file = openFile(bytes, (text) => readDelimited(text, kind.fields), encoding);
    const chosen = chooseSheet(file.sheets, kind, sheetName);
    const settingsSheet = file.sheets.find(({ name }) => isSettingsSheet(name));
    printNotes(path, file, chosen.rows);
    return {
      ...chosen,
      sheets: file.sheets.filter(({ isHidden }) => !isHidden).map(({ name }) => name),
      dateSystem: file.dateSystem,
      sha256: sha256Of(bytes),
      settings: () =>
        settingsSheet ? naming(path, () => readSettingsSheet(settingsSheet.read().rows)) : BUILT_IN,
    };
  });
}

/** The rows of a file of assumptions: a workbook's sheet, lines of name=value, or two delimited columns. */
export function readRowsFile(path: string, encoding: string | undefined): Table {
  return naming(path, () => {
    const file = openFile(readLimited(path), readNamedRows, encoding);
    const { rows } = chooseAssumptionsSheet(file.sheets).read();
    printNotes(path, file, rows);
    return rows;
  });
}

/** A download of prices or yields: a workbook's first visible sheet, or text. */
export function readMarketFile(
  path: string,
  encoding: string | undefined,
): Omit<TableFile, "settings" | "sheet" | "sheets"> {
  return naming(path, () => {
    const bytes = readLimited(path);
    const file = openFile(bytes, (text) => readDelimited(text, ["priceDate", "close"]), encoding);
    const { rows } = (file.sheets.find(({ isHidden }) => !isHidden) ?? file.sheets[0]).read();
    printNotes(path, file, rows);
    return { rows, dateSystem: file.dateSystem, sha256: sha256Of(bytes) };
  });
}

const sha256Of = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

function naming<T>(path: string, read: () => T): T {
  const result = attempt(read);
  if (result instanceof EsoError) throw new EsoError(`${path}: ${result.message}`);
  return result;
}

function printNotes(path: string, { guessedEncoding }: WorkbookFile, rows: Table): void {
  if (guessedEncoding)
    console.error(
      `${path} is not Unicode, and was read as ${guessedEncoding}. If its text looks wrong, add --encoding NAME.`,
    );
  const uncalculated = uncalculatedNote(rows);
  if (uncalculated) console.error(`${path}: ${uncalculated}`);
}

/** Reads just past the limit and no further, so that a pipe or device is bounded too. */
function readLimited(path: string): Uint8Array {
  const buffer = Buffer.allocUnsafe(MAX_FILE_BYTES + 1);
  let length = 0;
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    for (let count = -1; count !== 0 && length < buffer.length; length += count)
      count = readSync(file, buffer, length, buffer.length - length, null);
  } catch (error) {
    throw fileError(error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
  return buffer.subarray(0, length);
}
