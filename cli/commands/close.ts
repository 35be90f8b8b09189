import { basename } from "node:path";
import { closeNotices } from "../../src/api/closeNotices";
import { type Close, closePeriod } from "../../src/api/closePeriod";
import { noteOf } from "../../src/api/disclosureTable";
import { expenseTable, JOURNAL_COLUMNS, journalRows } from "../../src/api/expenseTable";
import { EsoError } from "../../src/errors";
import { readSharePrice } from "../../src/intake/records/closePolicy";
import { EVENTS } from "../../src/intake/records/events";
import { checkLine, groupDoubts } from "../../src/intake/tables/doubts";
import { isNamedForAssumptions, sheetsNamedForEvents } from "../../src/intake/tables/sheetNames";
import { closeSheets } from "../../src/reports/close/closeSheets";
import { finish } from "../../src/work";
import { type Command, readArguments, required } from "../command";
import { fileWriter, workbookWriter } from "../files/output";
import { readTableFile, type TableFile } from "../files/tableFile";
import { type Format, formatRows, printable, readFormat } from "../print";
import { expenseText, noteText } from "../printClose";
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
  splitSettings,
  VALUATION_OPTIONS,
  VALUATION_USAGE,
} from "../valuationOptions";

const EVENTS_KIND = {
  fields: EVENTS.fields,
  telling: ["id", "exerciseDate", "transaction"],
  option: "--events-sheet",
} as const;

export const close: Command = {
  summary: "Close a period: the expense, the journal and the note",
  usage: `eso close GRANTS --from DATE --as-of DATE [options]

GRANTS is a schedule. A workbook may also have sheets named Events and Assumptions.
The assumptions must give Attribution (graded, straight-line or sequential) and
Forfeitures (estimated, or as they occur), and may give Period, Group by and Forecast to.

  --from DATE        The first day of the first period
  --as-of DATE       The last day of the last
  --events FILE      Exercises, terminations, cancellations and repricings
  --events-sheet NAME
                     The sheet of events to read
  --price N          The share price on the as-of date, for the note's intrinsic values
${TABLE_USAGE}
${VALUATION_USAGE}
  --note             Print the note in place of the expense
  --out FILE.xlsx    Also write a close workbook that needs no add-in, and beside it
                     the journal as FILE-journal.csv
  --journal FILE     Write the journal as CSV under this name
  --force            Replace those files if they exist

Exits with 1 if any row has a problem, and 2 if nothing could be closed.`,

  run(args) {
    const text = { type: "string" } as const;
    const {
      values: options,
      positionals: [path],
    } = readArguments(
      args,
      {
        ...TABLE_OPTIONS,
        ...VALUATION_OPTIONS,
        from: text,
        "as-of": text,
        events: text,
        "events-sheet": text,
        price: text,
        journal: text,
        note: { type: "boolean", default: false },
      },
      ["GRANTS"],
    );
    if (args.filter((arg) => /^--events(=|$)/.test(arg)).length > 1)
      throw new EsoError("--events is given more than once. Put all the events in one table.");
    const format = readFormat(options.format);
    const [from, asOf] = [required(options.from, "--from DATE"), required(options["as-of"], "--as-of DATE")];
    const price = readSharePrice("--price", options.price);
    const inputs = [path, options.events, options.assumptions, options.prices, options.yields];
    const writeBook =
      options.out === undefined ? undefined : workbookWriter(options.out, options.force, ...inputs);
    const journalPath = options.journal ?? options.out?.replace(/\.xlsx$/i, "-journal.csv");
    if (journalPath && !/\.(csv|txt)$/i.test(journalPath))
      throw new EsoError(`--journal is "${journalPath}". Give a name that ends in .csv.`);
    const writeJournal =
      journalPath === undefined ? undefined : fileWriter("--journal", journalPath, options.force, inputs);

    const file = readTableFile(path, GRANTS, options.sheet, options.encoding);
    const events = readEventsFile(path, file, options);
    const ownAssumptions = file.sheets.some(isNamedForAssumptions) ? path : undefined;
    const named = assumptionRows({ ...options, assumptions: options.assumptions ?? ownAssumptions });
    const { settings, assumptions } = splitSettings(named, options.settings, file);
    const { market, files } = readMarket(options, assumptions);
    const closed = finish(
      closePeriod({
        grants: file.rows,
        events: events?.rows,
        from,
        asOf,
        assumptions,
        settings: settings.values,
        source: cellSourceOf(file),
        eventsSource: events && cellSourceOf(events),
        market,
        onProgress: progressReporter(process.stderr),
      }),
    );

    const { total } = closed;
    process.stdout.write(
      options.note && !(total instanceof EsoError)
        ? noteAs(format, closed, price)
        : expenseAs(format, closed),
    );
    reportReading(closed, options.reading);
    for (const notice of finish(closeNotices(closed))) console.error(notice);
    if (writeBook) {
      const name = `${basename(options.events ?? path)}${events?.sheet ? `, sheet ${events.sheet}` : ""}`;
      const others = [...(events ? [{ role: "Events", name, sha256: events.sha256 }] : []), ...files];
      writeBook(finish(closeSheets(closed, price, settings, provenanceOf(path, file, others))));
      console.error(`Wrote ${options.out}`);
    }
    const journal = writeJournal && journalRows(closed);
    if (journal instanceof EsoError)
      console.error(`No journal was written to ${journalPath}. Do not post an earlier one of that name.`);
    else if (journal) {
      writeJournal([Buffer.from(formatRows("csv", JOURNAL_COLUMNS, journal))]);
      console.error(`Wrote ${journalPath}`);
    }
    return reportOutcome(
      groupDoubts(closed.lines).map(checkLine),
      total instanceof EsoError ? total.message : undefined,
      options.strict,
    );
  },
};

