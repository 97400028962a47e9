import { InputError } from "../base/errors";
import { completeRows } from "../data/panel";
import { distinctTerms, type Term } from "../data/term";
import { type Columns, norm } from "../numeric/columns";
import { orthogonalize } from "../numeric/qr";
import { RANK_TOLERANCE, TooFewRows } from "../regression/fit";
import { solve } from "../regression/least-squares";
import { chooseLags, ordinarySystem } from "./lag-choice";
import { describeLags, lagsOf } from "./lags";
import { trendTerms } from "./right-side";
import type { ShockSize } from "./shock-size";
import type { Identification, LagRule, Setting } from "./spec";

export interface RecursiveShocks {
  readonly variables: readonly Term[];
  readonly shocks: readonly string[];
  readonly size: ShockSize;
  readonly varLags: LagRule;
}

const IMPACT_NOTE =
  "The impact comes from the VAR and is taken as known, so it has no band. LP.BOOTSTRAP counts its error.";

/**
 * Shocks from the Cholesky factor of a VAR's residuals. Shock j moves the variables by d on impact. From then on it
 * is dated t − 1, and the response is b′d, where b holds the coefficients of the first lags.
 */
export function recursiveShocks(setting: Setting, recursive: RecursiveShocks): Identification & { varLags: number } {
  const { variables, shocks, size } = recursive;
  const lags = lagsOf(setting.index, variables);
  const shared = trendTerms(setting);
  const regressorsAt = (p: number): Term[] => [...distinctTerms([...lags(p), ...setting.controls]), ...shared];
  const outcomes = variables.map((variable) => variable.values);
  const varLags = chooseLags(setting, recursive.varLags, { regressorsAt, outcomes, required: [], isVar: true });

  const regressors = regressorsAt(varLags);
  const rows = completeRows([...outcomes, ...regressors.map((term) => term.values)], setting.sample);
  const system = ordinarySystem(setting, rows, regressors);
  if (system.df < variables.length) {
    throw new TooFewRows(
      rows.length,
      regressors.length + Math.max(system.transformation.absorbed, 1) + variables.length,
    );
  }
  const residuals = outcomes.map((values) => solve(system, values).residuals);
  const impacts = impactsOf(variables, residuals, size);
  const placeOf = (name: string): number => variables.findIndex((variable) => variable.name === name);
  const readings = shocks.map((shock) => {
    const j = placeOf(shock);
    return {
      shock,
      weights: lags(1)
        .map(({ name }, i) => [name, impacts[j][i]] as const)
        .slice(j),
    };
  });

  return {
    shocks,
    varLags,
    delay: 1,
    splitsControls: false,
    equations: (_response, _horizon, p) => [{ terms: lags(p), instruments: [], readings, isMain: true }],
    impact: (shock, response) => ({
      mean: impacts[placeOf(shock)][placeOf(response.name)],
      observations: rows.length,
      note: IMPACT_NOTE,
    }),
    describe: (_response, p) => ({
      read: describeLags(variables, 1, 1),
      others: describeLags(variables, 2, p),
      remark: `for h ≥ 1 the response is β′d, and at h = 0 it is d, the shock's impact in a VAR(${varLags})`,
    }),
  };
}

/**
 * Each shock's d: column j of Σ's Cholesky factor over its diagonal entry, times √Σⱼⱼ for a shock of one standard
 * deviation. The factor is R′ from the residuals' QR, up to scale.
 */
export function impactsOf(variables: readonly { name: string }[], residuals: Columns, size: ShockSize): Columns {
  const { r, kept } = orthogonalize(residuals, { tolerance: RANK_TOLERANCE });
  const redundant = variables.find((_, j) => kept[j] !== j);
  if (redundant) {
    throw new InputError(
      `${redundant.name} has no shock of its own: it is constant, or follows exactly from the lags, the controls ` +
        `and the variables before it. Remove it from "variables".`,
    );
  }
  return residuals.map((own, j) => {
    const scale = size === "sd" ? norm(own) / Math.sqrt(own.length - 1) : 1;
    return Float64Array.from(r, (column) => (scale * column[j]) / r[j][j]);
  });
}
