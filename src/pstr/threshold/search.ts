import { InputError } from "../../base/errors";
import { checkRegressorCount, withCommas } from "../../base/limits";
import { countOf, quote } from "../../base/wording";
import { valuesOf } from "../../data/term";
import { type Columns, dot } from "../../numeric/columns";
import { orthogonalize } from "../../numeric/qr";
import { byPeriod } from "../../regression/groups";
import type { ThetaFit } from "../profile/theta-fit";
import { linearTerms, rangeOf, switchingTerms, type TransitionSample } from "../sample";
import { COLLINEAR, mostPeriodDummies, requireResidual, Within } from "../within";
import { sweep, type SweepModel, sweptFits } from "./sweep";

/** Moving a threshold must lower SSR by this share of itself. */
const LEAST_GAIN = 1e-10;
/** Sums of squares within this share of each other differ only by rounding. */
const TIE = 1e-13;

export interface ThresholdSpec {
  /** The number of thresholds. */
  readonly m: number;
  /** The least share of the rows in a regime. */
  readonly trim: number;
}

/** A threshold is known by its cut: the number of rows above it. */
export interface ThresholdStage {
  /** In order of discovery. */
  readonly cuts: readonly number[];
  readonly ssr: number;
}

/** SSR at each candidate for one threshold. Cuts ascend, so q falls. */
export interface ThresholdProfile {
  readonly cuts: Int32Array;
  readonly ssr: Float64Array;
}

/** The exact search for the thresholds of Hansen's (1999) model, for any outcome on one sample. */
export class ThresholdSearch {
  readonly within: Within;
  /** The cut of every distinct q but the greatest, ascending. */
  readonly allCuts: Int32Array;
  private readonly falling: Int32Array;
  private readonly fewestRows: number;
  private readonly linearBasis: Columns;
  /** K made orthonormal, which changes no SSR, and spares the running sums a large offset's cancellation. */
  private readonly switching: Columns;

  constructor(
    private readonly sample: TransitionSample,
    private readonly spec: ThresholdSpec,
  ) {
    const q = sample.q.values;
    const switching = valuesOf(switchingTerms(sample));
    checkRegressorCount(linearTerms(sample).length + spec.m * switching.length);
    checkPeriodCount(sample);
    this.within = new Within(sample, { needsPeriodBasis: true });
    this.linearBasis = this.within.factorise(valuesOf(linearTerms(sample))).q;
    this.switching = orthogonalize(switching, { tolerance: COLLINEAR }).q;
    this.within.requireRowsFor(this.linearBasis.length + spec.m * (this.switching.length + 1));
    requireResidual(sample.y, this.residuals(sample.y.values, []));

    const falling = Int32Array.from(q.keys()).sort((a, b) => q[b] - q[a] || a - b);
    this.falling = falling;
    this.allCuts = Int32Array.from(q.keys()).filter((cut) => cut > 0 && q[falling[cut]] < q[falling[cut - 1]]);
    this.fewestRows = Math.max(Math.ceil(spec.trim * q.length - 1e-9), 1);
  }

  thresholdAt(cut: number): number {
    return this.sample.q.values[this.falling[cut]];
  }

  /** The models of the sample's own y with 0, 1, …, m thresholds. @throws InputError if `trim` leaves no room. */
  estimate(): ThresholdStage[] {
    const stages = this.stages(this.sample.y.values, this.spec.m);
    if (stages.length > this.spec.m) return stages;
    throw new InputError(
      `With "trim" ${this.spec.trim}, each regime needs ${countOf(this.fewestRows, "row")}, and no value of ` +
        `${quote(this.sample.q.name)} leaves that many for threshold ${stages.length}. ` +
        `Lower "trim"${stages.length > 1 ? ", or ask for fewer thresholds" : ""}.`,
      "trim",
    );
  }

