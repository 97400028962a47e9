import type { Table } from "../../base/cells";
import { subIndex } from "../../data/panel";
import { allNotes } from "../../notes/note";
import { identity } from "../../numeric/columns";
import { fewestClusters } from "../../regression/covariance/sandwich-warnings";
import { droppedNames } from "../../regression/fit";
import { byPeriod, byUnit, firstRows, singleRowUnits } from "../../regression/groups";
import { usesBandwidth } from "../../regression/keywords";
import { LinearFit } from "../../regression/models/linear-fit";
import { PANEL_REGRESS } from "../catalogue/panel-regression";
import { gmmSettings, placeCells } from "../model-spec";
import { covarianceOf, type Draft, type Item, summaryOf } from "../tables";
import { fitNotes } from "./coefficients";
import type { Estimate, RegressionCall } from "./estimate";

const { tables } = PANEL_REGRESS;

export function regressionSummary(call: RegressionCall, estimate: Estimate): Draft {
  const { fit, design, dataset, model, y } = estimate;
  const { values } = call;
  const usable = subIndex(design.index, design.rows);
  const lags = fit instanceof LinearFit && usesBandwidth(values.se) ? fit.sandwich.parts.bandwidth : undefined;
  const settings = call.settings({
    ...gmmSettings(model, (values.gmmvars ?? [y.name]).join(", ")),
    ...(model.model === "quantile" ? {} : { bandwidth: lags }),
  });
  const clusters = values.cluster && fit instanceof LinearFit && fewestClusters(fit.sandwich);
  const dropped = droppedNames(fit);
  const items: Item[] = [
    ...settings,
    ["Observations", fit.observations],
    ["Units", byUnit(usable).sizes.length],
    ["Units with one row", singleRowUnits(usable)],
    ["Periods", byPeriod(usable).sizes.length],
    ...(clusters ? [["Clusters", clusters.count] as const] : []),
    ["Rows used", design.rows.length],
    ["Rows dropped", design.index.unit.length - design.rows.length],
    ...(dropped.length > 0 ? [["Terms dropped", dropped.join(", ")] as const] : []),
    ...Object.entries(fit.statistics()),
  ];
  return summaryOf(items, dataset, allNotes(fitNotes(call, estimate), fit.statisticsNotes?.()));
}

export function fittedTable({ fit, dataset, model }: Estimate): Table {
  const { rows, outcome, residuals } = fit.fitted();
  return [
    [...tables.fitted.columns],
    ...Array.from(rows, (row, i) => [...placeCells(dataset, model, row), outcome[i] - residuals[i], residuals[i]]),
  ];
}

export function effectsTable({ fit, design, dataset }: Estimate): Table {
  const effects = fit.effects?.() ?? {};
  const usable = subIndex(design.index, design.rows);
  const values = effects.unit ?? effects.period ?? [];
  const rows = Array.from(firstRows(effects.unit ? byUnit(usable) : byPeriod(usable)), (place, group) => {
    const row = design.rows[place];
    return [effects.unit ? dataset.unitCell(row) : dataset.timeCell(row), values[group]];
  });
  return [[effects.unit ? "Unit" : "Time", "Effect"], ...rows];
}

export function covarianceTable({ fit }: Estimate): Table {
  const covariance = fit.covariance(identity(fit.names.length));
  return covarianceOf(fit.names, (row, column) => covariance[column][row]);
}
