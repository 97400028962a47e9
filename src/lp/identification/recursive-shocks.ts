import { InputError } from "../../base/errors";
import { completeRows } from "../../data/panel";
import { distinctTerms, type Term } from "../../data/term";
import { note } from "../../notes/note";
import { type Columns, norm } from "../../numeric/columns";
import { orthogonalize, RANK_TOLERANCE } from "../../numeric/qr";
import { TooFewRows } from "../../regression/design";
import { solve } from "../../regression/least-squares";
import { candidatesUpTo, chooseLags, lagLadder } from "../fitting/lag-choice";
import { describeLags, lagsOf } from "../fitting/lags";
import { ordinarySystem } from "../fitting/ordinary";
import { trendTerms } from "../fitting/right-side";
import type { Identification, LagRule, SampleAndControls } from "../spec";
import type { ShockSize } from "./shock-size";

export interface RecursiveShocks {
  readonly variables: readonly Term[];
  readonly shocks: readonly string[];
  readonly size: ShockSize;
}

/** The VAR that identifies the shocks. */
export interface IdentifyingVar {
  readonly lags: number;
  /** The rows that are complete for every equation. */
  readonly rows: Int32Array;
  /** For each shock, d. */
  readonly impacts: Columns;
  readonly variables: readonly Term[];
  /** Each variable's lags in turn, then the controls and trends. */
  readonly regressors: readonly Term[];
  /** For each regressor, its coefficient in every equation. */
  readonly slopes: Columns;
  readonly residuals: Columns;
}

export function identifyingVar(frame: SampleAndControls, recursive: RecursiveShocks, rule: LagRule): IdentifyingVar {
  const { variables, size } = recursive;
  const lagged = lagsOf(frame.index, variables);
  const shared = trendTerms(frame);
  const regressorsAt = (p: number): Term[] => [...distinctTerms([...lagged(p), ...frame.controls]), ...shared];
  const outcomes = variables.map((variable) => variable.values);
  const chosenBy = ({ criterion, most }: Exclude<LagRule, number>): number => {
    const ladder = lagLadder(frame, criterion, candidatesUpTo(most, regressorsAt));
    const longest = ordinarySystem(frame, completeRows(outcomes, ladder.mask), ladder.regressors);
    return chooseLags(ladder, longest, { outcomes, isVar: true });
  };
  const lags = typeof rule === "number" ? rule : chosenBy(rule);

  const regressors = regressorsAt(lags);
  const rows = completeRows([...outcomes, ...regressors.map((term) => term.values)], frame.sample);
  const system = ordinarySystem(frame, rows, regressors);
  if (system.df < variables.length) {
    throw new TooFewRows(
      rows.length,
      regressors.length + Math.max(system.transformation.absorbed, 1) + variables.length,
    );
  }
  const solutions = outcomes.map((values) => solve(system, values));
  const residuals = solutions.map((solution) => solution.residuals);
  const { names, kept } = system.regressors;
  const slopes = regressors.map((_, j) => {
    const place = kept.indexOf(names.length - regressors.length + j);
    return Float64Array.from(solutions, ({ coefficients }) => coefficients[place] ?? 0);
  });
  return { lags, rows, variables, regressors, slopes, residuals, impacts: impactsOf(variables, residuals, size) };
}

/**
 * Shocks from the Cholesky factor of a VAR's residuals. Shock j moves the variables by d on impact. From then on it
 * is dated t − 1, and the response is b′d, where b holds the coefficients of the first lags.
 */
export function knownImpacts(
  { index }: SampleAndControls,
  { variables, shocks }: RecursiveShocks,
  { lags: varLags, rows, impacts }: IdentifyingVar,
): Identification {
  const lags = lagsOf(index, variables);
  const readings = shocks.map((shock) => {
    const j = placeOf(shock, variables);
    const weights = lags(1).map(({ name }, i) => [name, impacts[j][i]] as const);
    return { shock, source: variables[j], weights: weights.slice(j) };
  });

  return {
    shocks,
    delay: 1,
    equations: (_response, _horizon, p) => [{ terms: lags(p), instruments: [], readings, isMain: true }],
    impact: (shock, response) => ({
      mean: impacts[placeOf(shock, variables)][placeOf(response.name, variables)],
      observations: rows.length,
      notes: [note("knownImpact")],
    }),
    describe: (_response, p) => ({
      read: describeLags(variables, 1, 1),
      others: describeLags(variables, 2, p),
      remark: `for h ≥ 1 the response is β′d, and at h = 0 it is d, the shock's impact in a VAR(${varLags})`,
    }),
  };
}

/**
 * Cholesky shocks, estimated in each regression so that their error counts: the response to shock j is the coefficient
 * of yⱼ(t), beside y₁(t) … yⱼ₋₁(t) and the lags. The VAR gives only the shock's size.
 */
export function estimatedImpacts(
  { index }: SampleAndControls,
  { variables, shocks }: RecursiveShocks,
  { impacts }: IdentifyingVar,
): Identification {
  const lags = lagsOf(index, variables);
  const currentFor = (shock: string): Term[] => variables.slice(0, placeOf(shock, variables) + 1);

  return {
    shocks,
    delay: 0,
    equations: (_response, _horizon, p) =>
      shocks.map((shock) => {
        const j = placeOf(shock, variables);
        const readings = [{ shock, source: variables[j], weights: [[shock, impacts[j][j]] as const] }];
        return { terms: [...currentFor(shock), ...lags(p)], instruments: [], readings, isMain: true, shock };
      }),
    describe(_response, p) {
      const current = currentFor(shocks[shocks.length - 1]).map(({ name }) => `${name}(t)`);
      const remark = "each other shock has a regression of its own, with the variables at t up to the one it moves";
      return {
        read: current.slice(-1),
        others: [...current.slice(0, -1), ...describeLags(variables, 1, p)],
        remark: shocks.length > 1 ? remark : undefined,
      };
    },
  };
}

function placeOf(name: string, variables: readonly Term[]): number {
  return variables.findIndex((variable) => variable.name === name);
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
