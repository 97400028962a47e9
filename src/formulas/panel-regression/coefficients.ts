import { gather } from "../../data/panel";
import type { Term } from "../../data/term";
import { allNotes, type Note, note, type Notes } from "../../notes/note";
import { identity, norm } from "../../numeric/columns";
import { RANK_TOLERANCE } from "../../numeric/qr";
import { isBaseDummy } from "../../regression/base-dummies";
import { inferenceAt } from "../../regression/inference";
import { isClusterCorrection } from "../../regression/keywords";
import { fewDegreesNote, weakInstrumentNote } from "../../regression/warnings";
import { PANEL_REGRESS } from "../catalogue/panel-regression";
import { type Draft, withDataNotes } from "../tables";
import type { Estimate, RegressionCall } from "./estimate";

/** A function of the coefficients: its value, and its derivative by each. */
export interface Combination {
  readonly name: string;
  readonly value: number;
  readonly gradient: Float64Array;
  /** Why the value is missing. */
  readonly problem?: Note;
}

/** With fewer clusters than this, uncorrected bands fall well short. */
const ENOUGH_CLUSTERS = 30;

export function coefficientsTable(call: RegressionCall, estimate: Estimate): Draft {
  const { fit } = estimate;
  const coefficients = identity(fit.names.length).map((gradient, j): Combination => {
    const value = fit.coefficients[j];
    const problem = Number.isNaN(value) ? droppedNote(estimate, j) : undefined;
    return { name: fit.names[j], value, gradient, problem };
  });
  return withDataNotes(estimatesTable(call, estimate, coefficients), estimate.dataset);
}

/** Each combination with its interval, and the notes of every term that it weighs. */
export function estimatesTable(call: RegressionCall, estimate: Estimate, combinations: readonly Combination[]): Draft {
  const { fit, design, instrumentNotes } = estimate;
  const hasDf = isClusterCorrection(call.values.hc) || call.values.model === "mean-group";
  const constants = fit.names.length - design.regressors.length;
  const weak = weakInstrumentNote(fit.firstStageF?.() ?? NaN);
  const shared = fitNotes(call, estimate);
  const uncertainties = fit.uncertainty(combinations.map(({ gradient }) => gradient));

  const rows = combinations.map(({ name, value, gradient, problem }, j) => {
    const { se, df, note: doubt } = problem ? { se: NaN, df: NaN, note: undefined } : uncertainties[j];
    const terms = design.regressors.filter((_, place) => gradient[constants + place] !== 0);
    const notes = problem
      ? [problem]
      : allNotes(
          terms.some((term) => design.endogenous?.includes(term)) && weak,
          terms.flatMap((term) => instrumentNotes?.byTerm.get(term) ?? []),
          se === 0 && gradient.some(Boolean) && note("exactFit"),
          doubt,
          hasDf && fewDegreesNote(df),
          shared,
        );
    // An exact estimate has no df, and is its own limits.
    const inference = inferenceAt(call.values.level, se > 0 ? df : Infinity)(value, se);
    return [name, ...inference, ...(hasDf ? [df] : []), notes];
  });
  const header = PANEL_REGRESS.tables.coefficients.columns.slice(0, -1);
  return [[...header, ...(hasDf ? ["df"] : []), "Note"], ...rows];
}

/** What holds for every estimate. */
export function fitNotes({ values }: RegressionCall, { fit, model, design, instrumentNotes }: Estimate): Notes {
  const { unit } = design.index;
  const isNarrow =
    model.model === "quantile"
      ? unit[design.rows[0]] !== unit[design.rows[design.rows.length - 1]]
      : !fit.isExact && values.se !== "driscoll-kraay" && (fit.clusterCount?.() ?? Infinity) < ENOUGH_CLUSTERS;
  const isUncorrected = values.inference === "classic" && !isClusterCorrection(values.hc);
  return allNotes(instrumentNotes?.shared, fit.notes, isNarrow && isUncorrected && note("tooNarrow"));
}

function droppedNote({ fit, design, model }: Estimate, place: number): Note {
  const term: Term | undefined = design.regressors[place - (fit.names.length - design.regressors.length)];
  if (isBaseDummy(design, fit, place)) return note("baseDummy", { term: fit.names[place] });
  // The remedy for an absorbed term is another model, and a quantile has only one.
  if (term && fit.system && model.model !== "quantile") {
    const column = gather(term.values, design.rows);
    const length = norm(column);
    if (!(norm(fit.system.transformation.apply(column)) > RANK_TOLERANCE * length)) {
      return note("absorbedTerm", { term: term.name });
    }
  }
  return note("collinearTerm", { term: term?.name ?? "const" });
}
