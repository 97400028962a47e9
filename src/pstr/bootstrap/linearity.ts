import { type Columns, dot, zeros } from "../../numeric/columns";
import { crossProduct } from "../../numeric/products";
import { type Grouping, groupSums } from "../../regression/groups";
import { linearityExpansion, linearityHypotheses } from "../linearity";
import type { TransitionSample } from "../sample";
import { scoreTest } from "../score-test";
import type { Within } from "../within";
import { type Scheme, signAt, type Signs, wildOutcome } from "./signs";
import type { WildTests } from "./wild";

/**
 * The linearity tests need no refit. With r = σe, and orthonormal bases U of the null model and Q of what W adds:
 *
 *   LM* = n |Q′r|² / (|r, less its effects|² − |U′r|²)
 */
export function linearityBootstrap(sample: TransitionSample, order: number): WildTests {
  const expansion = linearityExpansion(sample, order);
  const { within, nullBasis, blocks } = expansion;
  const hypotheses = linearityHypotheses(sample.q.name, order);
  const basisUpTo = (block: number): Columns => [...within.periodBasis, ...nullBasis, ...blocks.slice(0, block).flat()];
  const ends = Array.from({ length: order + 1 }, (_, block) => basisUpTo(block).length);
  // The homogeneity tests share the linear null. Each later test of the sequence has a null of its own.
  const nulls = blocks.map(
    (_, from) => new SignedResiduals(within, expansion.nullResiduals(from), basisUpTo(from === 0 ? order : from + 1)),
  );

  return {
    observed: hypotheses.map((hypothesis) => scoreTest(expansion, hypothesis)),
    units: within.units,
    repeat(scheme, draws) {
      const projections = nulls.map((model) => model.project(scheme, draws));
      return draws.map((_, draw) =>
        hypotheses.map(({ from, to }) => {
          const { coordinates, squares } = projections[from];
          const explained = sumOfSquares(coordinates[draw], ends[from], ends[to]);
          return (sample.rows.length * explained) / (squares[draw] - sumOfSquares(coordinates[draw], 0, ends[from]));
        }),
      );
    },
  };
}

function sumOfSquares(values: Float64Array, from: number, to: number): number {
  let total = 0;
  for (let i = from; i < to; i++) total += values[i] * values[i];
  return total;
}

/** For each draw: r's coordinates on the basis, and its squared length once the absorbed effects are removed. */
interface Projections {
  readonly coordinates: Columns;
  readonly squares: readonly number[];
}

/** One null model's residuals e, under random signs. */
class SignedResiduals {
  private readonly total: number;
  /** Each unit's sum of e × row of the basis. */
  private readonly unitScores: Columns;
  private readonly work: Record<Scheme, Columns> = { row: [], unit: [] };

  constructor(
    private readonly within: Within,
    private readonly e: Float64Array,
    private readonly basis: Columns,
  ) {
    this.total = dot(e, e);
    this.unitScores = basis.map((column) => groupSums(within.units, column, e));
  }

  project(scheme: Scheme, draws: readonly Signs[]): Projections {
    if (this.within.absorbsPeriods) return this.byAbsorbing(scheme, draws);
    return scheme === "row" ? this.byRow(draws) : this.byUnit(draws);
  }

  /** |r|² = e′e, so demeaning leaves e′e − Σ over units (sum of r)² / rows. */
  private byRow(draws: readonly Signs[]): Projections {
    const signed = this.room("row", draws.length);
    const squares = draws.map((signs, draw) => this.total - signRows(signs, this.e, this.within.units, signed[draw]));
    return { coordinates: crossProduct(this.basis, signed), squares };
  }

  /** r still sums to zero in each unit, and its coordinates are signed sums of the units' scores: no pass over rows. */
  private byUnit(draws: readonly Signs[]): Projections {
    const unitSigns = this.room("unit", draws.length);
    unitSigns.forEach((column, draw) => {
      for (let unit = 0; unit < column.length; unit++) column[unit] = signAt(draws[draw], unit);
    });
    return { coordinates: crossProduct(this.unitScores, unitSigns), squares: draws.map(() => this.total) };
  }

  private room(scheme: Scheme, count: number): Columns {
    const length = scheme === "row" ? this.e.length : this.within.units.sizes.length;
    if (this.work[scheme].length < count) this.work[scheme] = zeros(length, count);
    return this.work[scheme].slice(0, count);
  }

  /** With too many periods for a basis of their dummies, the effects are removed from each r. */
  private byAbsorbing(scheme: Scheme, draws: readonly Signs[]): Projections {
    const signed = draws.map((signs) => wildOutcome(this.e, this.e, signs, scheme, this.within.units));
    this.within.absorption.remove(signed);
    return { coordinates: crossProduct(this.basis, signed), squares: signed.map((r) => dot(r, r)) };
  }
}

/** Writes r = σe to `out`, and returns Σ over units (sum of r)² / rows. */
function signRows(signs: Signs, e: Float64Array, { sizes }: Grouping, out: Float64Array): number {
  let between = 0;
  for (let unit = 0, row = 0; unit < sizes.length; unit++) {
    let sum = 0;
    for (const end = row + sizes[unit]; row < end; row++) sum += out[row] = signAt(signs, row) * e[row];
    between += (sum * sum) / sizes[unit];
  }
  return between;
}
