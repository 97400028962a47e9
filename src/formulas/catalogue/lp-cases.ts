// Which options each kind of projection takes.
import { CLUSTER_CORRECTIONS, COVARIANCE_KINDS, isClusterCorrection } from "../../regression/keywords";
import { A_NUMBER, onlyWhen } from "../declaration";
import { ERROR_CASES, isModern, modernErrors, QUANTILE_ERROR_CASES } from "./error-cases";
import type { ModelCase, ModelChoices } from "./model-case";
import { isGmmModel, MODEL_CASES, ONE_WAY_INSTRUMENTS } from "./panel-cases";

const isPanel = ({ unit }: ModelChoices): boolean => unit !== undefined;
const hasTwoStages = ({ instruments, outcome }: ModelChoices): boolean => !!instruments || outcome === "multiplier";

const STATE_CASES: readonly ModelCase[] = [
  {
    name: 'a projection without "state"',
    when: ({ state }) => !state,
    passesOver: ["transition", "gamma", "hp", "statelag", "stateintercept", "statecontrols"],
    without: { show: ["state", "difference"] },
  },
  { name: 'a state with "hp"', when: ({ hp }) => hp !== undefined, defaults: { transition: "logistic" } },
  {
    name: "a dummy or weight state",
    when: ({ transition }) => transition === "dummy" || transition === "weight",
    refuses: ["hp"],
    passesOver: ["gamma"],
    remedy: 'Or set "transition" to logistic.',
  },
];

const isCorrected = ({ hc }: ModelChoices): boolean => isClusterCorrection(hc);
const isMultiplier = ({ outcome }: ModelChoices): boolean => outcome === "multiplier";
const isForward = ({ bias }: ModelChoices): boolean => bias === "forward";
const lacksUnitEffects = ({ model = "within", effects }: ModelChoices): boolean =>
  model !== "within" || effects === "time";
export const NEEDS_UNIT_EFFECTS =
  'The corrections are for the bias of unit effects: "model" within, with "effects" unit or twoways.';

/** What is built on the clusters' shares of the error. They come after the cases that settle `hc`. */
const CORRECTION_CASES: readonly ModelCase[] = [
  {
    name: "modern inference, where the bias can be corrected",
    when: (values) => isModern(values) && isCorrected(values) && !isMultiplier(values) && !lacksUnitEffects(values),
    defaults: { bias: "analytic" },
  },
  {
    name: 'modern inference with "instruments" or a multiplier',
    when: (values) => isModern(values) && isCorrected(values) && hasTwoStages(values),
    defaults: { bands: "anderson-rubin" },
  },
  {
    name: "a multiplier",
    when: isMultiplier,
    without: { bias: ["analytic"] },
    remedy: "The correction needs one shock at every horizon, and a multiplier's sum grows.",
  },
  {
    name: 'a projection without "hc" CR2 or CR3',
    when: (values) => !isCorrected(values),
    without: { bias: ["analytic"], bands: ["anderson-rubin"] },
    remedy: 'Or set "inference" to modern, which has CR2 or CR3.',
  },
];

const WHOLE_CURVE_CASES: readonly ModelCase[] = [
  {
    name: "GMM, the between model, the jackknife or forward deviations",
    when: (values) =>
      values.model === "between" || values.bias === "jackknife" || isForward(values) || isGmmModel(values),
    refuses: ["smooth", "over"],
    without: { show: ["tests"] },
    remedy: "Smoothing and the tests rest on each row's weight in least squares.",
  },
  { name: 'a projection without "smooth"', when: ({ smooth }) => !smooth, passesOver: ["smoothorder"] },
  {
    name: "a smoothed response",
    when: ({ smooth }) => !!smooth,
    defaults: { bands: "delta" },
    without: { bands: ["anderson-rubin"] },
    remedy: "That test inverts one horizon's regression, and a smoothed estimate mixes them all.",
  },
  {
    name: 'a projection with "instruments", "state", a multiplier, differences, or a model other than within and pooled',
    when: (values) =>
      hasTwoStages(values) ||
      !!values.state ||
      values.method === "differences" ||
      (!!values.model && values.model !== "within" && values.model !== "pooled"),
    without: { show: ["variance"] },
    remedy: "No single share of the variance is identified there.",
  },
];

