// Which options each panel model and each kind of errors takes. PANEL.REGRESS and the projections share these.
import { termsIn } from "../../data/terms/parse";
import {
  BANDWIDTH_RULES,
  CLUSTER_CORRECTIONS,
  COVARIANCE_KINDS,
  EFFECTS_OF,
  isClusterCorrection,
  isGmm,
  type ModelName,
  MODELS,
  ONE_WAY_KINDS,
  ROW_CORRECTIONS,
  usesBandwidth,
} from "../../regression/keywords";
import { A_NUMBER, type Case, type Chosen, within } from "../declaration";

export const isGmmModel = ({ model }: Chosen): boolean => isGmm(model as ModelName);

export const isModern = ({ inference }: Chosen): boolean => inference === "modern";

/** The columns that `cluster` lists, counted before there is any data. */
export function clusterCount({ cluster = [] }: Chosen): number {
  return [cluster].flat().flatMap((text) => termsIn(String(text))).length;
}

/** The errors that `inference` modern chooses. It comes before the cases that have a default of their own. */
export const modernErrors = (se: string, hc: string = "CR2"): Case => ({
  name: "modern inference",
  when: isModern,
  defaults: { se, hc },
});

const WITHOUT_CORRECTION = 'Or do without them: set "inference" to classic, and leave out "hc".';

/** For CR2 and CR3, in a mean or a quantile. */
const CORRECTED_CASES: readonly Case[] = [
  {
    name: "an estimate with CR2 or CR3, as modern inference has,",
    when: ({ hc }) => isClusterCorrection(hc),
    only: { se: ONE_WAY_KINDS },
    remedy: WITHOUT_CORRECTION,
  },
  {
    name: "an estimate whose errors aren't robust, cluster or cluster-time",
    when: ({ se }) => !ONE_WAY_KINDS.some((kind) => kind === se),
    without: { hc: CLUSTER_CORRECTIONS },
    remedy: 'Or set "se" to one of those.',
  },
];

/** For any covariance. They read `se`, so they come after the cases that set its default. */
export const ERROR_CASES: readonly Case[] = [
  ...CORRECTED_CASES,
  {
    name: "CR2 and CR3",
    when: ({ hc }) => isClusterCorrection(hc),
    refuses: ["bandwidth", "prewhiten", "smallsample"],
    remedy: WITHOUT_CORRECTION,
  },
  {
    name: "errors other than newey-west and driscoll-kraay",
    when: ({ se }) => !usesBandwidth(String(se)),
    passesOver: ["bandwidth"],
  },
  { name: "classical errors", when: ({ se }) => se === "classical", passesOver: ["hc", "prewhiten", "smallsample"] },
  {
    name: "pcse errors",
    when: ({ se }) => String(se).startsWith("pcse"),
    only: { hc: ROW_CORRECTIONS.filter((hc) => hc !== "sss") },
    remedy: "They have no clusters to count.",
  },
];

/** For a quantile's errors, after the cases that set the default of `se`. */
export const QUANTILE_ERROR_CASES: readonly Case[] = [
  {
    name: "a quantile's clustered errors",
    when: ({ se }) => se === "cluster" || se === "cluster-time",
    defaults: { hc: "CR2" },
  },
  {
    name: "quantile regression, except as CR2 or CR3",
    when: ({ hc }) => hc !== "HC0" && !isClusterCorrection(hc),
    passesOver: ["hc"],
  },
  { name: "quantile regression", when: () => true, without: { hc: ROW_CORRECTIONS.slice(1), inference: ["stata"] } },
  {
    name: "a quantile with clustered errors",
    when: ({ se }) => se === "cluster" || se === "cluster-time",
    only: { hc: CLUSTER_CORRECTIONS },
  },
  ...CORRECTED_CASES,
];

const CLUSTER_CASES: readonly Case[] = [
  {
    name: 'an estimate with "cluster"',
    when: (values) => clusterCount(values) === 1,
    defaults: { se: "cluster" },
    only: { se: ["cluster", "twoway"] },
  },
  {
    name: 'an estimate with two "cluster" columns',
    when: (values) => clusterCount(values) === 2,
    defaults: { se: "twoway" },
    only: { se: ["twoway"] },
  },
  {
    name: 'an estimate with two "cluster" columns',
    when: (values) => clusterCount(values) === 2 && (values.inference === "stata" || isClusterCorrection(values.hc)),
    only: { inference: ["classic"] },
    remedy: "CR2, CR3 and Stata's conventions take one set of clusters.",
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
    name: "a model other than within and pooled",
    when: ({ model }) => model !== "within" && model !== "pooled",
    refuses: ["weights", "cluster"],
    without: { inference: ["stata"] },
    remedy: 'Or set "model" to one of those: the others transform the rows in ways for which it is undefined.',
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

const isMean = ({ quantile }: Chosen): boolean => quantile === undefined;

export const REGRESSION_CASES: readonly Case[] = [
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
  ...within((values) => !isMean(values), QUANTILE_ERROR_CASES),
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
