import { gather } from "../../data/panel";
import { valuesOf } from "../../data/term";
import { minimiseInBox } from "../../numeric/bounded-newton";
import { type Columns, dot, times, zeros } from "../../numeric/columns";
import { extendSpan, type Span, spanOf } from "../../numeric/span";
import { ordinaryWorkspace, type Workspace } from "../../numeric/workspace";
import { toBox } from "../bounds";
import { ConcentratedSsr, type Refit } from "../criterion";
import { type Alternative, testAlternative } from "../evaluation";
import { switchesOf, type TransitionFit } from "../fit";
import { wholeTheta } from "../locate";
import { searchProblem } from "../problem";
import { linearTerms, type SmoothSample, switchingTerms, type TransitionSample } from "../sample";
import { powersOf } from "../score-test";
import { COLLINEAR, Within } from "../within";
import { wildOutcome } from "./signs";
import type { WildTests } from "./wild";

/**
 * For a model with one transition. Each draw refits it to y*: θ is refined from its estimate, within the same bounds, unless it was fixed.
 * All alternatives and orders share that refit, and one that doesn't converge still counts.
 */
export function evaluationBootstrap(
  sample: SmoothSample,
  fit: TransitionFit,
  alternatives: readonly Alternative[],
  order: number,
): WildTests {
  const observed = alternatives.flatMap((alternative) => testAlternative(fit, alternative, order, false));
  const within = new Within(sample);
  const hasEveryRow = (own: TransitionSample): boolean => own.rows.length === sample.rows.length;
  const further =
    alternatives.filter((own) => hasEveryRow(own.sample)).length * 2 * order * switchingTerms(sample).length;
  const criterion = new ConcentratedSsr(searchProblem(sample, switchesOf(fit), within), further);
  const box = toBox(fit.transitions);
  const estimate = wholeTheta(fit.transitions);
  const retests = alternatives.map(({ sample: own }) =>
    hasEveryRow(own)
      ? new Retest(own, order, within, criterion.space)
      : new Retest(own, order, new Within(own), ordinaryWorkspace(own.rows.length)),
  );

  return {
    observed,
    units: within.units,
    repeat: (scheme, draws) =>
      draws.map((signs) => {
        criterion.explain(wildOutcome(sample.y.values, fit.residuals, signs, scheme, within.units));
        const theta = fit.search === "none" ? estimate : minimiseInBox(criterion, estimate, box).point;
        const refit = criterion.refitAt(theta);
        return retests.flatMap((retest) => retest.statistics(refit));
      }),
  };
}

/** The LM statistics of one alternative, for a refitted model. What involves X alone is worked out once. */
class Retest {
  private readonly linear: Span;
  private readonly switching: Columns;
  /** For each power j: an orthonormal basis of what M Xvʲ adds to MX and the lower powers; Kvʲ; and room for M gKvʲ. */
  private readonly blocks: readonly { linear: Columns; switching: Columns; work: Columns }[];

  /** `sample` has v in q's place. For each order, twice K's number of columns are taken from `space`. */
  constructor(
    private readonly sample: TransitionSample,
    order: number,
    private readonly within: Within,
    space: Workspace,
  ) {
    const linear = valuesOf(linearTerms(sample));
    this.switching = valuesOf(switchingTerms(sample));
    const basis = [...this.within.factorise(linear).q];
    this.linear = spanOf([...this.within.periodBasis, ...basis]);
    this.blocks = powersOf(sample.q.values, order).map((power) => {
      const raised = linear.map((column) => times(column, power));
      const { q } = this.within.factoriseInPlace(raised, basis);
      basis.push(...q);
      const switching = this.switching.map((column) => times(column, power, space.zeros(1)[0]));
      return { linear: q, switching, work: space.zeros(switching.length) };
    });
  }

  /** LM at each order. */
  statistics(refit: Refit): number[] {
    const { rows } = this.sample;
    const { g, residuals, span } =
      rows.length === refit.residuals.length
        ? { g: refit.transitions.each[0].g, residuals: refit.residuals, span: refit.tangentSpan() }
        : this.onOwnRows(refit);

    const added: Float64Array[] = [];
    const floors: number[] = [];
    const ends = this.blocks.map(({ linear, switching, work }) => {
      floors.push(...linear.map(() => COLLINEAR));
      floors.push(...switching.map((column, k) => this.within.absorbProduct(g, column, work[k])));
      return added.push(...linear, ...work);
    });

    // The residuals come last, so their coordinates beyond J split e′e among the blocks of W and what those leave.
    const { kept, coordinates } = extendSpan(span, [...added, residuals], [...floors, 0]);
    const e = coordinates[added.length].subarray(span.columns.length);
    return ends.map((end) => {
      const score = e.subarray(0, kept.filter((place) => place < end).length);
      return (rows.length * dot(score, score)) / dot(e, e);
    });
  }

  /** Where v is missing, the refit is cut down to the other rows, and the effects are removed afresh. */
  private onOwnRows(refit: Refit): { g: Float64Array; residuals: Float64Array; span: Span } {
    const { within, switching } = this;
    const own = (column: Float64Array): Float64Array => gather(column, this.sample.rows);
    const [transition] = refit.transitions.each;
    const [g, f, residuals] = [transition.g, refit.f[0], refit.residuals].map(own);
    const factors = [...switching.map((column) => [g, column]), ...transition.slopes().map((slope) => [f, own(slope)])];
    const columns = zeros(g.length, factors.length);
    const floors = factors.map(([a, b], j) => within.absorbProduct(a, b, columns[j]));
    within.absorption.remove([residuals]);
    return { g, residuals, span: extendSpan(this.linear, columns, floors).span };
  }
}
