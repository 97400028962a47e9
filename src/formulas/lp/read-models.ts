import { InputError } from "../../base/errors";
import type { Dataset } from "../../data/dataset";
import type { PanelIndex } from "../../data/panel";
import { distinctTerms } from "../../data/term";
import type { ProjectionSpec } from "../../lp/spec";
import type { CovarianceSpec } from "../../regression/covariance";
import type { ModelSpec } from "../../regression/estimator";
import { byPeriod } from "../../regression/groups";
import { type CovarianceKind, defaultErrors, isGmm, usesBandwidth } from "../../regression/keywords";
import type { Call } from "../call";
import type { LP_IRF, LP_PANEL, LP_QUANTILE } from "../catalogue/lp";
import type { Values } from "../declaration";
import { pickTerms, readCovariance, readModel, requireErrors } from "../model-spec";
import type { Specified } from "./read-spec";

/** A projection's estimator, with the `se` that it came to. */
export type Models = Pick<ProjectionSpec, "modelsAt" | "endogenous" | "gmmVariables"> & { readonly se: string };

type ErrorsCall = Call<Partial<Pick<Values<typeof LP_IRF>, "se" | "hc" | "bandwidth" | "prewhiten" | "smallsample">>>;

/** LP.SHOCK and the cholesky method: L is the number of periods that the left side overlaps. */
export function overlapModels(call: ErrorsCall, { isPanel, identification }: Specified): Models {
  const { bandwidth, prewhiten, smallsample } = call.values;
  const se = errorsOf(call, isPanel);
  if (se === "classical") call.passOver(["prewhiten", "smallsample"], "to classical errors");
  else if (isPanel && se !== "driscoll-kraay") call.passOver(["prewhiten"], `to ${se} errors in a panel`);
  const base = readCovariance(call, se, () => 0);
  // In one series, robust and newey-west are driscoll-kraay with L = 0 and L.
  const kind = !isPanel && se !== "classical" ? "driscoll-kraay" : se;

  const modelsAt = (horizon: number): ModelSpec[] => {
    const lags = usesBandwidth(se) ? (bandwidth ?? horizon + 1 - identification.delay) : 0;
    const correction = isPanel ? base.correction : undefined;
    return [leastSquares(isPanel, { kind, correction, bandwidth: () => lags, smallSample: smallsample, prewhiten })];
  };
  return { se, modelsAt };
}

/** The differences method, with the scalings and bandwidths of Python's localprojections. */
export function differencesModels(call: ErrorsCall, { isPanel }: Specified): Models {
  const { bandwidth, smallsample } = call.values;
  const se = errorsOf(call, isPanel);
  const where = "to the differences method";
  call.forbid(["bands", "varlags"], where);
  call.passOver(["hc", "prewhiten"], where);
  if (isPanel || se === "classical")
    call.passOver(["smallsample"], `${where} with these errors, which it always scales`);
  const kinds = ["driscoll-kraay", "newey-west", "robust", "cluster", "cluster-time", "twoway", "classical"];
  requireErrors(se, kinds, "The differences method");

  const usual = (usable: PanelIndex): number =>
    isPanel ? Math.floor(4 * (byPeriod(usable).sizes.length / 100) ** (2 / 9)) : 4;
  const covariance: CovarianceSpec = {
    ...readCovariance(call, se, (usable) => bandwidth ?? usual(usable)),
    correction: se === "cluster" ? "HC1" : undefined,
    smallSample: isPanel ? se !== "cluster" : smallsample,
  };
  return { se, modelsAt: () => [leastSquares(isPanel, covariance)] };
}

