import { completeMask, completeRows, gather, subIndex } from "../../data/panel";
import { pick } from "../../data/sorting";
import type { Term } from "../../data/term";
import { allNotes, note, type Note, type Notes } from "../../notes/note";
import { addScaled, dot, filled, identity, times } from "../../numeric/columns";
import { sum } from "../../numeric/statistics";
import { type Categories, clustersAt } from "../../regression/covariance/clusters";
import { middleMatrix } from "../../regression/covariance/middle";
import { type ModelSpec, requiredColumns } from "../../regression/estimator";
import {
  byPeriod,
  groupBy,
  GroupedIndex,
  groupMeans,
  groupTotals,
  lastPeriodOf,
  subtractByGroup,
} from "../../regression/groups";
import { roundingFloor } from "../../regression/least-squares";
import { effectiveCount, FEWEST_CLUSTERS, fewWeightedClustersNote } from "../../regression/warnings";
import { droppedTermsNotes } from "../fitting/regression-notes";
import { type Regression, regressionsOf } from "../fitting/regressions";
import type { ProjectionSpec } from "../spec";
import { type Comparison, comparisonsOf, type ComparisonSpec, type EventWindow } from "./comparison";
import { CONTROL, ENTERING } from "./treatment";

export interface DidSpec extends Omit<ComparisonSpec, "usable"> {
  readonly sample: Uint8Array;
  readonly regressors: readonly Term[];
  readonly clusters: Categories;
  /** Whether every entry counts alike, rather than by the variance of its period's treatment. */
  readonly isEqual: boolean;
}

export interface TreatmentEffect extends EventWindow {
  readonly mean: number;
  readonly se: number;
  /** One less than the clusters. */
  readonly df: number;
  readonly observations: number;
  readonly treated: number;
  readonly controls: number;
  /** The latest period whose outcome it uses. */
  readonly lastOutcome: number;
  readonly notes: Notes;
}

type Estimate = Pick<TreatmentEffect, "mean" | "se" | "notes"> & { readonly rows: Int32Array };

/**
 * Difference-in-differences by local projections (Dube, Girardi, Jordà and Taylor 2025). Each window's effect is β in
 *
 *   y(t+h) − y(t−1) = β ΔD(t) + δₜ + γ′x(t) + u
 *
 * on the rows that enter treatment at t, where ΔD is 1, and their clean controls. A window may average y(t+h) over
 * several horizons, and the baseline over several periods.
 */
export function treatmentEffects(spec: DidSpec, windows: readonly EventWindow[]): TreatmentEffect[] {
  const usable = completeMask(requiredColumns(modelOf(spec, spec.weights), spec), spec.sample);
  const compare = comparisonsOf({ ...spec, usable });
  const periods = lastPeriodOf(spec.index, spec.index.period.keys());

  return windows.map((window) => {
    const comparison = Math.max(window.to, -window.from) > periods ? undefined : compare(window);
    const counts = { ...window, treated: comparison?.treatedRows ?? 0, controls: comparison?.controlRows ?? 0 };
    if (!comparison?.treatedRows) {
      const notes = [note("noComparison")];
      return { ...counts, mean: NaN, se: NaN, df: NaN, observations: 0, lastOutcome: -Infinity, notes };
    }
    const { rows, mean, se, notes } = (spec.isEqual && spec.regressors.length > 0 ? adjusted : regressed)(
      spec,
      comparison,
    );
    const df = clustersIn(spec, rows) - 1;
    const doubt = se === 0 ? note("exactByConstruction") : fewComparedNote(spec, comparison, rows);
    const lacksSe = df < 1 && se !== 0;
    return {
      ...{ ...counts, mean, se: lacksSe ? NaN : se, df, observations: rows.length },
      lastOutcome: lastPeriodOf(spec.index, rows) + window.to,
      notes: lacksSe ? [note("oneCluster")] : allNotes(notes, !Number.isNaN(mean) && doubt),
    };
  });
}

/** The side with fewer clusters, in the periods that have both, decides whether the errors can be trusted. */
function fewComparedNote(spec: DidSpec, { parts, entering, controls }: Comparison, rows: Int32Array): Note | undefined {
  const compared = rows.filter((row) => entering(row) > 0 && controls(row) > 0);
  const [treated, control] = [ENTERING, CONTROL].map((part) => {
    const own = compared.filter((row) => parts[row] === part);
    const totals = groupTotals(groupBy(pick(spec.clusters.codes, own)), spec.weights && gather(spec.weights, own));
    const count = spec.weights ? effectiveCount(totals) : totals.length;
    return { side: part === ENTERING ? "treated" : "control", count };
  });
  const { side, count } = control.count < treated.count ? control : treated;
  if (spec.weights) return fewWeightedClustersNote(count, `clusters of ${side} rows`);
  return count < FEWEST_CLUSTERS ? note("fewComparedClusters", { side, clusters: count }) : undefined;
}

