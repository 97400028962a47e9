// Which intervals a table has, and when they or its tests may not hold their level. docs/bands.md has the evidence.
import { countOf } from "../../base/wording";
import { distinctTerms, isLagOf, type Term } from "../../data/term";
import { allNotes, note, type Notes } from "../../notes/note";
import { sharesShocks } from "../../panel/dependence";
import { switchesOf } from "../../pstr/fit";
import { profileSmooth, type SmoothProfile } from "../../pstr/profile/smooth";
import type { TransitionEstimates } from "../../pstr/regression";
import { type LinearSample, linearTerms } from "../../pstr/sample";
import { narrowIntervalsNote } from "../../pstr/transition-notes";
import { byUnit } from "../../regression/groups";
import { PSTR_THRESHOLD } from "../catalogue/pstr";
import type { FittedModel, PstrModel } from "./model";

/** Classic tests and intervals are unreliable with fewer units than the first, and modern intervals with the second. */
const ENOUGH_FOR_CLASSIC = 50;
const ENOUGH_FOR_MODERN = 20;

const unitsIn = ({ index }: LinearSample): number => byUnit(index).sizes.length;

/** The regressors that are lags of y. */
export function laggedOutcomes(sample: LinearSample): Term[] {
  return distinctTerms([...linearTerms(sample), ...sample.switchonly]).filter((term) => isLagOf(term, sample.y));
}

/** What holds for any test or interval. `residuals` are those of the model that is fitted, or tested. */
export function inferenceNotes(model: PstrModel, sample: LinearSample, residuals: () => Float64Array): Notes {
  const units = unitsIn(sample);
  if (!model.isModern) return allNotes(units < ENOUGH_FOR_CLASSIC && note("fewUnitsForClassic", { units }));
  // A threshold model says what to do about a lag of y, whatever its inference.
  const lags = model.call.declaration === PSTR_THRESHOLD ? [] : laggedOutcomes(sample).map(({ name }) => name);
  const isDependent = sample.effects === "unit" && sharesShocks(sample.index, residuals());
  return allNotes(lags.length > 0 && note("laggedOutcome", { terms: lags }), isDependent && note("sharedShocks"));
}

/** Why a model has no profile intervals, if it has none. */
export function obstacleToProfile({ design }: PstrModel, m: number, r: number = 1): string | undefined {
  if (design.instruments.length > 0) return "modern ones don't cover instruments";
  return m > 1 || r > 1 ? "modern ones cover only one switch in one transition" : undefined;
}

/** What holds for a table of intervals. `obstacle` says why modern inference has left them classic. */
export function intervalNotes(
  model: PstrModel,
  sample: LinearSample,
  fit: TransitionEstimates,
  obstacle: string | undefined,
): Notes {
  const units = unitsIn(sample);
  const cause =
    units < ENOUGH_FOR_MODERN
      ? `only ${countOf(units, "unit")}`
      : sample.effects === "cce"
        ? "common correlated effects"
        : undefined;
  const doubt = obstacle
    ? note("intervalsStayClassic", { cause: obstacle })
    : cause !== undefined && note("nearerNinety", { cause });
  return allNotes(
    model.isModern && doubt,
    inferenceNotes(model, sample, () => fit.residuals),
  );
}

/** Under modern inference, a smooth model's profile, which its cells share as they do its fit; and its intervals' notes. */
export function intervalsOf(model: FittedModel): { profiled?: SmoothProfile; notes: Notes } {
  const { call, sample, fit, isModern } = model;
  const { level } = call.values;
  const obstacle = obstacleToProfile(model, switchesOf(fit), fit.transitions.length);
  const profiled =
    isModern && !obstacle ? call.share(`profile at ${level}`, () => profileSmooth(sample, fit, level)) : undefined;
  const several = narrowIntervalsNote(fit);
  const notes = allNotes(
    profiled?.isUnlocated && note("unlocated"),
    several,
    several ? inferenceNotes(model, sample, () => fit.residuals) : intervalNotes(model, sample, fit, obstacle),
  );
  return { profiled, notes };
}
