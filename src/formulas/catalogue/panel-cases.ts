// Which options each panel model and each kind of errors takes. PANEL.REGRESS and the projections share these.
import {
  BANDWIDTH_RULES,
  CORRECTIONS,
  COVARIANCE_KINDS,
  EFFECTS_OF,
  isGmm,
  type ModelName,
  MODELS,
  usesBandwidth,
} from "../../regression/keywords";
import { A_NUMBER, type Case, type Chosen, within } from "../declaration";

export const isGmmModel = ({ model }: Chosen): boolean => isGmm(model as ModelName);

/** For any covariance. They read `se`, so they come after the cases that set its default. */
export const ERROR_CASES: readonly Case[] = [
  {
    name: "errors other than newey-west and driscoll-kraay",
    when: ({ se }) => !usesBandwidth(String(se)),
    passesOver: ["bandwidth"],
  },
  { name: "classical errors", when: ({ se }) => se === "classical", passesOver: ["hc", "prewhiten", "smallsample"] },
  {
    name: "pcse errors",
    when: ({ se }) => String(se).startsWith("pcse"),
    only: { hc: CORRECTIONS.filter((hc) => hc !== "sss") },
    remedy: "They have no clusters to count.",
  },
];

export const ONE_WAY_INSTRUMENTS: Case = {
  name: "the random model in two stages",
  when: ({ model, instruments, outcome }) => model === "random" && (!!instruments || outcome === "multiplier"),
  only: { effects: ["unit", "time"] },
};

export const MODEL_CASES: readonly Case[] = [
  ...MODELS.filter((model) => model !== "random").map((name): Case => ({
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
    name: "the between model",
    when: ({ model }) => model === "between",
    defaults: { se: "classical" },
    only: { se: ["classical", "robust"] },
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
    refuses: ["steps", "gmmvars", "gmmlags", "gmmstyle"],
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

const isMean = ({ quantile }: Chosen): boolean => quantile === undefined;

export const REGRESSION_CASES: readonly Case[] = [
  { name: "a regression", when: () => true, idle: ["seed"] },
  { name: "a model other than within", when: ({ model }) => model !== "within", refuses: ["quantile"] },
  {
    name: "quantile regression",
    when: (values) => !isMean(values),
    defaults: { se: "robust", bandwidth: "hsheather" },
    only: { model: ["within"], effects: ["unit"], se: ["robust", "iid"], bandwidth: BANDWIDTH_RULES },
    refuses: ["endogenous", "instruments"],
    passesOver: ["hc"],
  },
  {
    name: 'a regression without "quantile"',
    when: isMean,
    only: { se: COVARIANCE_KINDS, bandwidth: [A_NUMBER] },
    passesOver: ["kernel"],
  },
  ONE_WAY_INSTRUMENTS,
  ...MODEL_CASES,
  ...within(isMean, ERROR_CASES),
  {
    name: 'a regression with "instruments"',
    when: (values) => !!values.instruments && !isGmmModel(values),
    needs: ["endogenous"],
  },
];
