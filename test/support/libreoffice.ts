import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { readXlsx } from "../../src/files/xlsx/readXlsx";
import { findProgram } from "../../scripts/programs";

/** An xlsx with the XML of some parts changed. */
export function editParts(bytes: Uint8Array, edit: (xml: string, path: string) => string) {
  return zipSync(
    Object.fromEntries(
      Object.entries(unzipSync(bytes)).map(([path, part]) => [path, strToU8(edit(strFromU8(part), path))]),
    ),
  );
}

/** Removes every cached value, a Data Table's too, since LibreOffice would keep them. */
export function withoutCachedValues(bytes: Uint8Array) {
  return editParts(bytes, (xml) => {
    const tables = [...xml.matchAll(/t="dataTable" ref="([A-Z])(\d+):([A-Z])(\d+)"/g)];
    return xml.replace(
      /(<c r="([A-Z]+)(\d+)"[^>]*[^/]>(<f>[^<]*<\/f>|<f [^>]*\/>)?)<v>[^<]*<\/v>/g,
      (whole, start, column, row, formula) => {
        const inTable = tables.some(
          (table) => column >= table[1] && column <= table[3] && +row >= +table[2] && +row <= +table[4],
        );
        return formula || inTable ? start : whole;
      },
    );
  });
}

/** Has LibreOffice open each file and save it again in another format, and returns the new paths. */
export function convert(paths: string[], format: string) {
  const folder = join(dirname(paths[0]), `as-${format}`);
  const profile = `-env:UserInstallation=${pathToFileURL(join(dirname(paths[0]), "profile"))}`;
  mkdirSync(folder, { recursive: true });
  execFileSync(
    findProgram("libreoffice"),
    [profile, "--headless", "--convert-to", format, "--outdir", folder, ...paths],
    { stdio: "ignore" },
  );
  return paths.map((path) => join(folder, basename(path).replace(/\.\w+$/, `.${format}`)));
}

export function readSheets(path: string) {
  return Object.fromEntries(readXlsx(readFileSync(path)).sheets.map(({ name, read }) => [name, read().rows]));
}

/** Each workbook's sheets after LibreOffice has calculated them from their formulas alone. */
export function recalculate(workbooks: Uint8Array[], pathOf: (name: string) => string) {
  const paths = workbooks.map((bytes, i) => {
    writeFileSync(pathOf(`${i}.xlsx`), withoutCachedValues(bytes));
    return pathOf(`${i}.xlsx`);
  });
  return convert(paths, "xlsx").map(readSheets);
}

/** The value to the right of a label in the first column. */
export const beside = (rows, label) => rows.find(([first]) => first === label)?.[1];

/** Checks that the values cached in a workbook are those that were calculated afresh. */
export function expectSameFigures(bytes: Uint8Array, fresh) {
  const differences = readXlsx(bytes).sheets.flatMap(({ name, read }) =>
    read().rows.flatMap((cells, row) =>
      cells.flatMap((cached, column) => {
        const value = fresh[name][row]?.[column];
        const [a, b] = [cached, value].map((each) =>
          typeof each === "string" && each.endsWith("%") ? parseFloat(each) / 100 : each,
        );
        const isSame =
          typeof a === "number"
            ? Math.abs(b - a) <= 1e-9 * (1 + Math.abs(a)) + 1e-7
            : (a ?? "") === (b ?? "");
        return isSame ? [] : [{ name, row, column, cached, value }];
      }),
    ),
  );
  expect(differences.slice(0, 5)).toEqual([]);
}