function clustersIn({ clusters }: DidSpec, rows: Int32Array): number {
  return groupBy(pick(clusters.codes, rows)).sizes.length;
}

function modelOf({ clusters }: DidSpec, weights: Float64Array | undefined): ModelSpec {
  return {
    model: "within",
    effects: "time",
    weights,
    covariance: { kind: "cluster", clusters: [clusters], bandwidth: () => 0 },
  };
}

/** A window is a projection of its change at horizon 0, on the rows that have one, with period effects. */
function projected(spec: DidSpec, change: Float64Array, terms: readonly Term[], weights?: Float64Array): Regression {
  const projection: ProjectionSpec = {
    ...{
      index: spec.index,
      sample: spec.sample,
      isPanel: true,
      controls: spec.regressors,
      trend: 0,
      splitsControls: false,
    },
    ...{ responses: [{ name: "change", values: change }], outcome: "level", lags: 0, inference: "classic" },
    identification: { shocks: [], delay: 0, equations: () => [{ terms, instruments: [], readings: [], isMain: true }] },
    modelsAt: () => [modelOf(spec, weights)],
  };
  return [...regressionsOf(projection, [0], () => true)][0];
}

/** The entry dummy's coefficient. Weights of (n₁ + n₀)/n₀ make each period count by its entries. */
function regressed(spec: DidSpec, { change, parts, entering, controls }: Comparison): Estimate {
  const balanced = (_: number, row: number): number =>
    entering(row) > 0 && controls(row) > 0 ? (spec.weights?.[row] ?? 1) * (1 + entering(row) / controls(row)) : 0;
  const regression = projected(
    spec,
    change,
    [{ name: "(entry)", values: parts }],
    spec.isEqual ? change.map(balanced) : spec.weights,
  );
  const { fit, rows, failure } = regression;
  if (!fit) return { rows, mean: NaN, se: NaN, notes: allNotes(failure) };
  const [{ se, note: whyMissing }] = fit.uncertainty(identity(fit.names.length).slice(0, 1));
  // G/(G − 1) · (N − 1)/(N − k), where k counts the regressors and the periods.
  const clusters = clustersIn(spec, rows);
  const factor = ((clusters / (clusters - 1)) * (rows.length - 1)) / fit.df;
  return {
    rows,
    mean: fit.coefficients[0],
    se: se && se * Math.sqrt(factor),
    notes: allNotes(droppedTermsNotes(regression), Number.isNaN(se) && whyMissing),
  };
}

/**
 * Regression adjustment: the controls alone give the regressors' slopes, and the effect is the mean of what those leave
 * of the M entering rows. An entering row has ψ = (e − Mean)/M, and a control ψ = −e·(n₁/(n₀M) + x̄′Q⁻¹x̃).
 */
function adjusted(spec: DidSpec, { change, parts, entering, controls }: Comparison): Estimate {
  const rows = completeRows([change], spec.sample).filter((row) => controls(row) > 0);
  const regression = projected(
    spec,
    change.map((value, row) => (parts[row] === CONTROL ? value : NaN)),
    [],
    spec.weights,
  );
  const { fit, rightSide, failure } = regression;
  if (!fit) return { rows, mean: NaN, se: NaN, notes: allNotes(failure) };

  const index = new GroupedIndex(subIndex(spec.index, rows));
  const weights = spec.weights ? gather(spec.weights, rows) : filled(rows.length, 1);
  const ofEntering = times(weights, gather(parts, rows));
  const ofControls = addScaled(weights.slice(), ofEntering, -1);
  const lessControlMeans = (values: Float64Array): Float64Array => {
    const column = gather(values, rows);
    subtractByGroup(byPeriod(index), column, groupMeans(byPeriod(index), column, ofControls));
    return column;
  };
  const total = sum(ofEntering);
  const residuals = lessControlMeans(change);
  const means = Float64Array.from(rightSide.regressors, ({ values }, j) => {
    if (Number.isNaN(fit.coefficients[j])) return 0;
    const column = lessControlMeans(values);
    addScaled(residuals, column, -fit.coefficients[j]);
    return dot(column, ofEntering) / total;
  });
  const notes = droppedTermsNotes(regression);
  if (dot(residuals, residuals) <= roundingFloor(gather(change, rows))) return { rows, mean: 0, se: 0, notes };

  const mean = dot(residuals, ofEntering) / total;
  const throughSlopes = means.some(Boolean) ? fit.influence!(means).psi : new Float64Array(regression.rows.length);
  let control = 0;
  const psi = residuals.map((e, i) =>
    parts[rows[i]] === ENTERING
      ? (weights[i] * (e - mean)) / total
      : (-weights[i] * e * entering(rows[i])) / (controls(rows[i]) * total) - throughSlopes[control++],
  );
  const scores = {
    directions: [psi],
    residuals: filled(rows.length, 1),
    index,
    clusters: clustersAt(rows, index, [spec.clusters]),
  };
  return { rows, mean, se: Math.sqrt(middleMatrix(scores, { kind: "cluster" })[0][0]), notes };
}
