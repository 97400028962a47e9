import { InputError } from "../base/errors";
import { listOf } from "../base/wording";
import { allNotes, type Note, note, type Notes } from "../notes/note";
import { type Columns, identity } from "../numeric/columns";
import { takesDfFromClusters } from "../regression/covariance/sandwich";
import type { ModelSpec } from "../regression/estimator";
import type { Fit, Influence, Uncertainty } from "../regression/fit";
import { isClusterCorrection } from "../regression/keywords";
import { regressionNotes } from "./fitting/regression-notes";
import { correctionOf, type Regression } from "./fitting/regressions";
import { type RowWeights, rowWeightsOf } from "./inference/row-weights";
import type { ProjectionSpec, ShockReading } from "./spec";

/** A response at one horizon. */
export interface Point {
  readonly mean: number;
  readonly se: number;
  /** For its limits and p: ν under CR2 and CR3, G − 1 where the errors count their clusters, and otherwise Infinity. */
  readonly df: number;
  /** For Anderson–Rubin limits: Σφ², and Σψφ. */
  readonly firstStage?: { readonly variance: number; readonly covariance: number };
  /** Σ dᵢ√Vᵢᵢ, which lpirfs takes for the standard error of b′d. */
  readonly summedSe?: number;
  /** Of a smoothed response: the ordinary estimate, and the penalty. */
  readonly unsmoothed?: number;
  readonly penalty?: number;
  readonly observations: number;
  readonly notes: Notes;
}

export const DIFFERENCE = "difference";

/** A point, with where its error comes from if that was asked for and it has a positive SE. */
export interface TracedPoint extends Point {
  readonly influence?: Influence;
  /** Under CR2 or CR3, for an instrumented shock of one unit: each cluster's φ. */
  readonly phi?: Influence;
  readonly rowWeights?: RowWeights;
}

/** What to find besides each estimate and its SE. */
export interface Extras {
  readonly withSummedSe?: boolean;
  readonly withInfluences?: boolean;
  /** Only with the influences. */
  readonly withRowWeights?: boolean;
}

export interface ReadPoint extends TracedPoint {
  readonly shock: string;
  /** A state's label; or `DIFFERENCE`, for the gap between the two; or nothing, without states. */
  readonly state?: string;
}

interface Contrast {
  readonly reading: ShockReading;
  readonly state?: string;
  /** The places in the design's regressors, with their weights. */
  readonly parts: readonly (readonly [number, number])[];
  readonly problem?: Note;
}

/** Reads each shock's response, in each state, from a regression's coefficients. */
export function readResponses(spec: ProjectionSpec, regression: Regression, extras: Extras): ReadPoint[] {
  const { fit, model, observations, equation } = regression;
  const contrasts = equation.readings.flatMap((reading) => contrastsOf(spec, regression, reading));
  const shared = regressionNotes(spec, regression);
  const blank = ({ reading, state }: Contrast, problem?: Note): ReadPoint => {
    return { shock: reading.shock, state, mean: NaN, se: NaN, df: NaN, observations, notes: allNotes(problem, shared) };
  };
  if (!fit) return contrasts.map((contrast) => blank(contrast));

  const constants = fit.names.length - regression.rightSide.regressors.length;
  const coefficients = identified(regression, contrasts, fit.coefficients.slice(constants));
  if (regression.horizon === spec.identification.delay) refuseAbsorbed(regression, contrasts, coefficients);
  loseTogether(spec, regression, coefficients);
  const vectors = contrasts.map(({ parts }) => {
    const vector = new Float64Array(fit.names.length);
    for (const [place, weight] of parts) vector[constants + place] = weight;
    return vector;
  });
  const uncertainties = uncertaintiesOf(fit, model, vectors);
  const errors = extras.withSummedSe ? standardErrors(fit).subarray(constants) : undefined;

  return contrasts.map((contrast, c): ReadPoint => {
    const { reading, state, parts } = contrast;
    const weigh = (values: Float64Array): number =>
      parts.reduce((total, [at, weight]) => total + weight * values[at], 0);
    const problem =
      contrast.problem ??
      uncorrectedNote(
        fit,
        parts.map(([place]) => fit.names[constants + place]),
      );
    const mean = weigh(coefficients);
    if (problem || Number.isNaN(mean)) return blank(contrast, problem ?? note("shockAbsorbedHere"));
    const { se, df, shares, note: own } = uncertainties[c];
    const notes = allNotes(reading.note, shared, own);
    const point = { shock: reading.shock, state, mean, se, df, summedSe: errors && weigh(errors), observations, notes };
    if (!(se > 0 && extras.withInfluences)) return point;
    const [[place, weight]] = parts;
    const size = reading.isCombination ? 1 : weight;
    const isInstrumented = equation.instruments.length > 0 && state !== DIFFERENCE;
    const phi = shares && isInstrumented ? shares.phi(constants + place).map((share) => share / size) : undefined;
    const influence = shares ? { ids: shares.ids, psi: shares.psi } : fit.influence?.(vectors[c]);
    return {
      ...point,
      influence,
      phi: shares && phi && { ids: shares.ids, psi: phi },
      rowWeights:
        extras.withRowWeights && influence ? rowWeightsOf(fit, vectors[c], { size, influence, shares }) : undefined,
    };
  });
}

