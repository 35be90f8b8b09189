import { EsoError } from "../../src/errors";
import type { Argument, Row } from "../../src/intake/values/cells";
import { readGrant } from "../../src/intake/arguments/grant";
import { findInput } from "../../src/intake/arguments/inputNames";
import { readOtherModel } from "../../src/intake/arguments/otherModel";
import { readAssumptions } from "../../src/intake/tables/assumptions";
import { keyOf } from "../../src/intake/tables/headings";
import { readNamedValues } from "../../src/intake/values/namedValues";
import { readSettings } from "../../src/intake/arguments/settings";
import { GRANT_INPUTS } from "../../src/model/grant";
import { BUILT_IN, type Settings } from "../../src/model/settings";
import type { ModelName } from "../../src/plan/award";
import { modelSheet } from "../../src/reports/model/modelSheet";
import { inputsOf, type Subject } from "../../src/reports/model/subject";
import { showList } from "../../src/text";
import { finish } from "../../src/work";
import { type Command, EXIT, readArguments, required } from "../command";
import { workbookWriter } from "../files/output";

export const model: Command = {
  summary: "Write one grant's valuation as a workbook of ordinary formulas",
  usage: `eso model S=10 K=10 r=5% q=1.5% sigma=20% lambda=1 alpha=0.1 beta=0 tv=2 T=10 M=5
          [jumps=unit] --out FILE.xlsx [--force]

The workbook needs no add-in, and holds a Data Table.
Rates are continuous, per year; tv and T are years. Settings follow the inputs.

  r="1y:4% 10y:4.5%"                  A curve, for r, q or sigma
  lambda="from 0:0.1 3:0.4"           Lambda by year; 3:0.4:-0.2 also gives B
  underwater=hold                     A lattice in cells, as any B makes it
  model=black-scholes term=6.25       Black-Scholes, without lambda and beta
  model=hull-white multiple=2.2       Hull and White's model, without lambda`,

  run(args) {
    const { values: options, positionals } = readArguments(args, {
      out: { type: "string" },
      force: { type: "boolean", default: false },
    });
    const { subject, settings } = readSubject(positionals);
    const write = workbookWriter(required(options.out, "--out FILE.xlsx"), options.force);
    write([finish(modelSheet(subject, settings, true))]);
    console.log(`Wrote ${options.out}`);
    return EXIT.ok;
  },
};

/** The names of what sets the time of exercise under the other models. */
const TIMING_NAMES = new Map<string, ModelName>([
  ["term", "black-scholes"],
  ["expected term", "black-scholes"],
  ["multiple", "hull-white"],
  ["exercise multiple", "hull-white"],
]);

function readSubject(items: readonly string[]): { subject: Subject; settings: Settings } {
  const given = new Map<string, Argument>();
  const [settingRows, modelRows]: Row[][] = [[], []];
  for (const row of items.flatMap((item) => readNamedValues("An argument", item, "sigma=20%"))) {
    const name = TIMING_NAMES.get(keyOf(row[0])) ?? findInput(String(row[0]));
    if (name && given.has(name)) throw new EsoError(`${String(row[0])} is given twice. Remove one.`);
    if (name) given.set(name, row[1]);
    else (keyOf(row[0]) === "model" ? modelRows : settingRows).push(row);
  }
  const { model: name = "leung-zhou" } = readAssumptions(modelRows);
  const needed = inputsOf(name === "leung-zhou" ? "integral" : name).map((input) =>
    input === "multiple" || input === "expectedTerm" ? name : input,
  );
  const spelling = (key: string): string => [...TIMING_NAMES].find(([, model]) => model === key)?.[0] ?? key;
  const missing = needed.filter((key) => !given.has(key)).map(spelling);
  if (missing.length > 0)
    throw new EsoError(
      `Give ${showList(missing, "and")} as name=value. Nothing is assumed; add --help for an example.`,
    );
  const unused = [...given.keys()].filter((key) => !needed.some((each) => each === key)).map(spelling);
  if (unused.length > 0)
    throw new EsoError(`model=${name} does not take ${showList(unused)}. Remove it, or name another model.`);
  if (/^[[{]/.test(String(given.get("lambda"))))
    throw new EsoError('Give a table of lambda as text, such as lambda="from 0:0.1 3:0.4".');
  const grant = readGrant(GRANT_INPUTS.map((input) => given.get(input) ?? 0));
  return {
    subject: { grant, otherModel: readOtherModel(name, given.get(name), grant.T) },
    settings: readSettings(settingRows, BUILT_IN).values,
  };
}
