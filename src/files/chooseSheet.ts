import { EsoError } from "../errors";
import { isSettingsSheet } from "../intake/arguments/settingsSheet";
import type { Field } from "../intake/tables/headings";
import { findHeader } from "../intake/tables/header";
import { isNamedForAssumptions } from "../intake/tables/sheetNames";
import { showList } from "../text";
import type { FileSheet, SheetCells } from "./workbookFile";

/** A kind of table: the columns that it can have, and those that tell it from other sheets. */
export interface TableKind {
  readonly fields: readonly Field[];
  readonly telling: readonly Field[];
  /** The option that picks a sheet. */
  readonly option: string;
}

/** Sheets that a message names. */
const LISTED = 20;

/** Reads the sheet that is `wanted`, or else the one that holds this kind of table. */
export function chooseSheet(
  sheets: readonly FileSheet[],
  kind: TableKind,
  wanted: string | undefined,
): SheetCells & { sheet: string } {
  const { name, read } = wanted === undefined ? likelySheet(sheets, kind) : namedSheet(sheets, kind, wanted);
  return { ...read(), sheet: name };
}

/** The sheet named for assumptions, or else the first that is visible. */
export function chooseAssumptionsSheet(sheets: readonly FileSheet[]): FileSheet {
  const named = sheets.filter(({ name }) => isNamedForAssumptions(name));
  const shown = named.length > 1 ? named.filter(({ isHidden }) => !isHidden) : named;
  if (named.length > 1 && shown.length !== 1)
    throw new EsoError(`The sheets ${quoted(named)} could each hold the assumptions. Rename all but one.`);
  const sheet = shown.at(0) ?? sheets.find(({ isHidden }) => !isHidden);
  if (!sheet) throw new EsoError('It has no visible sheet. Name one "Assumptions".');
  return sheet;
}

function namedSheet(sheets: readonly FileSheet[], { option }: TableKind, wanted: string): FileSheet {
  const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (sheet) return sheet;
  throw new EsoError(
    `It has no sheet "${wanted}". ${sheets[0]?.name ? `Its sheets are ${quoted(sheets)}.` : `Leave out ${option}.`}`,
  );
}

/** Only the top of each sheet is looked at, so that what lies on an unrelated one refuses nothing. */
function likelySheet(sheets: readonly FileSheet[], { telling, option }: TableKind): FileSheet {
  const visible = sheets.filter(
    (sheet) => !sheet.isHidden && !isSettingsSheet(sheet.name) && !isReviewList(sheet),
  );
  const named = visible.map(({ top }) =>
    visible.length === 1 ? telling.length : findHeader(top(), telling).named,
  );
  // Where no sheet has every heading, one that lacks just one is read, so that the refusal names the column.
  const needed = named.includes(telling.length) ? telling.length : Math.max(2, telling.length - 1);
  const likely = visible.filter((_, i) => named[i] >= needed);
  // The review sheets hold a copy of the table, which stands in only if the table itself is absent.
  const originals = likely.length > 1 ? likely.filter(({ name }) => !name.startsWith("ESO Input")) : likely;
  if (originals.length === 1) return originals[0];
  const cause =
    likely.length === 0
      ? `No sheet has the headings needed. Its sheets are ${quoted(sheets)}.`
      : `The sheets ${quoted(likely)} could each be meant.`;
  throw new EsoError(`${cause} Choose one with ${option} NAME.`);
}

/** A review's lists of results have the headings of a schedule too. */
function isReviewList({ name, top }: FileSheet): boolean {
  const title = /^ESO (Grants|Tranches)\b/.exec(name)?.[1];
  return title !== undefined && top()[0]?.[0] === title;
}

function quoted(sheets: readonly FileSheet[]): string {
  const names = sheets.slice(0, LISTED).map(({ name }) => `"${name}"`);
  return showList(sheets.length > LISTED ? [...names, `${sheets.length - LISTED} more`] : names, "and");
}