/** Projections use normal quantiles, unless the errors bring degrees of freedom of their own. */
export function uncertaintiesOf(fit: Fit, model: ModelSpec, contrasts: Columns): Uncertainty[] {
  const correction = correctionOf(model);
  const usesT = takesDfFromClusters(correction) || isClusterCorrection(correction);
  return fit.uncertainty(contrasts).map((own) => (usesT ? own : { ...own, df: Infinity }));
}

function standardErrors(fit: Fit): Float64Array {
  return Float64Array.from(fit.covariance(identity(fit.names.length)), (column, j) => Math.sqrt(column[j]));
}

function contrastsOf({ state }: ProjectionSpec, { rightSide, rows }: Regression, reading: ShockReading): Contrast[] {
  const { switching, shockLags } = rightSide;
  const partsIn = (regime: number, sign: number): Contrast["parts"] =>
    reading.weights.map(([name, weight]) => [regime * switching.length + switching.indexOf(name), sign * weight]);
  if (!state) return [{ reading, parts: partsIn(0, 1) }];

  // A state with no more rows than coefficients is fitted exactly, and its estimates mean nothing.
  const parameters = switching.length + Math.ceil(shockLags.length / 2) + (state.intercept ? 1 : 0);
  const regimes = state.labels.map((label, regime) => {
    const count = rows.reduce((total, row) => total + Number(state.weights[regime][row] > 0), 0);
    const problem = count <= parameters ? note("tooFewInState", { state: label, rows: count, parameters }) : undefined;
    return { reading, state: label, parts: partsIn(regime, 1), problem };
  });
  const parts = state.signs.flatMap((sign, regime) => partsIn(regime, sign));
  return [...regimes, { reading, state: DIFFERENCE, parts, problem: regimes[0].problem ?? regimes[1].problem }];
}

/**
 * Where the effects absorb a shock, its two states' terms are collinear. One is dropped, and the other's coefficient
 * is then the gap between the states, which must not pass for a response. A term that is dropped for being zero, or
 * for its state's lack of rows, leaves its twin alone.
 */
function identified(
  { rightSide, rows }: Regression,
  contrasts: readonly Contrast[],
  coefficients: Float64Array,
): Float64Array {
  const { regressors, switching } = rightSide;
  const tangled = contrasts
    .filter(({ state, problem }) => state && state !== DIFFERENCE && !problem)
    .flatMap(({ parts }) => parts.map(([place]) => place))
    .filter((place) => Number.isNaN(coefficients[place]) && rows.some((row) => regressors[place].values[row] !== 0));
  for (const place of tangled) coefficients[(place + switching.length) % (2 * switching.length)] = NaN;
  return coefficients;
}

/** A shock's term takes over the part of one that is dropped, so in that state none of them is known. */
function loseTogether(
  { state }: ProjectionSpec,
  { equation, rightSide: { switching } }: Regression,
  coefficients: Float64Array,
): void {
  for (const regime of state ? [0, 1] : [0]) {
    const places = (equation.shockTerms ?? []).map((name) => regime * switching.length + switching.indexOf(name));
    if (places.some((place) => Number.isNaN(coefficients[place])))
      for (const place of places) coefficients[place] = NaN;
  }
}

/** A shock that no state can estimate even at the first horizon is a fault of the model. */
function refuseAbsorbed({ equation }: Regression, contrasts: readonly Contrast[], coefficients: Float64Array): void {
  for (const reading of equation.readings) {
    const own = contrasts.filter((contrast) => contrast.reading === reading);
    if (!own.every(({ parts, problem }) => !problem && parts.some(([at]) => Number.isNaN(coefficients[at])))) continue;
    const terms = reading.weights.map(([name]) => name);
    const forStates =
      own.length > 1
        ? " For the gap between the states alone, make the shock a column of its product with the state."
        : "";
    throw new InputError(
      `The shock ${reading.shock} has no response to estimate: the constant, the fixed effects or other terms absorb ` +
        `${listOf(terms, "or")}. Choose a shock that varies over time, and with time effects across units too, ` +
        `or change "effects".${forStates}`,
    );
  }
}

function uncorrectedNote(fit: Fit, names: readonly string[]): Note | undefined {
  const lost = names.find((name) => fit.uncorrected?.includes(name));
  return lost === undefined ? undefined : note("jackknifeFails", { term: lost });
}
