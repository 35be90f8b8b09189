import { parseArgs, type ParseArgsConfig } from "node:util";
import { EsoError, messageOf } from "../src/errors";
import { splitPairs } from "../src/intake/values/namedValues";

export const EXIT = { ok: 0, rowProblems: 1, refused: 2 } as const;

export interface Command {
  readonly summary: string;
  readonly usage: string;
  /** Returns the exit code. */
  run(args: string[]): number | Promise<number>;
}

type Options = NonNullable<ParseArgsConfig["options"]>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

/** `positionals` names the operands that the command needs, if their number is fixed. */
export function readArguments<const T extends Options>(
  args: string[],
  options: T,
  positionals?: readonly string[],
): Parsed<T> {
  let parsed: Parsed<T>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new EsoError(`${messageOf(error).split(/\.\s/)[0]}. Add --help for the options.`);
  }
  const given = parsed.positionals;
  if (positionals && given.length < positionals.length)
    throw new EsoError(`${positionals[given.length]} is missing. Add --help for the usage.`);
  if (positionals && given.length > positionals.length)
    throw new EsoError(`"${given[positionals.length]}" is one argument too many. Add --help for the usage.`);
  return parsed;
}

export function required(value: string | undefined, option: string): string {
  if (value === undefined) throw new EsoError(`${option} is missing. Add --help for the usage.`);
  return value;
}

/** Repeated name=value options as a range of one column. */
export function asColumn(items: readonly string[] = []): string[][] {
  return items.flatMap(splitPairs).map((item) => [item]);
}
