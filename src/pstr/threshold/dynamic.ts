import { checkRegressorCount } from "../../base/limits";
import { gather } from "../../data/panel";
import type { Term } from "../../data/term";
import { allNotes, note } from "../../notes/note";
import { addScaled, dot, identity } from "../../numeric/columns";
import { orthogonalDeviations } from "../../regression/effects/forward";
import { untransformed } from "../../regression/effects/transformations";
import { factorize } from "../../regression/factorize";
import { byPeriod, byUnit, demean } from "../../regression/groups";
import { keptRegressors, linearSystem, solve } from "../../regression/least-squares";
import { levelResiduals } from "../../regression/models/effects-fits";
import { LinearFit } from "../../regression/models/linear-fit";
import { weakInstrumentNote } from "../../regression/warnings";
import { type InstrumentChecks, overidentification } from "../instrument-checks";
import type { TransitionEstimates } from "../regression";
import { isEndogenous, type TransitionSample } from "../sample";
import {
  cutsOf,
  findThresholds,
  regimeColumns,
  type RegimeTerm,
  type Threshold,
  type ThresholdFit,
  type ThresholdModelSpec,
} from "./fit";
import { ThresholdSearch } from "./search";

const MOST_ROUNDS = 20;

export interface DynamicSpec extends ThresholdModelSpec {
  /** On the sample's rows, and NaN where they are missing. */
  readonly instruments: readonly Term[];
  /** Whether each instrument comes with a dummy for its presence, without which its origin would matter. */
  readonly constant: boolean;
}

export interface DynamicFit extends ThresholdFit {
  readonly rounds: number;
  readonly instruments: InstrumentChecks;
}

/** Two-stage least squares at some thresholds. */
interface Stage {
  readonly fit: LinearFit;
  readonly regimes: Uint8Array;
  /** The regimes' terms and the controls, which are the last of the fit's regressors. */
  readonly columns: readonly (Term & RegimeTerm)[];
  /** The coefficients of those columns. */
  readonly coefficients: Float64Array;
}

/**
 * The threshold model of Kremer, Bick and Nautz (2013), in which controls E, such as a lag of y, are endogenous:
 *
 *   y* = E* ρ + W* b + u
 *
 * A star marks forward orthogonal deviations, and W holds the regimes' terms and the other controls. The instruments are
 * W* and the outside ones, untransformed. The search is our own: it alternates between Hansen's search on y − Eρ and a
 * fit at its thresholds, until those repeat.
 */
export function fitDynamicThresholds(sample: TransitionSample, spec: DynamicSpec): DynamicFit {
  const exogenous = sample.controls.filter((term) => !isEndogenous(sample, term));
  const searchAfter = ({ columns, coefficients }: Stage): Threshold[] => {
    const values = sample.y.values.slice();
    columns.forEach(
      (term, j) =>
        sample.controls.includes(term) &&
        !exogenous.includes(term) &&
        addScaled(values, term.values, -coefficients[j] || 0),
    );
    const rest = { ...sample, y: { ...sample.y, values }, controls: exogenous, endogenous: [] };
    return findThresholds(rest, new ThresholdSearch(rest, spec), spec);
  };

  if (spec.fix)
    cutsOf(
      [...spec.fix].sort((a, b) => a - b),
      sample.q,
      spec.m,
    );
  let stage = fitAt(sample, spec, spec.fix ?? []);
  let thresholds: Threshold[];
  const tried: string[] = [];
  do {
    thresholds = searchAfter(stage);
    const estimates = thresholds.map(({ estimate }) => estimate);
    tried.push(estimates.join());
    if (!spec.fix) stage = fitAt(sample, spec, estimates);
  } while (!spec.fix && tried.length < MOST_ROUNDS && new Set(tried).size === tried.length);

  const isSettled = !!spec.fix || tried.at(-1) === tried.at(-2);
  const estimates = estimatesOf(sample, stage);
  const instruments = checksOf(stage.fit);
  return {
    ...estimates,
    terms: stage.columns.map(({ name, regime }) => ({ name, regime })),
    thresholds,
    regimes: stage.regimes,
    rounds: tried.length,
    instruments,
    notes: allNotes(
      !isSettled && note("searchUnsettled"),
      weakInstrumentNote(instruments.firstStageF),
      estimates.notes,
      note("thresholdsTakenAsKnown"),
    ),
  };
}

function fitAt(sample: TransitionSample, spec: DynamicSpec, thresholds: readonly number[]): Stage {
  const { index, y } = sample;
  const { regimes, columns } = regimeColumns(sample, thresholds);
  const endogenous = sample.controls.filter((term) => isEndogenous(sample, term));
  const instruments = spec.instruments.flatMap(({ name, values }) => [
    { name, values: values.map((value) => (Number.isNaN(value) ? 0 : value)) },
    ...(spec.constant
      ? [{ name: `the presence of ${name}`, values: values.map((value) => Number(!Number.isNaN(value))) }]
      : []),
  ]);
  const regressors = [...periodDummies(sample), ...columns];
  const design = { index, rows: Int32Array.from(y.values.keys()), regressors, endogenous, instruments };
  const deviations = orthogonalDeviations(design);

  // W enters Z in deviations, and the outside instruments as they are.
  const w = keptRegressors(design, factorize(design, deviations, regressors)).filter(
    (term) => !endogenous.includes(term),
  );
  const z = [
    ...w.map(({ name, values }) => ({ name, values: deviations.apply(values.slice()) })),
    ...instruments.map(({ name, values }) => ({ name, values: gather(values, deviations.rows) })),
  ];
  const shorter = { index: deviations.index, rows: Int32Array.from(deviations.rows.keys()), regressors: z };
  const given = factorize(shorter, untransformed(shorter, false), z);
  const system = linearSystem(design, deviations, { given });
  const fit = new LinearFit(system, solve(system, y.values), spec.errors);
  return { fit, regimes, columns, coefficients: fit.coefficients.slice(-columns.length) };
}

/** The first period has none, so its effect is 0. */
function periodDummies({ index, effects }: TransitionSample): Term[] {
  const { of, sizes } = byPeriod(index);
  const count = effects === "twoways" ? sizes.length - 1 : 0;
  checkRegressorCount(count);
  return Array.from({ length: count }, (_, t) => ({
    name: `period ${t + 2}`,
    values: Float64Array.from(of, (own) => Number(own === t + 1)),
  }));
}

/** SSR is that of the deviations. The residuals and the effects come from y − [E, W]b on all the rows. */
function estimatesOf({ index, y }: TransitionSample, { fit, columns, coefficients }: Stage): TransitionEstimates {
  const contrasts = identity(fit.names.length).slice(-columns.length);
  const residuals = levelResiduals(fit.system.design, y.values, fit.coefficients);
  const unitEffects = demean(byUnit(index), residuals);
  return {
    ...{ coefficients, covariance: fit.covariance(contrasts), residuals, unitEffects, notes: fit.notes },
    ssr: dot(fit.solution.residuals, fit.solution.residuals),
    coefficientNotes: fit.uncertainty(contrasts).map((own) => own.note),
  };
}

/** Both tests are clustered by unit, whatever the errors are. */
function checksOf({ system, solution }: LinearFit): InstrumentChecks {
  const z = (system.instruments ?? system).q;
  const { index } = system.transformation;
  const firstStageF = new LinearFit(system, solution, { kind: "cluster", bandwidth: () => 0 }).firstStageF();
  return { count: z.length, firstStageF, ...overidentification(index, z, system.q, solution.residuals) };
}
