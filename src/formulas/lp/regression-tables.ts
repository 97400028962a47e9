import type { Cell, Table } from "../../base/cells";
import { InputError } from "../../base/errors";
import { checkFitsOnSheet } from "../../base/limits";
import { joinNotes } from "../../base/wording";
import type { Dataset } from "../../data/dataset";
import { horizonsUpTo } from "../../lp/project";
import { standardErrors } from "../../lp/read-responses";
import { regressionNote } from "../../lp/regression-notes";
import { firstStageF, type Regression, regressionsOf } from "../../lp/regressions";
import { rightSideOf } from "../../lp/right-side";
import type { ProjectionSpec } from "../../lp/spec";
import { twoSidedP } from "../../numeric/distributions";
import { LinearFit } from "../../regression/linear-fit";
import { classicalStatistics } from "../../regression/linear-statistics";
import { NO_STANDARD_ERROR } from "../../regression/notes";
import { projectionTables } from "../catalogue/lp";
import { placeCells } from "../model-spec";

const SMALLER = "Use fewer responses or horizons.";

/** `asPanelModel` takes R2 and F as PANEL.REGRESS defines them, rather than the textbook ones. */
export function diagnosticsTable(spec: ProjectionSpec, horizon: number, asPanelModel: boolean): Table {
  const [equation] = spec.identification.equations(spec.responses[0], horizon, 1);
  const isInstrumented = equation.instruments.length > 0;
  const extra = [...(isInstrumented ? ["First-stage F"] : []), ...(isQuantile(spec) ? ["Quantile", "Pseudo R2"] : [])];
  const header = [...projectionTables.diagnostics.columns.slice(0, -1), ...extra, "Note"];

  return tabulate(spec, header, horizonsUpTo(horizon), (regression) => {
    const { response, observations, lags, fit, model } = regression;
    const statistics = (fit instanceof LinearFit && !asPanelModel ? classicalStatistics(fit) : fit?.statistics()) ?? {};
    const figure = (name: string): number => statistics[name] ?? NaN;
    const row = [
      ...[response.name, regression.horizon, observations, lags],
      ...["R2", "Adj R2", "F", "F p"].map(figure),
      ...(isInstrumented ? [firstStageF(spec, regression)] : []),
      ...(model.model === "quantile" ? [model.tau, figure("Pseudo R2")] : []),
      regressionNote(spec, regression),
    ];
    return [row];
  });
}

export function coefficientsTable(spec: ProjectionSpec, horizon: number): Table {
  const header = [
    ...projectionTables.coefficients.columns.slice(0, -1),
    ...(isQuantile(spec) ? ["Quantile"] : []),
    "Note",
  ];
  checkFitsOnSheet(1 + fewestCoefficients(spec, horizon), header.length, SMALLER);
  return tabulate(spec, header, horizonsUpTo(horizon), (regression) => {
    const { response, fit, rightSide, failure = "" } = regression;
    const errors = fit && standardErrors(fit);
    const shared = fit && regressionNote(spec, regression, { listDropped: false });
    return (fit?.names ?? rightSide.regressors.map((term) => term.name)).map((name, j) => {
      const [estimate, se] = [fit?.coefficients[j] ?? NaN, errors?.[j] ?? NaN];
      const t = se > 0 ? estimate / se : NaN;
      const own = Number.isNaN(estimate)
        ? "Collinear or absorbed, and so dropped."
        : Number.isNaN(se) && NO_STANDARD_ERROR;
      const note = fit ? joinNotes(own, shared) : failure;
      return [response.name, regression.horizon, name, estimate, se, t, twoSidedP(t), ...quantileOf(regression), note];
    });
  });
}

export function fittedTable(spec: ProjectionSpec, dataset: Dataset, horizons: readonly number[]): Table {
  if (horizons.some((horizon) => horizon < spec.identification.delay)) {
    throw new InputError(
      'In the cholesky method, horizon 0 comes from the VAR and has no regression. Set "at" to 1 or more.',
    );
  }
  const header = [...projectionTables.fitted.columns, ...(isQuantile(spec) ? ["Quantile"] : [])];
  return tabulate(spec, header, horizons, (regression) => {
    if (!regression.fit) return [];
    const { rows, outcome, residuals } = regression.fit.fitted();
    return Array.from(rows, (row, i) => [
      ...[...placeCells(dataset, regression.model, row), regression.response.name, regression.horizon],
      ...[outcome[i], outcome[i] - residuals[i], residuals[i], ...quantileOf(regression)],
    ]);
  });
}

/** What the coefficients table will list at least, known before anything is fitted. */
function fewestCoefficients(spec: ProjectionSpec, horizon: number): number {
  const { identification, responses, lags } = spec;
  const terms = responses.reduce((count, response) => {
    const [main] = identification.equations(response, 0, typeof lags === "number" ? lags : 1);
    return count + rightSideOf(spec, main).regressors.length;
  }, 0);
  return terms * spec.modelsAt(0).length * (horizon + 1 - identification.delay);
}

function isQuantile(spec: ProjectionSpec): boolean {
  return spec.modelsAt(0)[0].model === "quantile";
}

function quantileOf({ model }: Regression): Cell[] {
  return model.model === "quantile" ? [model.tau] : [];
}

/** The rows of each main regression: by response, then quantile, then horizon. */
function tabulate(
  spec: ProjectionSpec,
  header: string[],
  horizons: readonly number[],
  rowsOf: (regression: Regression) => Table,
): Table {
  const parts = new Map<string, Table[]>();
  let count = 1;
  for (const regression of regressionsOf(spec, horizons, (equation) => equation.isMain)) {
    const rows = rowsOf(regression);
    checkFitsOnSheet((count += rows.length), header.length, SMALLER);
    const key = JSON.stringify([regression.response.name, quantileOf(regression)]);
    parts.set(key, [...(parts.get(key) ?? []), rows]);
  }
  return [header, ...[...parts.values()].flat(2)];
}
