import { EsoError } from "../../src/errors";
import type { Argument, Row } from "../../src/intake/values/cells";
import { readGrant } from "../../src/intake/arguments/grant";
import { findInput } from "../../src/intake/arguments/inputNames";
import { readNamedValues } from "../../src/intake/values/namedValues";
import { readSettings } from "../../src/intake/arguments/settings";
import { GRANT_INPUTS, type InputName } from "../../src/model/grant";
import { BUILT_IN } from "../../src/model/settings";
import { modelSheet } from "../../src/reports/model/modelSheet";
import { showList } from "../../src/text";
import { finish } from "../../src/work";
import { type Command, EXIT, readArguments, required } from "../command";
import { workbookWriter } from "../files/output";

export const model: Command = {
  summary: "Write one grant's valuation as a workbook of ordinary formulas",
  usage: `eso model S=10 K=10 r=5% q=1.5% sigma=20% lambda=1 alpha=0.1 beta=0 tv=2 T=10 M=5
          [jumps=unit] --out FILE.xlsx [--force]

The workbook needs no add-in, and holds a Data Table of sigma by lambda.
Rates are continuous, per year; tv and T are years. All must be constant: no curves.`,

  run(args) {
    const { values: options, positionals } = readArguments(args, {
      out: { type: "string" },
      force: { type: "boolean", default: false },
    });
    const inputs = new Map<InputName, Argument>();
    const others: Row[] = [];
    for (const row of positionals.flatMap((item) => readNamedValues("An argument", item, "sigma=20%"))) {
      const input = findInput(String(row[0]));
      if (input && inputs.has(input)) throw new EsoError(`${input} is given twice. Remove one.`);
      if (input) inputs.set(input, row[1]);
      else others.push(row);
    }
    const missing = GRANT_INPUTS.filter((input) => !inputs.has(input));
    if (missing.length > 0)
      throw new EsoError(
        `Give ${showList(missing, "and")} as name=value. Nothing is assumed; add --help for an example.`,
      );
    if (/^[[{]/.test(String(inputs.get("lambda")))) {
      throw new EsoError("The model sheet takes a constant lambda. For a table, use ESO.WHATIF in Excel.");
    }
    const grant = readGrant(GRANT_INPUTS.map((input) => inputs.get(input)));
    const sheet = finish(modelSheet(grant, readSettings(others, BUILT_IN).values, { withDataTable: true }));
    workbookWriter(required(options.out, "--out FILE.xlsx"), options.force)([sheet]);
    console.log(`Wrote ${options.out}`);
    return EXIT.ok;
  },
};