/** From --events, or else from the grants' own workbook. */
function readEventsFile(
  path: string,
  grants: TableFile,
  options: { events?: string; "events-sheet"?: string; encoding?: string },
): TableFile | undefined {
  const wanted = options["events-sheet"];
  if (options.events !== undefined || wanted !== undefined)
    return readTableFile(options.events ?? path, EVENTS_KIND, wanted, options.encoding);
  const others = grants.sheets.filter((name) => name !== grants.sheet && !isNamedForAssumptions(name));
  const named = sheetsNamedForEvents(grants.sheets, grants.sheet ?? "");
  if (named.length > 1)
    throw new EsoError(
      `${path}: The sheets ${named.join(" and ")} could each hold the events. Put them on one, and choose it with --events-sheet NAME.`,
    );
  const unread = others.filter((name) => name !== named[0] && !name.startsWith("ESO "));
  if (unread.length > 0)
    console.error(
      printable(`Sheets not read: ${unread.join("; ")}. If one holds events, add --events-sheet NAME.`),
    );
  return named.length > 0 ? readTableFile(path, EVENTS_KIND, named[0], options.encoding) : undefined;
}

/** Only the table for reading has a total row, so that a program cannot count it twice. */
function expenseAs(format: Format, closed: Close): string {
  const [titles, ...rows] = expenseTable(closed);
  return format === "table"
    ? expenseText(titles as string[], rows)
    : formatRows(format, titles as string[], rows.slice(0, -1));
}

function noteAs(format: Format, closed: Close, price: number | undefined): string {
  const note = finish(noteOf(closed, price));
  if (format === "table") return noteText(note);
  const rows = note.flatMap(({ title, columns, rows: own }) =>
    own.flatMap(({ label, cells }) =>
      cells.flatMap((cell, i) =>
        cell === ""
          ? []
          : [[title, label, columns[i][0], cell, cell instanceof EsoError ? cell.message : ""]],
      ),
    ),
  );
  return formatRows(format, ["Table", "Row", "Column", "Figure", "Problem"], rows);
}