/** The cases of every projection, which come after those of its design and its errors. */
const PROJECTION_CASES: readonly ModelCase[] = [
  { name: "modern inference", when: isModern, defaults: { shocklags: true } },
  ...CORRECTION_CASES,
  ...STATE_CASES,
  {
    name: "lags that no criterion chooses",
    when: ({ lags, varlags }) => typeof lags !== "string" && typeof varlags !== "string",
    passesOver: ["maxlags"],
  },
  {
    name: 'tables other than tests, without "joint"',
    when: ({ joint, show }) => !joint && show !== "tests",
    passesOver: ["reps"],
    idle: ["seed"],
  },
  { name: "tables other than fitted", when: ({ show }) => show !== "fitted", idle: ["at"] },
  ...WHOLE_CURVE_CASES,
];

const IN_A_PANEL: ModelCase = { name: "a panel", when: isPanel, defaults: { lags: 2 } };

const RECURSIVE: ModelCase = {
  name: "a projection without an observed shock",
  when: ({ shock }) => !shock,
  only: { outcome: ["level", "change"] },
  bounds: { lags: { min: 1 } },
  passesOver: ["shocklags"],
};

const differences = (when: ModelCase["when"]): ModelCase => ({
  name: "the differences design",
  when,
  defaults: { outcome: "change", stateintercept: true, statecontrols: true },
  only: { lags: [A_NUMBER] },
  refuses: ["bands", "varlags", "impact", "compare"],
  passesOver: ["prewhiten"],
});

const OBSERVED_CASES: readonly ModelCase[] = [
  { name: 'a projection with "instruments" or a multiplier', when: hasTwoStages, refuses: ["combine"] },
  {
    name: 'a projection with "combine"',
    when: ({ combine }) => !!combine,
    without: { shocksize: ["sd"], show: ["variance"] },
  },
  {
    name: "a sum, a multiplier or GMM",
    when: (values) => values.outcome === "sum" || isMultiplier(values) || isGmmModel(values),
    refuses: ["placebo"],
  },
  { name: "a multiplier", when: isMultiplier, needs: ["per"], passesOver: ["shocksize"] },
  {
    name: "an outcome other than multiplier",
    when: ({ outcome }) => outcome !== "multiplier",
    refuses: ["per"],
    remedy: 'Or set "outcome" to multiplier.',
  },
  {
    name: 'a projection without "instruments" or a multiplier',
    when: (values) => !hasTwoStages(values),
    passesOver: ["bands"],
    remedy: "Anderson-Rubin limits are for an instrumented shock.",
  },
];

const inDifferences = ({ method }: ModelChoices): boolean => method === "differences";

const hasNoUseForVar = ({ impact, shocksize, compare, show }: ModelChoices): boolean =>
  impact === "estimated" && shocksize === "unit" && compare !== "var" && show !== "variance";

/** Only the cholesky method in a panel takes the corrections of PANEL.REGRESS. */
const takesRowCorrections = (values: ModelChoices): boolean => isPanel(values) && !inDifferences(values);

export const IRF_CASES: readonly ModelCase[] = [
  { ...IN_A_PANEL, defaults: { ...IN_A_PANEL.defaults, se: "driscoll-kraay" } },
  {
    name: 'a projection without "unit"',
    when: (values) => !isPanel(values),
    only: { se: ["newey-west", "robust", "classical"] },
  },
  ...onlyWhen((values) => !isPanel(values), [modernErrors("robust", "CR3")]),
  ...onlyWhen(isPanel, [modernErrors("cluster-time")]),
  { name: "modern inference", when: isModern, defaults: { impact: "estimated" } },
  {
    name: '"impact" estimated, as modern inference has,',
    when: ({ impact }) => impact === "estimated",
    without: { bands: ["lpirfs"] },
    remedy: 'Or set "impact" to known, as lpirfs does.',
  },
  { name: "an estimated impact of one unit, without the VAR beside it", when: hasNoUseForVar, idle: ["varlags"] },
  {
    name: "a number of lags, where the VAR plays no part",
    when: (values) => hasNoUseForVar(values) && typeof values.lags !== "string",
    idle: ["maxlags"],
  },
  {
    name: "a time series or the differences design, except as CR2 or CR3",
    when: (values) => !takesRowCorrections(values) && !isCorrected(values) && !isModern(values),
    passesOver: ["hc"],
  },
  {
    name: "a time series or the differences design",
    when: (values) => !takesRowCorrections(values) && (isCorrected(values) || isModern(values)),
    only: { hc: CLUSTER_CORRECTIONS },
  },
  RECURSIVE,
  { ...differences(inDifferences), without: { se: COVARIANCE_KINDS.filter((kind) => /^(white2|pcse)/.test(kind)) } },
  {
    name: "the differences design in a panel",
    when: (values) => inDifferences(values) && isPanel(values),
    passesOver: ["smallsample"],
  },
  ...ERROR_CASES,
  {
    name: "a panel's errors other than driscoll-kraay",
    when: (values) => isPanel(values) && values.se !== "driscoll-kraay",
    passesOver: ["prewhiten"],
  },
  ...PROJECTION_CASES,
];

