import { countOf, joinNotes, listOf } from "../../base/wording";
import { weakInstrumentNote } from "../../regression/notes";
import { firstStageF, type Regression } from "./regressions";
import { listedTerms } from "../identification/shock-lags";
import type { ProjectionSpec } from "../spec";

const MOST_NAMES = 6;

/** What the reader of any figure from this regression must know. */
export function regressionNote(
  spec: ProjectionSpec,
  regression: Regression,
  { listDropped } = { listDropped: true },
): string {
  const { fit, model, failure } = regression;
  if (!fit) return failure ?? "";
  return joinNotes(
    listDropped && droppedTermsNote(regression),
    weakInstrumentNote(firstStageF(spec, regression)),
    model.model === "fd" && "First differences bias a local projection; the within model is safer.",
    ...fit.notes,
  );
}

export function droppedTermsNote({ fit, rightSide }: Regression): string {
  if (!fit) return "";
  const dropped = listedTerms(rightSide, fit)
    .filter((j) => Number.isNaN(fit.coefficients[j]))
    .map((j) => fit.names[j]);
  const named = dropped.slice(0, MOST_NAMES);
  if (dropped.length > named.length) named.push(countOf(dropped.length - named.length, "other term"));
  return dropped.length > 0 ? `Collinear or absorbed, and so dropped: ${listOf(named)}.` : "";
}
