import { LP_BOOTSTRAP, LP_IRF, LP_PANEL, LP_QUANTILE, LP_SHOCK } from "../../src/formulas/catalogue/lp";
import type { Declaration, Parameters } from "../../src/formulas/declaration";
import { COVARIANCE_KINDS, isGmm, MODELS, usesBandwidth } from "../../src/regression/keywords";
import { effectsOf, keywordIn, modelOf, panelRules, takesInstruments } from "../state/panel-rules";
import type { Keys } from "../state/project";
import { fieldsOf, isSet, type Rules, type Settings } from "../state/settings";
import type { LpChoices } from "./choices";

/** The function that a set of answers leads to, with the fields that apply to it and their values. */
export interface LpDesign {
  readonly declaration: Declaration;
  readonly fields: Parameters;
  readonly settings: Settings;
  /** The name of the field that lists the responses. */
  readonly listed: "variables" | "responses";
}

const SERIES_KINDS = ["newey-west", "robust", "classical"];
const DIFFERENCES_KINDS = [...SERIES_KINDS, "cluster", "cluster-time", "twoway", "driscoll-kraay"];
const JACKKNIFE_KINDS = COVARIANCE_KINDS.filter((kind) => !/^(classical|white2|pcse)/.test(kind));

/** Quantile regression has no second stage. */
export const isQuantile = ({ statistic, shock }: LpChoices): boolean =>
  statistic === "quantile" && shock !== "instrumented";

export function canBootstrap(choices: LpChoices, { unit }: Keys): boolean {
  const isLinearMean = !choices.hasState && !isQuantile(choices);
  return choices.shock === "recursive" && choices.settings.method !== "differences" && isLinearMean && !unit;
}

function declarationFor(choices: LpChoices, keys: Keys): Declaration {
  if (isQuantile(choices)) return LP_QUANTILE;
  if (choices.shock !== "recursive") return keys.unit ? LP_PANEL : LP_SHOCK;
  return choices.bootstrapBands && canBootstrap(choices, keys) ? LP_BOOTSTRAP : LP_IRF;
}

function stateRules({ hasState, settings }: LpChoices, isBinary: boolean): Rules {
  const isLogistic = isSet(settings.transition) ? settings.transition === "logistic" : !isBinary;
  const withState = ["state", "transition", "statelag", "stateintercept"].map((name) => [name, hasState]);
  return { ...Object.fromEntries(withState), gamma: hasState && isLogistic, hp: hasState && isLogistic };
}

/** The covariance's options outside LP.PANEL and LP.QUANTILE. */
function errorRules(settings: Settings, isPanel: boolean, inDifferences: boolean): Rules {
  const kinds = !isPanel ? SERIES_KINDS : inDifferences ? DIFFERENCES_KINDS : COVARIANCE_KINDS;
  const se = keywordIn<string>(kinds, settings.se, isPanel ? "driscoll-kraay" : "newey-west");
  return {
    se: kinds,
    bandwidth: usesBandwidth(se),
    prewhiten: !inDifferences && (isPanel ? se === "driscoll-kraay" : se !== "classical"),
    smallsample: se !== "classical" && !(isPanel && inDifferences),
    hc: isPanel && !inDifferences && se !== "classical",
  };
}

function lpPanelRules({ shock, settings: chosen }: LpChoices): Rules {
  const hasTwoStages = shock === "instrumented" || chosen.outcome === "multiplier";
  const models = MODELS.filter((model) => !hasTwoStages || takesInstruments({ model }));
  const settings = { ...chosen, model: keywordIn(models, chosen.model, "within") };
  const model = modelOf(settings);
  const canJackknife = model === "within" && effectsOf(settings) !== "time" && !hasTwoStages;
  const isJackknifed = canJackknife && chosen.bias === "jackknife";
  const se = isJackknifed ? keywordIn(JACKKNIFE_KINDS, chosen.se, "driscoll-kraay") : chosen.se;
  const rules = panelRules({ ...settings, se }, "driscoll-kraay");
  return {
    ...rules,
    ...(isJackknifed && { se: JACKKNIFE_KINDS, hc: ["HC0", "HC1", "sss"] }),
    ...(hasTwoStages && model === "random" && { effects: ["unit", "time"], group: false }),
    model: models,
    bias: canJackknife,
    endogenous: model === "hausman-taylor" || hasTwoStages,
    gmmvars: isGmm(model) && chosen.gmmstyle !== "lpirfs",
    joint: model !== "between" && !isGmm(model),
  };
}

function rulesFor(declaration: Declaration, choices: LpChoices, keys: Keys): Rules {
  const { settings } = choices;
  const isRecursive = choices.shock === "recursive";
  if (declaration === LP_BOOTSTRAP) return {};
  const inDifferences = isRecursive && (declaration === LP_QUANTILE || settings.method === "differences");
  const isCholesky = isRecursive && !inDifferences;
  const takesCriteria = isCholesky || (!isRecursive && !keys.unit);
  const canMultiply = !isRecursive && declaration !== LP_QUANTILE;
  const isMultiplier = canMultiply && settings.outcome === "multiplier";
  const ofTheEstimator =
    declaration === LP_QUANTILE
      ? {}
      : declaration === LP_PANEL
        ? lpPanelRules(choices)
        : errorRules(settings, !!keys.unit, inDifferences);
  const isJoint = canMultiply && settings.joint === true && ofTheEstimator.joint !== false;
  const isCriterion = (lags: Settings[string]): boolean => isSet(lags) && Number.isNaN(Number(lags));
  return {
    ...ofTheEstimator,
    shock: !isRecursive,
    shocks: isRecursive,
    responses: declaration !== LP_QUANTILE || isRecursive,
    instruments: choices.shock === "instrumented",
    outcome: canMultiply || ["level", "change", ...(isRecursive ? [] : ["sum"])],
    per: isMultiplier,
    shocksize: !isMultiplier,
    lags: takesCriteria || [],
    maxlags: takesCriteria && (isCriterion(settings.lags) || (isCholesky && isCriterion(settings.varlags))),
    varlags: isCholesky,
    bands: isCholesky,
    reps: isJoint,
    seed: isJoint,
    at: false,
  };
}

/** `stateIsBinary` says whether the state is a 0/1 column, which has no logistic weight to tune. */
export function lpDesign(choices: LpChoices, keys: Keys, stateIsBinary: boolean = false): LpDesign {
  const declaration = declarationFor(choices, keys);
  const listed = "responses" in declaration.arguments ? "responses" : "variables";
  const fields = fieldsOf(declaration, {
    ...stateRules(choices, stateIsBinary),
    ...rulesFor(declaration, choices, keys),
  });
  return {
    declaration,
    fields,
    listed,
    settings: { ...choices.settings, [listed]: choices.settings.variables, ...keys },
  };
}

/** The first field that the answers call for and that is still blank. Without it, another model would be run. */
export function missingField({ fields, settings, listed }: LpDesign): string | undefined {
  return [listed, "shock", "instruments", "state", "quantiles", "per"].find(
    (name) => name in fields && !isSet(settings[name]),
  );
}
