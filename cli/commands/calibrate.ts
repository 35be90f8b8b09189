import { calibrate as estimate } from "../../src/estimation/estimates";
import { CALIBRATION_COLUMNS, calibrationTable } from "../../src/api/calibrationTable";
import { EXERCISE_FIELDS, HISTORY_FIELDS, readHistory } from "../../src/intake/records/history";
import { PRICE_FIELDS } from "../../src/intake/records/prices";
import type { ResultTable } from "../../src/results";
import { showCount } from "../../src/text";
import { finish } from "../../src/work";
import { type Command, readArguments, required } from "../command";
import { readTableFile } from "../files/tableFile";
import { formatRows, readFormat } from "../print";
import { assumptionRows, cellSourceOf, reportOutcome, TABLE_OPTIONS, TABLE_USAGE } from "../tableOptions";

const GRANTS = {
  fields: HISTORY_FIELDS,
  telling: ["grantDate", "options", "expiry"],
  option: "--grants-sheet",
} as const;
const EXERCISES = { fields: EXERCISE_FIELDS, telling: EXERCISE_FIELDS, option: "--exercises-sheet" };
const PRICES = { fields: PRICE_FIELDS, telling: PRICE_FIELDS, option: "--prices-sheet" };

export const calibrate: Command = {
  summary: "Estimate alpha, beta, lambda and jump sizes from history",
  usage: `eso calibrate GRANTS EXERCISES --as-of DATE [options]

GRANTS has a row for each grant, with its Termination Date if the holder has left.
EXERCISES has Grant ID, Exercise Date and Options Exercised. Each is xlsx or delimited text.

  --as-of DATE       The last day of the history, such as 2026-09-30
  --prices FILE      Date and Close: count only time in the money toward lambda
${TABLE_USAGE}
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
        ...TABLE_OPTIONS,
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
        assumptions: assumptionRows(options),
        source: cellSourceOf(grants),
        exercisesSource: cellSourceOf(exercises),
        pricesSource: prices && cellSourceOf(prices),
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
    const { problems, doubts } = history;
    const incomplete = `Incomplete: ${showCount(problems.length, "row")} left out of the estimates.`;
    return reportOutcome(doubts, problems.length > 0 ? incomplete : undefined, options.strict);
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
