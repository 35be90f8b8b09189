const js = require("@eslint/js");
const officeAddins = require("eslint-plugin-office-addins");
const globals = require("globals");
const typescript = require("typescript-eslint");

const restrictImports = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

const HOST_CODE = {
  regex: "^(node:|@microsoft/|.*/(functions|excel|taskpane|cli|preview|scripts)/)",
  message: "src/ is pure: no Office, DOM or Node code.",
};
const OTHER_PACKAGES = { regex: "^(?!\\.|fft\\.js$|@stdlib/)", message: "src/ uses no other packages." };
const OTHER_FILE_PACKAGES = {
  regex: "^(?!\\.|(crc-32|fflate|htmlparser2|papaparse)$)",
  message: "src/files uses no other packages.",
};

/** The folders of src/. Each imports only from those before it. */
const LAYERS =
  "numerics model engines valuation plan schedule accounting estimation intake api reports files".split(" ");
const layerRules = LAYERS.map((layer, i) => ({
  files: [`src/${layer}/**/*.ts`],
  rules: restrictImports(HOST_CODE, layer === "files" ? OTHER_FILE_PACKAGES : OTHER_PACKAGES, {
    regex: `^(\\.\\./)+(${LAYERS.slice(i + 1).join("|")})/`,
    message: `src/${layer} imports only from the folders before it: see docs/architecture.md.`,
  }),
}));

module.exports = typescript.config(
  { ignores: ["dist/", "build/"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
  { files: ["test/**/*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["**/*.ts"],
    ignores: ["test/**"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      eqeqeq: "error",
      // Generators have no arrow form, so tables of functions hold them as methods.
      "@typescript-eslint/unbound-method": "off",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/prefer-promise-reject-errors": ["error", { allowThrowingUnknown: true }],
    },
  },
  {
    files: ["excel/**/*.ts"],
    plugins: { "office-addins": officeAddins },
    rules: {
      "office-addins/call-sync-after-load": "error",
      "office-addins/call-sync-before-read": "error",
      "office-addins/no-empty-load": "error",
      "office-addins/no-navigational-load": "error",
      "office-addins/no-office-initialize": "error",
      "office-addins/test-for-null-using-isNullObject": "error",
    },
  },
  {
    files: ["src/**/*.ts"],
    rules: {
      ...restrictImports(HOST_CODE, OTHER_PACKAGES),
      "no-restricted-globals": [
        "error",
        ..."Office Excel CustomFunctions window document fetch process Buffer require console setTimeout performance".split(
          " ",
        ),
      ],
    },
  },
  ...layerRules,
  {
    files: ["{taskpane,functions}/**/*.ts"],
    rules: {
      "no-restricted-globals": ["error", { name: "Excel", message: "Reads and writes belong in excel/." }],
    },
  },
);
