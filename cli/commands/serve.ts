import { DEVELOPMENT_PORT } from "../../functions/hosting";
import { readWholeNumber } from "../../src/intake/values/numbers";
import { localhostCertificate } from "../certificate";
import { type Command, EXIT, readArguments } from "../command";
import { hostSite } from "../site";

export const serve: Command = {
  summary: "Host the add-in on this computer, for sideloading",
  usage: `eso serve [--port ${DEVELOPMENT_PORT}] [--trust]

Serves the site over HTTPS on loopback only. Excel loads it only if its certificate is trusted:
--trust adds a development certificate authority to your trust store. Nothing else changes that store.`,

  async run(args) {
    const { values: options } = readArguments(
      args,
      { port: { type: "string" }, trust: { type: "boolean", default: false } },
      [],
    );
    const wanted = readWholeNumber("--port", options.port ?? DEVELOPMENT_PORT, [0, 65535]);
    const certificate = await localhostCertificate(options.trust);
    const { url } = await hostSite(certificate, wanted);
    console.log(
      `Serving the add-in at ${url}/\nSave ${url}/manifest.xml and sideload it in Excel. Press Ctrl+C to stop.`,
    );
    if (!options.trust)
      console.log(
        `The trust store is unchanged. If Excel refuses the certificate, run again with --trust, or trust ${certificate.authority} yourself.`,
      );
    return EXIT.ok;
  },
};
