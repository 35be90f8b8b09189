import { blackScholes } from "../engines/blackScholes";
import { attempt, attemptWork, EsoError } from "../errors";
import { INPUT_RULES } from "../intake/arguments/inputs";
import { termCell, varianceFalls } from "../model/curve";
import { type Grant, GRANT_INPUTS, type InputName, LIMITS, vestingShare } from "../model/grant";
import { needsTable } from "../model/intensity";
import {
  type Method,
  SETTING_NAMES,
  type Settings,
  type SettingsInForce,
  settingValue,
  sourceOf,
} from "../model/settings";
import { rectangular, type ResultCell, type ResultTable } from "../results";
import { showNumber } from "../text";
import { VERSION } from "../version";
import type { Work } from "../work";
import { costPerOption, ENGINES, fairValuePerOption, obstacle } from "../valuation/cost";
import { maturityOfCost } from "../valuation/impliedMaturity";
import { OUTPUTS } from "../valuation/outputs";
import { expectedTerm } from "../valuation/timing";

/** The label and value table of ESO.EXPLAIN. Every figure comes from the real pricers. */
export function* explain(grant: Grant, inForce: SettingsInForce): Work<ResultTable> {
  const settings = inForce.values;
  const perOption = yield* costPerOption(settings.method, grant, settings);
  const cost = grant.M * perOption;
  const fairValue = yield* fairValuePerOption(grant, settings);
  const term = yield* expectedTerm(grant, settings);
  return rectangular([
    ["RESULTS"],
    ["Fair value per option", fairValue],
    ["Total fair value", fairValue * grant.M],
    ["Expected to vest", grant.M * vestingShare(grant)],
    ["Total cost", cost],
    ["Expected term", term],
    ["Implied maturity", orReason(attempt(() => maturityOfCost(grant, settings, perOption, term)))],
    [
      "Implied maturity of the fair value",
      orReason(attempt(() => maturityOfCost({ ...grant, alpha: 0 }, settings, fairValue, term))),
    ],
    ["Fair value leaves out forfeiture; the cost includes it."],
    [],
    ["INPUTS AS READ"],
    ...inputRows(grant),
    [],
    ["SETTINGS IN FORCE"],
    ...settingRows(inForce),
    ["Add-in version", VERSION],
    [],
    ["TOTAL COST BY EACH METHOD"],
    ...(yield* methodRows(grant, settings, cost)),
    [],
    ["BENCHMARKS, PER OPTION"],
    ["Black-Scholes at the expected term", blackScholes(grant, term)],
    ["Black-Scholes at T", blackScholes(grant, grant.T)],
    [],
    ["SENSITIVITY: CHANGE IN TOTAL COST"],
    ...(yield* sensitivityRows(grant, settings, cost)),
  ]);
}

function orReason(value: number | EsoError): number | string {
  return value instanceof EsoError ? value.message : value;
}

function inputRows(grant: Grant): ResultTable {
  return GRANT_INPUTS.flatMap((input): ResultTable => {
    const label = `${input}: ${INPUT_RULES[input].title.toLowerCase()}`;
    if (input !== "lambda") return [[label, termCell(grant[input])]];
    if (!needsTable(grant.lambda)) return [[label, grant.lambda[0].A]];
    return grant.lambda.map(({ from, A, B }) => [
      `lambda from year ${showNumber(from)}`,
      B === 0 ? A : `max(0, ${A} ${B > 0 ? "−" : "+"} ${Math.abs(B)} ln(s/K))`,
    ]);
  });
}

function settingRows(inForce: SettingsInForce): ResultTable {
  const { jumps } = inForce.values;
  return [
    ...SETTING_NAMES.map((name) => [
      name,
      `${settingValue(inForce.values, name)} (${sourceOf(inForce, name)})`,
    ]),
    ...(jumps.kind === "table"
      ? jumps.rows.map((row, i) => [`jumps m=${i + 1}`, row.map(showNumber).join("; ")])
      : []),
  ];
}

function* methodRows(grant: Grant, settings: Settings, cost: number): Work<ResultTable> {
  const rows: ResultTable = [];
  for (const method of Object.keys(ENGINES) as Method[]) {
    if (obstacle(method, grant, settings)) continue;
    const { title } = ENGINES[method];
    const perOption =
      method === settings.method
        ? cost / grant.M
        : orReason(yield* attemptWork(costPerOption(method, grant, settings)));
    rows.push([
      `Cost by ${title}${method === "mr" ? " (an approximation)" : ""}`,
      typeof perOption === "number" ? perOption * grant.M : perOption,
    ]);
    if (typeof perOption === "number" && method !== settings.method) {
      rows.push([`Difference: ${title} less ${ENGINES[settings.method].title}`, perOption * grant.M - cost]);
    }
  }
  return rows;
}

/** Each input's step, and how a label names it. */
const STEPS: readonly (readonly [InputName, (grant: Grant) => number, string])[] = [
  ["S", ({ S }) => S / 100, "1%"],
  ["K", ({ K }) => K / 100, "1%"],
  ["r", () => 0.01, "1 point"],
  ["q", () => 0.01, "1 point"],
  ["sigma", () => 0.01, "1 point"],
  ["lambda", () => 0.1, "0.1"],
  ["alpha", () => 0.01, "0.01"],
  ["beta", () => 0.01, "0.01"],
  ["tv", () => 0.25, "3 months"],
  ["T", () => 0.25, "3 months"],
];

/** The grant with one input moved, or undefined if that passes a limit. A whole λ table or curve moves. */
function moved(grant: Grant, input: InputName, step: number): Grant | undefined {
  const [low, high] = LIMITS[input];
  if (input === "lambda") {
    const lambda = grant.lambda.map((each) => ({ ...each, A: each.A + step }));
    return lambda.every(({ A, B }) => A <= high && (A >= low || B !== 0)) ? { ...grant, lambda } : undefined;
  }
  const isInside = (value: number): boolean => value >= low && value <= high;
  const before = grant[input];
  if (typeof before !== "number") {
    const points = before.points.map(({ years, value }) => ({ years, value: value + step }));
    const falls = input === "sigma" && points.slice(1).some((point, i) => varianceFalls(points[i], point));
    return points.every(({ value }) => isInside(value)) && !falls
      ? { ...grant, [input]: { points } }
      : undefined;
  }
  const changed = { ...grant, [input]: before + step };
  return isInside(before + step) && changed.tv <= changed.T && changed.T > 0 ? changed : undefined;
}

function* sensitivityRows(grant: Grant, settings: Settings, cost: number): Work<ResultTable> {
  const rows: ResultCell[][] = [];
  for (const [input, step, size] of STEPS) {
    const up = moved(grant, input, step(grant));
    const changed = up ?? moved(grant, input, -step(grant));
    const value = changed
      ? orReason(yield* attemptWork(OUTPUTS.cost(changed, settings)))
      : "No room for this step inside the limits.";
    rows.push([`${input} ${up ? "up" : "down"} ${size}`, typeof value === "number" ? value - cost : value]);
    yield;
  }
  return rows;
}
