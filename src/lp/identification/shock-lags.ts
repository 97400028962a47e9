import type { ModelSpec } from "../../regression/estimator";
import type { Design } from "../../regression/design";
import type { Fit } from "../../regression/fit";
import { factorize } from "../../regression/factorize";
import { untransformed, within } from "../../regression/effects/transformations";
import type { RightSide } from "../fitting/right-side";

/**
 * Removes the shock lags that depend on the other regressors and the instruments: such a lag would use an instrument up.
 * Without instruments there is nothing to do, since a fit drops dependent regressors itself.
 */
export function withoutRedundantLags(
  side: RightSide,
  place: Pick<Design, "index" | "rows">,
  model: ModelSpec,
): RightSide {
  const { regressors, instruments, shockLags } = side;
  if (instruments.length === 0 || shockLags.length === 0) return side;
  const others = regressors.slice(0, -shockLags.length);
  const design = { ...place, regressors: [...others, ...instruments, ...shockLags] };
  // With no rows to spare, every lag would seem redundant.
  if (place.rows.length <= design.regressors.length) return side;
  const transformation = model.model === "within" ? within(design, model.effects, model) : untransformed(design);
  const { names, kept } = factorize(design, transformation, design.regressors);
  const needed = shockLags.filter((_, j) => kept.includes(names.length - shockLags.length + j));
  return { ...side, regressors: [...others, ...needed], shockLags: needed };
}

/** The places of the terms that results name: all but the shock lags that the fit dropped. */
export function listedTerms({ shockLags }: RightSide, { coefficients }: Fit): number[] {
  const firstLag = coefficients.length - shockLags.length;
  return [...coefficients.keys()].filter((j) => j < firstLag || !Number.isNaN(coefficients[j]));
}
