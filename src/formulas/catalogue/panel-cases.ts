// Which options each panel model takes. PANEL.REGRESS and the projections share these.
import {
  BANDWIDTH_RULES,
  COVARIANCE_KINDS,
  EFFECTS_OF,
  isClusterCorrection,
  isGmm,
  isXtabond,
  ONE_WAY_KINDS,
  REGRESSION_MODELS,
} from "../../regression/keywords";
import { A_NUMBER, onlyWhen } from "../declaration";
import { CLUSTER_CASES, ERROR_CASES, isModern, modernErrors, QUANTILE_ERROR_CASES } from "./error-cases";
import type { ModelCase, ModelChoices } from "./model-case";

export const isGmmModel = ({ model }: ModelChoices): boolean => model !== undefined && isGmm(model);

export const ONE_WAY_INSTRUMENTS: ModelCase = {
  name: "the random model in two stages",
  when: ({ model, instruments, outcome }) => model === "random" && (!!instruments || outcome === "multiplier"),
  only: { effects: ["unit", "time"] },
};

const transformsRows = ({ model }: ModelChoices): boolean => model !== "within" && model !== "pooled";
const USE_PLAIN_ROWS =
  'Or set "model" to one of those: the others transform the rows in ways for which it has no meaning.';

export const MODEL_CASES: readonly ModelCase[] = [
  ...REGRESSION_MODELS.map((name): ModelCase => ({
    name: `the ${name} model`,
    when: ({ model }) => model === name,
    only: { effects: EFFECTS_OF[name] },
  })),
  { name: "a model with nested effects", when: ({ effects }) => effects === "nested", needs: ["group"] },
  { name: "a model without nested effects", when: ({ effects }) => effects !== "nested", refuses: ["group"] },
  {
    name: "a model other than pooled, fd and gmm-system",
    when: ({ model }) => model !== "pooled" && model !== "fd" && model !== "gmm-system",
    refuses: ["constant"],
  },
  {
    name: "a model other than within and pooled",
    when: transformsRows,
    refuses: ["weights", "cluster"],
    remedy: USE_PLAIN_ROWS,
  },
  {
    name: "a model other than within and pooled",
    when: (values) => transformsRows(values) && !isXtabond(values.gmmstyle),
    without: { inference: ["stata"] },
    remedy: USE_PLAIN_ROWS,
  },
  {
    name: "a model other than within",
    when: ({ model }) => model !== "within",
    refuses: ["absorb"],
    remedy: 'Or set "model" to within, which removes fixed effects.',
  },
  {
    name: "Stata's inference",
    when: ({ inference }) => inference === "stata",
    defaults: { se: "cluster" },
    refuses: ["hc"],
    remedy: 'Or set "inference" to classic.',
  },
  {
    name: "Stata's inference",
    when: (values) => values.inference === "stata" && !isGmmModel(values),
    only: { se: ONE_WAY_KINDS },
    remedy: 'Or set "inference" to classic.',
  },
  ...CLUSTER_CASES,
  {
    name: "the between model",
    when: ({ model }) => model === "between",
    defaults: { se: "classical" },
    only: { se: ["classical", "robust"] },
  },
  {
    name: "the between model with modern inference",
    when: (values) => values.model === "between" && isModern(values),
    defaults: { se: "robust" },
  },
  {
    name: "the hausman-taylor model",
    when: ({ model }) => model === "hausman-taylor",
    refuses: ["instruments"],
    needs: ["endogenous"],
  },
  {
    name: "a model other than GMM",
    when: (values) => !isGmmModel(values),
    refuses: ["steps", "gmmvars", "gmmlags", "collapse", "gmmstyle"],
  },
  {
    name: "GMM",
    when: isGmmModel,
    without: { inference: ["modern"] },
    remedy: "Modern inference uses CR2, which corrects least squares alone.",
  },
  {
    name: "GMM, since CR2 and CR3 correct least squares alone",
    when: (values) => isGmmModel(values) && isClusterCorrection(values.hc),
    refuses: ["hc"],
  },
  {
    name: "GMM",
    when: isGmmModel,
    defaults: { se: "cluster" },
    only: { se: ["cluster", "classical"] },
    passesOver: ["hc", "bandwidth"],
  },
  {
    name: "one-step GMM",
    when: (values) => isGmmModel(values) && values.steps === 1,
    only: { se: ["cluster"] },
    remedy: 'Or set "steps" to 2.',
  },
];

export const WITH_CCE = "a model with common correlated effects";

// PSTR shares these two, so their types say no more than they need.
export const CCE_NEEDS_MODERN = {
  name: "inference other than modern",
  when: ({ inference }: { readonly inference?: string }): boolean => inference !== "modern",
  without: { effects: ["cce"] },
  remedy: 'Or set "inference" to modern.',
} as const;

