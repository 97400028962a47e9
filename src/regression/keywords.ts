export const MODELS = [
  "within",
  "pooled",
  "random",
  "between",
  "fd",
  "hausman-taylor",
  "gmm-difference",
  "gmm-system",
] as const;
/** A projection takes no mean group, whose bands fail where the units share the shock. */
export const REGRESSION_MODELS = [...MODELS, "mean-group"] as const;
export type ModelName = (typeof REGRESSION_MODELS)[number];

/** The conventions of Stata's xtabond2, for ordinary instruments given as its `iv(x)`, or as `iv(x, eq(level))`. */
export const XTABOND_STYLES = ["xtabond2", "xtabond2-level"] as const;
export type XtabondStyle = (typeof XTABOND_STYLES)[number];
export const isXtabond = (style: unknown): style is XtabondStyle => XTABOND_STYLES.some((own) => own === style);

export const EFFECTS = ["unit", "time", "twoways", "nested"] as const;
export type Effects = (typeof EFFECTS)[number];

export const COVARIANCE_KINDS = [
  "cluster",
  "cluster-time",
  "twoway",
  "robust",
  "white2",
  "white2-time",
  "newey-west",
  "driscoll-kraay",
  "pcse",
  "pcse-time",
  "classical",
] as const;
export type CovarianceKind = (typeof COVARIANCE_KINDS)[number];

/** Factors for each row's residual. */
export const ROW_CORRECTIONS = ["HC0", "HC1", "HC2", "HC3", "HC4", "sss"] as const;
/** Corrections for each cluster's leverage, which bring their own degrees of freedom. */
export const CLUSTER_CORRECTIONS = ["CR2", "CR3"] as const;
export type ClusterCorrection = (typeof CLUSTER_CORRECTIONS)[number];
export const CORRECTIONS = [...ROW_CORRECTIONS, ...CLUSTER_CORRECTIONS] as const;
export type Correction = (typeof CORRECTIONS)[number];

export const isClusterCorrection = (hc: unknown): hc is ClusterCorrection => hc === "CR2" || hc === "CR3";

/** The kinds that sum scores over one set of clusters: all that CR2, CR3 and Stata's conventions take. */
export const ONE_WAY_KINDS = ["cluster", "cluster-time", "robust"] as const satisfies readonly CovarianceKind[];
export type OneWayKind = (typeof ONE_WAY_KINDS)[number];

export const KERNELS = ["epa", "biw", "cos", "gau", "par"] as const;
export type Kernel = (typeof KERNELS)[number];

export const BANDWIDTH_RULES = ["hsheather", "bofinger", "chamberlain"] as const;
export type BandwidthRule = (typeof BANDWIDTH_RULES)[number];

/** The effects that each model takes. */
export const EFFECTS_OF: Record<ModelName, readonly (Effects | "cce")[]> = {
  within: ["unit", "time", "twoways", "cce"],
  pooled: ["unit"],
  between: ["unit", "time"],
  fd: ["unit"],
  random: ["unit", "time", "twoways", "nested"],
  "hausman-taylor": ["unit"],
  "gmm-difference": ["unit", "twoways"],
  "gmm-system": ["unit", "twoways"],
  "mean-group": ["unit", "cce"],
};

export const isGmm = (model: ModelName): boolean => model.startsWith("gmm");

export function usesBandwidth(kind: string): boolean {
  return kind === "newey-west" || kind === "driscoll-kraay";
}
