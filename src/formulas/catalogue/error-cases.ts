// Which options each kind of standard errors takes, in every family.
import { termsIn } from "../../data/terms/parse";
import {
  CLUSTER_CORRECTIONS,
  type ClusterCorrection,
  isClusterCorrection,
  ONE_WAY_KINDS,
  type OneWayKind,
  ROW_CORRECTIONS,
  usesBandwidth,
} from "../../regression/keywords";
import type { ModelCase, ModelChoices } from "./model-case";

export const isModern = ({ inference }: ModelChoices): boolean => inference === "modern";

/** The columns that `cluster` lists, counted before there is any data. */
export function clusterCount({ cluster = [] }: { readonly cluster?: readonly string[] }): number {
  return [cluster].flat().flatMap((text) => termsIn(String(text))).length;
}

/** The errors that `inference` modern chooses. It comes before the cases that have a default of their own. */
export const modernErrors = (se: OneWayKind, hc: ClusterCorrection = "CR2"): ModelCase => ({
  name: "modern inference",
  when: isModern,
  defaults: { se, hc },
});

const WITHOUT_CORRECTION = 'Or do without them: set "inference" to classic, and leave out "hc".';

/** The cases of CR2 and CR3, in a mean or a quantile. */
const CORRECTED_CASES: readonly ModelCase[] = [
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

export const WITHOUT_BANDWIDTH: ModelCase = {
  name: "errors other than newey-west and driscoll-kraay",
  when: ({ se }) => !usesBandwidth(se),
  passesOver: ["bandwidth"],
};

/** The cases of any covariance. They read `se`, so they come after those that set its default. */
export const ERROR_CASES: readonly ModelCase[] = [
  ...CORRECTED_CASES,
  {
    name: "CR2 and CR3",
    when: ({ hc }) => isClusterCorrection(hc),
    refuses: ["bandwidth", "prewhiten", "smallsample"],
    remedy: WITHOUT_CORRECTION,
  },
  WITHOUT_BANDWIDTH,
  { name: "classical errors", when: ({ se }) => se === "classical", passesOver: ["hc", "prewhiten", "smallsample"] },
  {
    name: "pcse errors",
    when: ({ se }) => se === "pcse" || se === "pcse-time",
    only: { hc: ROW_CORRECTIONS.filter((hc) => hc !== "sss") },
    remedy: "They have no clusters to count.",
  },
];

/** The cases of a quantile's errors, which come after those that set the default of `se`. */
export const QUANTILE_ERROR_CASES: readonly ModelCase[] = [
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

export const CLUSTER_CASES: readonly ModelCase[] = [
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
