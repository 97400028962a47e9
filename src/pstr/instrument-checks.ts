import type { PanelIndex } from "../data/panel";
import { distinctTerms, isLagOf, isSameTerm } from "../data/term";
import { allNotes, note, type Notes } from "../notes/note";
import type { Columns } from "../numeric/columns";
import { orthogonalize } from "../numeric/qr";
import type { FixedEffects } from "../regression/effects/absorb";
import { within } from "../regression/effects/transformations";
import { linearSystem, solve } from "../regression/least-squares";
import { LinearFit } from "../regression/models/linear-fit";
import { clusteredScoreStatistic } from "../regression/wald";
import { weakInstrumentNote } from "../regression/warnings";
import { isEndogenous, type LinearSample, linearTerms } from "./sample";
import { COLLINEAR } from "./within";

export interface InstrumentChecks {
  /** P's rank. */
  readonly count: number;
  readonly firstStageF: number;
  /** Sargan–Hansen: χ² on `df` degrees of freedom. NaN if there are none, or too few units. */
  readonly overidentification: number;
  readonly df: number;
}

/** The least F of the instruments, clustered by unit, in the first stages of the linear model in X and `switchonly`. */
export function linearFirstStageF(sample: LinearSample): number {
  const { index, instruments, effects, y } = sample;
  const regressors = distinctTerms([...linearTerms(sample), ...sample.switchonly]);
  const endogenous = regressors.filter((term) => isEndogenous(sample, term));
  const design = { index, rows: Int32Array.from(sample.rows.keys()), regressors, endogenous, instruments };
  const system = linearSystem(design, within(design, effects as FixedEffects));
  return new LinearFit(system, solve(system, y.values), { kind: "cluster", bandwidth: () => 0 }).firstStageF();
}

/** Why every estimate or test that rests on the instruments may mislead. */
export function instrumentWarnings(sample: LinearSample): Notes {
  if (sample.instruments.length === 0) return [];
  const endogenous = [...linearTerms(sample), ...sample.switchonly].filter((term) => isEndogenous(sample, term));
  const suspects = [sample.y, ...endogenous];
  const related = sample.instruments.filter((term) => suspects.some((suspect) => isLagOf(term, suspect)));
  const own = related.filter((term) => suspects.some((suspect) => isSameTerm(suspect, term))).map(({ name }) => name);
  const lags = related.map(({ name }) => name).filter((name) => !own.includes(name));
  const weak = weakInstrumentNote(linearFirstStageF(sample));
  return allNotes(
    weak && [weak, note("restsOnWeakInstruments")],
    own.length > 0 && note("ownInstrument", { terms: own }),
    lags.length > 0 && note("laggedInstrument", { terms: lags }),
  );
}

/** The robust score test of what the instruments add to Ĵ, whose orthonormal basis is `tangent`. */
export function overidentification(
  index: PanelIndex,
  instruments: Columns,
  tangent: Columns,
  residuals: Float64Array,
): Pick<InstrumentChecks, "overidentification" | "df"> {
  const directions = orthogonalize(instruments, { tolerance: COLLINEAR, after: tangent }).q;
  const df = directions.length;
  return { overidentification: df > 0 ? clusteredScoreStatistic({ directions, residuals, index }) : NaN, df };
}
