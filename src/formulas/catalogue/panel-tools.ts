import { LIMITS } from "../../base/limits";
import type { Declaration, Parameter } from "../declaration";
import { data, frequency, time, unit } from "./shared";

const values = {
  kind: "cells",
  help: "One or more columns of numbers, with or without a header cell. Missing values are skipped.",
} as const satisfies Parameter;

const groups = {
  label: "Group by",
  kind: "cells",
  help: "A column that names each row's group: the unit column for a figure per unit, the time column for one per period.",
} as const satisfies Parameter;

const optionalGroups = {
  ...groups,
  optional: true,
  help: `${groups.help} Without it, the result is one row with a figure for each column.`,
} as const satisfies Parameter;

const unitCells = {
  kind: "cells",
  help: "The column that names each row's unit, as long as values.",
} as const satisfies Parameter;

const timeCells = {
  kind: "cells",
  help: "The column that gives each row's period, as long as values.",
} as const satisfies Parameter;

const optionalTime = {
  ...timeCells,
  optional: true,
  help: `${timeCells.help} Without it, row order is time order.`,
} as const satisfies Parameter;

const OR_ONE_SERIES = "Leave it blank for a single time series.";

const k = {
  label: "Periods back",
  kind: "number",
  optional: true,
  default: 1,
  min: -LIMITS.dataRows,
  max: LIMITS.dataRows,
  whole: true,
  help: "How many periods back to look. A negative number looks ahead.",
} as const satisfies Parameter;

/** A column function takes no options, and its result lines up with its input. */
const columnFunction = { options: {}, tables: {}, chart: "columns" } as const;

const INVEST = "Grunfeld!C1:C221";
const FIRM = "Grunfeld!A1:A221";
const YEAR = "Grunfeld!B1:B221";
const RECESSION_BY_YEAR = "Countries!I1:I1148, Countries!B1:B1148";

export const PANEL_QUANTILE = {
  ...columnFunction,
  name: "PANEL.QUANTILE",
  help: "Each group's quantile, on every row of the group.",
  arguments: {
    values,
    groups,
    p: {
      label: "Quantile (0 to 1)",
      kind: "number",
      min: 0,
      max: 1,
      help: "The quantile, from 0 to 1: 0.5 is the median.",
    },
    method: {
      kind: "keyword",
      optional: true,
      keywords: ["exc", "inc"],
      keywordLabels: { exc: "As PERCENTILE.EXC and gretl", inc: "As PERCENTILE.INC" },
      default: "exc",
      help: "exc interpolates at position (n+1)p, as gretl does; inc at 1+(n−1)p, as PERCENTILE.INC does.",
    },
  },
  example: `=PANEL.QUANTILE(${INVEST}, ${FIRM}, 0.5)`,
} as const satisfies Declaration;

export const PANEL_MEAN = {
  ...columnFunction,
  name: "PANEL.MEAN",
  help: "Each group's mean, on every row of the group.",
  arguments: { values, groups: optionalGroups },
  example: `=PANEL.MEAN(${INVEST}, ${FIRM})`,
} as const satisfies Declaration;

export const PANEL_SD = {
  ...columnFunction,
  name: "PANEL.SD",
  help: "Each group's standard deviation, on every row of the group.",
  arguments: {
    values,
    groups: optionalGroups,
    population: {
      label: "Divide by n",
      kind: "boolean",
      optional: true,
      default: false,
      help: "TRUE divides by n instead of n−1.",
    },
  },
  example: `=PANEL.SD(${INVEST}, ${FIRM})`,
} as const satisfies Declaration;

export const PANEL_MODE = {
  ...columnFunction,
  name: "PANEL.MODE",
  help: "Each group's most frequent value; of tied values, the least.",
  arguments: { values, groups },
  example: `=PANEL.MODE(${RECESSION_BY_YEAR})`,
} as const satisfies Declaration;

export const PANEL_COUNT = {
  ...columnFunction,
  name: "PANEL.COUNT",
  help: "The number of each group's valid values, or the number equal to a given value.",
  arguments: {
    values,
    groups,
    value: { kind: "number", optional: true, help: "Count only the values equal to this." },
  },
  example: `=PANEL.COUNT(${RECESSION_BY_YEAR}, 1)`,
} as const satisfies Declaration;

export const PANEL_FRACTION = {
  ...columnFunction,
  name: "PANEL.FRACTION",
  help: "The share of each group's valid values that equal a given value.",
  arguments: { values, groups, value: { kind: "number", help: "The value to look for." } },
  example: `=PANEL.FRACTION(${RECESSION_BY_YEAR}, 1)`,
} as const satisfies Declaration;

