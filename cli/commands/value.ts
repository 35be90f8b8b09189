import { SCHEDULE_COLUMNS, TRANCHE_COLUMNS } from "../../src/schedule/columns";
import { figureCells, scheduleRow, trancheRows } from "../../src/api/scheduleTables";
import { showCurrency } from "../../src/api/lines";
import { type ValuedSchedule, valueSchedule, whyNoTotal } from "../../src/api/valueSchedule";
import { reviewSheets } from "../../src/reports/review/reviewSheets";
import { assumptionsSheet } from "../../src/reports/smallSheets";
import { checkLine, groupDoubts } from "../../src/intake/tables/doubts";
import { isNamedForAssumptions } from "../../src/intake/tables/sheetNames";
import { isMinorUnit } from "../../src/intake/values/currency";
import { finish } from "../../src/work";
import { type Command, readArguments } from "../command";
import { workbookWriter } from "../files/output";
import { readTableFile, type TableFile } from "../files/tableFile";
import { type Format, formatRows, printable, readFormat } from "../print";
import { progressReporter } from "../progress";
import {
  assumptionRows,
  cellSourceOf,
  reportOutcome,
  reportReading,
  TABLE_OPTIONS,
  TABLE_USAGE,
} from "../tableOptions";
import {
  GRANTS,
  provenanceOf,
  readMarket,
  settingsText,
  splitSettings,
  VALUATION_OPTIONS,
  VALUATION_USAGE,
} from "../valuationOptions";

export const value: Command = {
  summary: "Value a grant schedule",
  usage: `eso value FILE [options]

FILE is an xlsx workbook or delimited text, with a row for each grant or for each tranche.

${TABLE_USAGE}
${VALUATION_USAGE}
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
        ...TABLE_OPTIONS,
        ...VALUATION_OPTIONS,
        tranches: { type: "boolean", default: false },
      },
      ["FILE"],
    );
    const format = readFormat(options.format);
    const write =
      options.out === undefined
        ? undefined
        : workbookWriter(
            options.out,
            options.force,
            path,
            options.assumptions,
            options.prices,
            options.yields,
          );
    const file = readTableFile(path, GRANTS, options.sheet, options.encoding);
    const { settings, assumptions } = splitSettings(
      assumptionRows({ ...options, assumptions: options.assumptions ?? ownAssumptions(path, file) }),
      options.settings,
      file,
    );
    const { market, files } = readMarket(options, assumptions);
    const schedule = finish(
      valueSchedule({
        grants: file.rows,
        assumptions,
        market,
        settings: settings.values,
        source: cellSourceOf(file),
        keepTranches: options.tranches || write !== undefined,
        onProgress: progressReporter(process.stderr),
      }),
    );

    process.stdout.write(
      options.tranches
        ? formatRows(format, TRANCHE_COLUMNS, schedule.lines.flatMap(trancheRows))
        : grantsText(format, schedule),
    );
    const { model = "leung-zhou" } = schedule.reader.assumptions;
    if (format === "table")
      process.stdout.write(model === "leung-zhou" ? settingsText(settings) : `\nModel: ${model}\n`);
    reportReading(schedule, options.reading, write !== undefined);
    if (write) {
      write(finish(reviewSheets(schedule, settings, provenanceOf(path, file, files), true)));
      console.error(`Wrote ${options.out}`);
    }
    const doubts = groupDoubts(schedule.lines).map(checkLine);
    return reportOutcome(doubts, schedule.problems > 0 ? whyNoTotal(schedule) : undefined, options.strict);
  },
};

/** The workbook itself, if the pane has saved answers in it. Another sheet of assumptions may be about anything. */
function ownAssumptions(path: string, { sheets }: TableFile): string | undefined {
  const named = sheets.filter(isNamedForAssumptions);
  if (named.length === 1 && named[0] === assumptionsSheet().name) return path;
  if (named.length > 0)
    console.error(printable(`Sheets not read: ${named.join("; ")}. To use one, add --assumptions ${path}`));
  return undefined;
}

/**
 * Only the table for reading has total rows, so that a program cannot count them twice. It marks a
 * doubt in short, since standard error has each one in full.
 */
function grantsText(format: Format, { lines, totals }: ValuedSchedule): string {
  if (format !== "table") return formatRows(format, SCHEDULE_COLUMNS, lines.map(scheduleRow));
  const rows = lines.map((line) => {
    const row = scheduleRow(line);
    return line.doubts.length > 0 ? [...row.slice(0, -1), "Check: see below"] : row;
  });
  const titles = rows.some((row) => row.at(-1) !== "") ? SCHEDULE_COLUMNS : SCHEDULE_COLUMNS.slice(0, -1);
  for (const total of totals) {
    const isNamed = totals.length > 1 || isMinorUnit(total.currency);
    rows.push([
      isNamed ? `In ${showCurrency(total.currency)}` : "Total",
      total.options,
      ...figureCells(total),
    ]);
  }
  return formatRows(format, titles, rows);
}
