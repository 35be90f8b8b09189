import { readdirSync, readFileSync } from "node:fs";

/** The libraries whose code is in the site's bundles. */
const BUNDLED = [
  "fft.js",
  "@stdlib/math-base-special-erfc",
  "uplot",
  "fflate",
  "crc-32",
  "@fluentui/web-components",
  "@fluentui/tokens",
  "@microsoft/fast-element",
  "@microsoft/focusgroup-polyfill",
  "tslib",
];

/** Their licences, which must travel with copies of the site. */
export function thirdPartyNotices(): string {
  return BUNDLED.map((name) => {
    const folder = `node_modules/${name}`;
    const { version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8")) as {
      version: string;
      license: string;
    };
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const inReadme = (): string =>
      /#+ licen[cs]e[^]*/i.exec(readFileSync(`${folder}/README.md`, "utf8"))?.[0] ?? "";
    return `${name} ${version} (${license})\n\n${files.map((file) => readFileSync(`${folder}/${file}`, "utf8")).join("\n") || inReadme()}`;
  }).join(`\n${"-".repeat(80)}\n`);
}
