import { type ArgumentHelp, ARGUMENTS, argumentsOf, FUNCTION_NAMES, HELP } from "./help";
import { DEVELOPMENT_URL } from "./hosting";
import { functionId } from "./ids";

export interface FunctionMetadata {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly helpUrl: string;
  readonly parameters: readonly {
    name: string;
    description: string;
    type: "any";
    dimensionality: "scalar" | "matrix";
    optional: boolean;
  }[];
  readonly result: { readonly type: "any"; readonly dimensionality: "scalar" | "matrix" };
  readonly options: { readonly cancelable: true };
}

const RETURN_TABLES = [
  "EXERCISES",
  "SIMULATE",
  "EXPLAIN",
  "WHATIF",
  "SCHEDULE",
  "TRANCHES",
  "CALIBRATE",
  "VESTING",
  "EXPENSE",
  "DISCLOSURE",
];

/** functions.json. Every argument is `any`, so that intake sees it as it is and can name a fault. */
export function functionsJson(): { allowErrorForDataTypeAny: true; functions: FunctionMetadata[] } {
  return {
    // Without this, one error cell would fail a whole table argument.
    allowErrorForDataTypeAny: true,
    functions: FUNCTION_NAMES.map((name) => ({
      id: functionId(name),
      name,
      description: HELP[name].text,
      helpUrl: `${DEVELOPMENT_URL}/help.html#${name}`,
      parameters: argumentsOf(name).map((argument) => {
        const { text, isRange }: ArgumentHelp = ARGUMENTS[argument];
        return {
          name: argument,
          description: text,
          type: "any",
          dimensionality: isRange ? "matrix" : "scalar",
          optional: HELP[name].optional.includes(argument),
        };
      }),
      result: { type: "any", dimensionality: RETURN_TABLES.includes(name) ? "matrix" : "scalar" },
      options: { cancelable: true },
    })),
  };
}
