import { basename } from "node:path";
import { attempt, EsoError } from "../src/errors";
import { readSettings } from "../src/intake/arguments/settings";
import type { MarketData } from "../src/intake/records/marketFill";
import { readParYields } from "../src/intake/records/parYields";
import { readPriceHistory } from "../src/intake/records/priceHistory";
import { SCHEDULE_FIELDS } from "../src/intake/records/scheduleTable";
import { type Assumptions, readAssumptions } from "../src/intake/tables/assumptions";
import { keyOf } from "../src/intake/tables/headings";
import type { CellSource } from "../src/intake/tables/tableReader";
import type { Argument, Row, Table } from "../src/intake/values/cells";
import { SETTING_NAMES, type SettingsInForce, settingValue, sourceOf } from "../src/model/settings";
import type { Provenance } from "../src/reports/paperwork";
import { localDay } from "../src/plan/calendar";
import { finish, type Work } from "../src/work";
import { asColumn } from "./command";
import { readMarketFile, type TableFile } from "./files/tableFile";

/** What the commands that value grants share. */

export const GRANTS = {
  fields: SCHEDULE_FIELDS,
  telling: ["grantDate", "options", "expiry"],
  option: "--sheet",
} as const;

export const VALUATION_OPTIONS = {
  reading: { type: "boolean", default: false },
  settings: { type: "string", multiple: true },
  sheet: { type: "string" },
  prices: { type: "string" },
  yields: { type: "string" },
  out: { type: "string" },
  force: { type: "boolean", default: false },
} as const;

export const VALUATION_USAGE = `  --settings TEXT    Settings, such as "jumps=unit; underwater=hold". They override
                     the workbook's ESO Settings sheet
  --sheet NAME       The sheet of grants to read
  --prices FILE      Share prices as downloaded, for any missing share price or volatility
  --yields FILE      The US Treasury's daily par yields, for any missing risk-free rate
  --reading          Show how the columns and vesting were read`;

/** A setting may also be given among the assumptions. */
export function splitSettings(
  named: readonly Row[],
  given: readonly string[] | undefined,
  file: TableFile,
): { settings: SettingsInForce; assumptions: Row[] } {
  const isSetting = ([name]: Row): boolean =>
    SETTING_NAMES.some((each) => each !== "vesting" && keyOf(name) === each);
  return {
    settings: readSettings([...asColumn(given), ...named.filter(isSetting)], file.settings(), "command line"),
    assumptions: named.filter((item) => !isSetting(item)),
  };
}

export function settingsText(settings: SettingsInForce): string {
  const changed = SETTING_NAMES.filter((name) => name === "jumps" || name in settings.sources);
  return `\nSettings: ${changed.map((name) => `${name}=${settingValue(settings.values, name)} (${sourceOf(settings, name)})`).join("; ")}\n`;
}

type OtherFiles = NonNullable<Provenance["others"]>;

export function readMarket(
  options: { prices?: string; yields?: string; encoding?: string },
  named: Argument,
): {
  market: MarketData;
  files: OtherFiles;
} {
  const files: OtherFiles[number][] = [];
  function read<T>(
    role: string,
    path: string | undefined,
    reader: (rows: Table, source: CellSource, assumptions: Assumptions) => Work<T>,
  ): T | undefined {
    if (path === undefined) return undefined;
    const { rows, dateSystem, sha256 } = readMarketFile(path, options.encoding);
    files.push({ role, name: basename(path), sha256 });
    const result = attempt(() =>
      finish(reader(rows, { dateSystem, blanksMayBeZero: false }, readAssumptions(named))),
    );
    if (result instanceof EsoError) throw new EsoError(`${path}: ${result.message}`);
    return result;
  }
  return {
    market: {
      prices: read("Prices", options.prices, readPriceHistory),
      yields: read("Yields", options.yields, readParYields),
    },
    files,
  };
}

export function provenanceOf(path: string, { sheet, sha256 }: TableFile, others: OtherFiles): Provenance {
  return {
    source: `${basename(path)}${sheet && `, sheet ${sheet}`}`,
    hashOf: "the file",
    sha256,
    others,
    runOn: localDay(new Date()),
  };
}
