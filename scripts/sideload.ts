import type { Server } from "node:https";
import { localhostCertificate } from "../cli/certificate";
import { hostSite } from "../cli/site";
import { requireFreePort } from "../cli/staticServer";
import { buildProduct } from "./builds";

const REMEDY = "Excel loads the add-in from there. Stop what uses it, such as an earlier `npm start`.";

/**
 * Builds the add-in, serves it and opens Excel. The server runs in this process: office-addin-debugging
 * would take whatever holds the port for its own server, and report success if its own failed.
 */
export async function sideload(port: number): Promise<Server> {
  await requireFreePort(port, REMEDY);
  console.log("Building…");
  buildProduct();
  console.log("Excel needs a trusted certificate for localhost, so you may be asked to accept one.");
  const certificate = await localhostCertificate(true);
  const { server, url } = await hostSite(certificate, port, { folder: "dist/site", remedy: REMEDY });
  try {
    const { AppType, startDebugging } = await import("office-addin-debugging");
    await startDebugging("manifest.xml", { appType: AppType.Desktop, enableDebugging: false });
  } catch (error) {
    server.close();
    throw error;
  }
  console.log(
    `Serving the add-in at ${url}/\nLeave this running while you use it. Press Ctrl+C to stop, and run \`npm stop\` to remove it from Excel.`,
  );
  return server;
}
