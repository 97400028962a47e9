import { addScaled, dot, filled, identity, minus } from "../../numeric/columns";
import { fTail } from "../../numeric/distributions";
import { mean } from "../../numeric/statistics";
import type { CovarianceSpec } from "../covariance/sandwich";
import type { Fit, Statistics } from "../fit";
import { isClusterCorrection } from "../keywords";
import type { LinearSystem, Solution } from "../least-squares";

/** What the statistics need of a least-squares fit. */
interface Solved extends Fit {
  readonly system: LinearSystem;
  readonly solution: Solution;
  readonly spec: CovarianceSpec;
  waldF(terms: readonly number[]): { f: number; restrictions: number };
  firstStageF(): number;
}

/** The fit of a panel model. R2 is the squared correlation of the transformed y and Xb; F uses the fit's covariance. */
export function linearStatistics(fit: Solved): Statistics {
  const { y, residuals } = fit.solution;
  const { design, regressors, transformation, df } = fit.system;
  const ssr = dot(residuals, residuals);
  const r2 = squaredCorrelation(y, minus(y, residuals), transformation.scales);
  const constants = fit.names.length - design.regressors.length;
  const slopes = regressors.kept.filter((term) => term >= constants);
  const { f, restrictions } = fit.waldF(slopes);
  return {
    "Residual df": df,
    SSR: ssr,
    Sigma2: ssr / df,
    R2: r2,
    "Adj R2": 1 - ((1 - r2) * (fit.observations - 1)) / df,
    F: f,
    "F p": fTail(f, restrictions, leastDf(fit, slopes)),
    ...(design.instruments?.length ? { "First-stage F": fit.firstStageF() } : {}),
  };
}

function leastDf(fit: Solved, terms: readonly number[]): number {
  if (!isClusterCorrection(fit.spec.correction)) return fit.df;
  const contrasts = identity(fit.names.length).filter((_, term) => terms.includes(term));
  return Math.min(...fit.uncertainty(contrasts).map(({ df }) => df));
}

/** The textbook figures of the ordinary least-squares fit, even with instruments. Panels use the within variation. */
export function classicalStatistics({ system, solution, observations }: Solved): Statistics {
  const { df, transformation } = system;
  const means = Math.max(transformation.absorbed, 1);
  const deviations = centred(solution.y, transformation.scales);
  const total = dot(deviations, deviations);
  const slopes = observations - df - means;
  const r2 = 1 - solution.ordinarySsr / total;
  const f = solution.ordinarySsr > 0 ? (r2 * total * df) / (solution.ordinarySsr * slopes) : NaN;
  return { R2: r2, "Adj R2": 1 - ((1 - r2) * (observations - means)) / df, F: f, "F p": fTail(f, slopes, df) };
}

/** Less its mean; or, for a column that was multiplied by √w, less √w times its weighted mean. */
function centred(column: Float64Array, scales?: Float64Array): Float64Array {
  const centre = scales ? dot(column, scales) / dot(scales, scales) : mean(column);
  return addScaled(column.slice(), scales ?? filled(column.length, 1), -centre);
}

function squaredCorrelation(a: Float64Array, b: Float64Array, scales?: Float64Array): number {
  const [x, y] = [centred(a, scales), centred(b, scales)];
  const [products, squaresA, squaresB] = [dot(x, y), dot(x, x), dot(y, y)];
  // Fitted values that vary by rounding error alone explain nothing.
  if (squaresB <= 1e-26 * dot(b, b)) return squaresA > 0 ? 0 : NaN;
  return Math.min((products / squaresA) * (products / squaresB), 1);
}
