// Writes docs/functions.md from the catalogue: npm run docs
const { writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { CATALOGUE } = require("../dist/lib/src/formulas/catalogue");
const { optionsOf } = require("../dist/lib/src/formulas/declaration");
const {
  describeColumns,
  describeDefault,
  describeMeaning,
  describeValues,
  signatureOf,
} = require("../dist/lib/src/formulas/describe");

/** @import { Declaration, Parameters } from "../src/formulas/declaration" */

/** @type {(text: string) => string} */
const code = (text) => `\`${text}\``;
/** @type {(cells: string[]) => string} */
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
/** @type {(header: string[], rows: string[][]) => string[]} */
const table = (header, rows) => (rows.length ? [[header, header.map(() => "---"), ...rows].map(row).join("\n")] : []);

/** @type {(declaration: Declaration, parameters: Parameters) => string[][]} */
const parameterRows = (declaration, parameters) =>
  Object.entries(parameters).map(([name, own]) => [
    code(name),
    describeValues(own),
    describeDefault(declaration, name),
    describeMeaning(declaration, name),
  ]);

/** @type {(declaration: Declaration) => string[]} */
function sectionOf(declaration) {
  const { name, help, example, tables } = declaration;
  const tableRows = Object.entries(tables).map(([show, own]) => [code(show), describeColumns(own), own.help]);
  return [
    `## ${name}`,
    code(signatureOf(declaration)),
    help,
    ["```excel", example, "```"].join("\n"),
    ...table(["Argument", "Takes", "Default", "Meaning"], parameterRows(declaration, declaration.arguments)),
    ...table(["Option", "Takes", "Default", "Meaning"], parameterRows(declaration, optionsOf(declaration))),
    ...table(["Table", "Columns", "Contents"], tableRows),
  ];
}

/** @type {() => string} */
function functionReference() {
  /** @type {(name: string) => string} */
  const anchor = (name) => name.toLowerCase().replace(".", "");
  return [
    "# Function reference",
    "Generated from the catalogue by `npm run docs`. [Formulas](formulas.md) has the rules that all functions share.",
    ...table(
      ["Function", "What it does"],
      CATALOGUE.map(({ name, help }) => [`[${name}](#${anchor(name)})`, help]),
    ),
    ...CATALOGUE.flatMap(sectionOf),
  ]
    .join("\n\n")
    .concat("\n");
}

module.exports = { functionReference };
if (require.main === module) writeFileSync(join(__dirname, "../docs/functions.md"), functionReference());
