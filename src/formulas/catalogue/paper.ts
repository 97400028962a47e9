import {
  type Case,
  type Declaration,
  optionNames,
  type OptionValues,
  type Parameters,
  type TableDeclaration,
} from "../declaration";

const ofThePaper = { rare: true, presentation: true } as const;

/** With `PAPER_CASE` and `paperTable`, these give a function its table for a paper. */
export const paperOptions = {
  title: {
    ...ofThePaper,
    label: "Column title",
    kind: "text",
    usually: "the dependent variable",
    help: "The model's heading in the paper table.",
  },
  digits: {
    ...ofThePaper,
    label: "Decimals",
    kind: "number",
    default: 3,
    min: 0,
    max: 10,
    whole: true,
    help: "The decimals in the paper table. A row gets more where its SE would otherwise read as zero.",
  },
  stars: {
    ...ofThePaper,
    label: "Levels of the stars",
    kind: "numbers",
    default: [0.1, 0.05, 0.01],
    min: 0,
    max: 1,
    help: "An estimate in the paper table gets a star for each of these that its p is under. 0 gives none.",
  },
} as const satisfies Parameters;

export const PAPER_CASE: Case<OptionValues<typeof paperOptions> & { readonly show: string }> = {
  name: "tables other than paper",
  when: ({ show }) => show !== "paper",
  idle: optionNames(paperOptions),
};

export const paperTable = {
  columns: ["Term"],
  open: true,
  keepsWidth: true,
  help: "Ready to print: each estimate with its stars, its SE under it, and at the foot the sample, the fit and the errors.",
} as const satisfies TableDeclaration;

/** A projection's has a column for each curve. */
export const curvesPaperTable = { ...paperTable, keepsWidth: false } as const satisfies TableDeclaration;

const model = (x: string): string =>
  `PANEL.REGRESS(Grunfeld!A1:E221, "firm", "year", "invest", "${x}", "inference", "modern", "show", "paper")`;

export const PANEL_TABLE = {
  name: "PANEL.TABLE",
  help: "Lines up several models' paper tables by term, with blank cells where a model lacks one.",
  arguments: { table: { kind: "cells", help: 'The result of a formula with "show", "paper", with its header row.' } },
  repeats: true,
  options: {},
  tables: {
    table: { ...paperTable, help: "The terms in order of first appearance, then the foot. A column for each model." },
  },
  example: `=PANEL.TABLE(${model("value")}, ${model("value, capital")})`,
} as const satisfies Declaration;
