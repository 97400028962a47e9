const {
  CATALOGUE,
  FAMILIES,
  describeColumns,
  describeDefault,
  describeMeaning,
  describeValues,
  functionsOf,
  optionsOf,
  signatureOf,
} = require("./catalogue");
const { escapeMarkup } = require("./markup");

/** @import { Declaration, Parameter } from "../../src/formulas/declaration" */

/** @type {Record<string, string>} */
const FAMILY_TITLES = {
  PSTR: "Panel smooth transition regression",
  LP: "Impulse responses by local projections",
  PANEL: "Tools for panel data",
};

/** @type {(declaration: Declaration) => string} */
const helpPathOf = ({ name }) => `help/${name.toLowerCase().replace(".", "-")}.html`;

/** @type {(text: string) => string} */
const code = (text) => `<code>${escapeMarkup(text)}</code>`;

/** @type {(title: string, ...sections: string[]) => string} */
function page(title, ...sections) {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; img-src 'self'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="../assets/icon-32.png">
<link rel="stylesheet" href="help.css">
<nav><a href="index.html">Panelsheet</a></nav>
<main>
<h1>${title}</h1>
${sections.join("\n")}
</main>
</html>
`;
}

/** @type {(heading: string, columns: string[], rows: string[][]) => string} */
function section(heading, columns, rows) {
  if (rows.length === 0) return "";
  /** @type {(tag: string, cells: string[]) => string} */
  const line = (tag, cells) => `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join("")}</tr>`;
  return [
    `<h2>${heading}</h2>`,
    "<table>",
    line("th", columns),
    ...rows.map((row) => line("td", row)),
    "</table>",
  ].join("\n");
}

/** @type {(declaration: Declaration) => string} */
function functionPage(declaration) {
  const options = Object.entries(optionsOf(declaration));
  const positional = Object.entries(declaration.arguments);
  /** @type {(entry: [string, Parameter]) => string[]} */
  const describe = ([name, parameter]) => [
    code(name),
    ...[describeMeaning(declaration, name), describeValues(parameter), describeDefault(declaration, name)].map(
      escapeMarkup,
    ),
  ];
  const tables = Object.entries(declaration.tables).map(([name, table]) => [
    code(name),
    escapeMarkup(table.help),
    escapeMarkup(describeColumns(table)),
  ]);
  return page(
    declaration.name,
    `<p>${escapeMarkup(declaration.help)}</p>`,
    `<pre>=${signatureOf(declaration)}</pre>`,
    "<p>On the example sheets, which the pane's Data tab inserts:</p>",
    `<pre>${escapeMarkup(declaration.example)}</pre>`,
    section("Arguments", ["Name", "Meaning", "Takes", "Default"], positional.map(describe)),
    section("Options", ["Name", "Meaning", "Takes", "Default"], options.map(describe)),
    section("Results", ["Table", "Meaning", "Columns"], tables),
  );
}

/** @type {() => string} */
function indexPage() {
  /** @type {(declaration: Declaration) => string[]} */
  const row = (declaration) => [
    `<a href="../${helpPathOf(declaration)}">${declaration.name}</a>`,
    escapeMarkup(declaration.help),
  ];
  return page(
    "Panelsheet functions",
    `<p>A term is a column's header, a span such as ${code("a:c")}, or one of ${code("lag(x, 1:4)")},
${code("lead(x)")}, ${code("diff(x)")} and ${code("log(x)")}. Separate terms by commas, and put a header that holds a
comma in square brackets.</p>`,
    `<p>Options follow the arguments, as pairs such as ${code('"lags", 4')} or as two-column ranges of names and
values. The option ${code("show")} picks a table.</p>`,
    `<p>A missing number is ${code("#N/A")}. Bad input gives ${code("#VALUE!")}, and the pane's Workbook tab shows
its message.</p>`,
    ...FAMILIES.map((family) => section(FAMILY_TITLES[family], ["Function", "Purpose"], functionsOf(family).map(row))),
  );
}

/**
 * The pages behind Excel's "Help on this function", by their paths in the site.
 * @type {() => Record<string, string>}
 */
function helpPages() {
  const pages = CATALOGUE.map((declaration) => [helpPathOf(declaration), functionPage(declaration)]);
  return { "help/index.html": indexPage(), ...Object.fromEntries(pages) };
}

module.exports = { helpPages, helpPathOf };
