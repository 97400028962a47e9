import { completeMask, completeRows, gather, subIndex } from "../../data/panel";
import { pick } from "../../data/sorting";
import type { Term } from "../../data/term";
import { allNotes, note, type Notes } from "../../notes/note";
import { addScaled, dot, filled, identity, times } from "../../numeric/columns";
import { sum } from "../../numeric/statistics";
import { type Categories, clustersAt } from "../../regression/covariance/clusters";
import { middleMatrix } from "../../regression/covariance/middle";
import { type ModelSpec, requiredColumns } from "../../regression/estimator";
import { byPeriod, groupBy, GroupedIndex, groupMeans, subtractByGroup } from "../../regression/groups";
import { roundingFloor } from "../../regression/least-squares";
import { droppedTermsNote } from "../fitting/regression-notes";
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
  readonly notes: Notes;
}

type Estimate = Pick<TreatmentEffect, "mean" | "se" | "notes"> & { readonly rows: Int32Array };

const FEWEST_TREATED_CLUSTERS = 10;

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

  return windows.map((window) => {
    const comparison = compare(window);
    const counts = { ...window, treated: comparison.treatedRows, controls: comparison.controlRows };
    if (counts.treated === 0) {
      return { ...counts, mean: NaN, se: NaN, df: NaN, observations: 0, notes: [note("noComparison")] };
    }
    const { rows, mean, se, notes } = (spec.isEqual && spec.regressors.length > 0 ? adjusted : regressed)(
      spec,
      comparison,
    );
    const treatedClusters = clustersIn(
      spec,
      rows.filter((row) => comparison.parts[row] === ENTERING && comparison.controls(row) > 0),
    );
    const df = clustersIn(spec, rows) - 1;
    const doubt =
      se === 0
        ? note("exactByConstruction")
        : treatedClusters < FEWEST_TREATED_CLUSTERS && note("fewTreatedClusters", { clusters: treatedClusters });
    const lacksSe = df < 1 && se !== 0;
    return {
      ...{ ...counts, mean, se: lacksSe ? NaN : se, df, observations: rows.length },
      notes: lacksSe ? [note("oneCluster")] : allNotes(notes, !Number.isNaN(mean) && doubt),
    };
  });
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
    notes: allNotes(droppedTermsNote(regression), Number.isNaN(se) && whyMissing),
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
  const notes = allNotes(droppedTermsNote(regression));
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
