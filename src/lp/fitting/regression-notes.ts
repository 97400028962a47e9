import { countOf } from "../../base/wording";
import { allNotes, note, type Note, type Notes } from "../../notes/note";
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
    listDropped && droppedTermsNote(regression),
    weakInstrumentNote(firstStageF(spec, regression)),
    model.model === "fd" && note("firstDifferences"),
    fit.notes,
  );
}

export function droppedTermsNote({ fit, rightSide }: Regression): Note | undefined {
  if (!fit) return undefined;
  const dropped = listedTerms(rightSide, fit)
    .filter((j) => Number.isNaN(fit.coefficients[j]))
    .map((j) => fit.names[j]);
  const named = dropped.slice(0, MOST_NAMES);
  if (dropped.length > named.length) named.push(countOf(dropped.length - named.length, "other term"));
  return dropped.length > 0 ? note("droppedTerms", { terms: named }) : undefined;
}
