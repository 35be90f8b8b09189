import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { ESO } from "../../src";
import { VERSION } from "../../src/version";
import { COMMAND, eso } from "../support/command";
import { dataPath, PAPER_COST, readCsv, scratchFolder } from "../support/data";
import { beside, readSheets } from "../support/libreoffice";

const pathOf = scratchFolder();
const GRANT = "S=10 K=10 r=5% q=1.5% sigma=20% lambda=1 alpha=0.1 beta=0 tv=2 T=10 M=5".split(" ");

test("help and the version are printed", () => {
  expect(eso("--version").stdout).toBe(`${VERSION}\n`);
  expect(eso().stdout).toMatch(/eso value[^]*eso serve/);
  expect(eso("calibrate", "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--as-of DATE"),
  });
});

test.each([
  [["price"], /not a command/],
  [["value"], /FILE is missing/],
  [["value", "a.csv", "--fromat", "csv"], /--fromat/],
  [["value", "a.csv", "--format", "xml"], /table, csv or json/],
  [["model", ...GRANT], /--out FILE.xlsx is missing/],
  [["model", ...GRANT.slice(1), "--out", "m.xlsx"], /Give S as name=value/],
  [["model", ...GRANT, "model=hull-white", "--out", "m.xlsx"], /Give multiple as name=value/],
  [["model", ...GRANT, "model=black-scholes", "term=6", "--out", "m.xlsx"], /does not take lambda or beta/],
  [["model", ...GRANT, "multiple=2", "--out", "m.xlsx"], /does not take multiple/],
  [["model", ...GRANT, "--out", "m.csv"], /ends in .xlsx/],
  [["calibrate", "a.csv", "b.csv"], /--as-of DATE is missing/],
  [["site", "--url", "http://example.com", "--out", "x"], /https address/],
  [["site", "--url", "https://example.com/?a=1", "--out", "x"], /https address/],
])("eso %j is refused", (args, cause) => {
  expect(eso(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
});

test("eso model writes cached values, so that Protected View shows figures", () => {
  eso("model", ...GRANT, "--out", pathOf("model.xlsx"));
  expect(beside(readSheets(pathOf("model.xlsx"))["ESO Model"], "Total cost")).toBeWithin(PAPER_COST, 1e-6);
});

test("eso calibrate gives what ESO.CALIBRATE gives, and exits with 1 if a row is left out", () => {
  const names = ["schedules/history-grants.csv", "schedules/history-exercises.csv"];
  const { status, stdout } = eso(
    "calibrate",
    ...names.map(dataPath),
    "--as-of",
    "2026-09-30",
    "--format",
    "json",
  );
  expect(status).toBe(0);
  expect(
    JSON.parse(stdout)
      .slice(0, 4)
      .map(({ Name, Estimate }) => [Name, Estimate]),
  ).toEqual(
    ESO.CALIBRATE(...names.map(readCsv), "2026-09-30")
      .slice(1, 5)
      .map((row) => row.slice(0, 2)),
  );
  writeFileSync(pathOf("bad.csv"), "Grant ID,Exercise Date,Options Exercised\nX,2020-01-01,5\n");
  expect(eso("calibrate", dataPath(names[0]), pathOf("bad.csv"), "--as-of", "2026-09-30")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/row 2 \(X\)/),
  });
});

describe("eso site", () => {
  const url = "https://addins.example.com/hr/eso";
  const read = (name) => readFileSync(pathOf(`site/${name}`), "utf8");
  beforeAll(() => eso("site", "--url", `${url}/`, "--out", pathOf("site")));

  test("no file mentions localhost", () => {
    const files = readdirSync(pathOf("site"), { recursive: true }).filter((name) => /\.\w+$/.test(name));
    expect(files).toContain("manifest.xml");
    expect(files.filter((name) => /localhost|127\.0\.0\.1/.test(read(name)))).toEqual([]);
  });

  test("every address in the manifest and every helpUrl leads to something in the site", () => {
    const addresses = [...read("manifest.xml").matchAll(/DefaultValue="(https:[^"]*)"/g)].map(
      ([, address]) => address,
    );
    expect(addresses).toHaveLength(11);
    for (const address of addresses) expect(existsSync(pathOf(address.replace(url, "site")))).toBe(true);
    for (const { name, helpUrl, description } of JSON.parse(read("functions.json")).functions) {
      expect(helpUrl).toBe(`${url}/help.html#${name}`);
      expect(read("help.html")).toContain(
        `<section id="${name}">\n<h2>ESO.${name}</h2>\n<p>${description}</p>`,
      );
    }
  });

  test("pages may reach only their own origin and what office.js needs", () => {
    const policy = (page) => /Content-Security-Policy"\s+content="([^"]*)"/.exec(read(page))[1];
    expect(policy("help.html")).toMatch(/^default-src 'none'; [^:*]*$/);
    expect(policy("taskpane.html")).toMatch(/^default-src 'none';.* connect-src 'self';/);
    expect(policy("taskpane.html").match(/https:[^ ;]*|\*|unsafe-eval/g)).toEqual([
      "https://officeapis.public.onecdn.static.microsoft",
      "https://appsforoffice.microsoft.com",
      "https://ajax.aspnetcdn.com",
      "https://officeapis.public.onecdn.static.microsoft",
      "https://appsforoffice.microsoft.com",
    ]);
  });

  test("it does not write into a folder that holds files, unless forced", () => {
    expect(eso("site", "--url", url, "--out", pathOf("site"))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--force/),
    });
    expect(eso("site", "--url", url, "--out", pathOf("site"), "--force").status).toBe(0);
  });
});

test("eso serve hosts the site over HTTPS with a certificate that it has not asked anything to trust", async () => {
  const home = pathOf("home");
  mkdirSync(home);
  // With no PATH, any attempt to run a trust-store tool would fail.
  const server = spawn(process.execPath, [COMMAND, "serve", "--port", "0"], {
    env: { HOME: home, USERPROFILE: home, PATH: "" },
  });
  try {
    let output = "";
    while (!output.includes("trust store is unchanged")) output += (await once(server.stdout, "data"))[0];
    const port = /localhost:(\d+)/.exec(output)[1];
    const fetchWith = (path, ca) =>
      new Promise((resolve, reject) =>
        get({ host: "127.0.0.1", servername: "localhost", port, path, ca }, async (response) =>
          resolve({
            status: response.statusCode,
            cors: response.headers["access-control-allow-origin"],
            body: (await response.toArray()).join(""),
          }),
        ).on("error", reject),
      );
    const ca = readFileSync(`${home}/.eso-certs/ca.crt`);
    expect(await fetchWith("/manifest.xml", ca)).toMatchObject({
      status: 200,
      body: expect.stringContaining(`https://localhost:${port}/taskpane.html`),
    });
    expect(await fetchWith("/functions.json", ca)).toMatchObject({ status: 200, cors: "*" });
    expect(await fetchWith("/../eso.js", ca)).toMatchObject({ status: 404 });
    await expect(fetchWith("/manifest.xml", undefined)).rejects.toThrow(/certificate/);
  } finally {
    server.kill();
  }
});
