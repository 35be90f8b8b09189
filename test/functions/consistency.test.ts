import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";

import { HELP } from "../../functions/help";
import { ESO } from "../../src";
import { findCall, readOperand } from "../../src/intake/values/formula";
import { VERSION } from "../../src/version";
import { ROOT } from "../support/command";

const site = (name) => readFileSync(`${ROOT}/dist/site/${name}`);
const manifest = String(site("manifest.xml"));
const { functions, allowErrorForDataTypeAny } = JSON.parse(site("functions.json"));
const all = (pattern) => [...manifest.matchAll(pattern)].map(([, value]) => value);

describe("the manifest", () => {
  test("Microsoft's parser reads it, at the package's version", () => {
    // It loads ES modules, which jest cannot.
    const script =
      'require("office-addin-manifest").OfficeAddinManifest.readManifestFile("manifest.xml").then((info) => console.log(JSON.stringify(info)))';
    expect(
      JSON.parse(execFileSync(process.execPath, ["-e", script], { cwd: ROOT, encoding: "utf8" })),
    ).toMatchObject({
      officeAppType: "TaskPaneApp",
      hosts: ["Workbook"],
      permissions: "ReadWriteDocument",
      version: `${VERSION}.0`,
    });
    expect(JSON.parse(readFileSync(`${ROOT}/package.json`, "utf8")).version).toBe(VERSION);
  });

  test("it defines just the resources that it uses, and each address is a built file", () => {
    expect(new Set(all(/resid="([^"]+)"/g))).toEqual(new Set(all(/<bt:\w+ id="([^"]+)"/g)));
    expect(
      all(/"https:\/\/localhost:3000\/([^"]+)"/g).filter((path) => !existsSync(`${ROOT}/dist/site/${path}`)),
    ).toEqual([]);
  });

  test("runtime, page, function file and pane are one shared page", () => {
    expect(manifest).toMatch(
      /<Runtime resid="Taskpane.Url" lifetime="long"\/>[^]*"CustomFunctions"[^]*<DesktopFormFactor>/,
    );
    expect(
      all(/(?:<Page>\s*<SourceLocation|<FunctionFile|"ShowTaskpane">\s*<SourceLocation) resid="([^"]+)"/g),
    ).toEqual(Array(3).fill("Taskpane.Url"));
  });

  test.each([16, 32, 64, 80])("its icon is a PNG of %i pixels", (size) => {
    const png = site(`assets/icon-${size}.png`);
    expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
      "PNG",
      size,
      size,
    ]);
  });
});

describe("the metadata", () => {
  test("it lists the functions of the package, within Office's rules", () => {
    expect(functions.map(({ name }) => name)).toEqual(Object.keys(ESO));
    expect(allowErrorForDataTypeAny).toBe(true);
    for (const { id, description, parameters } of functions) {
      expect(id).toMatch(/^[A-Z]{3,}$/);
      for (const text of [description, ...parameters.map((each) => each.description)])
        expect(text).toMatch(/^.{20,128}$/);
    }
    expect(functions.find(({ name }) => name === "MR").description).toMatch(/approximation/);
  });

  test.each(functions.filter(({ name }) => !/[A-Z]\d+:/.test(HELP[name].example)))(
    "the example of $name runs, and has the declared shape",
    ({ name, result }) => {
      const args = findCall(`=ESO.${name}(${HELP[name].example})`, [name]).args.map(
        (text) => readOperand(text).value,
      );
      expect(Array.isArray(ESO[name](...args))).toBe(result.dimensionality === "matrix");
    },
  );
});

describe("the bundle", () => {
  test("it associates every id as it loads, before Office is ready", () => {
    const ids = [];
    const page = {
      CustomFunctions: { associate: (id) => ids.push(id) },
      Office: { onReady: () => new Promise(() => {}) },
      document: { currentScript: { tagName: "SCRIPT", src: "https://localhost/functions.js" } },
    };
    runInNewContext(String(site("functions.js")), { ...page, self: page });
    expect(ids).toEqual(functions.map(({ id }) => id));
  });

  test("its page loads office.js first, from Microsoft's current address", () => {
    expect([...String(site("taskpane.html")).matchAll(/<script src="(.*?)"/g)].map(([, src]) => src)).toEqual(
      ["https://officeapis.public.onecdn.static.microsoft/1/office.js", "functions.js"],
    );
  });

  test("what loads before the first answer is under 150 kB gzipped", () => {
    expect(
      ["taskpane.html", "taskpane.css", "functions.js", "functions.json"].reduce(
        (sum, name) => sum + gzipSync(site(name)).length,
        0,
      ),
    ).toBeLessThan(150_000);
  });
});
