import { InputError } from "../../base/errors";
import type { Dataset } from "../../data/dataset";
import { completeRows, type PanelIndex } from "../../data/panel";
import { distinctTerms } from "../../data/term";
import { ordinaryModel } from "../../lp/fitting/ordinary";
import { differsAcrossUnits, unitDummiesNote } from "../../lp/inference/coverage-notes";
import type { ProjectionSpec } from "../../lp/spec";
import { allNotes, type Notes } from "../../notes/note";
import type { CovarianceSpec } from "../../regression/covariance/sandwich";
import type { ModelSpec } from "../../regression/estimator";
import { byPeriod } from "../../regression/groups";
import { isClusterCorrection, usesBandwidth } from "../../regression/keywords";
import type { Call } from "../call";
import type { LP_IRF, LP_PANEL, LP_QUANTILE, LP_SHOCK } from "../catalogue/lp";
import { NEEDS_UNIT_EFFECTS } from "../catalogue/lp-cases";
import type { OneOf, Values } from "../declaration";
import { recentLagNotes } from "../gmm-notes";
import { readWeights } from "../model-columns";
import { pickTerms, readFixedEffects, readModel } from "../model-spec";
import type { ProjectionDesign } from "./read-spec";

/** A projection's estimator. */
export type ProjectionEstimator = Pick<ProjectionSpec, "modelsAt" | "endogenous" | "gmmVariables"> & {
  /** What holds for all its estimates. */
  readonly warnings?: Notes;
};

type ErrorsCall = Call<OneOf<Values<typeof LP_IRF> | Values<typeof LP_SHOCK>>>;

/** LP.SHOCK and the cholesky method: L is the number of periods that the left side overlaps. */
export function overlapModels(
  call: ErrorsCall,
  dataset: Dataset,
  { isPanel, identification }: ProjectionDesign,
): ProjectionEstimator {
  const { se, hc, bandwidth, prewhiten, smallsample } = call.values;
  const weights = call.values.weights && readWeights(dataset, call.values.weights);
  if (isClusterCorrection(hc)) return correctedModels(isPanel, { kind: se, correction: hc }, weights);
  // In one series, robust and newey-west are driscoll-kraay with L = 0 and L.
  const kind = !isPanel && se !== "classical" ? "driscoll-kraay" : se;

  const modelsAt = (horizon: number): ModelSpec[] => {
    const lags = usesBandwidth(se) ? (bandwidth ?? horizon + 1 - identification.delay) : 0;
    const correction = isPanel ? hc : undefined;
    return [
      ordinaryModel(
        { isPanel },
        { kind, correction, bandwidth: () => lags, smallSample: smallsample, prewhiten },
        weights,
      ),
    ];
  };
  return { modelsAt };
}

/** The differences method, with the scalings and bandwidths of Python's localprojections. */
export function differencesModels(call: ErrorsCall, { isPanel }: ProjectionDesign): ProjectionEstimator {
  const { se, hc, bandwidth, smallsample } = call.values;
  if (isClusterCorrection(hc)) return correctedModels(isPanel, { kind: se, correction: hc });
  const usual = (usable: PanelIndex): number =>
    isPanel ? Math.floor(4 * (byPeriod(usable).sizes.length / 100) ** (2 / 9)) : 4;
  const covariance: CovarianceSpec = {
    kind: se,
    bandwidth: (usable) => bandwidth ?? usual(usable),
    correction: se === "cluster" ? "HC1" : undefined,
    smallSample: isPanel ? se !== "cluster" : smallsample,
  };
  return { modelsAt: () => [ordinaryModel({ isPanel }, covariance)] };
}

/** LP.PANEL: any model of PANEL.REGRESS. */
export function panelModels(
  call: Call<Values<typeof LP_PANEL>>,
  dataset: Dataset,
  specified: ProjectionDesign,
): ProjectionEstimator {
  const { se, bandwidth, gmmstyle, gmmvars, bias } = call.values;
  const chosen = readModel(call, dataset, { kind: se, bandwidth }, gmmstyle === "lpirfs" ? gmmstyle : "predetermined");
  const spec = withBiasRemoved(chosen, bias);
  if (bias === "forward") refuseCommonShock(specified);
  const gmmVariables = gmmvars && distinctTerms(dataset.terms(gmmvars, "gmmvars"));
  return {
    modelsAt: () => [spec],
    endogenous: readEndogenous(call, dataset, specified),
    gmmVariables,
    warnings:
      spec.model === "gmm"
        ? specified.responses.flatMap((y) => recentLagNotes(dataset, y, gmmVariables ?? [y], spec))
        : allNotes(unitDummiesNote(specified, spec)),
  };
}

function withBiasRemoved(spec: ModelSpec, bias: Values<typeof LP_PANEL>["bias"]): ModelSpec {
  if (spec.model !== "within" || bias === "none" || bias === "analytic") return spec;
  return {
    ...spec,
    bias,
    covariance: bias === "forward" ? { ...spec.covariance, correction: "clusters" } : spec.covariance,
  };
}

/** Errors that are clustered by unit would take one shared shock for as many as there are units. */
function refuseCommonShock({ index, sample, identification, responses }: ProjectionDesign): void {
  const sources = identification.equations(responses[0], 0, 1)[0].readings.map((reading) => reading.source);
  const source = sources.find((own) => !differsAcrossUnits(index, completeRows([own.values], sample), own));
  if (!source) return;
  throw new InputError(
    `"bias" forward needs a shock that differs across units, and ${source.name} is the same for all in each period. ` +
      `Remove the option, and set "inference" to modern.`,
    "bias",
  );
}

/** Only the data tell whether `absorb` holds the units, and with them whether their bias can be corrected. */
export function settleEffects(call: Call<Values<typeof LP_PANEL>>, dataset: Dataset): void {
  if (!call.values.absorb) return;
  call.restate({ effects: readFixedEffects(call, dataset).effects });
  const { effects, bias } = call.values;
  if (effects !== "time" || bias === "none") return;
  throw new InputError(`A model without fixed unit effects can't have "bias" ${bias}. ${NEEDS_UNIT_EFFECTS}`, "bias");
}

export function quantileModels(
  call: Call<Values<typeof LP_QUANTILE>>,
  { isPanel }: ProjectionDesign,
): ProjectionEstimator {
  const { quantiles, se, hc, kernel, bandwidth } = call.values;
  const models = [...new Set(quantiles)].map((tau): ModelSpec => ({
    model: "quantile",
    tau,
    unitEffects: isPanel,
    errors: se,
    correction: hc,
    kernel,
    bandwidth,
  }));
  return { modelsAt: () => models };
}

/** CR2 and CR3 have no bandwidth, and no design's scaling applies to them. */
function correctedModels(
  isPanel: boolean,
  errors: Omit<CovarianceSpec, "bandwidth">,
  weights?: Float64Array,
): ProjectionEstimator {
  const model = ordinaryModel({ isPanel }, { ...errors, bandwidth: () => 0 }, weights);
  return { modelsAt: () => [model] };
}

function readEndogenous(call: Call<Values<typeof LP_PANEL>>, dataset: Dataset, specified: ProjectionDesign): string[] {
  const { endogenous, lags } = call.values;
  if (!endogenous) return [];
  const [equation] = specified.identification.equations(specified.responses[0], 0, lags);
  const regressors = distinctTerms([...equation.terms, ...specified.controls]);
  return pickTerms(dataset, "endogenous", endogenous, regressors, "the shock, the lags and the controls").map(
    (t) => t.name,
  );
}
