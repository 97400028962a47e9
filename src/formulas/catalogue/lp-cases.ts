// Which options each kind of projection takes.
import { COVARIANCE_KINDS } from "../../regression/keywords";
import { A_NUMBER, type Case, type Chosen } from "../declaration";
import { ERROR_CASES, isGmmModel, MODEL_CASES, ONE_WAY_INSTRUMENTS } from "./panel-cases";

const isPanel = ({ unit }: Chosen): boolean => unit !== undefined;
const hasTwoStages = ({ instruments, outcome }: Chosen): boolean => !!instruments || outcome === "multiplier";

const STATE_CASES: readonly Case[] = [
  {
    name: 'a projection without "state"',
    when: ({ state }) => !state,
    passesOver: ["transition", "gamma", "hp", "statelag", "stateintercept"],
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

/** For every projection, after the cases of its design. */
const PROJECTION_CASES: readonly Case[] = [
  ...STATE_CASES,
  {
    name: "lags that no criterion chooses",
    when: ({ lags, varlags }) => typeof lags !== "string" && typeof varlags !== "string",
    passesOver: ["maxlags"],
  },
  { name: 'bands without "joint"', when: ({ joint }) => !joint, passesOver: ["reps"], idle: ["seed"] },
  { name: "tables other than fitted", when: ({ show }) => show !== "fitted", idle: ["at"] },
];

const IN_A_PANEL: Case = { name: "a panel", when: isPanel, defaults: { lags: 2 } };

const RECURSIVE: Case = {
  name: "a projection without an observed shock",
  when: ({ shock }) => !shock,
  only: { outcome: ["level", "change"] },
  bounds: { lags: { min: 1 } },
};

const differences = (when: Case["when"]): Case => ({
  name: "the differences design",
  when,
  defaults: { outcome: "change", stateintercept: true },
  only: { lags: [A_NUMBER] },
  refuses: ["bands", "varlags"],
  passesOver: ["hc", "prewhiten"],
});

const MULTIPLIER_CASES: readonly Case[] = [
  { name: "a multiplier", when: ({ outcome }) => outcome === "multiplier", needs: ["per"], passesOver: ["shocksize"] },
  {
    name: "an outcome other than multiplier",
    when: ({ outcome }) => outcome !== "multiplier",
    refuses: ["per"],
    remedy: 'Or set "outcome" to multiplier.',
  },
];

const inDifferences = ({ method }: Chosen): boolean => method === "differences";

export const IRF_CASES: readonly Case[] = [
  { ...IN_A_PANEL, defaults: { ...IN_A_PANEL.defaults, se: "driscoll-kraay" } },
  {
    name: 'a projection without "unit"',
    when: (values) => !isPanel(values),
    only: { se: ["newey-west", "robust", "classical"] },
    passesOver: ["hc"],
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

export const SHOCK_CASES: readonly Case[] = [...MULTIPLIER_CASES, ...ERROR_CASES, ...PROJECTION_CASES];

export const PANEL_CASES: readonly Case[] = [
  ...MULTIPLIER_CASES,
  {
    name: 'a projection with "instruments" or a multiplier',
    when: hasTwoStages,
    without: { model: ["hausman-taylor", "gmm-difference", "gmm-system"], bias: ["jackknife"] },
  },
  ONE_WAY_INSTRUMENTS,
  {
    name: 'a projection without "instruments", a multiplier or hausman-taylor',
    when: (values) => !hasTwoStages(values) && values.model !== "hausman-taylor",
    refuses: ["endogenous"],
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
    when: ({ model, effects }) => model !== "within" || effects === "time",
    without: { bias: ["jackknife"] },
    remedy: "The jackknife corrects the bias of unit effects, in the within model.",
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

export const QUANTILE_CASES: readonly Case[] = [
  { ...IN_A_PANEL, only: { lags: [A_NUMBER] } },
  {
    name: "quantile regression",
    when: () => true,
    without: { outcome: ["multiplier"] },
    remedy: "For a multiplier, use LP.SHOCK or LP.PANEL.",
  },
  RECURSIVE,
  differences(({ shock }) => !shock),
  { name: "an observed shock", when: ({ shock }) => !!shock, passesOver: ["shocks"] },
  ...PROJECTION_CASES,
];
