import { valuesOf } from "../../data/term";
import type { Note } from "../../notes/note";
import { type Columns, dot } from "../../numeric/columns";
import { criticalValue, twoSidedP } from "../../numeric/distributions";
import type { Basis } from "../../numeric/qr";
import { solveUpperTransposed } from "../../numeric/triangular";
import type { CovarianceSpec } from "../../regression/covariance/sandwich";
import type { Fit } from "../../regression/fit";
import { fewDegreesNote } from "../../regression/warnings";
import { panelFit } from "../regression";
import { type LinearSample, linearTerms } from "../sample";
import { Within } from "../within";
import type { ThetaFit } from "./theta-fit";

/** A θ is passed over where a column of gK keeps under this share of its length. */
const LEAST_SHARE = 1e-4;
const CR2: CovarianceSpec = { kind: "cluster", correction: "CR2", bandwidth: () => 0 };

/** b0 + weight × b1, for the terms at these places in X and in K. Either part may be absent. */
export interface Target {
  readonly linear?: number;
  readonly switching?: number;
  /** 1 by default. */
  weight?(theta: Float64Array): number;
}

export interface ProfileInterval {
  readonly lower: number;
  readonly upper: number;
  readonly p: number;
  readonly df: number;
  /** Why there is none, or why it can't be trusted. */
  readonly note?: Note;
}

/** The model at its estimate. */
export interface ProfileCentre {
  /** The places in K of the terms whose b1 was estimated, and their columns of gK. */
  readonly kept: readonly number[];
  readonly switched: Columns;
  readonly fit: ThetaFit;
}

/** The centre of a model without a transition, whose intervals are then plain CR2 ones. */
const NO_TRANSITION: ProfileCentre = {
  kept: [],
  switched: [],
  fit: { theta: new Float64Array(0), coordinates: [], explained: new Float64Array(0), leastShare: 1 },
};

/** A target in the bases of the fits. */
interface Prepared {
  /** ℓ = R′⁻¹c for X's part, on the basis of MX; its estimate in the linear model; and |ℓ|². */
  readonly loadings: Float64Array;
  readonly base: number;
  readonly baseVariance: number;
  /** Its column of gK, or −1. */
  readonly column: number;
  readonly weight: (theta: Float64Array) => number;
}

/** κ = σ²/v(θ̂), and D = κt². */
interface Yardstick extends Pick<ProfileInterval, "df" | "note"> {
  readonly kappa: number;
  readonly reach: number;
}

/**
 * Intervals that allow for an uncertain θ by profiling SSR, on a scale that CR2 sets. The method is our own. For a target
 * with the estimate β(θ) and v(θ) = c′(Z′MZ)⁻¹c, take its CR2 error σ and its t(ν) at θ̂, as if θ were known. Then
 *
 *   D = t²σ²/v(θ̂),   Δ(θ) = SSR(θ) − SSR(θ̂),   limits = the extremes of β(θ) ∓ √(v(θ)(D − Δ(θ))) where Δ ≤ D
 *
 * and p is the level at which the interval just reaches 0.
 */
export class SsrProfile {
  /** D*, the greatest D among the b1. A θ is accepted if its Δ is no greater. NaN if no b1 has an error. */
  readonly cutoff: number;
  private readonly basis: Basis;
  private readonly coordinates: Float64Array;
  private readonly known: Fit;
  /** The period dummies come first among a fit's coordinates. */
  private readonly offset: number;
  private readonly loadings: Float64Array;

  constructor(
    sample: LinearSample,
    within: Within,
    private readonly centre: ProfileCentre,
    private readonly level: number,
  ) {
    const linear = linearTerms(sample);
    const basis = within.factorise(valuesOf(linear));
    this.coordinates = within.regress(sample.y.values, basis.q).coordinates;
    this.basis = { ...basis, q: [] };
    this.offset = within.periodBasis.length;
    this.loadings = new Float64Array(centre.kept.length);
    const switched = centre.switched.map((values, j) => ({ name: `g${j}`, values }));
    this.known = panelFit(sample, within, [...basis.kept.map((j) => linear[j]), ...switched], CR2);
    const reaches = centre.kept.map((switching) => this.yardstickOf({ switching }).reach).filter((reach) => reach >= 0);
    this.cutoff = reaches.length > 0 ? Math.max(...reaches) : NaN;
  }

