const LABELS = new Map(
  Object.entries({
    against: "Test against",
    bands: "Band arithmetic",
    bandwidth: "Bandwidth",
    bias: "Bias correction",
    constant: "Constant",
    effects: "Effects",
    endogenous: "Endogenous regressors",
    fix: "Fixed gamma and c",
    gamma: "Steepness (gamma)",
    gmmlags: "GMM instrument lags",
    gmmstyle: "GMM instrument style",
    gmmvars: "GMM instruments",
    groups: "Group by",
    hc: "Residual correction",
    hp: "HP filter's lambda",
    ids: "Identifying columns",
    joint: "Joint bands",
    k: "Periods back",
    level: "Confidence level",
    logq: "Log axis for q",
    logx: "Log axis for x",
    lower: "Lower bounds",
    m: "Switches",
    maxlags: "Most lags to try",
    p: "Quantile (0 to 1)",
    per: "Per unit of",
    population: "Divide by n",
    q: "Transition variable",
    reps: "Replications",
    se: "Standard errors",
    shocksize: "Shock size",
    smallsample: "Small-sample factor",
    start: "Starting values",
    state: "State variable",
    stateintercept: "Intercept by state",
    statelag: "Lag of the state",
    steps: "GMM steps",
    switchonly: "Nonlinear part only",
    trim: "Least regime share",
    upper: "Upper bounds",
    varlags: "Lags of the VAR",
    x: "Regressors",
    y: "Dependent variable",
  }),
);

/** A parameter's name in words. One without an entry above speaks for itself. */
export function labelOf(name: string): string {
  return LABELS.get(name) ?? name[0].toUpperCase() + name.slice(1);
}

const KEYWORDS = new Map(
  Object.entries({
    "outcome level": "Level: y(t+h)",
    "outcome change": "Change: y(t+h) − y(t−1)",
    "outcome sum": "Sum: y(t) + … + y(t+h)",
    "outcome multiplier": "Multiplier: one sum per unit of another",
    "shocksize unit": "One unit",
    "shocksize sd": "One s.d.",
    "method cholesky": "Cholesky, from a VAR in levels",
    "method differences": "Differences, in one regression",
    "bias none": "None",
    "bias jackknife": "Split-panel jackknife",
    "effects unit": "Unit",
    "effects time": "Period",
    "effects twoways": "Unit and period",
    "effects nested": "Units in groups",
    "model within": "Fixed effects",
    "model pooled": "Pooled",
    "model random": "Random effects",
    "model between": "Between",
    "model fd": "First differences",
    "model hausman-taylor": "Hausman–Taylor",
    "model gmm-difference": "Difference GMM",
    "model gmm-system": "System GMM",
  }),
);

export function keywordLabel(name: string, keyword: string): string {
  return KEYWORDS.get(`${name} ${keyword}`) ?? keyword;
}
