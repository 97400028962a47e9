// Which options each PSTR model and test takes.
import type { CovarianceKind } from "../../regression/keywords";
import { type Case, type OneOf, optionNames, type OptionValues } from "../declaration";
import { CCE_NEEDS_MODERN, WITH_CCE } from "./panel-cases";
import { MOST_THRESHOLDS, pstrParameters } from "./pstr-options";

type Shared = typeof pstrParameters;
type PstrCase = Case<
  OptionValues<Shared["modelArguments"]> & OneOf<OptionValues<Shared["curveOptions" | "bootstrapOptions"]>>
>;

export const SEARCH_OPTIONS = optionNames(pstrParameters.searchOptions);

export const NOTHING_RANDOM: PstrCase = { name: "this function", when: () => true, idle: ["seed"] };

const INSTRUMENT_OPTIONS = optionNames(pstrParameters.instrumentOptions);

export const IN_TWO_STAGES: PstrCase = {
  name: "a model in two stages",
  when: ({ endogenous, instruments }) => !!endogenous || !!instruments,
  needs: INSTRUMENT_OPTIONS,
  refuses: ["r"],
};

export const TWO_STAGE_CASES: readonly PstrCase[] = [
  IN_TWO_STAGES,
  { name: "a model with several transitions", when: ({ r }) => r > 1, refuses: INSTRUMENT_OPTIONS },
];

export const COMMON_EFFECTS: readonly PstrCase[] = [
  CCE_NEEDS_MODERN,
  { name: WITH_CCE, when: ({ effects }) => effects === "cce", refuses: INSTRUMENT_OPTIONS },
];

export const NO_INSTRUMENTS: PstrCase = {
  name: "this function",
  when: () => true,
  refuses: INSTRUMENT_OPTIONS,
  remedy: "Without instruments it describes another model, so give it a settings block of its own.",
};

export const ONE_TRANSITION: PstrCase = {
  name: "this function",
  when: () => true,
  bounds: { r: { max: 1 } },
  remedy: "It takes one transition: use PSTR.EVALTEST or PSTR.COEFFICIENTS for several.",
};

export const LINEAR_MODEL: PstrCase = {
  name: "the linear model, which a blank q asks for",
  when: ({ q }) => !q,
  passesOver: ["switchonly", "m", "r", ...SEARCH_OPTIONS],
};

export const LINTEST_CASES: readonly PstrCase[] = [
  { ...NOTHING_RANDOM, idle: ["seed", "m", "level"] },
  ...COMMON_EFFECTS,
  IN_TWO_STAGES,
];

export const SELECT_CASES: readonly PstrCase[] = [
  { ...NOTHING_RANDOM, idle: ["seed", "level"] },
  ...COMMON_EFFECTS,
  NO_INSTRUMENTS,
];

export const CURVE_CASES: readonly PstrCase[] = [
  NOTHING_RANDOM,
  ...COMMON_EFFECTS,
  ...TWO_STAGE_CASES,
  { name: "a model with one transition", when: ({ r }) => r === 1, bounds: { along: { max: 1 } } },
  { name: "a model with two transitions", when: ({ r }) => r === 2, bounds: { along: { max: 2 } } },
  { name: 'the grid that "at" gives', when: ({ at }) => at !== undefined, idle: ["points", "cover"] },
];

export const BOOTSTRAP_CASES: readonly PstrCase[] = [
  { name: "a test", when: () => true, idle: ["level", "inference"] },
  {
    name: "a bootstrap",
    when: () => true,
    without: { effects: ["cce"] },
    remedy: "Or read Robust p in PSTR.LINTEST or PSTR.EVALTEST.",
  },
  NO_INSTRUMENTS,
  { name: "the linearity test", when: ({ test }) => test === "linearity", passesOver: ["r"] },
  { ...ONE_TRANSITION, name: "a test other than linearity", when: ({ test }) => test !== "linearity" },
  {
    name: "the linearity and threshold tests",
    when: ({ test }) => test === "linearity" || test === "threshold",
    passesOver: SEARCH_OPTIONS,
    idle: ["m"],
  },
  { name: "a test other than heterogeneity", when: ({ test }) => test !== "heterogeneity", passesOver: ["against"] },
  { name: "a test other than threshold", when: ({ test }) => test !== "threshold", passesOver: ["trim"] },
  {
    name: "the threshold test",
    when: ({ test }) => test === "threshold",
    bounds: { order: { max: MOST_THRESHOLDS } },
    labels: { order: "Most thresholds" },
  },
];

type ThresholdValues = OptionValues<Shared["designOptions"] & Shared["thresholdInstruments"]> & {
  readonly se: CovarianceKind;
};

export const THRESHOLD_ERROR_CASES: readonly Case<ThresholdValues>[] = [
  {
    name: "a threshold model without instruments",
    when: ({ instruments, endogenous }) => !instruments && !endogenous,
    refuses: ["constant"],
  },
  {
    name: "a threshold model in two stages",
    when: ({ instruments }) => !!instruments,
    only: { se: ["cluster", "robust"] },
  },
  {
    name: "modern inference",
    when: ({ inference }) => inference === "modern",
    only: { se: ["cluster"] },
    remedy: 'Or set "inference" to classic.',
  },
];

export const THRESHOLD_CASES: readonly PstrCase[] = [
  NOTHING_RANDOM,
  ...COMMON_EFFECTS,
  IN_TWO_STAGES,
  { name: "a threshold model", when: () => true, refuses: ["r"], remedy: 'Its "m" counts the thresholds.' },
  {
    name: 'a threshold model unless it lists "m" thresholds',
    when: ({ fix, m }) => Array.isArray(fix) && fix.length !== m,
    passesOver: ["fix"],
    remedy: 'Or list the thresholds alone, without gamma, and set "m" to their number.',
  },
];
