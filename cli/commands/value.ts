import { basename } from "node:path";
import { SCHEDULE_FIELDS } from "../../src/intake/records/awards";
import { readSettings } from "../../src/intake/arguments/settings";
import { SETTING_NAMES, type SettingsInForce, settingValue, sourceOf } from "../../src/model/settings";
import { SCHEDULE_COLUMNS, TRANCHE_COLUMNS } from "../../src/schedule/columns";
import { figureCells, scheduleRow, trancheRows } from "../../src/api/scheduleTables";
import { type ValuedSchedule, valueSchedule } from "../../src/api/valueSchedule";
import { reviewSheets } from "../../src/reports/review/reviewSheets";
import { showCount } from "../../src/text";
import { finish } from "../../src/work";
import { asColumn, type Command, EXIT, readArguments } from "../command";
import { workbookWriter } from "../files/output";
import { readTableFile } from "../files/tableFile";
import { type Format, formatRows, printable, readFormat } from "../print";
import { progressReporter } from "../progress";

const SCHEDULE = {
  fields: SCHEDULE_FIELDS,
  telling: ["grantDate", "options", "expiry"],
  option: "--sheet",
} as const;

export const value: Command = {
  summary: "Value a grant schedule",
  usage: `eso value FILE [options]

FILE is an xlsx workbook or delimited text, with one row for each grant.

  --set NAME=VALUE   An assumption that the table lacks, such as Volatility=40% or dates=dmy
  --settings TEXT    Settings, such as "jumps=unit; underwater=hold". They override
                     the workbook's ESO Settings sheet
  --sheet NAME       The sheet to read
  --encoding NAME    The code page of text that is not Unicode or Western, such as shift_jis
  --format FORMAT    table (the default), or unrounded csv or json
  --tranches         List tranches in place of grants
  --out FILE.xlsx    Also write a review workbook that needs no add-in
  --force            Replace that workbook if it exists

Exits with 1 if any row has a problem, and 2 if nothing could be valued.`,

  run(args) {
    const {
      values: options,
      positionals: [path],
    } = readArguments(
      args,
      {
        set: { type: "string", multiple: true },
        settings: { type: "string", multiple: true },
        sheet: { type: "string" },
        encoding: { type: "string" },
        format: { type: "string" },
        tranches: { type: "boolean", default: false },
        out: { type: "string" },
        force: { type: "boolean", default: false },
      },
      ["FILE"],
    );
    const format = readFormat(options.format);
    const write = options.out === undefined ? undefined : workbookWriter(options.out, options.force, path);
    const file = readTableFile(path, SCHEDULE, options.sheet, options.encoding);
    const named = asColumn(options.set);
    const isSetting = ([item]: string[]): boolean =>
      SETTING_NAMES.some((name) => name !== "vesting" && item.trim().toLowerCase().split(/ ?=/)[0] === name);
    const settings = readSettings(
      [...asColumn(options.settings), ...named.filter(isSetting)],
      file.settings(),
      "command line",
    );
    const schedule = finish(
      valueSchedule({
        grants: file.rows,
        assumptions: named.filter((item) => !isSetting(item)),
        settings: settings.values,
        source: { dateSystem: file.dateSystem, blanksMayBeZero: false },
        keepTranches: options.tranches || write !== undefined,
        onProgress: progressReporter(process.stderr),
      }),
    );

    process.stdout.write(
      options.tranches
        ? formatRows(format, TRANCHE_COLUMNS, schedule.lines.flatMap(trancheRows))
        : grantsText(format, schedule),
    );
    if (format === "table") process.stdout.write(settingsText(settings));
    const { ignored } = schedule.reader.layout;
    if (ignored.length > 0)
      console.error(printable(`Ignored columns: ${ignored.map(({ heading }) => heading).join("; ")}`));
    if (write) {
      const source = `${basename(path)}${file.sheet && `, sheet ${file.sheet}`}`;
      write(
        finish(reviewSheets(schedule, settings, { source, hashOf: "the file", sha256: file.sha256 }, true)),
      );
      console.error(`Wrote ${options.out}`);
    }
    if (schedule.problems === 0) return EXIT.ok;
    console.error(
      `Incomplete: ${schedule.problems} of ${showCount(schedule.lines.length, "grant")} could not be valued, so there is no total.`,
    );
    return EXIT.rowProblems;
  },
};

/** Only the table for reading has a total row, so that a program cannot count it twice. */
function grantsText(format: Format, { lines, total, problems }: ValuedSchedule): string {
  const rows = lines.map(scheduleRow);
  if (format !== "table") return formatRows(format, SCHEDULE_COLUMNS, rows);
  if (total) rows.push(["Total", total.options, ...figureCells(total)]);
  return formatRows(format, problems > 0 ? SCHEDULE_COLUMNS : SCHEDULE_COLUMNS.slice(0, -1), rows);
}

function settingsText(settings: SettingsInForce): string {
  const changed = SETTING_NAMES.filter((name) => name === "jumps" || name in settings.sources);
  return `\nSettings: ${changed.map((name) => `${name}=${settingValue(settings.values, name)} (${sourceOf(settings, name)})`).join("; ")}\n`;
}