export const WITHOUT_UNIT_EFFECTS = {
  name: WITH_CCE,
  when: ({ effects }: { readonly effects?: string }): boolean => effects === "cce",
  without: { show: ["effects"] },
  remedy: "Each unit has slopes on the common factors too, so its constant means nothing.",
} as const;

const isMean = ({ quantile }: ModelChoices): boolean => quantile === undefined;

const GMM_STYLE_CASES: readonly ModelCase[] = [
  {
    name: "GMM in the standard style",
    when: (values) => isGmmModel(values) && !isXtabond(values.gmmstyle),
    without: { inference: ["stata"] },
    remedy: 'Or set "gmmstyle" to xtabond2.',
  },
  {
    name: "difference GMM",
    when: ({ model }) => model === "gmm-difference",
    without: { gmmstyle: ["xtabond2-level"] },
    remedy: 'Or set "model" to gmm-system, which has a level equation.',
  },
];

/** A wizard resolves its settings without either key column, and those are a panel's. */
export const isSeries = ({ unit, time }: { readonly unit?: string; readonly time?: string }): boolean =>
  unit === undefined && time !== undefined;
export const A_SERIES = 'a regression without "unit"';
const isUnclusteredSeries = (values: ModelChoices): boolean => isSeries(values) && !values.cluster;

export const REGRESSION_CASES: readonly ModelCase[] = [
  { name: "a regression", when: () => true, idle: ["seed"] },
  { name: A_SERIES, when: isSeries, only: { model: ["within", "pooled", "fd"], effects: ["unit"] } },
  { name: A_SERIES, when: (values) => isSeries(values) && isMean(values), defaults: { model: "pooled" } },
  { name: "a model other than within", when: ({ model }) => model !== "within", refuses: ["quantile"] },
  {
    name: A_SERIES,
    when: isUnclusteredSeries,
    defaults: { se: "newey-west" },
    only: { se: ["newey-west", "robust", "classical", "iid"] },
  },
  {
    name: "quantile regression",
    when: (values) => !isMean(values),
    defaults: { se: "robust", bandwidth: "hsheather" },
    only: { model: ["within"], effects: ["unit"], se: [...ONE_WAY_KINDS, "iid"], bandwidth: BANDWIDTH_RULES },
    refuses: ["endogenous", "instruments"],
  },
  {
    name: "quantile regression",
    when: (values) => !isMean(values),
    refuses: ["weights", "cluster", "absorb"],
    remedy: "It is defined only for least squares.",
  },
  // Only Newey and West's errors allow for a series' serial correlation.
  ...onlyWhen((values) => !(isSeries(values) && values.se === "newey-west"), [modernErrors("cluster")]),
  ...onlyWhen((values) => !isMean(values), QUANTILE_ERROR_CASES),
  {
    name: 'a regression without "quantile"',
    when: isMean,
    only: { se: COVARIANCE_KINDS, bandwidth: [A_NUMBER] },
    passesOver: ["kernel"],
  },
  ONE_WAY_INSTRUMENTS,
  {
    name: "the mean group",
    when: ({ model }) => model === "mean-group",
    defaults: { se: "cluster", hc: "HC0" },
    refuses: ["se", "hc", "bandwidth", "endogenous", "instruments"],
    remedy: "Each unit has a regression of its own, and the errors come from their spread.",
  },
  CCE_NEEDS_MODERN,
  {
    name: WITH_CCE,
    when: ({ effects }) => effects === "cce",
    only: { se: ["cluster"] },
    refuses: ["endogenous", "instruments", "weights", "absorb"],
  },
  ...GMM_STYLE_CASES,
  ...MODEL_CASES,
  {
    name: `${A_SERIES}, with Stata's inference, CR2 or CR3`,
    when: (values) => isUnclusteredSeries(values) && (values.inference === "stata" || isClusterCorrection(values.hc)),
    defaults: { se: "robust" },
  },
  ...onlyWhen(isMean, ERROR_CASES),
  {
    name: 'a regression with "instruments"',
    when: (values) => !!values.instruments && !isGmmModel(values),
    needs: ["endogenous"],
  },
];

export const PREDICTION_CASES: readonly ModelCase[] = [
  {
    name: "a prediction",
    when: () => true,
    only: { model: ["within", "pooled", "random", "between"] },
    remedy: "The other models don't predict levels.",
  },
  {
    name: "a prediction",
    when: () => true,
    refuses: ["absorb"],
    remedy: 'Those effects are never estimated one by one: put dummies(column) in "x" instead.',
  },
];
