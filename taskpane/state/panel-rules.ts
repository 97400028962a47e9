import {
  CORRECTIONS,
  COVARIANCE_KINDS,
  type CovarianceKind,
  defaultErrors,
  type Effects,
  EFFECTS_OF,
  isGmm,
  type Model,
  MODELS,
  usesBandwidth,
} from "../../src/regression/keywords";
import { isSet, type Rules, type Settings } from "./settings";

/** A keyword setting where it is among those allowed, and otherwise the default. */
export function keywordIn<K extends string>(allowed: readonly K[], value: Settings[string], usual: K): K {
  return allowed.find((keyword) => keyword === value) ?? usual;
}

export const modelOf = (settings: Settings): Model => keywordIn(MODELS, settings.model, "within");
export const effectsOf = (settings: Settings): Effects =>
  keywordIn(EFFECTS_OF[modelOf(settings)], settings.effects, "unit");

/** Whether the model can be fitted by two-stage least squares. */
export function takesInstruments(settings: Settings): boolean {
  const model = modelOf(settings);
  const isCrossed = model === "random" && ["twoways", "nested"].includes(effectsOf(settings));
  return !isGmm(model) && model !== "hausman-taylor" && !isCrossed;
}

/** Which options a panel model takes. `usualSe` is the default for least squares. */
export function panelRules(settings: Settings, usualSe: CovarianceKind): Rules {
  const model = modelOf(settings);
  const gmmKinds = Number(settings.steps) === 2 ? ["cluster", "classical"] : ["cluster"];
  const kinds = model === "between" ? ["classical", "robust"] : isGmm(model) ? gmmKinds : COVARIANCE_KINDS;
  const se = keywordIn<string>(kinds, settings.se, defaultErrors(model, usualSe));
  return {
    effects: EFFECTS_OF[model].length > 1 && EFFECTS_OF[model],
    group: effectsOf(settings) === "nested",
    constant: model === "pooled" || model === "fd" || model === "gmm-system",
    se: kinds,
    hc: se !== "classical" && !isGmm(model) && CORRECTIONS.filter((hc) => hc !== "sss" || !se.startsWith("pcse")),
    bandwidth: usesBandwidth(se) && [],
    steps: isGmm(model),
    gmmvars: isGmm(model),
    gmmlags: isGmm(model),
    gmmstyle: isGmm(model),
  };
}

const NOT_FOR_QUANTILES = [
  "model",
  "effects",
  "group",
  "constant",
  "endogenous",
  "instruments",
  "hc",
  "steps",
  "gmmvars",
  "gmmlags",
];

/** Which options PANEL.REGRESS takes. */
export function regressionRules(settings: Settings): Rules {
  const model = modelOf(settings);
  if (model === "within" && isSet(settings.quantile)) {
    return {
      ...Object.fromEntries(NOT_FOR_QUANTILES.map((name) => [name, false])),
      se: ["robust", "iid"],
      seed: false,
    };
  }
  return {
    ...panelRules(settings, "cluster"),
    instruments: takesInstruments(settings) || isGmm(model),
    endogenous: takesInstruments(settings) || model !== "random",
    quantile: model === "within",
    kernel: false,
    seed: false,
  };
}
