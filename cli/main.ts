import { EsoError } from "../src/errors";
import { VERSION } from "../src/version";
import { type Command, EXIT } from "./command";
import { calibrate } from "./commands/calibrate";
import { close } from "./commands/close";
import { model } from "./commands/model";
import { serve } from "./commands/serve";
import { site } from "./commands/site";
import { value } from "./commands/value";
import { printable } from "./print";

const COMMANDS = new Map<string, Command>(Object.entries({ value, close, model, calibrate, site, serve }));

const USAGE = `ESO ${VERSION}: values employee stock options

${[...COMMANDS].map(([name, { summary }]) => `  eso ${name.padEnd(10)} ${summary}`).join("\n")}

Add --help to a command for its options.`;

async function main([name = "--help", ...args]: string[]): Promise<number> {
  const isHelp = (argument: string): boolean => argument === "--help" || argument === "-h";
  const command = COMMANDS.get(name === "help" ? args[0] : name);
  if (name === "--version" || name === "-v") console.log(VERSION);
  else if (name === "help" || isHelp(name) || (command && args.some(isHelp)))
    console.log(command?.usage ?? USAGE);
  else if (command) return command.run(args);
  else throw new EsoError(`"${name}" is not a command. Run eso --help for the list.`);
  return EXIT.ok;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

main(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    console.error(error instanceof EsoError ? `eso: ${printable(error.message)}` : error);
    process.exitCode = EXIT.refused;
  },
);