  /** The models of `y` with 0, 1, …, `count` thresholds, or with as many as there is room for. */
  stages(y: Float64Array, count: number): ThresholdStage[] {
    const residuals = this.residuals(y, []);
    const stages: ThresholdStage[] = [{ cuts: [], ssr: dot(residuals, residuals) }];
    while (stages.length <= count) {
      const held = stages[stages.length - 1].cuts;
      const found = this.best(y, held);
      if (!found) break;
      stages.push(this.refine(y, { cuts: [...held, found.cut], ssr: found.ssr }));
    }
    return stages;
  }

  /** Every further threshold that leaves each regime enough rows, given those held. */
  profile(y: Float64Array, held: readonly number[]): ThresholdProfile {
    const cuts = this.cutsBeside(held);
    return { cuts, ssr: sweep(this.sweepModel(y, held, this.switching), this.falling, cuts) };
  }

  /** The regression at every candidate for a single threshold, with these columns of K above it. */
  fits(switching: Columns, cuts: Int32Array = this.cutsBeside([])): Iterable<ThetaFit> {
    return sweptFits(this.sweepModel(this.sample.y.values, [], switching), this.falling, cuts);
  }

  residuals(y: Float64Array, cuts: readonly number[]): Float64Array {
    return this.within.regress(y, this.basisWith(cuts)).residuals;
  }

  private cutsBeside(held: readonly number[]): Int32Array {
    const taken = [0, this.falling.length, ...held];
    return this.allCuts.filter((cut) => taken.every((other) => Math.abs(cut - other) >= this.fewestRows));
  }

  private sweepModel(y: Float64Array, held: readonly number[], switching: Columns): SweepModel {
    const { within } = this;
    const basis = this.basisWith(held);
    const { residuals } = within.regress(y, basis);
    const unitBasis = within.unitSlopes?.basis ?? [];
    return { switching, basis: [...within.periodBasis, ...basis], residuals, units: within.units, unitBasis };
  }

  /** Searches each threshold afresh, in turn, until all have stood since the last one moved. */
  private refine(y: Float64Array, stage: ThresholdStage): ThresholdStage {
    const cuts = [...stage.cuts];
    let { ssr } = stage;
    for (let turn = 0, standing = 1; standing < cuts.length; turn = (turn + 1) % cuts.length) {
      const others = cuts.filter((_, place) => place !== turn);
      const found = this.best(y, others);
      if (found && found.cut !== cuts[turn] && found.ssr < ssr * (1 - LEAST_GAIN)) {
        [cuts[turn], ssr, standing] = [found.cut, found.ssr, 1];
      } else standing++;
    }
    return { cuts, ssr };
  }

  /** Ties go to the least q. */
  private best(y: Float64Array, held: readonly number[]): { cut: number; ssr: number } | undefined {
    const { cuts, ssr } = this.profile(y, held);
    const [least, greatest] = rangeOf(ssr);
    let place = cuts.length - 1;
    while (place >= 0 && ssr[place] > least + TIE * greatest) place--;
    return place < 0 ? undefined : { cut: cuts[place], ssr: ssr[place] };
  }

  private basisWith(cuts: readonly number[]): Columns {
    const above = cuts.flatMap((cut) =>
      this.switching.map((column) => {
        const part = new Float64Array(column.length);
        for (let place = 0; place < cut; place++) part[this.falling[place]] = column[this.falling[place]];
        return part;
      }),
    );
    return [...this.linearBasis, ...this.within.factoriseInPlace(above, this.linearBasis).q];
  }
}

/** The running sums need the period dummies as columns. */
function checkPeriodCount({ index, effects, rows }: TransitionSample): void {
  if (effects !== "twoways") return;
  const periods = byPeriod(index).sizes.length;
  const most = mostPeriodDummies(rows.length);
  if (periods <= most) return;
  throw new InputError(
    `The data has ${withCommas(periods)} periods, and for ${withCommas(rows.length)} rows the threshold search has a ` +
      `limit of ${withCommas(most)} period effects. Use "effects" "unit", or a shorter "sample".`,
  );
}
