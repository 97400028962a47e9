// Each projection's options, in the order of its help.
import type { Parameters } from "../declaration";
import {
  LAG_COUNT,
  lpParameters,
  narrowing,
  observedShockOptions,
  projectionOptions,
  seriesErrorOptions,
} from "./lp-options";
import { bandwidth, kernel, modelOptions, se } from "./panel-options";

const { shock, optionalTime, optionalUnit, lags, maxlags, bias, clusterCorrection, shocklags, lagBandwidth } =
  lpParameters;

export const irfOptions = {
  method: {
    kind: "keyword",
    keywords: ["cholesky", "differences"],
    keywordLabels: { cholesky: "Cholesky, from a VAR in levels", differences: "Differences, in one regression" },
    default: "cholesky",
    help: "cholesky takes the shocks from a VAR. differences regresses on the variables' first differences.",
  },
  time: optionalTime,
  unit: optionalUnit,
  ...narrowing,
  ...projectionOptions,
  impact: {
    kind: "keyword",
    keywords: ["known", "estimated"],
    keywordLabels: { known: "From the VAR, taken as known", estimated: "Estimated in each regression" },
    default: "known",
    rare: true,
    help: "estimated finds the shock's impact in each regression, so that the bands count its error.",
  },
  maxlags,
  varlags: {
    ...lags,
    label: "Lags of the VAR",
    min: 1,
    usually: "as lags",
    rare: true,
    help: "The lags of the VAR that identifies the shocks.",
  },
  se: { ...se, default: "newey-west" },
  ...seriesErrorOptions,
  hc: modelOptions.hc,
  bands: {
    label: "Band arithmetic",
    kind: "keyword",
    keywords: ["delta", "lpirfs"],
    keywordLabels: { delta: "From the full covariance", lpirfs: "As R's lpirfs" },
    differsInFamily: true,
    default: "delta",
    rare: true,
    help: "delta uses the coefficients' covariance. lpirfs repeats that R package's arithmetic, which ignores it.",
  },
  compare: {
    label: "Compare with",
    kind: "keyword",
    keywords: ["none", "var"],
    keywordLabels: { none: "Nothing", var: "The VAR's response" },
    default: "none",
    help: "var adds the response that the identifying VAR itself implies.",
  },
} as const satisfies Parameters;

export const shockOptions = {
  time: optionalTime,
  ...projectionOptions,
  maxlags,
  ...observedShockOptions,
  se: { ...se, keywords: ["newey-west", "robust", "classical"], default: "newey-west" },
  ...seriesErrorOptions,
  hc: clusterCorrection,
  weights: modelOptions.weights,
} as const satisfies Parameters;

export const panelOptions = {
  ...projectionOptions,
  lags: { kind: "number", default: 2, ...LAG_COUNT, help: "The lags of every response." },
  ...observedShockOptions,
  statecontrols: { ...projectionOptions.statecontrols, default: true },
  bias: {
    ...bias,
    keywords: [...bias.keywords, "jackknife", "forward"],
    help: `${bias.help} jackknife and forward remove that of unit effects.`,
  },
  se: { ...se, default: "driscoll-kraay" },
  bandwidth: lagBandwidth,
  ...modelOptions,
  gmmvars: { ...modelOptions.gmmvars, usually: "the response" },
  gmmstyle: {
    label: "GMM instrument style",
    kind: "keyword",
    keywords: ["standard", "lpirfs"],
    keywordLabels: { lpirfs: "As R's lpirfs" },
    default: "standard",
    rare: true,
    help: "lpirfs repeats that R package's GMM instruments, which overlap the error beyond horizon 0.",
  },
} as const satisfies Parameters;

export const quantileOptions = {
  time: optionalTime,
  unit: optionalUnit,
  shock: { ...shock, help: "An observed shock. Without one, the design is that of LP.IRF's differences method." },
  ...narrowing,
  ...projectionOptions,
  maxlags,
  se: { ...se, keywords: ["robust", "iid", "cluster", "cluster-time"], default: "robust" },
  hc: clusterCorrection,
  shocklags,
  kernel,
  bandwidth: {
    kind: "keyword",
    keywords: bandwidth.keywords,
    keywordLabels: bandwidth.keywordLabels,
    default: "hsheather",
    rare: true,
    help: "The rule for the kernel's bandwidth.",
  },
} as const satisfies Parameters;
