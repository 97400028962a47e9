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
export type Model = (typeof MODELS)[number];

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

export const CORRECTIONS = ["HC0", "HC1", "HC2", "HC3", "HC4", "sss"] as const;
export type Correction = (typeof CORRECTIONS)[number];

export const KERNELS = ["epa", "biw", "cos", "gau", "par"] as const;
export type Kernel = (typeof KERNELS)[number];

export const BANDWIDTH_RULES = ["hsheather", "bofinger", "chamberlain"] as const;
export type BandwidthRule = (typeof BANDWIDTH_RULES)[number];
