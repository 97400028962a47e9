import type { Declaration, Parameter, Parameters, TableDeclaration } from "../declaration";
import { data, define, exclude, frequency, sharedOptions, time, unit, where } from "./shared";

const unitOrNone = {
  ...unit,
  optional: true,
  help: `${unit.help} Leave it blank for a single time series.`,
} as const satisfies Parameter;

const codes = {
  kind: "keyword",
  keywords: ["missing", "real"],
  keywordLabels: { missing: "Missing values", real: "Real values" },
  usually: "an error, if a term is built on one",
  rare: true,
  label: "Numbers such as 999 are",
  help: "What a number such as 999 is, where it lies far from its column's other values and may be a code. With real, so is a period far from the others.",
} as const satisfies Parameter;

const rowOptions = {
  where,
  exclude,
  sample: sharedOptions.sample,
  define,
  frequency,
  codes,
} as const satisfies Parameters;

const oneFrequency = {
  ...frequency,
  keywords: ["annual", "quarterly", "monthly", "weekly", "daily"],
  usually: "the only one",
  help: "The periods to keep, where the table has several kinds, such as years among months.",
} as const satisfies Parameter;

const summary = {
  columns: ["Item", "Value"],
  help: "The settings, the size of the result, how the data was read, and any notes.",
} as const satisfies TableDeclaration;

/** A table that other functions take as their data. */
const dataTable = { columns: [], open: true, isData: true } as const;

const ids = {
  kind: "terms",
  anyColumn: true,
  label: "Identifying columns",
  help: 'The headers of the columns that identify a unit, such as "Country Name, Country Code".',
} as const satisfies Parameter;

const split = {
  kind: "text",
  rare: true,
  label: "Split the labels as",
  help: 'For labels that name both a unit and a variable: their pattern, such as "variable_unit" or "unit(variable)".',
} as const satisfies Parameter;

export const PANEL_LONG = {
  name: "PANEL.LONG",
  help: "Turns a table with a column for each period, as the World Bank and IMF publish them, into a panel.",
  arguments: {
    data,
    ids,
    variable: {
      kind: "column",
      optional: true,
      predatesOptions: true,
      help: "The header of the column that names each row's series. Each series becomes a column. Blank for none.",
    },
  },
  options: { exclude, frequency: oneFrequency, split },
  tables: {
    long: {
      ...dataTable,
      columns: ["Time"],
      chart: "long",
      help: "The ids come before Time. After it comes Value, or a column for each variable that the rows or the header name.",
    },
    summary,
  },
  example: '=PANEL.LONG({"country",2001,2002;"Norland",1.5,2;"Sudland",-0.5,3}, "country")',
} as const satisfies Declaration;

export const PANEL_WIDE = {
  name: "PANEL.WIDE",
  help: "Gives each variable a column, in a table with a row for each single value, as the OECD and Eurostat publish.",
  arguments: {
    data,
    ids: { ...ids, help: 'The headers of the columns that identify a row of the result, such as "country, year".' },
    variable: {
      kind: "terms",
      anyColumn: true,
      help: "The column that names each row's variable. Of several columns, the names are joined by a space.",
    },
    value: { kind: "column", help: "The header of the column that holds the figures." },
  },
  options: { exclude },
  tables: {
    wide: { ...dataTable, help: "The ids, then a column for each variable, both in order of first appearance." },
    summary,
  },
  example:
    '=PANEL.WIDE({"area","year","measure","value";"Norland",2001,"gdp",1.5;"Norland",2001,"debt",60}, "area, year", "measure", "value")',
} as const satisfies Declaration;

export const PANEL_STACK = {
  name: "PANEL.STACK",
  help: "Turns a table with a row for each period and a column for each unit into a panel.",
  arguments: { data, time },
  options: {
    name: {
      kind: "text",
      default: "Value",
      label: "Name of the figures",
      help: "The header of the column of figures.",
    },
    columns: {
      kind: "terms",
      anyColumn: true,
      usually: "all but those of text",
      label: "Columns of units",
      help: 'The columns to stack, such as "Austria:Sweden".',
    },
    exclude,
    frequency: oneFrequency,
    unitrow: {
      kind: "number",
      min: 1,
      whole: true,
      usually: "read from the header",
      rare: true,
      label: "Row of the units' names",
      help: "In a header of several rows, the row of the range that names the units. The others name variables.",
    },
    split,
  },
  tables: {
    long: {
      ...dataTable,
      columns: ["Unit"],
      help: "After Unit come the period and the figure, or a column for each variable that the header names, missing values included.",
    },
    summary,
  },
  example: '=PANEL.STACK({"year","Norland","Sudland";2001,1.5,-0.5;2002,2,3}, "year", "name", "growth")',
} as const satisfies Declaration;

