import { LIMITS } from "../../base/limits";
import { FREQUENCIES } from "../../data/time/frequency";
import type { Parameter, Parameters, TableDeclaration } from "../declaration";

export const data = {
  kind: "data",
  help: "A range whose header row names the columns, or the name of a table or range as text.",
} as const satisfies Parameter;

export const unit = {
  kind: "column",
  help: "The header of the column that names each row's unit, such as the firm or the country.",
} as const satisfies Parameter;

export const time = {
  kind: "column",
  help: `The header of the column that gives each row's period, or of two, as in "year, quarter".`,
} as const satisfies Parameter;

export const y = {
  label: "Dependent variable",
  kind: "term",
  help: "The dependent variable.",
} as const satisfies Parameter;

export const level = {
  label: "Confidence level",
  kind: "number",
  default: 0.95,
  min: 0,
  max: 1,
  open: true,
  presentation: true,
  help: "The coverage of LB and UB.",
} as const satisfies Parameter;

export const frequency = {
  kind: "keyword",
  keywords: FREQUENCIES,
  usually: "read from the time column",
  rare: true,
  help: "The step between periods; it chooses the rows where the column has several. With consecutive, a period that no row has is not a gap.",
} as const satisfies Parameter;

export const where = {
  label: "Keep rows where",
  kind: "term",
  usually: "all rows",
  help: `A condition, such as "region = 'Europe' and year >= 1990". Keeps the rows where it is true, after leads and lags are built.`,
} as const satisfies Parameter;

export const exclude = {
  label: "Exclude rows where",
  kind: "term",
  rare: true,
  help: `A condition, such as "country = 'World'". Those rows count as absent, so no lead, lag or mean touches them.`,
} as const satisfies Parameter;

export const define = {
  label: "Named terms",
  kind: "terms",
  rare: true,
  help: 'Names for every other term to use, such as "100*log(gdp/pop) as income".',
} as const satisfies Parameter;

/** What every estimator takes. */
export const sharedOptions = {
  level,
  sample: {
    kind: "periods",
    usually: "all periods",
    rare: true,
    help: 'The periods to keep, such as "1950:1972, 1976:2013" or "1962Q1:1979Q2". Leads and lags are built first.',
  },
  where,
  exclude,
  define,
  frequency,
  seed: {
    kind: "number",
    default: 1,
    suggested: 1,
    whole: true,
    rare: true,
    presentation: true,
    help: "Anything random repeats exactly for one seed.",
  },
} as const satisfies Parameters;

/** Each of these runs a model many times. `src/formulas/variants` serves every function that declares them. */
export const variantOptions = {
  by: {
    label: "Groups",
    kind: "term",
    rare: true,
    presentation: true,
    help: "Estimates the model for each value of this term, such as each region.",
  },
  without: {
    label: "Leave out each",
    kind: "term",
    rare: true,
    presentation: true,
    help: "Estimates the model on all rows, and then without each value of this term in turn.",
  },
  variants: {
    kind: "cells",
    rare: true,
    presentation: true,
    help: "A range with a column for each model: its label, and then the settings that the first column names.",
  },
} as const satisfies Parameters;

export const reps = {
  label: "Replications",
  kind: "number",
  default: 999,
  min: 1,
  max: LIMITS.replications,
  whole: true,
  presentation: true,
  help: "The number of replications.",
} as const satisfies Parameter;

export const EFFECT_LABELS = {
  unit: "Unit",
  time: "Period",
  twoways: "Unit and period",
  nested: "Units in groups",
  cce: "Unit and common factors",
} as const;

export const summaryTable = {
  columns: ["Item", "Value"],
  help: "The specification with its defaults filled in, the rows used and dropped, and the fit.",
} as const satisfies TableDeclaration;

export const ESTIMATE_COLUMNS = ["Estimate", "SE", "t", "p", "LB", "UB"] as const;
