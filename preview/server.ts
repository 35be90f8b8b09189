import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { join } from "node:path";
import { listenOnLoopback, serveFiles } from "../cli/staticServer";

/** By the start of a path, the folder that serves it. npm scripts run from the project's root. */
const FOLDERS = [
  ["addin/", "dist/site"],
  ["office-js/", "node_modules/@microsoft/office-js/dist"],
  ["", "build/preview"],
];

const CDN_SCRIPT = /<script src="https:[^"]*\/office\.js"><\/script>/;

function find(path: string): Buffer | undefined {
  const [prefix, folder] = FOLDERS.find(([start]) => path.startsWith(start)) ?? [];
  const file = join(folder ?? "", path.slice(prefix?.length));
  if (!/^[\w./-]+$/.test(path) || path.includes("..") || !existsSync(file) || !statSync(file).isFile())
    return undefined;
  const body = readFileSync(file);
  if (path !== "addin/taskpane.html") return body;
  // The one change to the production files: the stand-in, then npm's copy of office.js.
  return Buffer.from(
    String(body).replace(
      CDN_SCRIPT,
      '<script src="/bridge.js"></script><script src="/office-js/office.js"></script>',
    ),
  );
}

/** Serves the built preview on loopback. Port 0 takes any free port. */
export async function servePreview(port: number): Promise<{ server: Server; url: string }> {
  const server = createServer(serveFiles(find));
  return { server, url: `http://127.0.0.1:${await listenOnLoopback(server, port)}/` };
}
