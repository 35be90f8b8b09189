import { readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:https";
import { join } from "node:path";
import { DEVELOPMENT_URL } from "../functions/hosting";
import { EsoError } from "../src/errors";
import type { Certificate } from "./certificate";
import { listenOnLoopback, serveFiles } from "./staticServer";

/** The built site lies beside the built command. */
const BUILT_SITE = join(__dirname, "site");

/** The static site and its manifest, by path, as they are to be hosted at `url`. */
export function siteFiles(url: string, folder = BUILT_SITE): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  const add = (prefix: string): void => {
    for (const entry of readdirSync(join(folder, prefix), { withFileTypes: true })) {
      const path = `${prefix}${entry.name}`;
      if (entry.isDirectory()) add(`${path}/`);
      else files.set(path, readFileSync(join(folder, path)));
    }
  };
  add("");
  for (const path of ["manifest.xml", "functions.json"])
    files.set(path, Buffer.from(String(files.get(path)).split(DEVELOPMENT_URL).join(url)));
  return files;
}

/** Serves the site over HTTPS on loopback. `remedy` is the advice if the port is in use. */
export async function hostSite(
  { cert, key }: Certificate,
  port: number,
  { folder, remedy }: { folder?: string; remedy?: string } = {},
): Promise<{ server: Server; url: string }> {
  const server = createServer({ cert, key });
  const url = `https://localhost:${await listenOnLoopback(server, port, remedy)}`;
  try {
    const files = siteFiles(url, folder);
    server.on(
      "request",
      serveFiles((path) => files.get(path === "index.html" ? "help.html" : path)),
    );
  } catch (error) {
    server.close();
    throw error;
  }
  return { server, url };
}

/** An https address without a final slash, holding nothing that XML or JSON would need to escape. */
export function readSiteUrl(written: string): string {
  const url = URL.canParse(written) ? new URL(written) : undefined;
  if (url?.protocol !== "https:" || url.username || url.password || /[?#]/.test(written)) {
    throw new EsoError(
      `--url is "${written}". Office needs an https address with no query or password, such as https://example.com/eso.`,
    );
  }
  const path = url.pathname
    .replace(/\/+$/, "")
    .replace(/[&']/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  if (!/^[\w.:[\]-]+$/.test(url.host))
    throw new EsoError(`--url is "${written}", which has no valid host name. Correct it.`);
  return url.origin + path;
}
