import type { Table } from "../../base/cells";
import { subIndex } from "../../data/panel";
import { allNotes } from "../../notes/note";
import { identity } from "../../numeric/columns";
import { droppedNames } from "../../regression/fit";
import { byPeriod, byUnit, firstRows, lastPeriodOf, singleRowUnits } from "../../regression/groups";
import { PANEL_REGRESS } from "../catalogue/panel-regression";
import { lastOutcomeItems } from "../last-outcome";
import { describeEstimator } from "../model/describe";
import type { ModelRecord } from "../model/record";
import { withSources } from "../model/sources";
import { gmmSettings, placeCells } from "../model-spec";
import type { DraftResult } from "../result";
import { covarianceOf, type Item, itemsFrom, summaryOf } from "../tables";
import { fitNotes } from "./coefficients";
import type { Estimate, RegressionCall } from "./estimate";

const { tables } = PANEL_REGRESS;

export function regressionRecord({ values }: RegressionCall, { fit, design, model }: Estimate): ModelRecord {
  const usable = subIndex(design.index, design.rows);
  const lags = fit.bandwidth;
  return withSources({
    method: "regression",
    ...describeEstimator(model, values, lags === undefined ? undefined : [lags, lags]),
    quantiles: model.model === "quantile" ? [model.tau] : undefined,
    corrections: [],
    counts: {
      Observations: fit.observations,
      ...(values.unit && { Units: byUnit(usable).sizes.length, "Units with one row": singleRowUnits(usable) }),
      Periods: byPeriod(usable).sizes.length,
      Clusters: values.cluster && fit.clusterCount?.(),
      "Rows used": design.rows.length,
      "Rows dropped": design.index.unit.length - design.rows.length,
    },
    statistics: fit.statistics(),
  });
}

export function regressionSummary(call: RegressionCall, estimate: Estimate): DraftResult {
  const { fit, dataset, design, model, y, instrumentNotes } = estimate;
  const record = regressionRecord(call, estimate);
  const settings = call.settings({
    ...gmmSettings(model, (call.values.gmmvars ?? [y.name]).join(", ")),
    ...(model.model === "quantile" ? {} : { bandwidth: record.errors.bandwidth?.[0] }),
  });
  const dropped = droppedNames(fit);
  const items: Item[] = [
    ...settings,
    ...itemsFrom(record.counts),
    ...lastOutcomeItems(dataset, call.values.sample, [y], lastPeriodOf(design.index, design.rows)),
    ...(dropped.length > 0 ? [["Terms dropped", dropped.join(", ")] as const] : []),
    ...itemsFrom(record.statistics),
  ];
  const notes = allNotes(
    ...(instrumentNotes?.byTerm.values() ?? []),
    fitNotes(call, estimate),
    fit.statisticsNotes?.(),
  );
  return { table: summaryOf(items, dataset, notes), model: record };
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
