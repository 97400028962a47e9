import { completeMask, gather } from "../../data/panel";
import type { Term } from "../../data/term";
import { addScaled } from "../../numeric/columns";
import { gram } from "../../numeric/products";
import { projectOut } from "../../numeric/qr";
import { cholesky } from "../../numeric/triangular";
import { type LinearSystem, roundingFloor } from "../../regression/least-squares";
import type { LagCriterion, SampleAndControls } from "../spec";

/** Every candidate's regressors, in the order in which they join, so that one QR holds all the candidates. */
export interface LagLadder {
  readonly criterion: LagCriterion;
  readonly regressors: readonly Term[];
  /** How many regressors one lag has, then two, and so on. */
  readonly counts: readonly number[];
  /** The sample's rows that have every regressor. */
  readonly mask: Uint8Array;
}

interface LagContest {
  /** One left side, or a VAR's several. */
  readonly outcomes: readonly Float64Array[];
  readonly isVar: boolean;
}

/** The regressors for 1 to `most` lags. The most come first, so that too many are refused before any work. */
export function candidatesUpTo(most: number, regressorsAt: (p: number) => readonly Term[]): (readonly Term[])[] {
  return Array.from({ length: most }, (_, fewer) => regressorsAt(most - fewer)).reverse();
}

/** Each candidate includes the one before. */
export function lagLadder(
  { sample }: SampleAndControls,
  criterion: LagCriterion,
  candidates: readonly (readonly Term[])[],
): LagLadder {
  const joined = new Map<string, Term>();
  const counts = candidates.map((terms) => {
    const seen = new Map<string, number>();
    for (const term of terms) {
      // A column of the data may share its name with our own trend.
      seen.set(term.name, (seen.get(term.name) ?? 0) + 1);
      joined.set(`${seen.get(term.name)} ${term.name}`, term);
    }
    return joined.size;
  });
  const regressors = [...joined.values()];
  const columns = regressors.map((term) => term.values);
  return { criterion, regressors, counts, mask: completeMask(columns, sample) };
}

/**
 * The p with the least criterion, n log det(U′U/n) plus its penalty. Ties go to fewer. `system` holds the ladder's
 * regressors on the rows that are usable with the most lags, so that every candidate is judged on the same rows.
 */
export function chooseLags(ladder: LagLadder, system: LinearSystem, { outcomes, isVar }: LagContest): number {
  const { criterion, regressors, counts } = ladder;
  const { transformation, regressors: basis } = system;
  const { rows } = system.design;
  const constants = basis.names.length - regressors.length;
  const floors = outcomes.map((values) => roundingFloor(gather(values, rows)));
  const residuals = outcomes.map((values) => transformation.apply(gather(values, rows)));
  const coordinates = projectOut(residuals, basis.q);
  const products = gram(residuals);

  const n = rows.length;
  const left = new Float64Array(outcomes.length);
  let best = { p: 1, score: Infinity };
  for (let p = counts.length, size = basis.kept.length; p >= 1; p--) {
    for (; size > 0 && basis.kept[size - 1] >= constants + counts[p - 1]; size--) {
      for (let j = 0; j < left.length; j++) left[j] = coordinates[j][size - 1];
      products.forEach((column, j) => addScaled(column, left, left[j]));
    }
    const k = size + transformation.absorbed;
    if (n - k < outcomes.length) continue;
    const factor = products.every((column, j) => column[j] > floors[j]) ? cholesky(products) : undefined;
    const logDeterminant = factor?.reduce((total, column, j) => total + Math.log(column[j] ** 2 / n), 0) ?? -Infinity;
    const score = n * logDeterminant + penalty(criterion, isVar ? outcomes.length * k : k + 1, n);
    if (score <= best.score) best = { p, score };
  }
  return best.p;
}

function penalty(criterion: LagCriterion, parameters: number, n: number): number {
  if (criterion === "BIC") return parameters * Math.log(n);
  if (criterion === "AIC") return 2 * parameters;
  const spare = n - parameters - 1;
  return spare > 0 ? 2 * parameters + (2 * parameters * (parameters + 1)) / spare : Infinity;
}
