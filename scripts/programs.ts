import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The system programs that tests use: where each may be, and the Debian packages that bring it. */
export const PROGRAMS = {
  chromium: {
    variable: "CHROMIUM_PATH",
    commands: ["chromium", "chromium-browser", "google-chrome", "microsoft-edge"],
    paths: [
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
    ],
    packages: ["chromium", "fonts-crosextra-carlito"],
    tests: "the browser tests (test/browser)",
  },
  libreoffice: {
    variable: "SOFFICE_PATH",
    commands: ["localc"],
    paths: [
      "/Applications/LibreOffice.app/Contents/MacOS/soffice",
      "C:/Program Files/LibreOffice/program/soffice.exe",
    ],
    packages: ["libreoffice-calc"],
    tests: "the LibreOffice tests (test/libreoffice)",
  },
  sevenZip: {
    variable: "SEVEN_ZIP_PATH",
    commands: ["7z", "7zz"],
    paths: ["C:/Program Files/7-Zip/7z.exe"],
    packages: ["p7zip-full"],
    tests: "the check of written zips (test/files/zip.test.ts)",
  },
} as const;

export type Program = keyof typeof PROGRAMS;

export function findProgram(program: Program): string | undefined {
  const { variable, commands, paths } = PROGRAMS[program];
  const onPath = commands.flatMap((command) =>
    (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, command)),
  );
  return [process.env[variable] ?? "", ...onPath, ...paths].find(existsSync);
}
