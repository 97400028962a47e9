import { CATALOGUE } from "../../src/formulas/catalogue";
import { type Declaration, optionsOf, type Parameter, type Parameters } from "../../src/formulas/declaration";
import { describeColumns, describeParameter } from "../../src/formulas/describe";

const LINE_WIDTH = 100;

/** What stands for a range here. */
const FILES_FOR: Partial<Record<Parameter["kind"], string>> = { data: "a file", cells: "file.csv[column]" };

type Entry = readonly [name: string, text: string];

export function generalHelp(): string {
  return joinSections(
    "Panelsheet runs a spreadsheet formula on files, and prints its table as CSV.",
    section("Usage", [
      ["panelsheet FUNCTION ARGUMENT… [OPTION VALUE]…", "Run a function."],
      ["panelsheet FUNCTION --help", "List its arguments, options and tables."],
      ["panelsheet start", "Open the playground. Honours PORT and BROWSER=none."],
      ["panelsheet --version", "Print the version."],
    ]),
    [
      "Examples",
      '  panelsheet LP.IRF macro.csv "unemp, infl" lags 2',
      '  panelsheet PANEL.QUANTILE "grunfeld.csv[invest]" "grunfeld.csv[firm]" 0.5',
    ].join("\n"),
    section("Files", [
      ["data.csv", "A CSV, TSV, Excel or Stata file, or a ZIP archive of them. A dash reads standard input."],
      ["book.xlsx#Sheet2", "One sheet of a workbook, or one file of an archive."],
      ["data.csv#5:40", "Some rows. Also #A5:F40, and book.xlsx#Sheet2!5:40."],
      ["data.csv[invest, value]", "One column, or several."],
      ["settings.csv", "In place of options: two columns, of names and values."],
      ["--encoding NAME", "The encoding of text files, such as windows-1250, if it is guessed wrongly."],
      ["--separator CHARACTER", 'Their separator, such as ";" or tab, if it is guessed wrongly.'],
    ]),
    section(
      "Functions",
      CATALOGUE.map(({ name, help }) => [name, help]),
    ),
  );
}

export function functionHelp(declaration: Declaration): string {
  const options = optionsOf(declaration);
  const usage = [
    ...Object.entries(declaration.arguments).map(([name, { optional }]) => (optional ? `[${name}]` : name)),
    ...(Object.keys(options).length > 0 ? ["[OPTION VALUE]…"] : []),
  ];
  return joinSections(
    `panelsheet ${declaration.name} ${usage.join(" ")}`,
    wrap(declaration.help, 0),
    section("Arguments", entriesOf(declaration, declaration.arguments)),
    section("Options", entriesOf(declaration, options)),
    section(
      "Tables",
      Object.entries(declaration.tables).map(([name, table]) => [
        name,
        `${table.help} Columns: ${describeColumns(table)}.`,
      ]),
    ),
    `In a sheet\n  ${declaration.example}`,
  );
}

function entriesOf(declaration: Declaration, parameters: Parameters): Entry[] {
  return Object.entries(parameters).map(([name, { kind }]) => [
    name,
    describeParameter(declaration, name, FILES_FOR[kind]),
  ]);
}

function section(title: string, entries: readonly Entry[]): string {
  if (entries.length === 0) return "";
  const indent = 4 + Math.max(...entries.map(([name]) => name.length));
  return [title, ...entries.map(([name, text]) => `  ${name}`.padEnd(indent) + wrap(text, indent))].join("\n");
}

function wrap(text: string, indent: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${LINE_WIDTH - indent - 1}}(?= |$)|\\S+`, "g")) ?? [];
  return lines.join(`\n${" ".repeat(indent)}`);
}

function joinSections(...sections: string[]): string {
  return `${sections.filter(Boolean).join("\n\n")}\n`;
}