/** LP.PANEL: any model of PANEL.REGRESS. */
export function panelModels(call: Call<Values<typeof LP_PANEL>>, dataset: Dataset, specified: Specified): Models {
  const {
    model,
    se = defaultErrors(model, "driscoll-kraay"),
    bandwidth,
    gmmstyle,
    gmmvars,
    per,
    joint,
    bias,
  } = call.values;
  if (isGmm(model)) call.forbid(["instruments", "endogenous"], "to GMM, which treats every regressor as predetermined");
  else call.forbid(["gmmstyle"], `to the ${model} model`);
  if (gmmstyle === "lpirfs") call.forbid(["gmmvars"], 'with "gmmstyle" lpirfs, which uses the left side');
  const chosen = readModel(call, dataset, { kind: se, bandwidth }, gmmstyle === "lpirfs" ? gmmstyle : "predetermined");

  const isCrossed = chosen.model === "random" && (chosen.effects === "twoways" || chosen.effects === "nested");
  if (per && (isGmm(model) || model === "hausman-taylor" || isCrossed)) {
    throw new InputError(
      `A multiplier needs instruments, which this ${model} model can't take. Set "model" to within.`,
    );
  }
  if (joint && (isGmm(model) || model === "between")) {
    throw new InputError(
      `"joint" needs each row's influence, which the ${model} model doesn't give. Set "model" to within.`,
    );
  }
  const spec = bias === "jackknife" ? withJackknife(call, chosen) : chosen;
  return {
    se,
    modelsAt: () => [spec],
    endogenous: readEndogenous(call, dataset, specified),
    gmmVariables: gmmvars && distinctTerms(dataset.terms(gmmvars, "gmmvars")),
  };
}

export function quantileModels(call: Call<Values<typeof LP_QUANTILE>>, { isPanel }: Specified): Models {
  const { quantiles, se, kernel, bandwidth } = call.values;
  const models = [...new Set(quantiles)].map((tau): ModelSpec => ({
    model: "quantile",
    tau,
    unitEffects: isPanel,
    errors: se,
    kernel,
    bandwidth,
  }));
  return { se, modelsAt: () => models };
}

function errorsOf(call: ErrorsCall, isPanel: boolean): CovarianceKind {
  const { se = isPanel ? "driscoll-kraay" : "newey-west" } = call.values;
  if (isPanel) return se;
  requireErrors(se, ["newey-west", "robust", "classical"], 'Without "unit", a projection');
  call.passOver(["hc"], 'to a time series, which has "smallsample" instead');
  return se;
}

function leastSquares(isPanel: boolean, covariance: CovarianceSpec): ModelSpec {
  return isPanel ? { model: "within", effects: "unit", covariance } : { model: "pooled", constant: true, covariance };
}

function readEndogenous(call: Call<Values<typeof LP_PANEL>>, dataset: Dataset, specified: Specified): string[] {
  const { endogenous, instruments, per, model, lags } = call.values;
  if (!endogenous) return [];
  if (!instruments && !per && model !== "hausman-taylor") {
    throw new InputError(
      '"endogenous" needs "instruments": one for the shock, and one for each other term that it names.',
    );
  }
  const [equation] = specified.identification.equations(specified.responses[0], 0, lags);
  const regressors = [...equation.terms, ...specified.controls];
  return pickTerms(dataset, "endogenous", endogenous, regressors, "the shock, the lags and the controls").map(
    (t) => t.name,
  );
}

function withJackknife({ values }: Call<Values<typeof LP_PANEL>>, model: ModelSpec): ModelSpec {
  const refuse = (problem: string): InputError => new InputError(`The jackknife ${problem}, or remove "bias".`);
  if (model.model !== "within" || model.effects === "time") {
    throw refuse('corrects the bias of unit effects. Use the within model with "effects" unit or twoways');
  }
  if (values.instruments || values.per) throw refuse("isn't defined with instruments or a multiplier. Do without them");
  const { kind } = model.covariance;
  if (kind === "classical" || kind.startsWith("white2") || kind.startsWith("pcse")) {
    throw refuse(
      `can't have "se" ${kind}, since its scores aren't those of least squares. Use driscoll-kraay or cluster`,
    );
  }
  if (["HC2", "HC3", "HC4"].includes(values.hc))
    throw refuse(`has no leverages for "hc" ${values.hc}. Use HC0, HC1 or sss`);
  return { ...model, jackknife: true };
}
