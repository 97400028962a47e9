import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";
import { importRules } from "./tools/import-rules.mjs";

// From the bottom up. The folders of one layer don't import from each other.
const TREE = [
  ["src/base"],
  ["src/notes", "src/numeric"],
  ["src/data"],
  ["src/regression"],
  ["src/pstr", "src/lp", "src/panel"],
  ["src/formulas"],
  ["src/jobs"],
  ["workbook"],
  ["taskpane", "node"],
  ["functions", "playground"],
];
const PANE = [
  ["results"],
  ["sources", "controls"],
  ["formulas"],
  ["charts"],
  ["state", "reports"],
  ["session"],
  ["fields"],
  ["paper", "compare"],
  ["data", "pstr", "lp", "regression", "workbook-tab", "shell"],
];
const LAYERS = { "": TREE, "taskpane/": PANE };

/** @type {(regex: string, message: string) => import("eslint").Linter.RuleEntry} */
const noImports = (regex, message) => ["error", { patterns: [{ regex, message }] }];

export default typescript.config(
  { ignores: ["dist/", "test-output/", "**/*.generated.ts"] },
  js.configs.recommended,
  { files: ["**/*.{js,cjs,mjs}"], languageOptions: { globals: globals.node } },
  { files: ["test/**/*.js"], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommended],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { plugins: { imports: importRules(LAYERS) }, rules: { "imports/no-circle": "error" } },
  { files: ["**/*.{ts,tsx}"], ignores: ["assembly/**"], rules: { "imports/layers": "error" } },
  {
    files: ["src/**/*.ts"],
    rules: {
      "no-restricted-globals": ["error", "window", "document", "self", "process", "Buffer", "Office", "Excel"],
      "no-restricted-imports": noImports("^(node:|react|@univerjs|@fluentui)", "The core knows no host."),
    },
  },
  {
    files: ["workbook/**/*.ts"],
    rules: {
      "no-restricted-globals": ["error", "Office", "Excel"],
      "no-restricted-imports": noImports("^(node:|react|@univerjs|@fluentui)", "Several hosts share this folder."),
    },
  },
  {
    files: ["taskpane/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: {
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
      "no-restricted-globals": ["error", "Office", "Excel"],
      "no-restricted-imports": noImports("^@univerjs", "Use the Workbook interface."),
    },
  },
  {
    files: ["functions/**/*.{ts,tsx}"],
    plugins: { "office-addins": officeAddins },
    rules: {
      "office-addins/call-sync-before-read": "error",
      "office-addins/load-object-before-read": "error",
      "office-addins/no-empty-load": "error",
      "office-addins/no-office-initialize": "error",
    },
  },
);
