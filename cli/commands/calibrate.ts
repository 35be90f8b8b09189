import { calibrate as estimate } from "../../src/estimation/estimates";
import { CALIBRATION_COLUMNS, calibrationTable } from "../../src/api/calibrationTable";
import { HISTORY_FIELDS } from "../../src/intake/records/awards";
import { EXERCISE_FIELDS, readHistory } from "../../src/intake/records/history";
import { PRICE_FIELDS } from "../../src/intake/records/prices";
import type { CellSource } from "../../src/intake/tables/tableReader";
import type { ResultTable } from "../../src/results";
import { showCount } from "../../src/text";
import { finish } from "../../src/work";
import { asColumn, type Command, EXIT, readArguments, required } from "../command";
import { readTableFile, type TableFile } from "../files/tableFile";
import { formatRows, readFormat } from "../print";

const GRANTS = {
  fields: HISTORY_FIELDS,
  telling: ["grantDate", "options", "expiry"],
  option: "--grants-sheet",
} as const;
const EXERCISES = { fields: EXERCISE_FIELDS, telling: EXERCISE_FIELDS, option: "--exercises-sheet" };
const PRICES = { fields: PRICE_FIELDS, telling: PRICE_FIELDS, option: "--prices-sheet" };

const sourceOf = ({ dateSystem }: TableFile): CellSource => ({ dateSystem, blanksMayBeZero: false });

export const calibrate: Command = {
  summary: "Estimate alpha, beta, lambda and jump sizes from history",
  usage: `eso calibrate GRANTS EXERCISES --as-of DATE [options]

GRANTS has a row for each grant, with its Termination Date if the holder has left.
EXERCISES has Grant ID, Exercise Date and Options Exercised. Each is xlsx or delimited text.

  --as-of DATE       The last day of the history, such as 2026-09-30
  --prices FILE      Date and Close: count only time in the money toward lambda
  --set NAME=VALUE   An assumption that the tables lack, such as dates=dmy
  --encoding NAME    The code page of text that is not Unicode or Western, such as shift_jis
  --format FORMAT    table (the default), or unrounded csv or json
  --grants-sheet NAME, --exercises-sheet NAME, --prices-sheet NAME
                     The sheets to read

Exits with 1 if any row was left out for a problem, and 2 if nothing could be estimated.`,

  run(args) {
    const text = { type: "string" } as const;
    const { values: options, positionals: paths } = readArguments(
      args,
      {
        "as-of": text,
        prices: text,
        set: { type: "string", multiple: true },
        format: text,
        encoding: text,
        "grants-sheet": text,
        "exercises-sheet": text,
        "prices-sheet": text,
      },
      ["GRANTS", "EXERCISES"],
    );
    const format = readFormat(options.format);
    const asOf = required(options["as-of"], "--as-of DATE");
    const grants = readTableFile(paths[0], GRANTS, options["grants-sheet"], options.encoding);
    const exercises = readTableFile(paths[1], EXERCISES, options["exercises-sheet"], options.encoding);
    const prices =
      options.prices === undefined
        ? undefined
        : readTableFile(options.prices, PRICES, options["prices-sheet"], options.encoding);
    const history = finish(
      readHistory({
        grants: grants.rows,
        exercises: exercises.rows,
        prices: prices?.rows,
        asOf,
        assumptions: asColumn(options.set),
        source: sourceOf(grants),
        exercisesSource: sourceOf(exercises),
        pricesSource: prices && sourceOf(prices),
      }),
    );
    const rows = calibrationTable(finish(estimate(history))).slice(1);
    process.stdout.write(
      formatRows(
        format,
        CALIBRATION_COLUMNS,
        format === "table" ? withJumpsInNote(rows) : rows.filter(([name]) => name !== ""),
      ),
    );
    if (history.problems.length === 0) return EXIT.ok;
    console.error(`Incomplete: ${showCount(history.problems.length, "row")} left out of the estimates.`);
    return EXIT.rowProblems;
  },
};

/** The mix is too long for a column of rates. */
function withJumpsInNote(rows: ResultTable): ResultTable {
  return rows.flatMap((row) =>
    row[0] === "jumps" && typeof row[1] === "string"
      ? [
          [row[0], "", ...row.slice(2, -1), row[1]],
          ["", "", "", "", "", "", row[6]],
        ]
      : [row],
  );
}
