import { execSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { ROOT } from "../support/command";
import { dataPath, expectSampleResults, PAPER, PAPER_COST, parseCsv, scratchFolder } from "../support/data";

const pathOf = scratchFolder();
const manifest = JSON.parse(readFileSync(`${ROOT}/package.json`, "utf8"));
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package|lifecycle)/.test(name)),
);
const run = (command, folder = "user") =>
  execSync(command, { cwd: pathOf(folder), env, encoding: "utf8", stdio: "pipe" });
let packed;

beforeAll(() => {
  // Packing a copy without its prepare script leaves dist/ alone while other tests use it.
  for (const name of readdirSync(ROOT).filter((each) => !["node_modules", "build", ".git"].includes(each))) {
    cpSync(`${ROOT}/${name}`, pathOf(`project/${name}`), { recursive: true });
  }
  writeFileSync(pathOf("project/package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  [packed] = Object.values(JSON.parse(run("npm pack --json", "project")));
  mkdirSync(pathOf("user"));
  writeFileSync(pathOf("user/package.json"), "{}");
  run(`npm install --prefer-offline --no-audit ../project/${packed.filename}`);
});

test("it holds the product and no preview, tests or office.js", () => {
  const paths = packed.files.map(({ path }) => path);
  expect(paths).toEqual(
    expect.arrayContaining([
      "LICENSE",
      "dist/index.d.ts",
      "dist/site/manifest.xml",
      "examples/schedule.xlsx",
    ]),
  );
  expect(
    paths.filter(
      (path) =>
        !/^(dist|docs|examples)\/|^(LICENSE|README.md|package.json)$/.test(path) ||
        /preview|test|office\.js/.test(path.replace("docs/preview.md", "")),
    ),
  ).toEqual([]);
});

test("its dependencies are exactly what it loads at run time", () => {
  const code = ["index.js", "eso.js"].map((name) => readFileSync(`${ROOT}/dist/${name}`, "utf8")).join("");
  const loaded = new Set([...code.matchAll(/require\("(?!node:)([^"]+)"\)/g)].map(([, name]) => name));
  expect([...loaded].sort()).toEqual(Object.keys(manifest.dependencies).sort());
});

test("the installed command values a schedule and writes the site", () => {
  expectSampleResults(
    parseCsv(run(`npx --no-install eso value "${dataPath("schedules/european.csv")}" --format csv`)).slice(1),
  );
  expect(run("npx --no-install eso site --url https://example.com/eso --out site")).toMatch(/^Wrote/);
});

test.each([
  ["use.cjs", 'const { ESO } = require("eso-excel");'],
  ["use.mjs", 'import { ESO } from "eso-excel";'],
])("%s gets ESO", (name, load) => {
  writeFileSync(pathOf(`user/${name}`), `${load} console.log(String(ESO.FFT(${PAPER})));`);
  expect(Number(run(`node ${name}`))).toBeWithin(PAPER_COST, 1e-7);
});

test("its types accept a good call and refuse a bad one", () => {
  const check = (call) => {
    for (const name of ["use.mts", "use.cts"])
      writeFileSync(
        pathOf(`user/${name}`),
        `import { ESO } from "eso-excel"; export const cost: number = ${call};`,
      );
    return run(
      `node "${ROOT}/node_modules/typescript/bin/tsc" --strict --noEmit --module nodenext use.mts use.cts`,
    );
  };
  expect(check(`ESO.FFT(${PAPER}, "jumps=unit")`)).toBe("");
  expect(() => check("ESO.FFT(10, 10)")).toThrow();
});