  isAccepted(fit: ThetaFit): boolean {
    return fit.leastShare >= LEAST_SHARE && this.excess(fit) <= this.cutoff;
  }

  /** Whether X's term at this place has a coefficient of its own. */
  estimates(linear: number): boolean {
    return this.basis.kept.includes(linear);
  }

  /** Over θ̂ and the `others`, which are passed through once. */
  intervals(targets: readonly Target[], others: Iterable<ThetaFit>): ProfileInterval[] {
    const searches = targets.map((target) => ({
      ...{ target: this.prepare(target), ...this.yardstickOf(target) },
      ...{ lower: Infinity, upper: -Infinity, nearest: Infinity },
    }));
    const live = searches.filter(({ reach }) => reach >= 0);
    const visit = (fit: ThetaFit): void => {
      const excess = this.excess(fit);
      for (const search of live) {
        const [beta, v] = this.at(search.target!, fit);
        search.nearest = Math.min(search.nearest, excess + (v > 0 ? (beta * beta) / v : 0));
        if (excess > search.reach) continue;
        const half = Math.sqrt(v * (search.reach - excess));
        search.lower = Math.min(search.lower, beta - half);
        search.upper = Math.max(search.upper, beta + half);
      }
    };
    visit(this.centre.fit);
    for (const fit of others) if (fit.leastShare >= LEAST_SHARE) visit(fit);
    return searches.map(({ lower, upper, nearest, kappa, reach, df, note }) =>
      reach >= 0
        ? { lower, upper, p: twoSidedP(Math.sqrt(Math.max(nearest, 0) / kappa), df), df, note }
        : { lower: NaN, upper: NaN, p: NaN, df: NaN, note },
    );
  }

  private excess({ explained }: ThetaFit): number {
    const best = this.centre.fit.explained;
    return dot(best, best) - dot(explained, explained);
  }

  /** Undefined if the target weighs a term that was dropped. */
  private prepare({ linear, switching, weight = () => 1 }: Target): Prepared | undefined {
    const { kept, r } = this.basis;
    const column = switching === undefined ? -1 : this.centre.kept.indexOf(switching);
    if ((linear !== undefined && !this.estimates(linear)) || (switching !== undefined && column < 0)) return undefined;
    const loadings = solveUpperTransposed(
      r,
      Float64Array.from(kept, (place) => Number(place === linear)),
    );
    return { loadings, base: dot(loadings, this.coordinates), baseVariance: dot(loadings, loadings), column, weight };
  }

  private yardstickOf(target: Target): Yardstick {
    const prepared = this.prepare(target);
    if (!prepared) return { kappa: NaN, reach: NaN, df: NaN };
    const { kept } = this.basis;
    const { fit } = this.centre;
    const contrast = Float64Array.from(this.known.names, (_, place) =>
      Number(place < kept.length && kept[place] === target.linear),
    );
    if (prepared.column >= 0) contrast[kept.length + prepared.column] = prepared.weight(fit.theta);
    const [{ se, df, note }] = this.known.uncertainty([contrast]);
    const kappa = se ** 2 / this.at(prepared, fit)[1];
    return { kappa, reach: kappa * criticalValue(this.level, df) ** 2, df, note: note ?? fewDegreesNote(df) };
  }

  /** β and v. With MZ's factor [R C; 0 S], gK's part of the loadings is S′⁻¹(c₁ − C′ℓ). */
  private at({ loadings: own, base, baseVariance, column, weight }: Prepared, fit: ThetaFit): [number, number] {
    const { loadings, offset } = this;
    const first = offset + own.length;
    let [beta, v] = [base, baseVariance];
    for (let j = 0; j < loadings.length; j++) {
      const coordinates = fit.coordinates[j];
      let value = j === column ? weight(fit.theta) : 0;
      for (let i = 0; i < own.length; i++) value -= coordinates[offset + i] * own[i];
      for (let i = 0; i < j; i++) value -= coordinates[first + i] * loadings[i];
      loadings[j] = value /= coordinates[first + j];
      beta += value * fit.explained[j];
      v += value * value;
    }
    return [beta, v];
  }
}

/** A model's profile, with the values of θ that it runs over. */
export interface ProfiledModel {
  readonly profile: SsrProfile;
  readonly others: Iterable<ThetaFit>;
}

export function profileLinear(sample: LinearSample, level: number): ProfiledModel {
  return { profile: new SsrProfile(sample, new Within(sample), NO_TRANSITION, level), others: [] };
}
