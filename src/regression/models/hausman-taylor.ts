import { InputError } from "../../base/errors";
import { listOf } from "../../base/wording";
import { gather } from "../../data/panel";
import type { Term } from "../../data/term";
import { dot, filled, norm } from "../../numeric/columns";
import { orthogonalize, RANK_TOLERANCE } from "../../numeric/qr";
import { mean } from "../../numeric/statistics";
import type { CovarianceSpec } from "../covariance/sandwich";
import { type Design, TooFewRows } from "../design";
import { untransformed, within } from "../effects/transformations";
import { type Factorised, factorize } from "../factorize";
import { type Fit, type Statistics, withDropped } from "../fit";
import { byUnit, demean, groupMeans, spread } from "../groups";
import { linearSystem, solve, solveTransformed } from "../least-squares";
import { ComponentsFit, levelResiduals } from "./effects-fits";
import { quasiDemeaning, thetaOf } from "./random-effects";

/** A regressor at the usable rows, split into its unit means and the rest. */
interface Split {
  readonly term: Term;
  readonly length: number;
  readonly means: Float64Array;
  readonly deviations: Float64Array;
  readonly varies: boolean;
  readonly exogenous: boolean;
}

/**
 * Hausman and Taylor (1981): random effects, where the `endogenous` terms are correlated with the unit effect. It is
 * two-stage least squares on
 *
 *   y − θᵢȳᵢ = (x − θᵢx̄ᵢ)′b + e
 *
 * whose instruments are x − x̄ᵢ for every term that varies over time, and x̄ᵢ for every exogenous term.
 */
export function fitHausmanTaylor(design: Design, y: Float64Array, covariance: CovarianceSpec): Fit {
  const plain = untransformed(design);
  const units = byUnit(plain.index);
  const [n, unitCount] = [design.rows.length, units.sizes.length];
  const splits = design.regressors.map((term): Split => {
    const deviations = gather(term.values, design.rows);
    const length = norm(deviations);
    const means = spread(units, demean(units, deviations));
    const varies = norm(deviations) > RANK_TOLERANCE * length;
    return { term, length, means, deviations, varies, exogenous: !design.endogenous?.includes(term) };
  });
  const termsWhere = (test: (split: Split) => boolean): Term[] => splits.filter(test).map((split) => split.term);

  const varying = { ...design, regressors: termsWhere((split) => split.varies), endogenous: [] };
  const fixed = linearSystem(varying, within(varying, "unit"));
  if (fixed.df <= 0) throw new TooFewRows(n, unitCount + varying.regressors.length);
  checkOrderCondition(splits);
  const { coefficients, ordinarySsr } = solve(fixed, y);
  const error = ordinarySsr / (n - unitCount);

  const slopes = withDropped(coefficients, fixed.regressors.kept, varying.regressors.length);
  const effects = spread(units, groupMeans(units, levelResiduals(varying, y, slopes)));
  const invariant = { ...design, regressors: termsWhere((split) => !split.varies) };
  const exogenous = termsWhere((split) => split.exogenous);
  const { residuals } = solveTransformed(
    linearSystem(invariant, plain, { given: factorize(design, plain, exogenous) }),
    effects,
    0,
  );
  const harmonicMean = 1 / mean(Float64Array.from(units.sizes, (size) => 1 / size));
  const variance = Math.max(0, dot(residuals, residuals) / unitCount - error) / harmonicMean;

  const theta = thetaOf(units, variance, error);
  const system = linearSystem(
    design,
    { ...plain, apply: quasiDemeaning(units, theta) },
    { given: instrumentsOf(splits, n) },
  );
  const statistics: Statistics = {
    "Error variance": error,
    "Unit variance": variance,
    Theta: mean(spread(units, theta)),
  };
  return new ComponentsFit(system, y, covariance, { statistics, notes: [] });
}

/** Ones, the deviations of the varying terms, and the means of the exogenous terms. */
function instrumentsOf(splits: readonly Split[], rows: number): Factorised {
  const parts = [
    { name: "const", length: Math.sqrt(rows), column: filled(rows, 1) },
    ...splits.filter((s) => s.varies).map((s) => ({ name: s.term.name, length: s.length, column: s.deviations })),
    ...splits
      .filter((s) => s.exogenous)
      .map((s) => ({ name: `the mean of ${s.term.name}`, length: s.length, column: s.means })),
  ];
  const lengths = parts.map((part) => part.length);
  const basis = orthogonalize(
    parts.map((part) => part.column),
    { tolerance: RANK_TOLERANCE, lengths },
  );
  return { names: parts.map((part) => part.name), lengths, ...basis };
}

function checkOrderCondition(splits: readonly Split[]): void {
  const needy = splits.filter((split) => !split.varies && !split.exogenous).map((split) => split.term.name);
  const available = splits.filter((split) => split.varies && split.exogenous).length;
  if (available >= needy.length) return;
  throw new InputError(
    `Too few instruments for ${listOf(needy)}. Hausman-Taylor needs an exogenous term that varies over time for ` +
      `each endogenous one that doesn't, and has ${available}. Add such terms, or name fewer in "endogenous".`,
  );
}
