import type { Line } from "../api/lines";
import { EsoError } from "../errors";
import { describeAnswers, describeReading, READING_COLUMNS } from "../intake/tables/describeReading";
import { groupDoubts } from "../intake/tables/doubts";
import type { TableReader } from "../intake/tables/tableReader";
import { jumpsText } from "../model/jumps";
import {
  SETTING_NAMES,
  type Settings,
  type SettingName,
  type SettingsInForce,
  sourceOf,
} from "../model/settings";
import type { ModelName } from "../plan/award";
import type { Day } from "../plan/calendar";
import type { VestingPlan } from "../plan/tranches";
import { showNumber } from "../text";
import { ENGINES } from "../valuation/cost";
import { VERSION } from "../version";
import type { SheetBuilder } from "./builder";
import { jumpTableRows } from "./settingsSheet";
import { FORMATS } from "./sheet";

/** The parts of a summary that make a workbook fit to file. */

/** Where a workbook's inputs came from, and when. */
export interface Provenance {
  readonly source: string;
  /** What was hashed, such as "the file". */
  readonly hashOf: string;
  readonly sha256: string;
  readonly runOn: Day;
  /** Other files that gave inputs. */
  readonly others?: readonly { readonly role: string; readonly name: string; readonly sha256: string }[];
}

export function writeSignatures(sheet: SheetBuilder, { runOn }: Provenance): void {
  sheet.field("Date of this run", { date: runOn }, "right", FORMATS.date);
  for (const role of ["Prepared by", "Reviewed by"]) {
    sheet
      .put(2, [["Date"]], "right")
      .put(3, [[""]], "signature")
      .field(role, "", "signature");
  }
}

const MODELS: Readonly<Record<ModelName, string>> = {
  "leung-zhou":
    "Each tranche is valued at its grant date under Leung and Zhou's model (arXiv 1906.03562). Once options vest, they are exercised in blocks at random times, and in full when the holder leaves or they expire.",
  "black-scholes":
    "Each grant is valued at its grant date by the Black-Scholes formula, at one expected term.",
  "hull-white":
    "Each tranche is valued at its grant date under Hull and White's model. Once options vest, they are exercised when the share price reaches a multiple of the exercise price, when the holder leaves, or at expiry.",
};

const JUMPS: Readonly<Record<Settings["jumps"]["kind"], string>> = {
  uniform: "any number of the options held, each as likely as another",
  unit: "one option",
  all: "all the options held",
  block: "a block of options",
  fraction: "a share of the options held",
  table: "a number of options drawn from the table below",
};

/** Undefined for a setting that had no part in the figures. */
function inWords(name: SettingName, settings: Settings): string | undefined {
  const { jumps, underwater, method, vesting } = settings;
  if (name === "jumps")
    return `Each exercise takes ${JUMPS[jumps.kind]}${"size" in jumps || "parts" in jumps ? `: ${jumpsText(jumps)}` : ""}.`;
  if (name === "underwater")
    return underwater === "hold"
      ? "Holders keep options that are under water."
      : "An exercise that comes under water gives those options up for nothing, as in the paper.";
  if (name === "method")
    return `Values are calculated by ${ENGINES[method].title}${method === "mr" ? ", which is only an approximation" : ""}.`;
  if (name === "vesting")
    return method === "mr"
      ? `The approximation ${vesting === "fixed" ? "keeps" : "also randomizes"} the vesting date.`
      : undefined;
  const what = { points: "number of points", xmax: "half-width", dt: "time step in years" }[name];
  const value = settings[name];
  if (value !== "auto") return `The grid's ${what} was set by hand to ${showNumber(value)}.`;
  return name === "points" && settings.xmax === "auto" && settings.dt === "auto"
    ? "Any grid is sized automatically."
    : undefined;
}

export function writeMethod(sheet: SheetBuilder, model: ModelName, settings: SettingsInForce): void {
  sheet
    .section("Method of valuation")
    .note(
      `${MODELS[model]} Fair value leaves out forfeiture before vesting, as ASC 718 and IFRS 2 require. Years are days over 365.`,
      "wrapped",
    );
  if (model !== "leung-zhou") return;
  sheet.textTable(
    ["Setting", "From", "Meaning"],
    SETTING_NAMES.flatMap((name) =>
      [inWords(name, settings.values) ?? []].flat().map((words) => [name, sourceOf(settings, name), words]),
    ),
  );
  const jumpRows = jumpTableRows(settings.values.jumps);
  sheet.put(0, jumpRows, "left").down(jumpRows.length);
}

/** More of one kind would bury the summary. */
const MOST_LISTED = 500;
const MOST_ACCEPTED_NAMED = 60;

/** Every problem and doubt, and what settled it. */
export function writeFindings(
  sheet: SheetBuilder,
  lines: readonly Line<unknown>[],
  reader: TableReader,
): void {
  const list = (
    title: string,
    heading: string,
    rows: readonly (readonly string[])[],
    first = "Grants",
  ): void => {
    if (rows.length === 0) return;
    sheet.section(title).textTable([first, heading], rows.slice(0, MOST_LISTED));
    if (rows.length > MOST_LISTED)
      sheet.note(`And ${showNumber(rows.length - MOST_LISTED)} more.`, "warning");
  };
  list(
    "Problems",
    "Why there is no figure",
    lines.flatMap(({ name, result }) => (result instanceof EsoError ? [[name, result.message]] : [])),
  );
  list(
    "Doubts still open",
    "What to check",
    groupDoubts(lines).map(({ rows, text }) => [rows, text]),
  );
  const accepted = groupDoubts(
    lines.map(({ name, accepted: doubts }) => ({ name, doubts })),
    MOST_ACCEPTED_NAMED,
  );
  list(
    "Doubts that were accepted",
    "Looked at, and settled by the assumption accept",
    accepted.map(({ rows, cause }) => [rows, cause]),
  );
  list("Doubts that an assumption settled", "What it settled", describeAnswers(reader), "Assumption");
}

export function writeSources(sheet: SheetBuilder, { source, hashOf, sha256, others = [] }: Provenance): void {
  sheet.section("Source");
  sheet.field("Input", source, "plain");
  sheet.field(`SHA-256 of ${hashOf}`, sha256, "plain");
  for (const other of others) {
    sheet.field(other.role, other.name, "plain");
    sheet.field(`SHA-256 of the ${other.role.toLowerCase()}`, other.sha256, "plain");
  }
  sheet.field("ESO version", VERSION, "plain");
}

export function writeReading(
  sheet: SheetBuilder,
  title: string,
  reader: TableReader,
  plans: ReadonlyMap<string, VestingPlan>,
): void {
  sheet.section(title).textTable(READING_COLUMNS, describeReading(reader, plans));
}
