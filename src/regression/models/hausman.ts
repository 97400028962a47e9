import { note, type Notes } from "../../notes/note";
import { type Columns, dot, identity } from "../../numeric/columns";
import { solveSquare } from "../../numeric/dense";
import { chiSquareTail } from "../../numeric/distributions";
import type { FixedEffects } from "../effects/absorb";
import { within } from "../effects/transformations";
import type { Statistics } from "../fit";
import { linearSystem, solve } from "../least-squares";
import { LinearFit } from "./linear-fit";

/**
 * Hausman's test, |d′(V_within − V_random)⁻¹d|, where d is the difference in the slopes that both models keep. The
 * covariances are classical.
 */
export function hausman(
  random: LinearFit,
  y: Float64Array,
  effects: FixedEffects,
): { statistics: Statistics; notes: Notes } {
  const { design } = random.system;
  const classical = { kind: "classical", bandwidth: () => 0 } as const;
  const system = linearSystem(design, within(design, effects));
  const fixed = new LinearFit(system, solve(system, y), classical);
  const common = system.regressors.kept.filter((term) => !Number.isNaN(random.coefficients[term + 1]));
  const covarianceOf = (fit: LinearFit, constants: number): Columns => {
    const terms = identity(fit.names.length);
    return fit.covariance(common.map((term) => terms[term + constants]));
  };
  const fixedCovariance = covarianceOf(fixed, 0);
  const randomCovariance = covarianceOf(new LinearFit(random.system, random.solution, classical), 1);

  const scale = fixedCovariance.map((column, j) => Math.sqrt(column[j]));
  const gap = Float64Array.from(
    common,
    (term, j) => (fixed.coefficients[term] - random.coefficients[term + 1]) / scale[j],
  );
  const spreadOfGap = fixedCovariance.map((column, j) =>
    column.map((value, i) => (value - randomCovariance[j][i]) / (scale[i] * scale[j])),
  );
  const solved = common.length > 0 ? solveSquare(spreadOfGap, [gap]) : undefined;
  const form = solved ? dot(gap, solved[0]) : NaN;
  const statistic = Math.abs(form);
  return {
    statistics: {
      Hausman: statistic,
      "Hausman df": common.length,
      "Hausman p": chiSquareTail(statistic, common.length),
    },
    notes: form < 0 ? [note("negativeHausman")] : solved ? [] : [note("noHausman")],
  };
}
