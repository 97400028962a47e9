import type { Case, Declaration, OptionValues, Parameters } from "../declaration";
import { data, reps, sharedOptions, summaryTable, time, unit } from "./shared";

const { sample, where, exclude, define, frequency, seed } = sharedOptions;
const rowOptions = { sample, where, exclude, define, frequency } as const;

/** The published constants go no further. */
const LAGS = { min: 0, max: 8, whole: true } as const;

export const PANEL_DESCRIBE = {
  name: "PANEL.DESCRIBE",
  help: "Descriptive statistics of a panel's variables, their correlations, their VIF, and dependence across units.",
  arguments: {
    data,
    unit: { ...unit, optional: true, help: `${unit.help} Leave it blank for a single time series.` },
    time,
    variables: { kind: "terms", help: 'The variables to describe, such as "growth, log(gdp)".' },
  },
  options: {
    complete: {
      label: "Complete rows only",
      kind: "boolean",
      default: false,
      help: "TRUE keeps only the rows that have every variable. Otherwise each variable, or pair, uses its own.",
    },
    ...rowOptions,
  },
  tables: {
    statistics: {
      columns: [
        ...["Variable", "N", "Units", "Mean", "SD", "Between SD", "Within SD"],
        ...["Min", "P25", "Median", "P75", "Max", "Skewness", "Kurtosis", "Note"],
      ],
      help: "Between SD is that of the units' means, and Within SD that around them. A normal variable's Kurtosis is 3.",
    },
    correlation: {
      columns: ["Variable"],
      open: true,
      help: "Pearson's correlations, with a column for each variable.",
    },
    vif: {
      columns: ["Variable", "VIF", "Within VIF", "Note"],
      help: "Variance inflation factors on the complete rows: with a constant, and with unit effects.",
    },
    dependence: {
      columns: ["Variable", "CD", "p", "Mean correlation", "Mean absolute correlation", "Pairs", "Note"],
      help: "Pesaran's test that a variable is uncorrelated across units.",
    },
    summary: { ...summaryTable, help: "The specification, and the rows used." },
  },
  example: '=PANEL.DESCRIBE(Grunfeld!A1:E221, "firm", "year", "invest, value, capital")',
} as const satisfies Declaration;

const TESTS = ["LLC", "IPS", "Fisher", "CIPS"] as const;

const unitRootOptions = {
  trend: {
    kind: "number",
    default: 0,
    min: 0,
    max: 1,
    whole: true,
    help: "0 gives each unit a constant, and 1 a trend in calendar time as well.",
  },
  lags: {
    kind: "numberOrKeyword",
    keywords: ["AIC", "BIC"],
    default: 1,
    ...LAGS,
    help: "The lagged changes in each unit's regression, or a criterion that chooses them for each unit.",
  },
  maxlags: {
    label: "Most lags to try",
    kind: "number",
    default: 4,
    ...LAGS,
    help: "The most lags that a criterion may choose.",
  },
  tests: {
    kind: "keywords",
    keywords: TESTS,
    default: TESTS,
    rare: true,
    help: "The tests to run. Only CIPS allows for a factor that the units share.",
  },
  llcstyle: {
    label: "LLC's long-run variance",
    kind: "keyword",
    keywords: ["standard", "plm"],
    keywordLabels: { standard: "As the published table needs", plm: "As R's plm and gretl" },
    default: "standard",
    rare: true,
    help: "plm repeats that R package's statistic, whose tabulated p rejects far too often.",
  },
  reps: { ...reps, min: 0, help: "The number of simulated panels. 0 skips the simulation." },
  ...rowOptions,
  sample: { ...sample, help: "The periods to keep. The others are blanked before the test's own lags are built." },
  seed,
} as const satisfies Parameters;

const UNIT_ROOT_CASES: readonly Case<OptionValues<typeof unitRootOptions>>[] = [
  { name: "lags that no criterion chooses", when: ({ lags }) => typeof lags !== "string", passesOver: ["maxlags"] },
  { name: "a test without simulation", when: ({ reps }) => reps === 0, idle: ["seed"] },
];

export const PANEL_UNITROOT = {
  name: "PANEL.UNITROOT",
  help: "Tests whether every unit has a unit root, with p-values simulated for this very panel. Streams progress.",
  arguments: { data, unit, time, variables: { kind: "terms", help: "The variables to test, each alone." } },
  options: unitRootOptions,
  cases: UNIT_ROOT_CASES,
  tables: {
    tests: {
      columns: [
        ...["Variable", "Test", "Statistic", "p", "Simulated p"],
        ...["Critical 1%", "Critical 5%", "Critical 10%", "Units", "Note"],
      ],
      help: "Read Simulated p: the tabulated p rejects too often in short panels. The critical values are simulated too.",
    },
    units: {
      columns: ["Variable", "Unit", "N", "Lags", "ADF", "ADF p", "CADF", "Note"],
      help: "Each unit's own Dickey–Fuller statistic, without and with the cross-section means.",
    },
    summary: { ...summaryTable, help: "The specification, and the rows used." },
  },
  example: '=PANEL.UNITROOT(Grunfeld!A1:E221, "firm", "year", "log(invest), diff(log(invest))")',
  streaming: { methodVersion: 1 },
} as const satisfies Declaration;

export const PANEL_TEST_FUNCTIONS: readonly Declaration[] = [PANEL_DESCRIBE, PANEL_UNITROOT];
