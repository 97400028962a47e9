import { gather } from "../../data/panel";
import { minimiseInBox } from "../../numeric/bounded-newton";
import { type Columns, dot, times, zeros } from "../../numeric/columns";
import { extendSpan, type Span, spanOf } from "../../numeric/span";
import { toBox } from "../bounds";
import { Criterion } from "../criterion";
import { type Alternative, testAlternative } from "../evaluation";
import type { TransitionFit } from "../fit";
import { linearTerms, type Sample, switchingTerms, valuesOf } from "../sample";
import { powersOf } from "../score-test";
import { COLLINEAR, Within } from "../within";
import { wildOutcome } from "./signs";
import type { WildTests } from "./wild";

/**
 * Each draw refits the model to y*: θ is refined from its estimate, within the same bounds, unless it was fixed.
 * All alternatives and orders share that refit, and one that doesn't converge still counts.
 */
export function evaluationBootstrap(
  sample: Sample,
  fit: TransitionFit,
  alternatives: readonly Alternative[],
  order: number,
): WildTests {
  const observed = alternatives.flatMap((alternative) => testAlternative(sample, fit, alternative, order));
  const within = new Within(sample);
  const m = fit.theta.length - 1;
  const criterion = new Criterion(sample, within, m);
  const box = toBox(fit, fit.scale);
  const retests = alternatives.map((alternative) => new Retest(alternative.sample, m, order));

  return {
    observed,
    units: within.units,
    repeat: (scheme, draws) =>
      draws.map((signs) => {
        const y = wildOutcome(sample.y.values, fit.residuals, signs, scheme, within.units);
        criterion.explain(y);
        const theta = fit.search === "none" ? fit.theta : minimiseInBox(criterion, fit.theta, box).point;
        const { g, slopes, f } = criterion.nonlinearPart(theta);
        return retests.flatMap((retest) => retest.statistics(y, g, slopes, f));
      }),
  };
}

/** The LM statistics of one alternative, for a refitted model. What involves X alone is worked out once. */
class Retest {
  private readonly within: Within;
  private readonly linear: Span;
  private readonly switching: Columns;
  /** For each power j: an orthonormal basis of what M Xvʲ adds to MX and the lower powers; Kvʲ; and room for M gKvʲ. */
  private readonly blocks: readonly { linear: Columns; switching: Columns; work: Columns }[];
  /** Room for M[gK, f g_δ, f g_c1, …]. */
  private readonly work: Columns;

  /** `sample` has v in q's place. */
  constructor(
    private readonly sample: Sample,
    m: number,
    order: number,
  ) {
    const rows = sample.rows.length;
    const linear = valuesOf(linearTerms(sample));
    this.within = new Within(sample);
    this.switching = valuesOf(switchingTerms(sample));
    const basis = [...this.within.factorise(linear).q];
    this.linear = spanOf([...this.within.periodBasis, ...basis]);
    this.work = zeros(rows, this.switching.length + m + 1);
    this.blocks = powersOf(sample.q.values, order).map((power) => {
      const raised = (columns: Columns): Columns => columns.map((column) => times(column, power));
      const { q } = this.within.factoriseInPlace(raised(linear), basis);
      basis.push(...q);
      return { linear: q, switching: raised(this.switching), work: zeros(rows, this.switching.length) };
    });
  }

  /** LM at each order. The columns run over all the fit's rows, of which the test may use only some. */
  statistics(y: Float64Array, allG: Float64Array, slopes: Columns, allF: Float64Array): number[] {
    const { within, work } = this;
    const { rows } = this.sample;
    const own = (column: Float64Array): Float64Array => (column.length === rows.length ? column : gather(column, rows));
    const [g, f] = [own(allG), own(allF)];

    const columns = [...work];
    const floors = this.switching.map((column, k) => within.absorbProduct(g, column, work[k]));
    for (const slope of slopes) floors.push(within.absorbProduct(f, own(slope), work[floors.length]));
    const ends = [columns.length];
    for (const block of this.blocks) {
      floors.push(...block.linear.map(() => COLLINEAR));
      floors.push(...block.switching.map((column, k) => within.absorbProduct(g, column, block.work[k])));
      ends.push(columns.push(...block.linear, ...block.work));
    }
    const outcome = gather(y, rows);
    within.absorption.remove([outcome]);

    // My comes last, so its coordinates split its length among V, each block of W, and the residual.
    const { kept, coordinates } = extendSpan(this.linear, [...columns, outcome], [...floors, 0]);
    const [nullRank, ...ranks] = ends.map((end) => kept.filter((place) => place < end).length);
    const e = coordinates[columns.length].subarray(this.linear.columns.length + nullRank);
    return ranks.map((rank) => {
      const score = e.subarray(0, rank - nullRank);
      return (rows.length * dot(score, score)) / dot(e, e);
    });
  }
}
