import { gather } from "../../data/panel";
import { pick } from "../../data/sorting";
import { type Columns, zeros } from "../../numeric/columns";
import { divideByUpper } from "../../numeric/products";
import type { CovarianceSpec } from "../covariance/sandwich";
import type { Design } from "../design";
import { type Estimator, type Statistics, withDropped } from "../fit";
import { byUnit } from "../groups";
import { keptRegressors, type LinearSystem, linearSystem, residualsOf, solve } from "../least-squares";
import { WithinFit } from "./effects-fits";
import { within, type WithinSpec } from "../effects/transformations";

/** A corrected fit, whose summary figures are those of the uncorrected one. */
class JackknifeFit extends WithinFit {
  constructor(
    private readonly plain: WithinFit,
    readonly uncorrected: readonly string[],
    ...corrected: ConstructorParameters<typeof WithinFit>
  ) {
    super(...corrected);
  }

  override statistics(): Statistics {
    return this.plain.statistics();
  }
}

interface Half {
  /** Its rows' places among the whole's. */
  readonly places: Int32Array;
  readonly system: LinearSystem;
}

/**
 * The split-panel jackknife (Mei, Sheng and Shi), which removes the within estimator's bias of order 1/T:
 *
 *   b = 2 b(whole) − (b(early) + b(late))/2,   with scores (2x − x°)u
 *
 * where x is demeaned over the whole, and x° over the row's own half.
 */
export function jackknifeEstimator(spec: WithinSpec, covariance: CovarianceSpec): Estimator {
  return (design) => {
    const whole = linearSystem(design, within(design, spec.effects, spec));
    const halves = halvesOf(whole).map((places): Half => {
      const half: Design = { ...design, rows: pick(design.rows, places) };
      return { places, system: linearSystem(half, within(half, spec.effects, spec)) };
    });
    const directions = directionsOf(whole, halves);
    const { kept, names } = whole.regressors;

    return (y) => {
      const plain = new WithinFit(whole, y, covariance);
      // A half with no rows to spare estimates nothing.
      const [early, late] = halves.map(({ system }) =>
        withDropped(solve(system, y).coefficients, system.df > 0 ? system.regressors.kept : [], names.length),
      );
      const average = kept.map((term) => (early[term] + late[term]) / 2);
      const uncorrected = kept.filter((_, j) => Number.isNaN(average[j])).map((term) => names[term]);
      const isExact = plain.solution.ordinarySsr === 0;
      const coefficients = plain.solution.coefficients.map((b, j) =>
        isExact || Number.isNaN(average[j]) ? b : 2 * b - average[j],
      );
      const residuals = isExact
        ? plain.solution.residuals
        : residualsOf(whole.regressors, plain.solution.y, coefficients);
      const solution = { ...plain.solution, coefficients, residuals };
      return new JackknifeFit(plain, uncorrected, whole, y, covariance, solution, directions);
    };
  };
}

/** The early half holds each unit's first ⌈Tᵢ/2⌉ usable rows. */
function halvesOf({ transformation }: LinearSystem): Int32Array[] {
  const isEarly = new Uint8Array(transformation.rows.length);
  let start = 0;
  for (const size of byUnit(transformation.index).sizes) {
    isEarly.fill(1, start, start + Math.ceil(size / 2));
    start += size;
  }
  const places = transformation.rows.map((_, place) => place);
  return [places.filter((place) => isEarly[place]), places.filter((place) => !isEarly[place])];
}

/** (2X − X°)R⁻¹ = 2Q − X°R⁻¹. */
function directionsOf(whole: LinearSystem, halves: readonly Half[]): Columns {
  const terms = keptRegressors(whole.design, whole.regressors);
  const local = zeros(whole.design.rows.length, terms.length);
  for (const { places, system } of halves) {
    // Each half scaled its weights to a mean of 1 by itself.
    const factor = (whole.transformation.scales?.[places[0]] ?? 1) / (system.transformation.scales?.[0] ?? 1);
    terms.forEach(({ values }, j) => {
      system.transformation
        .apply(gather(values, system.design.rows))
        .forEach((value, i) => (local[j][places[i]] = factor * value));
    });
  }
  divideByUpper(local, whole.r);
  return local.map((column, j) => column.map((value, row) => 2 * whole.q[j][row] - value));
}
