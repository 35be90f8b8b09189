import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get, Server } from "node:https";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startDebugging } from "office-addin-debugging";
import { localhostCertificate } from "../../cli/certificate";
import { buildProduct } from "../../scripts/builds";
import { sideload } from "../../scripts/sideload";
import { ROOT } from "../support/command";

// The server and its port are real. Excel, the trust store and the build are not.
jest.mock("office-addin-debugging", () => ({ AppType: { Desktop: "desktop" }, startDebugging: jest.fn() }));
jest.mock("../../cli/certificate", () => ({ localhostCertificate: jest.fn() }));
jest.mock("../../scripts/builds", () => ({ buildProduct: jest.fn() }));

const folder = mkdtempSync(join(tmpdir(), "eso-start-"));
const [authority, cert, key] = ["ca.crt", "localhost.crt", "localhost.key"].map((name) => join(folder, name));

function writeSite(script) {
  mkdirSync(join(folder, "dist/site"), { recursive: true });
  for (const name of ["manifest.xml", "functions.json", "functions.js", "icon.png"])
    writeFileSync(join(folder, "dist/site", name), script);
}

async function whileHeld(act) {
  const holder = createServer((socket) => socket.destroy()).listen(0, "localhost");
  await once(holder, "listening");
  try {
    await act(holder.address().port);
  } finally {
    holder.close();
  }
}

const fetchFrom = (server, path) =>
  new Promise((resolve, reject) => {
    const place = { host: "127.0.0.1", port: server.address().port, path };
    get({ ...place, servername: "localhost", ca: readFileSync(authority), agent: false }, (response) =>
      response.on("data", (body) => resolve([String(body), response.headers["cache-control"]])),
    ).on("error", reject);
  });

let listen;
beforeAll(() => {
  const script = 'require("office-addin-dev-certs").generateCertificates(...process.argv.slice(1))';
  execFileSync(process.execPath, ["-e", script, authority, cert, key], { cwd: ROOT });
  process.chdir(folder);
});
beforeEach(() => {
  jest.resetAllMocks();
  jest.spyOn(console, "log").mockImplementation();
  listen = jest.spyOn(Server.prototype, "listen");
  localhostCertificate.mockResolvedValue({ cert: readFileSync(cert), key: readFileSync(key) });
  writeSite("old");
  buildProduct.mockImplementation(() => writeSite("new"));
});
afterEach(() => jest.restoreAllMocks());
afterAll(() => {
  process.chdir(ROOT);
  rmSync(folder, { recursive: true });
});

test("Excel opens once the new build is being served, with icons that it may keep", async () => {
  let served;
  startDebugging.mockImplementation(async () => {
    const [server] = listen.mock.contexts;
    served = [await fetchFrom(server, "/functions.js"), await fetchFrom(server, "/icon.png")];
  });
  (await sideload(0)).close();
  expect(served).toEqual([
    ["new", "no-cache"],
    ["new", "max-age=3600"],
  ]);
});

test("a port that something else holds is refused before anything is built or opened", async () => {
  await whileHeld((port) => expect(sideload(port)).rejects.toThrow(`Port ${port} is in use. Excel loads`));
  expect([buildProduct.mock.calls, startDebugging.mock.calls]).toEqual([[], []]);
});

test.each([
  ["the build", () => buildProduct.mockImplementation(() => JSON.parse("}")), /JSON/],
  ["the certificate", () => localhostCertificate.mockResolvedValue({ cert: "x", key: "x" }), /PEM/],
  ["the site", () => buildProduct.mockImplementation(() => rmSync("dist", { recursive: true })), /ENOENT/],
])("if %s is bad, it fails, serves nothing and leaves Excel alone", async (_, spoil, cause) => {
  spoil();
  await expect(sideload(0)).rejects.toMatchObject({ message: expect.stringMatching(cause) });
  expect(listen.mock.contexts.filter((server) => server.listening)).toEqual([]);
  expect(startDebugging).not.toHaveBeenCalled();
});

test("if Excel cannot be opened, it fails and stops serving", async () => {
  startDebugging.mockRejectedValue(new Error("No Excel."));
  await expect(sideload(0)).rejects.toThrow("No Excel.");
  expect(listen.mock.contexts.map((server) => server.listening)).toEqual([false]);
});

test("the preview refuses a held port too, with a failing exit code", async () => {
  await whileHeld((port) => {
    const args = ["scripts/run.js", "scripts/start.ts", "--preview", "--port", String(port)];
    expect(spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(`Port ${port} is in use`),
    });
  });
});
