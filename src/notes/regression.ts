/** Of any regression, a projection's included. */
export const REGRESSION_NOTES = {
  tooFewRows: `Too few rows: {rows} usable for {parameters} coefficients and effects. Use fewer terms or lags, a longer
    sample, or columns with fewer missing values.`,
  tooFewInstruments:
    "Too few instruments for {terms:list}. Give at least {needed:#instrument} beyond the other regressors.",
  uselessInstruments: `Too few instruments for {terms:list}. The model absorbs or already holds {useless:list}. Give at
    least {needed:#instrument} beyond the other regressors.`,
  weakInstruments: "Weak instruments: the first-stage F is {f}, under 10.",

  absorbedTerm:
    "{term} was dropped: it is zero, or the model's effects absorb it. A random or pooled model keeps such terms.",
  collinearTerm: `{term} was dropped: it is collinear with the effects or the terms before it. Remove one of them; or if
    its values differ only in their last digits, centre it.`,
  baseDummy: "{term} is the base of the dummies before it, since no usable row has another value.",
  exactFit: "The terms fit exactly.",
  combinesDropped: "The fit dropped {terms:list}, so this has no estimate.",
  combinationNotFinite: "At the estimates, this expression or its slope isn't a finite number.",
  residualDfUnderstated: "With three or more sets of effects, Residual df may be understated.",

  noStandardError: `No standard error: its variance came out negative or empty, as happens with too few units or periods.
    Try another "se".`,
  tooFewClusters: `No standard error: too few {clusters} carry this estimate, and it fits them exactly. It needs a term
    that varies in more of them.`,
  fewClusters: "With only {count} {clusters}, errors that cluster by them are unreliable, and usually too small.",
  fewWeightedClusters: `The weights leave in effect only {count} {clusters}, so the standard errors are probably too
    small, and the bands too narrow.`,
  fewDegrees: "Few periods or units carry this estimate.",
  concentrated: "Very few {clusters} carry this estimate, so its standard error omits most of their noise.",
  longBandwidth: `A bandwidth of {bandwidth} is long for {periods:#period}, so the standard errors are too small. Use a
    shorter "bandwidth", or another "se".`,
  uncountedEffects: `These standard errors don't count {effects:#fixed effect}, which are many for so short a panel, so
    they are about {percent}% too small. Use {remedy}.`,
  tooNarrow: `Bands are probably too narrow; set "inference" to modern.`,

  tooFewForComponents: `Too few units, periods or groups to estimate the variances of random effects: each must outnumber
    the regressors that vary across it. Use fewer regressors, or set "model" to within.`,
  noVarianceLeft: `The regressors and effects fit exactly, which leaves no variance for random effects to weigh. Set
    "model" to within.`,
  negativeComponent: "The {component} came out negative, and was set to zero.",
  negativeHausman: `The Hausman statistic came out negative, and its absolute value is shown. The test's assumptions fail
    here, so its p is no support for random effects.`,
  noHausman: "There is no Hausman test: the within and random models share no slope whose variances differ.",

  tooFewMoments: `Too few instruments for {terms:list}: GMM has {instruments:#instrument} and {units:#unit} for
    {coefficients:#coefficient}. Widen "gmmlags", add "instruments", or use fewer terms.`,
  unitsLeftOutOfMean: "The mean has {units:#unit} left out, for collinear terms or too few rows.",
  differencedAway: "Differencing removes {terms:list}. Use terms that vary over time.",
  instrumentsItself: `{term} instruments itself but holds a lag of the outcome, which biases GMM. Add {y} to "gmmvars" if
    it isn't there, and list this term in "endogenous".`,
  outcomeAsInstrument: `The instrument {term} holds a lag of the outcome, which can bias GMM. Take it out of
    "instruments": "gmmvars" gives the lags that are valid.`,
  recentGmmLag: `Lag {first} of {variable} holds the differenced equation's error, which biases GMM. Start its "gmmlags"
    at {valid}.`,
  singularMoments: `The moments' covariance is singular, with {instruments:#instrument} for {units:#unit}, so its
    generalised inverse is used. The Sargan-Hansen test is unreliable. Narrow "gmmlags", or set "collapse" to TRUE.`,
  singularSecondStep: `The moments' covariance is singular, with {instruments:#instrument} for {units:#unit}, so its
    generalised inverse is used. The Sargan-Hansen test is unreliable, and the estimates depend on the columns' units.
    Narrow "gmmlags", or set "collapse" to TRUE.`,
  gmmTestMissing: "The {test} test is missing: {cause}.",

  quantileTooSpread: `The outcome's spread is over a billion times its typical deviation, so rounding error may spoil
    this fit. Cap its wild values, or take out its units' levels: neither moves a quantile's slopes.`,
  quantileNotConverged: "The quantile fit did not converge in 100 iterations.",
  quantileNotUnique: "Other slopes fit this quantile equally well: they are not unique.",
  noDensity: "Most residuals are zero, so their density can't be estimated.",
  fewRowsNearQuantile: `No standard error: too few rows lie near this quantile to tell the terms apart. Try "kernel" gau.`,
  shortForQuantile: `Too few periods for a quantile: each unit's effect forces one residual to zero, so these standard
    errors are unreliable, and usually too small.`,
  shortForPowell: `Too few periods for a quantile: with under {periods} a unit, even these standard errors can be too
    small.`,

  predictsWithoutDropped: "The fit dropped {terms:list}, which therefore adds nothing here.",
  disconnectedPanel: "Some units share no period with the rest, so predict only within a unit's own set of periods.",
  missingRegressors: "Missing here: {terms:list}.",
  unseen: "The fit never saw this {what}.",
} as const;
