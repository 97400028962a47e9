import type { Table } from "../../base/cells";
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
import { type Cells, headerOf } from "../tables";

const SMALLER = "Use fewer responses or horizons.";

/** `asPanelModel` takes R2 and F as PANEL.REGRESS defines them, rather than the textbook ones. */
export function diagnosticsTable(spec: ProjectionSpec, horizon: number, asPanelModel: boolean): Table {
  const [equation] = spec.identification.equations(spec.responses[0], horizon, 1);
  const isInstrumented = equation.instruments.length > 0;
  const header = headerOf(projectionTables.diagnostics, (name) =>
    name === "First-stage F" ? isInstrumented : isQuantile(spec),
  );

  return tabulate(spec, header, horizonsUpTo(horizon), (regression) => {
    const { response, observations, lags, fit } = regression;
    const statistics = (fit instanceof LinearFit && !asPanelModel ? classicalStatistics(fit) : fit?.statistics()) ?? {};
    const figure = (name: string): number => statistics[name] ?? NaN;
    const row = {
      ...{ Response: response.name, Horizon: regression.horizon, N: observations, Lags: lags },
      ...{ R2: figure("R2"), "Adj R2": figure("Adj R2"), "Pseudo R2": figure("Pseudo R2") },
      ...{ F: figure("F"), p: figure("F p"), "First-stage F": isInstrumented ? firstStageF(spec, regression) : NaN },
      ...{ Quantile: quantileOf(regression), Note: regressionNote(spec, regression) },
    };
    return [row];
  });
}

export function coefficientsTable(spec: ProjectionSpec, horizon: number): Table {
  const header = headerOf(projectionTables.coefficients, () => isQuantile(spec));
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
      return {
        ...{ Response: response.name, Horizon: regression.horizon, Term: name, Quantile: quantileOf(regression) },
        ...{ Estimate: estimate, SE: se, t, p: twoSidedP(t), Note: note },
      };
    });
  });
}

export function fittedTable(spec: ProjectionSpec, dataset: Dataset, horizons: readonly number[]): Table {
  if (horizons.some((horizon) => horizon < spec.identification.delay)) {
    throw new InputError(
      'In the cholesky method, horizon 0 comes from the VAR and has no regression. Set "at" to 1 or more.',
    );
  }
  const header = headerOf(projectionTables.fitted, () => isQuantile(spec));
  return tabulate(spec, header, horizons, (regression) => {
    if (!regression.fit) return [];
    const { rows, outcome, residuals } = regression.fit.fitted();
    const [Response, Horizon, Quantile] = [regression.response.name, regression.horizon, quantileOf(regression)];
    return Array.from(rows, (row, i) => {
      const [Unit, Time] = placeCells(dataset, regression.model, row);
      const [Outcome, Residual] = [outcome[i], residuals[i]];
      return { Unit, Time, Response, Horizon, Outcome, Fitted: Outcome - Residual, Residual, Quantile };
    });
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

function quantileOf({ model }: Regression): number | undefined {
  return model.model === "quantile" ? model.tau : undefined;
}

/** The rows of each main regression: by response, then quantile, then horizon. */
function tabulate(
  spec: ProjectionSpec,
  header: string[],
  horizons: readonly number[],
  rowsOf: (regression: Regression) => Cells[],
): Table {
  const parts = new Map<string, Table[]>();
  let count = 1;
  for (const regression of regressionsOf(spec, horizons, (equation) => equation.isMain)) {
    const rows = rowsOf(regression).map((cells) => header.map((name) => cells[name] ?? null));
    checkFitsOnSheet((count += rows.length), header.length, SMALLER);
    const key = JSON.stringify([regression.response.name, quantileOf(regression)]);
    parts.set(key, [...(parts.get(key) ?? []), rows]);
  }
  return [header, ...[...parts.values()].flat(2)];
}