export const PANEL_FIRST = {
  ...columnFunction,
  name: "PANEL.FIRST",
  help: "Each unit's earliest valid value, on every row of the unit.",
  arguments: { values, unit: unitCells, time: optionalTime },
  example: `=PANEL.FIRST(${INVEST}, ${FIRM}, ${YEAR})`,
} as const satisfies Declaration;

export const PANEL_LAST = {
  ...PANEL_FIRST,
  name: "PANEL.LAST",
  help: "Each unit's latest valid value, on every row of the unit.",
  example: `=PANEL.LAST(${INVEST}, ${FIRM}, ${YEAR})`,
} as const satisfies Declaration;

export const PANEL_CUM = {
  ...PANEL_FIRST,
  name: "PANEL.CUM",
  help: "Each unit's sum up to the row's period, counting missing values as 0.",
  example: `=PANEL.CUM(${INVEST}, ${FIRM}, ${YEAR})`,
} as const satisfies Declaration;

export const PANEL_LAG = {
  ...columnFunction,
  name: "PANEL.LAG",
  help: "The unit's value k periods earlier, found by period and never taken from the row above.",
  arguments: {
    values,
    unit: { ...unitCells, optional: true, help: `${unitCells.help} ${OR_ONE_SERIES}` },
    time: timeCells,
    k,
  },
  example: `=PANEL.LAG(${INVEST}, ${FIRM}, ${YEAR})`,
} as const satisfies Declaration;

export const PANEL_DIFF = {
  ...PANEL_LAG,
  name: "PANEL.DIFF",
  help: "The value less the unit's value k periods earlier.",
  example: `=PANEL.DIFF(${INVEST}, ${FIRM}, ${YEAR})`,
} as const satisfies Declaration;

export const PANEL_DEMEAN = {
  ...columnFunction,
  name: "PANEL.DEMEAN",
  help: "The values less their unit means. With time, the two-way within transformation, exact in unbalanced panels.",
  arguments: {
    values,
    unit: unitCells,
    time: { ...timeCells, optional: true, help: `${timeCells.help} With it, period effects are removed too.` },
  },
  example: `=PANEL.DEMEAN(${INVEST}, ${FIRM}, ${YEAR})`,
} as const satisfies Declaration;

export const PANEL_POLYFIT = {
  ...columnFunction,
  name: "PANEL.POLYFIT",
  help: "Each unit's polynomial trend, fitted by least squares.",
  arguments: {
    values,
    unit: unitCells,
    time: timeCells,
    order: {
      kind: "number",
      min: 0,
      max: LIMITS.regressors,
      whole: true,
      help: "The polynomial's order: 1 is a line, 2 a parabola. A unit needs more valid values than this.",
    },
  },
  example: `=PANEL.POLYFIT(${INVEST}, ${FIRM}, ${YEAR}, 2)`,
} as const satisfies Declaration;

export const PANEL_BANDS = {
  name: "PANEL.BANDS",
  help: "Quantiles across units for each period, ready to chart as bands.",
  arguments: {
    values: { ...values, help: "One column of numbers, with or without a header cell." },
    time: timeCells,
    quantiles: {
      kind: "numbers",
      optional: true,
      default: [0.05, 0.5, 0.95],
      min: 0,
      max: 1,
      help: 'The quantiles, from 0 to 1: a number, a list such as "0.1, 0.9", or a range.',
    },
    unit: {
      ...unitCells,
      optional: true,
      label: "Flat lines by unit",
      help: `${unitCells.help} With it, each line is flat: the mean of the units' own quantiles.`,
    },
  },
  options: {},
  tables: {
    bands: {
      columns: ["Time"],
      open: true,
      chart: "quantiles",
      help: "A row for each period, and a column such as P50 for each quantile.",
    },
  },
  example: `=PANEL.BANDS(${INVEST}, ${YEAR}, "0.25, 0.5, 0.75")`,
} as const satisfies Declaration;

export const PANEL_INFO = {
  name: "PANEL.INFO",
  help: "Describes a panel: its units, periods, frequency, gaps, duplicates and missing values.",
  arguments: { data, unit: { ...unit, optional: true, help: `${unit.help} ${OR_ONE_SERIES}` }, time },
  options: { frequency },
  tables: { summary: { columns: ["Item", "Value"], help: "The panel's shape, and how the range was read." } },
  example: '=PANEL.INFO(Grunfeld!A1:E221, "firm", "year")',
} as const satisfies Declaration;

export const PANEL_TOOL_FUNCTIONS: readonly Declaration[] = [
  PANEL_QUANTILE,
  PANEL_MEAN,
  PANEL_SD,
  PANEL_MODE,
  PANEL_COUNT,
  PANEL_FRACTION,
  PANEL_FIRST,
  PANEL_LAST,
  PANEL_CUM,
  PANEL_LAG,
  PANEL_DIFF,
  PANEL_DEMEAN,
  PANEL_POLYFIT,
  PANEL_BANDS,
  PANEL_INFO,
];
