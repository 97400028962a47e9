import { InputError } from "../../base/errors";
import { checkFitsOnSheet } from "../../base/limits";
import type { Dataset } from "../../data/dataset";
import { baseNote, regressionNotes } from "../../lp/fitting/regression-notes";
import { firstStageF, hasOwnDf, type Regression, regressionsOf } from "../../lp/fitting/regressions";
import { rightSideOf } from "../../lp/fitting/right-side";
import { listedTerms } from "../../lp/identification/shock-lags";
import { horizonsUpTo } from "../../lp/project";
import { uncertaintiesOf } from "../../lp/read-responses";
import type { ProjectionSpec } from "../../lp/spec";
import { allNotes, note } from "../../notes/note";
import { identity } from "../../numeric/columns";
import { twoSidedP } from "../../numeric/distributions";
import { fewDegreesNote } from "../../regression/warnings";
import { projectionTables } from "../catalogue/lp-tables";
import type { TableDeclaration } from "../declaration";
import { placeCells } from "../model-spec";
import { type Cells, type Draft, headerOf } from "../tables";

const SMALLER = "Use fewer responses or horizons.";

/** `asPanelModel` takes R2 and F as PANEL.REGRESS defines them, rather than the textbook ones. */
export function diagnosticsTable(spec: ProjectionSpec, horizon: number, asPanelModel: boolean): Draft {
  const header = headerFor(spec, projectionTables.diagnostics);
  return tabulate(spec, header, horizonsUpTo(horizon, spec.placebo), (regression) => {
    const { response, observations, lags, fit } = regression;
    const statistics = (asPanelModel ? undefined : fit?.classicalStatistics?.()) ?? fit?.statistics() ?? {};
    const figure = (name: string): number => statistics[name] ?? NaN;
    const row = {
      ...{ Response: response.name, Horizon: regression.horizon, N: observations, Lags: lags },
      ...{ R2: figure("R2"), "Adj R2": figure("Adj R2"), "Pseudo R2": figure("Pseudo R2") },
      ...{ F: figure("F"), p: figure("F p"), "First-stage F": firstStageF(spec, regression) },
      ...{ Quantile: quantileOf(regression), Note: regressionNotes(spec, regression) },
    };
    return [row];
  });
}

export function horizonCoefficients(spec: ProjectionSpec, horizon: number): Draft {
  const header = headerFor(spec, projectionTables.coefficients);
  checkFitsOnSheet(1 + fewestCoefficients(spec, horizon), header.length, SMALLER);
  return tabulate(spec, header, horizonsUpTo(horizon, spec.placebo), (regression) => {
    const { response, fit, model, rightSide, failure } = regression;
    const place = { Response: response.name, Horizon: regression.horizon, Quantile: quantileOf(regression) };
    if (!fit) return rightSide.regressors.map(({ name }) => ({ ...place, Term: name, Note: allNotes(failure) }));
    const uncertainties = uncertaintiesOf(fit, model, identity(fit.names.length));
    const shared = regressionNotes(spec, regression, { listDropped: false });
    return listedTerms(rightSide, fit).map((j) => {
      const [estimate, { se, df, note: doubt }] = [fit.coefficients[j], uncertainties[j]];
      const t = se > 0 ? estimate / se : NaN;
      const own = Number.isNaN(estimate) ? (baseNote(regression, j) ?? note("droppedCoefficient")) : doubt;
      const Note = allNotes(own, hasOwnDf(spec) && fewDegreesNote(df), shared);
      return { ...place, Term: fit.names[j], Estimate: estimate, SE: se, t, p: twoSidedP(t, df), df, Note };
    });
  });
}

export function projectionFitted(spec: ProjectionSpec, dataset: Dataset, horizons: readonly number[]): Draft {
  if (horizons.some((horizon) => horizon < spec.identification.delay)) {
    throw new InputError(
      'With "impact" known, horizon 0 comes from the VAR and has no regression. Set "at" to 1 or more.',
      "impact",
    );
  }
  const header = headerFor(spec, projectionTables.fitted);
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
    const equations = identification.equations(response, 0, typeof lags === "number" ? lags : 1);
    const sides = equations.filter(({ isMain }) => isMain).map((main) => rightSideOf(spec, main));
    return sides.reduce((total, { regressors, shockLags }) => total + regressors.length - shockLags.length, count);
  }, 0);
  return terms * spec.modelsAt(0).length * (horizon + 1 - identification.delay);
}

/** The declared columns, with the further ones that this projection brings. */
function headerFor(spec: ProjectionSpec, table: TableDeclaration): string[] {
  const [{ instruments, shock }] = spec.identification.equations(spec.responses[0], 0, 1);
  const isQuantile = spec.modelsAt(0)[0].model === "quantile";
  const applies: Record<string, boolean> = {
    "First-stage F": instruments.length > 0,
    Quantile: isQuantile,
    "Pseudo R2": isQuantile,
    df: hasOwnDf(spec),
    Shock: shock !== undefined,
  };
  return headerOf(table, (name) => applies[name]);
}

function quantileOf({ model }: Regression): number | undefined {
  return model.model === "quantile" ? model.tau : undefined;
}

/** The rows of each main regression: by shock if each has its own, then response, quantile and horizon. */
function tabulate(
  spec: ProjectionSpec,
  header: string[],
  horizons: readonly number[],
  rowsOf: (regression: Regression) => Cells[],
): Draft {
  const byShock = new Map<string | undefined, Map<string, Draft[]>>();
  let count = 1;
  for (const regression of regressionsOf(spec, horizons, (equation) => equation.isMain)) {
    const { shock } = regression.equation;
    const rows = rowsOf(regression).map((cells) =>
      header.map((name) => (name === "Shock" ? shock : cells[name]) ?? null),
    );
    checkFitsOnSheet((count += rows.length), header.length, SMALLER);
    const key = JSON.stringify([regression.response.name, quantileOf(regression)]);
    const parts = byShock.get(shock) ?? new Map<string, Draft[]>();
    byShock.set(shock, parts.set(key, [...(parts.get(key) ?? []), rows]));
  }
  return [header, ...[...byShock.values()].flatMap((parts) => [...parts.values()].flat(2))];
}
