import { once } from "node:events";
import type { RequestListener } from "node:http";
import { type AddressInfo, connect, type Server } from "node:net";
import { extname } from "node:path";
import { EsoError } from "../src/errors";

const CONTENT_TYPES: Readonly<Partial<Record<string, string>>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".xml": "application/xml",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

/** Serves what `find` gives for a path without its leading slash. */
export function serveFiles(find: (path: string) => Buffer | undefined): RequestListener {
  return (request, response) => {
    const path = (request.url ?? "/").replace(/[?#].*/, "").slice(1) || "index.html";
    const body = request.method === "GET" || request.method === "HEAD" ? find(path) : undefined;
    response.writeHead(body ? 200 : 404, {
      "Content-Type": (body && CONTENT_TYPES[extname(path)]) ?? "text/plain; charset=utf-8",
      // Excel on the web fetches functions.json from another origin.
      "Access-Control-Allow-Origin": "*",
      // Office may drop a ribbon icon that it is told not to keep.
      "Cache-Control": body && extname(path) === ".png" ? "max-age=3600" : "no-cache",
      "X-Content-Type-Options": "nosniff",
    });
    response.end(body ?? "Not found");
  };
}

const ANOTHER_PORT = "Stop what uses it, or choose another with --port.";

const inUse = (port: number, remedy: string): EsoError => new EsoError(`Port ${port} is in use. ${remedy}`);

/**
 * Rejects if anything answers at localhost on a port. A failure to listen would not show a server
 * on ::1, nor on Windows or a Mac one that listens on every address.
 */
export async function requireFreePort(port: number, remedy = ANOTHER_PORT): Promise<void> {
  if (port === 0) return;
  const socket = connect({ host: "localhost", port, autoSelectFamily: true });
  const isHeld = await once(socket, "connect").then(
    () => true,
    () => false,
  );
  socket.destroy();
  if (isHeld) throw inUse(port, remedy);
}

/** Listens on loopback alone, and returns the port. A later error of the server ends the process. */
export async function listenOnLoopback(server: Server, port: number, remedy = ANOTHER_PORT): Promise<number> {
  await requireFreePort(port, remedy);
  await once(server.listen(port, "127.0.0.1"), "listening").catch((error: NodeJS.ErrnoException) => {
    throw error.code === "EADDRINUSE" ? inUse(port, remedy) : new EsoError(error.message);
  });
  return (server.address() as AddressInfo).port;
}
