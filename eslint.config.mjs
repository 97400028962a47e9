import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

// A folder of src/ imports only from earlier layers. The folders of one layer don't import from each other.
const LAYERS = [["base"], ["numeric"], ["data"], ["regression"], ["pstr", "lp", "panel"], ["formulas"], ["jobs"]];
const HOSTS = ["workbook", "node", "functions", "taskpane", "playground"];

/** Forbids leaving a folder for any of `folders`. `depth` is how many steps up reach their parent. */
const upTo = (depth, folders, message) => ({ regex: `^(\\.\\./){${depth}}(${folders.join("|")})(/|$)`, message });

const layerRules = LAYERS.flatMap((layer, level) =>
  layer.flatMap((folder) => {
    const forbidden = LAYERS.slice(level)
      .flat()
      .filter((other) => other !== folder);
    return [1, 2].map((depth) => ({
      files: [`src/${folder}/${"*/".repeat(depth - 1)}*.ts`],
      rules: {
        "no-restricted-imports": [
          "error",
          {
            patterns: [
              ...(forbidden.length > 0
                ? [upTo(depth, forbidden, `src/${folder} imports only from earlier layers.`)]
                : []),
              upTo(depth + 1, HOSTS, "The core knows nothing of its hosts."),
              {
                regex: "^(node:|react|@univerjs|@fluentui)",
                message: "The core imports nothing from Node or the DOM.",
              },
            ],
          },
        ],
      },
    }));
  }),
);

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
  ...layerRules,
  {
    files: ["src/**/*.ts"],
    rules: { "no-restricted-globals": ["error", "window", "document", "self", "process", "Buffer", "Office", "Excel"] },
  },
  {
    files: ["taskpane/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: {
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
      "no-restricted-globals": ["error", "Office", "Excel"],
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: "^(\\.\\./)+(functions|playground)/|^@univerjs", message: "Use the Workbook interface." },
          ],
        },
      ],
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
