import type { Table } from "../../base/cells";
import { joinNotes } from "../../base/wording";
import { gather } from "../../data/panel";
import { isLagOf, type Term } from "../../data/term";
import { identity, norm } from "../../numeric/columns";
import { fewestClusters } from "../../regression/covariance/sandwich-warnings";
import { RANK_TOLERANCE } from "../../regression/fit";
import { ordinaryInstruments } from "../../regression/gmm/instruments";
import { inferenceAt } from "../../regression/inference";
import { isClusterCorrection } from "../../regression/keywords";
import { LinearFit } from "../../regression/models/linear-fit";
import { fewDegreesNote, TOO_NARROW, weakInstrumentNote } from "../../regression/notes";
import { PANEL_REGRESS } from "../catalogue/panel-regression";
import { withDataNotes } from "../tables";
import type { Estimate, RegressionCall } from "./estimate";

/** A function of the coefficients: its value, and its derivative by each. */
export interface Combination {
  readonly name: string;
  readonly value: number;
  readonly gradient: Float64Array;
  /** Why the value is missing. */
  readonly problem?: string;
}

/** With fewer clusters than this, uncorrected bands fall well short. */
const ENOUGH_CLUSTERS = 30;

export function coefficientsTable(call: RegressionCall, estimate: Estimate): Table {
  const { fit, design } = estimate;
  const constants = fit.names.length - design.regressors.length;
  const coefficients = identity(fit.names.length).map((gradient, j): Combination => {
    const value = fit.coefficients[j];
    const problem = Number.isNaN(value) ? droppedNote(estimate, design.regressors[j - constants]) : undefined;
    return { name: fit.names[j], value, gradient, problem };
  });
  return withDataNotes(estimatesTable(call, estimate, coefficients), estimate.dataset);
}

/** Each combination with its interval, and the notes of every term that it weighs. */
export function estimatesTable(call: RegressionCall, estimate: Estimate, combinations: readonly Combination[]): Table {
  const { fit, design, model, y } = estimate;
  const hasDf = isClusterCorrection(call.values.hc);
  const constants = fit.names.length - design.regressors.length;
  const weak = fit instanceof LinearFit ? weakInstrumentNote(fit.firstStageF()) : undefined;
  const ownLags = model.model === "gmm" ? ordinaryInstruments(design, model).filter((term) => isLagOf(term, y)) : [];
  const shared = fitNotes(call, estimate);
  const uncertainties = fit.uncertainty(combinations.map(({ gradient }) => gradient));

  const rows = combinations.map(({ name, value, gradient, problem }, j) => {
    const { se, df, note: doubt } = problem ? { se: NaN, df: NaN, note: "" } : uncertainties[j];
    const terms = design.regressors.filter((_, place) => gradient[constants + place] !== 0);
    const note =
      problem ??
      joinNotes(
        terms.some((term) => design.endogenous?.includes(term)) && weak,
        terms.some((term) => ownLags.includes(term)) &&
          `This lag instruments itself, which biases GMM. Add ${y.name} to "gmmvars".`,
        se === 0 && gradient.some(Boolean) && "The terms fit exactly.",
        doubt,
        hasDf && fewDegreesNote(df),
        ...shared,
      );
    // An exact estimate has no df, and is its own limits.
    const inference = inferenceAt(call.values.level, se > 0 ? df : Infinity)(value, se);
    return [name, ...inference, ...(hasDf ? [df] : []), note];
  });
  const header = PANEL_REGRESS.tables.coefficients.columns.slice(0, -1);
  return [[...header, ...(hasDf ? ["df"] : []), "Note"], ...rows];
}

/** What holds for every estimate. */
export function fitNotes({ values }: RegressionCall, { fit, model, design }: Estimate): string[] {
  const { unit } = design.index;
  const isNarrow =
    model.model === "quantile"
      ? unit[design.rows[0]] !== unit[design.rows[design.rows.length - 1]]
      : fit instanceof LinearFit &&
        fit.sandwich.sigma2 > 0 &&
        values.se !== "driscoll-kraay" &&
        (fewestClusters(fit.sandwich)?.count ?? Infinity) < ENOUGH_CLUSTERS;
  const isUncorrected = values.inference === "classic" && !isClusterCorrection(values.hc);
  return isNarrow && isUncorrected ? [...fit.notes, TOO_NARROW] : [...fit.notes];
}

function droppedNote({ fit, design }: Estimate, term: Term | undefined): string {
  if (term && fit instanceof LinearFit) {
    const column = gather(term.values, design.rows);
    const length = norm(column);
    if (!(norm(fit.system.transformation.apply(column)) > RANK_TOLERANCE * length)) {
      return `${term.name} was dropped: it is zero, or the model's effects absorb it. A random or pooled model keeps such terms.`;
    }
  }
  return (
    `${term?.name ?? "const"} was dropped: it is collinear with the effects or the terms before it. ` +
    `Remove one of them; or if its values differ only in their last digits, centre it.`
  );
}
