import { note } from "../../notes/note";
import { addScaled, dot } from "../../numeric/columns";
import { solveSquare } from "../../numeric/dense";
import { absorb } from "../effects/absorb";
import type { Transformation } from "../effects/transformations";
import { type Design, Underidentified } from "../design";
import { type Grouping, groupMeans, groupSums, rowsByGroup, spread } from "../groups";
import { linearSystem, solve } from "../least-squares";

/** An orthogonal projection P of the rows. */
interface Projection {
  readonly rank: number;
  apply(column: Float64Array): Float64Array;
  /** Σ d′Pd over a grouping's dummies. */
  trace(dummies: Grouping): number;
}

export interface Components {
  /** Units; or periods, for time effects alone. */
  readonly first: Grouping;
  /** Periods that cross the units, or groups that nest them. */
  readonly second?: Grouping;
  readonly nested: boolean;
}

/**
 * Swamy and Arora's variances: the error's, then each component's. For each projection P, the sum of squared
 * residuals R(y) of Py on PX is equated to its expectation,
 *
 *   σ²ₑ (rank P − rank PX) + Σ over components σ²_c Σ over their dummies d of R(d).
 *
 * A variance may come out negative.
 */
export function swamyArora(
  design: Design,
  plain: Transformation,
  y: Float64Array,
  components: Components,
): Float64Array {
  const groupings = components.second ? [components.first, components.second] : [components.first];
  const equations = projectionsOf(plain, components).map((projection) => {
    const system = linearSystem(design, { ...plain, apply: projection.apply });
    const { q } = system.regressors;
    const df = projection.rank - q.length;
    if (df <= 0) throw tooFewGroups();
    const explained = (dummies: Grouping): number =>
      q.map((column) => groupSums(dummies, column)).reduce((total, sums) => total + dot(sums, sums), 0);
    const { residuals } = solve(system, y);
    const weights = [df, ...groupings.map((dummies) => projection.trace(dummies) - explained(dummies))];
    return { weights: weights.map((weight) => weight / df), meanSquare: dot(residuals, residuals) / df };
  });

  // The first projection removes every component, so it gives the error's variance by itself.
  const [{ meanSquare: error }, ...others] = equations;
  const matrix = groupings.map((_, j) => Float64Array.from(others, ({ weights }) => weights[j + 1]));
  const solved = solveSquare(matrix, [Float64Array.from(others, ({ meanSquare }) => meanSquare - error)]);
  if (!solved) throw tooFewGroups();
  return Float64Array.of(error, ...solved[0]);
}

function projectionsOf({ index }: Transformation, { first, second, nested }: Components): Projection[] {
  const rows = first.of.length;
  const whole: Projection = { rank: rows, apply: (column) => column, trace: () => rows };
  if (!second) return [difference(whole, means(first)), means(first)];
  if (nested) return [difference(whole, means(first)), difference(means(first), means(second)), means(second)];
  const effects = absorb(index, "twoways");
  const apply = (column: Float64Array): Float64Array => {
    effects.remove([column]);
    return column;
  };
  return [{ rank: rows - effects.rank, apply, trace: () => 0 }, means(first), means(second)];
}

function means(grouping: Grouping): Projection {
  return {
    rank: grouping.sizes.length,
    apply: (column) => spread(grouping, groupMeans(grouping, column)),
    trace(dummies) {
      // Σ over groups and dummies of (the rows that they share)² / (the group's rows).
      const shared = new Int32Array(dummies.sizes.length);
      let total = 0;
      for (const rows of rowsByGroup(grouping)) {
        for (const row of rows) shared[dummies.of[row]]++;
        total += rows.reduce((sum, row) => sum + shared[dummies.of[row]], 0) / rows.length;
        for (const row of rows) shared[dummies.of[row]] = 0;
      }
      return total;
    },
  };
}

function difference(outer: Projection, inner: Projection): Projection {
  return {
    rank: outer.rank - inner.rank,
    apply: (column) => addScaled(outer.apply(column), inner.apply(column), -1),
    trace: (dummies) => outer.trace(dummies) - inner.trace(dummies),
  };
}

function tooFewGroups(): Underidentified {
  return new Underidentified(note("tooFewForComponents"));
}
