import { dot, minus } from "../numeric/columns";
import { fTail } from "../numeric/distributions";
import { centredSquares, mean } from "../numeric/statistics";
import type { Statistics } from "./fit";
import type { LinearFit } from "./linear-fit";

/** The fit of a panel model. R2 is the squared correlation of the transformed y and Xb; F uses the fit's covariance. */
export function linearStatistics(fit: LinearFit): Statistics {
  const { y, residuals } = fit.solution;
  const { design, regressors } = fit.system;
  const ssr = dot(residuals, residuals);
  const r2 = squaredCorrelation(y, minus(y, residuals));
  const constants = fit.names.length - design.regressors.length;
  const { f, restrictions } = fit.waldF(regressors.kept.filter((term) => term >= constants));
  return {
    "Residual df": fit.df,
    SSR: ssr,
    Sigma2: ssr / fit.df,
    R2: r2,
    "Adj R2": 1 - ((1 - r2) * (fit.observations - 1)) / fit.df,
    F: f,
    "F p": fTail(f, restrictions, fit.df),
    ...(design.instruments?.length ? { "First-stage F": fit.firstStageF() } : {}),
  };
}

/** The textbook figures of the ordinary least-squares fit, even with instruments. Panels use the within variation. */
export function classicalStatistics({ system, solution, observations, df }: LinearFit): Statistics {
  const means = Math.max(system.transformation.absorbed, 1);
  const slopes = observations - df - means;
  const r2 = 1 - solution.ordinarySsr / centredSquares(solution.y);
  const f = solution.ordinarySsr > 0 ? (r2 * centredSquares(solution.y) * df) / (solution.ordinarySsr * slopes) : NaN;
  return { R2: r2, "Adj R2": 1 - ((1 - r2) * (observations - means)) / df, F: f, "F p": fTail(f, slopes, df) };
}

function squaredCorrelation(a: Float64Array, b: Float64Array): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  let products = 0;
  for (let row = 0; row < a.length; row++) products += (a[row] - meanA) * (b[row] - meanB);
  const [squaresA, squaresB] = [centredSquares(a), centredSquares(b)];
  // Fitted values that vary by rounding error alone explain nothing.
  if (squaresB <= 1e-26 * dot(b, b)) return squaresA > 0 ? 0 : NaN;
  return Math.min((products / squaresA) * (products / squaresB), 1);
}
