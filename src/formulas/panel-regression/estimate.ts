import { InputError } from "../../base/errors";
import { checkRegressorCount } from "../../base/limits";
import { listOf } from "../../base/wording";
import type { Dataset } from "../../data/dataset";
import { completeRows, type PanelIndex } from "../../data/panel";
import { pick } from "../../data/sorting";
import { distinctTerms, type Term } from "../../data/term";
import type { Design } from "../../regression/design";
import { rowsForCommonEffects } from "../../regression/effects/unit-slopes";
import { estimatorFor, type ModelSpec, requiredColumns } from "../../regression/estimator";
import type { Fit } from "../../regression/fit";
import { groupBy, liesWithin } from "../../regression/groups";
import { type BandwidthRule, type CovarianceKind, isClusterCorrection } from "../../regression/keywords";
import type { QuantileSpec } from "../../regression/quantile/errors";
import type { Call } from "../call";
import type { PANEL_REGRESS } from "../catalogue/panel-regression";
import type { paperOptions } from "../catalogue/paper";
import { variantOptions } from "../catalogue/shared";
import type { Values } from "../declaration";
import { type InstrumentNotes, instrumentNotes } from "../gmm-notes";
import { pickTerms, readModel } from "../model-spec";
import { explainingFewRows } from "../open-dataset";

export type RegressionCall = Call<
  Omit<Values<typeof PANEL_REGRESS>, "show" | "combine" | keyof typeof paperOptions | keyof typeof variantOptions>
>;

export interface Estimate {
  readonly dataset: Dataset;
  readonly y: Term;
  readonly model: ModelSpec;
  readonly design: Design;
  readonly fit: Fit;
  /** Of GMM. */
  readonly instrumentNotes?: InstrumentNotes;
}

/** The regression behind PANEL.REGRESS and PANEL.PREDICT. */
export function estimate(call: RegressionCall, dataset: Dataset): Estimate {
  const { values } = call;
  const model = values.quantile === undefined ? meanModel(call, dataset) : quantileModel(call, values.quantile);
  const y = dataset.term(values.y, "y");
  const regressors = distinctTerms(dataset.terms(values.x, "x"));
  checkRegressorCount(regressors.length);
  const endogenous = values.endogenous && pickTerms(dataset, "endogenous", values.endogenous, regressors, '"x"');
  const instruments = values.instruments && distinctTerms(dataset.terms(values.instruments, "instruments"));
  const gmmVariables = values.gmmvars ? distinctTerms(dataset.terms(values.gmmvars, "gmmvars")) : [y];

  const required = [y.values, ...requiredColumns(model, { regressors, instruments })];
  const complete = completeRows(required, dataset.sampleMask(values.sample));
  const rows =
    values.effects === "cce" ? commonEffectsRows(dataset.index, complete, 1 + regressors.length, model) : complete;
  const design = { index: dataset.index, rows, regressors, endogenous, instruments, gmmVariables };
  const fit = call.share("panel regression", () =>
    explainingFewRows(dataset, () => estimatorFor(model)(design)(y.values)),
  );
  if (fit.coefficients.every(Number.isNaN)) {
    throw new InputError(
      `Nothing is left to estimate: the model's effects absorb ${listOf(fit.names)}. Use a term that varies within ` +
        `the units and periods that have effects, or set "model" to random or pooled.`,
    );
  }
  const doubts = model.model === "gmm" ? instrumentNotes(dataset, y, design, model) : undefined;
  // The mean group leaves some units out.
  const used = model.model === "mean-group" ? { ...design, rows: fit.fitted().rows } : design;
  return { dataset, y, model, design: used, fit, instrumentNotes: doubts };
}

/** A unit's own slopes cost the errors nothing only while the unit lies in one cluster. */
function commonEffectsRows(index: PanelIndex, complete: Int32Array, means: number, model: ModelSpec): Int32Array {
  const rows = rowsForCommonEffects(index, complete, means);
  const clusters = "covariance" in model ? model.covariance.clusters : undefined;
  const split = clusters?.find(({ codes }) => !liesWithin(groupBy(pick(index.unit, rows)), groupBy(pick(codes, rows))));
  if (!split) return rows;
  throw new InputError(
    `With "effects" cce, each unit must lie in one cluster, and ${split.name} splits a unit. Cluster by groups of units, or remove "cluster".`,
    "cluster",
  );
}

function meanModel(call: RegressionCall, dataset: Dataset): ModelSpec {
  const { se, bandwidth, gmmstyle } = call.values;
  return readModel(
    call,
    dataset,
    { kind: se as CovarianceKind, bandwidth: bandwidth as number | undefined },
    gmmstyle === "standard" ? "exogenous" : gmmstyle,
  );
}

function quantileModel({ values: { unit, se, hc, kernel, bandwidth } }: RegressionCall, tau: number): ModelSpec {
  const errors = { errors: se as QuantileSpec["errors"], correction: isClusterCorrection(hc) ? hc : undefined };
  return {
    model: "quantile",
    tau,
    unitEffects: unit !== undefined,
    ...errors,
    kernel,
    bandwidth: bandwidth as BandwidthRule,
  };
}
