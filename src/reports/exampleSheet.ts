import { GRANT_INPUTS, type InputName } from "../model/grant";
import { absolute, rangeName } from "./address";
import { SheetBuilder } from "./builder";
import { inputFormat, inputLabel } from "./inputs";
import { axisAbout, whatIfTitle, writeGrid } from "./model/whatIfAxes";
import { FORMATS, formula, type Sheet } from "./sheet";

/** A grant from the first table of Leung and Zhou's paper. */
export const PAPER_GRANT: Readonly<Record<InputName, number>> = {
  S: 10,
  K: 10,
  r: 0.05,
  q: 0.015,
  sigma: 0.2,
  lambda: 1,
  alpha: 0.1,
  beta: 0,
  tv: 2,
  T: 10,
  M: 5,
};

const RESULTS_LEFT = 3;

export function exampleSheet(): Sheet {
  const sheet = new SheetBuilder("ESO Example", [34, 11, 11, 11, 11, 11, 11, 12])
    .title("Employee stock options: an example")
    .note(
      "A grant from Leung and Zhou's paper. Change a blue cell, or the jump sizes in the ESO pane, and the results follow.",
    )
    .down()
    .put(0, [["Inputs"]], "section")
    .put(RESULTS_LEFT, [["Results"]], "section")
    .down();
  const top = sheet.row;
  const cells = GRANT_INPUTS.map((input) =>
    sheet.field(inputLabel(input), PAPER_GRANT[input], "input", inputFormat(input)),
  );
  const grant = cells.map((cell) => cell.replaceAll("$", ""));
  const call = (name: string, args = grant): string => `ESO.${name}(${args.join(",")})`;
  const withoutForfeiture = grant.map((cell, i) => (GRANT_INPUTS[i] === "alpha" ? "0" : cell));
  const [alpha, tv, M] = (["alpha", "tv", "M"] as const).map((input) => grant[GRANT_INPUTS.indexOf(input)]);
  const results = [
    ["Total cost, by ESO.FFT", call("FFT")],
    ["Fair value per option (alpha = 0)", `${call("FFT", withoutForfeiture)}/${M}`],
    ["Options expected to vest", `${M}*EXP(-${alpha}*${tv})`],
    ["Expected term in years", call("EXPECTEDTERM")],
    ["Implied maturity, with forfeiture", call("IMPLIEDT")],
  ];
  const checks = [
    ["Total cost by finite differences", call("FDM")],
    ["Total cost by ESO.MR, an approximation", call("MR")],
    ["Black-Scholes at T, per option", call("BLACKSCHOLES", [...grant.slice(0, 5), grant[9]])],
  ];
  const list = (rows: string[][], style: "result" | "plain"): SheetBuilder =>
    sheet
      .put(
        RESULTS_LEFT,
        rows.map(([label]) => [label]),
      )
      .put(
        7,
        rows.map(([, text]) => [formula(text)]),
        style,
        [FORMATS.figure],
      )
      .down(rows.length);
  sheet.row = top;
  list(results, "result")
    .down()
    .put(RESULTS_LEFT, [["For comparison"]], "section")
    .down();
  list(checks, "plain");
  sheet.row = top + GRANT_INPUTS.length;

  const [sigmas, lambdas] = [axisAbout("sigma", PAPER_GRANT.sigma), axisAbout("lambda", PAPER_GRANT.lambda)];
  sheet.section(whatIfTitle(sigmas, lambdas));
  const across = absolute(rangeName(sheet.row, 2, 1, lambdas.values.length));
  const down = absolute(rangeName(sheet.row + 1, 1, sigmas.values.length, 1));
  const whatIf = formula(call("WHATIF", [...grant, '"sigma"', down, '"lambda"', across]));
  return writeGrid(sheet, sigmas, lambdas, whatIf, FORMATS.figure)
    .put(0, [["One ESO.WHATIF formula fills this."]], "hint")
    .build();
}
