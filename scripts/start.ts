import { execFileSync, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { logErrorMessage, parseNumber } from "office-addin-cli";
import { requireFreePort } from "../cli/staticServer";
import { DEVELOPMENT_PORT } from "../functions/hosting";
import { servePreview } from "../preview/server";
import { buildPreview, buildProduct } from "./builds";
import { sideload } from "./sideload";

/** `npm start`: sideloads into desktop Excel if there is one, and otherwise serves the preview. */

const PREVIEW_PORT = 3100;

function hasDesktopExcel(): boolean {
  if (process.platform === "darwin") return existsSync("/Applications/Microsoft Excel.app");
  if (process.platform !== "win32") return false;
  try {
    execFileSync("reg", ["query", String.raw`HKCR\Excel.Application\CurVer`], { stdio: "ignore" });
    return true;
  } catch {
    return false;
  }
}

async function preview(port: number | undefined): Promise<void> {
  if (port !== undefined) await requireFreePort(port);
  console.log("Building…");
  buildProduct();
  buildPreview();
  const { url } = await (port === undefined
    ? servePreview(PREVIEW_PORT).catch(() => servePreview(0))
    : servePreview(port));
  console.log(`The preview is at ${url}\nPress Ctrl+C to stop.`);
  if (!process.stdout.isTTY) return;
  const [opener, ...args] =
    process.platform === "win32"
      ? ["cmd", "/c", "start", ""]
      : [process.platform === "darwin" ? "open" : "xdg-open"];
  // Where no browser opens, the address above is enough.
  spawn(opener, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}

async function start(): Promise<void> {
  const { values } = parseArgs({ options: { preview: { type: "boolean" }, port: { type: "string" } } });
  const port = parseNumber(values.port, "--port must be a number.");
  if (values.preview || !hasDesktopExcel()) return preview(port);
  if (port !== undefined)
    throw new Error(`The manifest names port ${DEVELOPMENT_PORT}. --port is for \`npm run preview\`.`);
  await sideload(DEVELOPMENT_PORT);
}

start().catch((error: unknown) => {
  logErrorMessage(error);
  process.exitCode = 1;
});
