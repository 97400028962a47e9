import type { Table } from "../../base/cells";
import { differenced, lagged, type PanelIndex, runningSums } from "../../data/panel";
import { type PlainRequest, readPlainColumns } from "../../data/plain-columns";
import { mean, quantileOfSorted, standardDeviation, validValues } from "../../numeric/statistics";
import { countEqual, mode, type Statistic, unitFigures } from "../../panel/by-unit";
import { polynomialTrends } from "../../panel/polynomial-trend";
import { withinTransform } from "../../panel/within";
import * as declared from "../catalogue/panel-tools";
import { implement, type Implementation } from "../implementation";

/** Transforms each column of `values`, and lines the results up with the input's rows. */
function eachColumn(
  request: PlainRequest,
  transform: (index: PanelIndex, values: Float64Array) => Float64Array,
): Table {
  const { index, columns, toTable } = readPlainColumns(request);
  return toTable(columns.map((values) => transform(index, values)));
}

/** Reads the periods' order but not their distances, so that irregular times will do. */
const inOrder = (request: PlainRequest): PlainRequest => ({ ...request, frequency: "consecutive" });

/** Each group's or unit's figure on all its rows. Without either, one row with a figure for each column. */
function figures(request: PlainRequest, statistic: Statistic): Table {
  if (request.groups ?? request.unit) {
    return eachColumn(inOrder(request), (index, values) => unitFigures(index, values, statistic));
  }
  return [readPlainColumns(request).columns.map((values) => statistic(validValues(values)))];
}

export const COLUMN_IMPLEMENTATIONS: readonly Implementation[] = [
  implement(declared.PANEL_QUANTILE, ({ values: given }) =>
    figures(given, (valid) => quantileOfSorted(valid.sort(), given.p, given.method)),
  ),
  implement(declared.PANEL_MEAN, ({ values: given }) => figures(given, mean)),
  implement(declared.PANEL_SD, ({ values: given }) =>
    figures(given, (valid) => standardDeviation(valid, given.population)),
  ),
  implement(declared.PANEL_MODE, ({ values: given }) => figures(given, mode)),
  implement(declared.PANEL_COUNT, ({ values: given }) =>
    figures(given, (valid) => (given.value === undefined ? valid.length : countEqual(valid, given.value))),
  ),
  implement(declared.PANEL_FRACTION, ({ values: given }) =>
    figures(given, (valid) => countEqual(valid, given.value) / valid.length),
  ),
  implement(declared.PANEL_FIRST, ({ values: given }) => figures(given, (valid) => valid.at(0) ?? NaN)),
  implement(declared.PANEL_LAST, ({ values: given }) => figures(given, (valid) => valid.at(-1) ?? NaN)),
  implement(declared.PANEL_CUM, ({ values: given }) => eachColumn(inOrder(given), runningSums)),
  implement(declared.PANEL_LAG, ({ values: given }) =>
    eachColumn(given, (index, values) => lagged(index, values, given.k)),
  ),
  implement(declared.PANEL_DIFF, ({ values: given }) =>
    eachColumn(given, (index, values) => differenced(index, values, given.k)),
  ),
  implement(declared.PANEL_DEMEAN, ({ values: given }) =>
    eachColumn(inOrder(given), (index, values) => withinTransform(index, values, given.time ? "twoways" : "unit")),
  ),
  implement(declared.PANEL_POLYFIT, ({ values: given }) =>
    eachColumn(given, (index, values) => polynomialTrends(index, values, given.order)),
  ),
];
