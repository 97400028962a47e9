// Which options each panel model takes. PANEL.REGRESS and the projections share these.
import {
  BANDWIDTH_RULES,
  COVARIANCE_KINDS,
  EFFECTS_OF,
  isClusterCorrection,
  isGmm,
  MODELS,
  ONE_WAY_KINDS,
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

export const MODEL_CASES: readonly ModelCase[] = [
  ...MODELS.filter((model) => model !== "random").map((name): ModelCase => ({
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
    when: ({ model }) => model !== "within" && model !== "pooled",
    refuses: ["weights", "cluster"],
    without: { inference: ["stata"] },
    remedy: 'Or set "model" to one of those: the others transform the rows in ways for which it has no meaning.',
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
    only: { se: ONE_WAY_KINDS },
    refuses: ["hc"],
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
    only: { inference: ["classic"] },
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

const isMean = ({ quantile }: ModelChoices): boolean => quantile === undefined;

export const REGRESSION_CASES: readonly ModelCase[] = [
  { name: "a regression", when: () => true, idle: ["seed"] },
  { name: "a model other than within", when: ({ model }) => model !== "within", refuses: ["quantile"] },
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
  modernErrors("cluster"),
  ...onlyWhen((values) => !isMean(values), QUANTILE_ERROR_CASES),
  {
    name: 'a regression without "quantile"',
    when: isMean,
    only: { se: COVARIANCE_KINDS, bandwidth: [A_NUMBER] },
    passesOver: ["kernel"],
  },
  ONE_WAY_INSTRUMENTS,
  ...MODEL_CASES,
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
