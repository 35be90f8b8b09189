import type { FunctionName } from "../src/api/functions";

/** Workbooks bind to ids, so they never change. Office asks for at least three characters. */
export function functionId(name: FunctionName): string {
  return name === "MR" ? "MRAND" : name;
}