export const SHOCK_CASES: readonly ModelCase[] = [
  ...OBSERVED_CASES,
  modernErrors("robust", "CR3"),
  ...ERROR_CASES,
  ...PROJECTION_CASES,
];

export const PANEL_CASES: readonly ModelCase[] = [
  ...OBSERVED_CASES,
  {
    name: 'a projection with "instruments" or a multiplier',
    when: hasTwoStages,
    without: { model: ["hausman-taylor", "gmm-difference", "gmm-system"], bias: ["jackknife", "forward"] },
  },
  { name: 'a projection with "state"', when: ({ state }) => !!state, without: { bias: ["forward"] } },
  ONE_WAY_INSTRUMENTS,
  {
    name: 'a projection without "instruments", a multiplier or hausman-taylor',
    when: (values) => !hasTwoStages(values) && values.model !== "hausman-taylor",
    refuses: ["endogenous"],
  },
  modernErrors("cluster-time"),
  {
    name: "a projection in forward deviations",
    when: isForward,
    defaults: { se: "cluster", hc: "HC0" },
    only: { effects: ["unit"], se: ["cluster"], inference: ["classic", "modern"] },
    without: { show: ["variance"] },
    refuses: ["hc", "weights", "cluster", "absorb"],
  },
  ...MODEL_CASES,
  { name: "lpirfs's GMM instruments", when: ({ gmmstyle }) => gmmstyle === "lpirfs", refuses: ["gmmvars"] },
  {
    name: "GMM or the between model",
    when: (values) => isGmmModel(values) || values.model === "between",
    refuses: ["joint"],
    remedy: 'Or set "model" to within, which gives each row\'s influence.',
  },
  {
    name: "a model without fixed unit effects",
    // What is absorbed may turn out to be the units.
    when: (values) => lacksUnitEffects(values) && !values.absorb,
    without: { bias: ["analytic", "jackknife", "forward"] },
    remedy: NEEDS_UNIT_EFFECTS,
  },
  {
    name: "an estimate with CR2 or CR3, as modern inference has,",
    when: isCorrected,
    without: { bias: ["jackknife"] },
    remedy: 'Or set "inference" to classic, without those "hc".',
  },
  {
    name: "the jackknife",
    when: ({ bias }) => bias === "jackknife",
    without: {
      se: COVARIANCE_KINDS.filter((kind) => /^(classical|white2|pcse)/.test(kind)),
      hc: ["HC2", "HC3", "HC4"],
    },
    remedy: "Its scores aren't those of least squares, and it has no leverages.",
  },
  ...ERROR_CASES,
  ...PROJECTION_CASES,
];

export const QUANTILE_CASES: readonly ModelCase[] = [
  { ...IN_A_PANEL, defaults: { ...IN_A_PANEL.defaults, statecontrols: true }, only: { lags: [A_NUMBER] } },
  {
    name: "quantile regression",
    when: () => true,
    without: { outcome: ["multiplier"] },
    remedy: "For a multiplier, use LP.SHOCK or LP.PANEL.",
  },
  RECURSIVE,
  differences(({ shock }) => !shock),
  { name: "an observed shock", when: ({ shock }) => !!shock, passesOver: ["shocks"] },
  {
    name: 'a projection without "unit"',
    when: (values) => !isPanel(values),
    without: { se: ["cluster"] },
    remedy: "A time series is a single cluster.",
  },
  modernErrors("robust"),
  ...onlyWhen(isPanel, [modernErrors("cluster-time")]),
  ...QUANTILE_ERROR_CASES,
  ...PROJECTION_CASES,
];
