import { countOf } from "../../base/wording";
import { allNotes, note, type Note, type Notes } from "../../notes/note";
import { isBaseDummy } from "../../regression/base-dummies";
import { weakInstrumentNote } from "../../regression/warnings";
import { listedTerms } from "../identification/shock-lags";
import type { ProjectionSpec } from "../spec";
import { firstStageF, type Regression } from "./regressions";

const MOST_NAMES = 6;

/** What the reader of any figure from this regression must know. */
export function regressionNotes(
  spec: ProjectionSpec,
  regression: Regression,
  { listDropped } = { listDropped: true },
): Notes {
  const { fit, model, failure } = regression;
  if (!fit) return allNotes(failure);
  return allNotes(
    listDropped && droppedTermsNotes(regression),
    weakInstrumentNote(firstStageF(spec, regression)),
    model.model === "fd" && note("firstDifferences"),
    fit.notes,
  );
}

export function droppedTermsNotes(regression: Regression): Notes {
  const { fit, rightSide } = regression;
  if (!fit) return [];
  const dropped = listedTerms(rightSide, fit).filter((j) => Number.isNaN(fit.coefficients[j]));
  const bases = dropped.map((j) => baseNote(regression, j));
  const others = dropped.filter((_, at) => !bases[at]).map((j) => fit.names[j]);
  const named = others.slice(0, MOST_NAMES);
  if (others.length > named.length) named.push(countOf(others.length - named.length, "other term"));
  return allNotes(...bases, others.length > 0 && note("droppedTerms", { terms: named }));
}

/** For the fit's term at this place, if it was dropped as the base of some dummies. */
export function baseNote({ fit, rightSide: { regressors }, rows }: Regression, place: number): Note | undefined {
  return fit && isBaseDummy({ regressors, rows }, fit, place)
    ? note("baseDummy", { term: fit.names[place] })
    : undefined;
}
