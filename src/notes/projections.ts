/** Of local projections. docs/bands.md has the evidence for those on coverage. */
export const PROJECTION_NOTES = {
  droppedTerms: "Collinear or absorbed, and so dropped: {terms:list}.",
  droppedCoefficient: "Collinear or absorbed, and so dropped.",
  shockAbsorbedHere: "The effects or the other terms absorb the shock here.",
  firstDifferences: "First differences bias a local projection; the within model is safer.",
  changeRepeatsLevel: "{term} is a regressor, so change gives the same response as level.",
  jackknifeFails: "{term} can't be estimated in one half of the panel, so the jackknife can't correct it.",
  knownImpact: `The impact comes from the VAR and is taken as known, so it has no band. "inference" modern counts its
    error, as does LP.BOOTSTRAP.`,
  lateShock: "{shock} comes after {response}, so its shock is already a period old at horizon 0.",

  tooFewInState: "Too few rows in the {state} state: {rows} for {parameters} coefficients. Use fewer lags.",
  rareState: "The {state} state has under 5% of the weight, so its responses rest on little data.",
  uncentredState: `The logistic weight switches at 0, so centre {term}, set "hp", or lower "gamma".`,
  categoricalState: `{term} looks like categories, but its codes are read as amounts in a logistic weight. Estimate
    each category with "by", keep one with "where", or make the state a 0/1 condition, such as {condition}.`,

  gmmStaysClassic: `That needs a "model" other than GMM.`,
  persistentData: "On very persistent data, the bands at late horizons are too narrow.",
  shortPanel: `Too few periods: the unit effects bias the response. In LP.PANEL, set "bias" to forward; or if the
    shock is random across units, set "model" to pooled.`,
  unitDummies: `The controls hold a dummy for each unit. That biases the response as unit effects do, but no correction
    applies to it. In their place, use "model" within with "effects" unit or twoways.`,
  fewDegreesEarlier: "Few periods or units carry some of this curve's estimates.",
  crossedBands: "The lpirfs bands cross here: LB is above UB. Use the default bands.",
  unboundedBand: "The instrument is too weak here, so the {band} is unbounded.",
  severalWeakInstruments: `With several instruments that are weak, the Anderson-Rubin band is too narrow. Use the
    strongest one alone.`,

  smoothedBands: `The bands aim at the smoothed response, not the true one: they ignore the smoothing's bias and the
    choice of penalty.`,
  notSmoothed: "Too few horizons have a standard error for this curve to be smoothed.",
  untestedHorizons: "Left out, for lack of a standard error: {noun} {horizons:list}.",
  noWaldTest: "No Wald test: the horizons' errors are collinear. Test fewer horizons.",
  tooFewForShare: "Too few rows for a share at this horizon.",
  shockAbsorbed: "The effects or the other terms absorb the shock.",
  noForecastError: "The other terms fit exactly, so there is no forecast error.",

  explosiveVar: "The VAR has a root of 1 or more, so its bias isn't corrected and the bands may mislead.",
  tooFewAtHorizon: "Too few rows at this horizon. Use fewer lags or a longer sample.",
  failedReplications: "{count} replications could not be fitted, and are left out.",
  tooFewReplications: `The band is too narrow: this level needs more "reps".`,

  noComparison: "No period has both a unit that enters treatment and a clean control.",
  biasedPlacebo: `The unit effects bias the horizons before 0. To test them, set "model" to pooled.`,
  exactByConstruction: "The fit is exact: this is so by construction, and no evidence.",
  fewComparedClusters: "The {side} rows span only {clusters:#cluster}, so the bands are probably too narrow.",
  unitsNotCompared: `No comparison uses {units:list}. If such units are never treated, give the treatment as {ifBlank}
    where their date of adoption is blank, or as {ifZero} where it is 0.`,
  entriesAfterGap: `In {units:#unit}, treatment starts just after a gap or a blank, so that entry has no date and is left
    out. Where no unit has the missing periods, "frequency" consecutive closes the gaps.`,
  oneCluster: "One cluster gives no standard error.",
} as const;
