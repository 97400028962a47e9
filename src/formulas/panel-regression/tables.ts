import type { Table } from "../../base/cells";
import { joinNotes } from "../../base/wording";
import { gather, subIndex } from "../../data/panel";
import { isLagOf, type Term } from "../../data/term";
import { identity, norm } from "../../numeric/columns";
import { droppedNames, RANK_TOLERANCE } from "../../regression/fit";
import { ordinaryInstruments } from "../../regression/gmm-instruments";
import { byPeriod, byUnit, firstRows } from "../../regression/groups";
import { inferenceAt } from "../../regression/inference";
import { LinearFit } from "../../regression/linear-fit";
import { NO_STANDARD_ERROR, weakInstrumentNote } from "../../regression/notes";
import { usesBandwidth } from "../../regression/keywords";
import { PANEL_REGRESS } from "../catalogue/panel-regression";
import { gmmSettings, placeCells } from "../model-spec";
import { covarianceOf, type Item, summaryOf, withDataNotes } from "../tables";
import type { Estimate, RegressionCall } from "./estimate";

const { tables } = PANEL_REGRESS;

export function coefficientsTable(call: RegressionCall, estimate: Estimate): Table {
  const { fit, design, dataset, model, y } = estimate;
  const covariance = fit.covariance(identity(fit.names.length));
  const infer = inferenceAt(call.values.level, fit.df);
  const constants = fit.names.length - design.regressors.length;
  const weak = fit instanceof LinearFit ? weakInstrumentNote(fit.firstStageF()) : undefined;
  const ownLags = model.model === "gmm" ? ordinaryInstruments(design, model).filter((term) => isLagOf(term, y)) : [];

  const rows = fit.names.map((name, j) => {
    const term = design.regressors[j - constants];
    const se = Math.sqrt(covariance[j][j]);
    const note = Number.isNaN(fit.coefficients[j])
      ? droppedNote(estimate, term)
      : joinNotes(
          design.endogenous?.includes(term) && weak,
          ownLags.includes(term) && `This lag instruments itself, which biases GMM. Add ${y.name} to "gmmvars".`,
          se === 0 && "The terms fit exactly.",
          Number.isNaN(se) && fit.notes.length === 0 && NO_STANDARD_ERROR,
          ...fit.notes,
        );
    return [name, ...infer(fit.coefficients[j], se), note];
  });
  return withDataNotes([[...tables.coefficients.columns], ...rows], dataset);
}

export function summaryTable(call: RegressionCall, { fit, design, dataset, model, y }: Estimate): Table {
  const { values } = call;
  const usable = subIndex(design.index, design.rows);
  const lags = fit instanceof LinearFit && usesBandwidth(values.se) ? fit.sandwich.parts.bandwidth : undefined;
  const settings = call.settings({
    ...gmmSettings(model, (values.gmmvars ?? [y.name]).join(", ")),
    ...(model.model === "quantile" ? {} : { bandwidth: lags }),
  });
  const dropped = droppedNames(fit);
  const items: Item[] = [
    ...settings,
    ["Observations", fit.observations],
    ["Units", byUnit(usable).sizes.length],
    ["Periods", byPeriod(usable).sizes.length],
    ["Rows used", design.rows.length],
    ["Rows dropped", design.index.unit.length - design.rows.length],
    ...(dropped.length > 0 ? [["Terms dropped", dropped.join(", ")] as const] : []),
    ...Object.entries(fit.statistics()),
  ];
  return summaryOf(items, dataset, fit.notes);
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

function droppedNote({ fit, design }: Estimate, term: Term | undefined): string {
  if (term && fit instanceof LinearFit) {
    const column = gather(term.values, design.rows);
    const length = norm(column);
    if (!(norm(fit.system.transformation.apply(column)) > RANK_TOLERANCE * length)) {
      return `${term.name} was dropped: it is zero, or the model's effects absorb it. A random or pooled model keeps such terms.`;
    }
  }
  return (
    `${term?.name ?? "const"} was dropped: it is collinear with the effects or the terms before it. ` +
    `Remove one of them; or if its values differ only in their last digits, centre it.`
  );
}