export const PANEL_COMPUTE = {
  name: "PANEL.COMPUTE",
  help: "Builds terms as columns, for the rows that you keep.",
  arguments: {
    data,
    unit: unitOrNone,
    time,
    terms: {
      kind: "terms",
      anyColumn: true,
      label: "Columns to make",
      help: 'The columns of the result, such as "region, 100*diff(log(gdp)) as growth". Text is repeated as it is.',
    },
  },
  options: rowOptions,
  tables: {
    data: { ...dataTable, help: "The unit, the period and a column for each term, in the data's order." },
    summary,
  },
  example: '=PANEL.COMPUTE(Grunfeld!A1:E221, "firm", "year", "invest/lag(capital) as rate", "sample", "1950:1954")',
} as const satisfies Declaration;

export const PANEL_COLLAPSE = {
  name: "PANEL.COLLAPSE",
  help: "Brings data to a lower frequency, by the mean, sum, first or last value of each period.",
  arguments: {
    data,
    unit: unitOrNone,
    time,
    terms: { kind: "terms", label: "Columns to collapse", help: "The terms to collapse. They are built first." },
    to: {
      kind: "keyword",
      keywords: ["annual", "quarterly", "monthly"],
      label: "New frequency",
      help: "The frequency of the result.",
    },
  },
  options: {
    method: {
      kind: "keywords",
      keywords: ["mean", "sum", "first", "last"],
      default: ["mean"],
      help: 'How a period\'s values become one: for all terms, or for each in turn, as "mean, sum".',
    },
    partial: {
      kind: "boolean",
      default: false,
      label: "Use incomplete periods",
      help: "TRUE uses a period that lacks some of its months or quarters. Days and weeks are never all required.",
    },
    empty: {
      kind: "number",
      usually: "missing",
      label: "Value without rows",
      help: "The value of a period that has no rows, such as 0 for shocks at meetings.",
    },
    ...rowOptions,
  },
  tables: {
    data: {
      ...dataTable,
      columns: ["Time"],
      help: "The unit comes before Time, and the terms after it. Each unit has every period from its first to its last.",
    },
    summary,
  },
  example:
    '=PANEL.COLLAPSE({"month","sales";"2001M01",4;"2001M02",5;"2001M03",9}, "", "month", "sales", "quarterly", "method", "sum")',
} as const satisfies Declaration;

export const PANEL_JOIN = {
  name: "PANEL.JOIN",
  help: "Adds the columns of a second table to the first, matching rows by unit and period.",
  arguments: {
    left: { ...data, label: "Data", help: `The table whose rows are kept. ${data.help}` },
    right: {
      ...data,
      label: "Table to add",
      help: "The table to add, or its name. Without a unit column it is joined by period, and without a time column by unit.",
    },
    unit: unitOrNone,
    time: { ...time, optional: true, help: `${time.help} Leave it blank to join by unit alone.` },
  },
  options: {
    rightunit: {
      kind: "column",
      usually: "the same header, if it has it",
      label: "Its unit column",
      help: "The header of the right's unit column.",
    },
    righttime: {
      kind: "column",
      usually: "the same header, if it has it",
      label: "Its time column",
      help: "The header of the right's time column. Its periods may be longer than the left's, and then repeat.",
    },
    keep: {
      kind: "keyword",
      keywords: ["left", "both", "either"],
      keywordLabels: { left: "All of the data's", both: "Those that match", either: "All of both tables'" },
      default: "left",
      label: "Rows to keep",
      help: "The rows to keep: all of the left's, only those that match, or also the right's that don't.",
    },
  },
  tables: {
    data: {
      ...dataTable,
      help: "The left's columns, then the right's others. A header that both have gets (2) on the right.",
    },
    unmatched: {
      columns: ["Side", "Unit", "Rows", "Nearest"],
      help: "The units that only one side has, each with the most similar of the other side's.",
    },
    summary,
  },
  example: '=PANEL.JOIN(Grunfeld!A1:E221, {"year","war";1941,0;1942,1}, "firm", "year", "keep", "both")',
} as const satisfies Declaration;

export const SHAPING_FUNCTIONS: readonly Declaration[] = [
  PANEL_LONG,
  PANEL_WIDE,
  PANEL_STACK,
  PANEL_COMPUTE,
  PANEL_COLLAPSE,
  PANEL_JOIN,
];
