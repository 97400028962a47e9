import { LIMITS } from "../../base/limits";
import type { Case, Declaration, OptionValues, Parameters } from "../declaration";
import { innerlevel, LAG_COUNT, lpParameters, projectionOptions } from "./lp-options";
import { projectionTables } from "./lp-tables";
import { modelOptions } from "./panel-options";
import { curvesPaperTable, PAPER_CASE, paperOptions } from "./paper";
import { data, sharedOptions, summaryTable, time, unit, variantOptions } from "./shared";

const PERIODS = { min: 1, max: LIMITS.horizons, whole: true } as const;
const COUNTS = ["N", "Treated", "Controls", "Note"] as const;

const didOptions = {
  pre: {
    label: "Periods before",
    kind: "number",
    default: 5,
    ...PERIODS,
    min: 0,
    help: "The first horizon is minus this.",
  },
  horizon: { ...lpParameters.horizon, default: 5, help: "The last horizon. 0 is the first period of treatment." },
  settle: {
    label: "Periods until an effect settles",
    kind: "number",
    ...PERIODS,
    usually: "treatment never ends",
    help: "For a treatment that can end: a switch's effect is constant after this many periods.",
  },
  weighting: {
    kind: "keyword",
    keywords: ["variance", "equal"],
    keywordLabels: { variance: "By precision", equal: "Every entry alike" },
    default: "variance",
    help: "variance weighs each date of entry by its precision. equal gives the average effect on the treated.",
  },
  comparison: {
    label: "Compare with",
    kind: "keyword",
    keywords: ["clean", "never"],
    keywordLabels: { clean: "All clean controls", never: "Units never treated" },
    default: "clean",
    help: "clean takes every unit whose treatment can't be moving its outcome. never takes only units never treated.",
  },
  baseline: {
    kind: "numberOrKeyword",
    keywords: ["all"],
    default: 1,
    ...PERIODS,
    rare: true,
    help: "The outcome is measured from its mean over this many periods before entry.",
  },
  lags: {
    kind: "number",
    default: 0,
    ...LAG_COUNT,
    rare: true,
    help: "The lags of the outcome's level, as regressors.",
  },
  controls: projectionOptions.controls,
  cluster: {
    label: "Cluster by",
    kind: "column",
    usually: "the unit",
    rare: true,
    help: "The column whose groups cluster the errors.",
  },
  weights: modelOptions.weights,
  ...sharedOptions,
  sample: { ...sharedOptions.sample, help: "The periods of entry to keep. Their windows may reach beyond them." },
  innerlevel,
  ...paperOptions,
  ...variantOptions,
} as const satisfies Parameters;

const CASES: readonly Case<OptionValues<typeof didOptions>>[] = [
  { name: "this function", when: () => true, idle: ["seed"] },
  {
    name: 'a treatment with "settle"',
    when: ({ settle }) => settle !== undefined,
    without: { baseline: ["all"] },
    remedy: "Old switches would enter that baseline.",
  },
];

export const LP_DID = {
  name: "LP.DID",
  help: "Difference-in-differences by local projections: units that enter treatment, against clean controls.",
  arguments: {
    data,
    unit,
    time,
    y: { label: "Outcome", kind: "term", help: "The outcome." },
    treatment: { kind: "term", help: "1 while a unit is treated, and otherwise 0." },
  },
  options: didOptions,
  cases: [...CASES, PAPER_CASE],
  tables: {
    irf: {
      columns: ["Shock", "Response", "Horizon", "Mean", "LB", "UB", "SE", ...COUNTS],
      further: ["Inner LB", "Inner UB"],
      chart: "eventStudy",
      help: "A row for each horizon. Treated and Controls count the rows of the periods that have both.",
    },
    pooled: {
      columns: ["Window", "From", "To", "Mean", "LB", "UB", "SE", "t", "p", ...COUNTS],
      chart: "pooledEffects",
      help: "The mean effect before entry, as a test of parallel trends, and from entry on.",
    },
    wide: { ...projectionTables.wide, chart: "wideEventStudy" },
    summary: summaryTable,
    paper: curvesPaperTable,
  },
  example: '=LP.DID(Stores!A1:H1501, "store", "year", "sales", "loyalty")',
} as const satisfies Declaration;
