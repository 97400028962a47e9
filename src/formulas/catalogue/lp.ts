import type { Declaration } from "../declaration";
import { IRF_CASES, PANEL_CASES, QUANTILE_CASES, SHOCK_CASES } from "./lp-cases";
import { LP_DID } from "./lp-did";
import { innerlevel, LAG_COUNT, lpParameters, narrowing } from "./lp-options";
import { irfOptions, panelOptions, quantileOptions, shockOptions } from "./lp-own-options";
import { projectionTables, wholeCurveTables } from "./lp-tables";
import { PAPER_CASE, paperOptions } from "./paper";
import { data, reps, sharedOptions, summaryTable, time, unit } from "./shared";

const { variables, responses, shock, optionalTime, horizon, shocksize } = lpParameters;

const shockTerms = {
  ...shock,
  help: "The observed shock. Several terms, such as its rises and its falls, each get a curve.",
} as const;

export const LP_IRF = {
  name: "LP.IRF",
  help: "Impulse responses by local projections, with shocks identified by the order of the variables.",
  arguments: { data, variables },
  options: irfOptions,
  cases: [...IRF_CASES, PAPER_CASE],
  tables: { ...projectionTables, variance: wholeCurveTables.variance },
  example: '=LP.IRF(Macro!A1:M204, "unemp, infl, tbilrate", "time", "period", "lags", 2, "inference", "modern")',
} as const satisfies Declaration;

export const LP_SHOCK = {
  name: "LP.SHOCK",
  help: "Responses to an observed or instrumented shock in a time series, by local projections.",
  arguments: { data, responses, shock: shockTerms },
  options: shockOptions,
  cases: [...SHOCK_CASES, PAPER_CASE],
  tables: { ...projectionTables, ...wholeCurveTables },
  example:
    '=LP.SHOCK(Macro!A1:M204, "unemp, infl", "diff(tbilrate)", "time", "period", "horizon", 8, "inference", "modern")',
} as const satisfies Declaration;

export const LP_PANEL = {
  name: "LP.PANEL",
  help: "Responses to an observed or instrumented shock in a panel, by local projections.",
  arguments: { data, unit, time, responses, shock: shockTerms },
  options: panelOptions,
  cases: [...PANEL_CASES, PAPER_CASE],
  tables: { ...projectionTables, ...wholeCurveTables },
  example: '=LP.PANEL(Countries!A1:L1148, "country", "year", "gdp", "shock", "horizon", 8, "inference", "modern")',
} as const satisfies Declaration;

export const LP_QUANTILE = {
  name: "LP.QUANTILE",
  help: "Responses of a variable's quantiles, by local projections with quantile regression.",
  arguments: {
    data,
    variables: { kind: "terms", help: "The variables in causal order; or with the shock option, the responses." },
    quantiles: { kind: "numbers", min: 0, max: 1, open: true, help: 'One or more, such as 0.5 or "0.1, 0.5, 0.9".' },
  },
  options: quantileOptions,
  cases: [...QUANTILE_CASES, PAPER_CASE],
  tables: projectionTables,
  example:
    '=LP.QUANTILE(Grunfeld!A1:E221, "invest, value", "0.1, 0.5, 0.9", "unit", "firm", "time", "year", "horizon", 4, "inference", "modern")',
} as const satisfies Declaration;

export const LP_BOOTSTRAP = {
  name: "LP.BOOTSTRAP",
  help: "Recursive responses with bootstrap bands, which keep their coverage on persistent data. Streams progress.",
  arguments: { data, variables },
  options: {
    time: optionalTime,
    horizon,
    lags: { kind: "number", default: 4, ...LAG_COUNT, min: 1, help: "The lags of every variable." },
    ...narrowing,
    shocksize,
    reps,
    ...sharedOptions,
    sample: { ...sharedOptions.sample, help: "The consecutive periods to keep, before leads and lags are built." },
    where: {
      ...sharedOptions.where,
      help: "A condition that keeps consecutive periods, before leads and lags are built.",
    },
    innerlevel,
    ...paperOptions,
  },
  cases: [PAPER_CASE],
  tables: {
    irf: { ...projectionTables.irf, further: ["Inner LB", "Inner UB"] },
    wide: projectionTables.wide,
    summary: { ...summaryTable, help: `${summaryTable.help} It gives the VAR's largest root, raw and corrected.` },
    paper: projectionTables.paper,
  },
  example: '=LP.BOOTSTRAP(Macro!A1:M204, "unemp, tbilrate", "time", "period", "lags", 2, "horizon", 8, "reps", 499)',
  streaming: { methodVersion: 1 },
} as const satisfies Declaration;

export const LP_HPFILTER = {
  name: "LP.HPFILTER",
  help: "The Hodrick-Prescott filter: two columns, cycle and trend, row for row.",
  arguments: {
    values: { kind: "cells", help: "One column, with or without its header." },
    lambda: {
      kind: "number",
      optional: true,
      default: 1600,
      min: 0,
      help: "The smoothing: usually 1600 for quarters, 6.25 for years and 129600 for months.",
    },
    unit: { kind: "cells", optional: true, help: "The unit column, to filter each unit by itself." },
    time: { kind: "cells", optional: true, help: "The time column. Without it, the rows are in time order." },
  },
  options: {},
  tables: {},
  chart: "trendAndCycle",
  example: "=LP.HPFILTER(Macro!B1:B204, 1600)",
} as const satisfies Declaration;

export const LP_FUNCTIONS: readonly Declaration[] = [
  LP_IRF,
  LP_SHOCK,
  LP_PANEL,
  LP_QUANTILE,
  LP_BOOTSTRAP,
  LP_DID,
  LP_HPFILTER,
];
