import { SETTING_MEANINGS } from "../src/reports/settingsSheet";
import { VERSION } from "../src/version";
import type { FunctionName } from "../src/api/functions";
import { ARGUMENTS, argumentsOf, FUNCTION_NAMES, HELP } from "./help";

const escape = (text: string): string =>
  text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

const table = (rows: readonly (readonly string[])[]): string =>
  `<table>${rows.map(([name, text]) => `<tr><th scope="row"><code>${name}</code></th><td>${escape(text)}</td></tr>`).join("")}</table>`;

function section(name: FunctionName): string {
  const { text, more, example, optional } = HELP[name];
  const rows = argumentsOf(name).map((argument) => [
    optional.includes(argument) ? `[${argument}]` : argument,
    ARGUMENTS[argument].text,
  ]);
  return `<section id="${name}">
<h2>ESO.${name}</h2>
<p>${escape(text)}</p>
<pre>ESO.${name}(${rows.map(([argument]) => argument).join(", ")})</pre>
<p>${escape(more)}</p>
${table(rows)}
<p>Example: <code>=ESO.${name}(${escape(example)})</code></p>
</section>`;
}

/** The page that each function's helpUrl points to. */
export function helpPage(): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'">
<title>ESO function help</title>
<link rel="icon" href="assets/icon-32.png">
<link rel="stylesheet" href="assets/help.css">
</head>
<body>
<main>
<h1>ESO function help</h1>
<p>Version ${VERSION}. These functions value employee stock options under the model of Leung and Zhou (arXiv 1906.03562).
A bad input gives #VALUE!; select the cell and open its warning to read the cause.</p>
<nav aria-label="Functions">${FUNCTION_NAMES.map((name) => `<a href="#${name}">${name}</a>`).join(" ")} <a href="#settings">Settings</a></nav>
${FUNCTION_NAMES.map(section).join("\n")}
<section id="settings">
<h2>Settings</h2>
<p>A workbook keeps its settings on the sheet ESO Settings. Without that sheet, the first value of each applies.</p>
${table(Object.entries(SETTING_MEANINGS))}
</section>
</main>
</body>
</html>
`;
}
