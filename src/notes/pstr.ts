/** Of smooth transitions and thresholds. */
export const PSTR_NOTES = {
  collinearCoefficient: "Dropped as collinear with the effects or with earlier terms.",
  tooFewUnits: "Errors are clustered by unit, and with {units:#unit} there are too few units.",
  fewUnitsForParameters: "With {units} units for {parameters} parameters, errors clustered by unit are unreliable.",
  errorsAreRounding: "The fit is exact, so the errors measure only rounding.",
  unevenTime: `{column} rises unevenly from period to period, which distorts a transition in it. Write the periods as
    text, such as 2001M03, or as dates.`,

  atBound: "{parameter} is at its {side} bound, so the standard errors are unreliable.",
  outsideRange: "{parameter} lies outside the range of q.",
  nearlyLinear: "{transition} is nearly linear in q.",
  mayBeJump: "{transition} may be a jump at a threshold: try PSTR.THRESHOLD.",
  isJump: "{transition} is a jump, with {rows:#row} on its slope: try PSTR.THRESHOLD.",
  thinRegime: "Under 5% of the rows lie on one side of {g} = ½, so that regime is barely identified.",
  noConvergence: `No convergence: the search stopped short of a minimum. Try another "start".`,
  singularHessian: "The Hessian is singular: gamma and c are not identified, and the errors treat them as known.",
  coincidentTransitions: `Transitions {first} and {second} nearly coincide, so their separate coefficients are
    unreliable: lower "r".`,
  severalTransitions: `With several transitions the intervals are classic ones, and too narrow: on 800 simulated rows,
    95% ones held the truth about 90% of the time.`,

  fewUnitsForClassic: `With only {units:#unit}, classic tests and intervals are unreliable: set "inference" to modern.`,
  intervalsStayClassic: "These intervals are classic ones, and probably too narrow: {cause}.",
  unlocated: "The data don't locate the transition: read the coefficient curves, not the regimes.",
  nearerNinety: "With {cause}, read 95% intervals as nearer 90%.",
  laggedOutcome: "Unit effects bias the coefficient of {terms:list}.",
  laggedOutcomeNeedsInstruments: `Unit effects bias the coefficient of {terms:list}: name it in "endogenous", and give "instruments".`,
  sharedShocks: `The units share shocks: set "effects" to twoways or cce.`,
  mayBeOwnSlopes: "This rejection may only reflect slopes that differ between units.",
  noRobustP: "No Robust p: too few units inform the {terms:#added term}.",

  restsOnWeakInstruments: "With weak instruments, estimates and tests are unreliable.",
  ownInstrument: "As an instrument, {terms:list} is taken to be exogenous, which removes no bias.",
  laggedInstrument: "Unit effects bias the estimates in short panels when a lag, here {terms:list}, is an instrument.",
  noSarganHansen: "There is no Sargan-Hansen test: {cause}.",

  searchUnsettled: "The search didn't settle: the thresholds and the endogenous coefficients keep moving each other.",
  thresholdsTakenAsKnown:
    "The slopes' errors take the thresholds as known, and the thresholds' sets assume a constant variance.",
  setHasHoles: "The confidence set of {threshold} has holes: see the profile.",
  fixedOutsideSet: "{threshold} was fixed outside its confidence set.",
  atTrimmingLimit: `{threshold} is at the trimming limit, so a lower "trim" may move it.`,

  tooFewRowsForOrder: "There are too few rows for a test of this order.",
  nothingToTest: "Every added term is collinear, so there is nothing to test.",
  nullFitsExactly: "The null model fits exactly.",
  addedTermsDropped: "{terms:#collinear term} dropped.",
  noHacTest: "No HAC test: too few units inform the {terms:#added term}.",
  rowsWithoutVariable: "{rows:#row} without {variable} left out.",
  tooFewUnitsForWcb: "There are too few units for WCB to reject at 5%.",

  noCandidate: `No candidate can be tested at order {order}. Lower "order".`,
  nothingRejects: "Nothing rejects homogeneity at 5% at order {order}, so the linear model may be enough.",
  noRobustTest: "No candidate has a Robust p: there are too few units. Use fewer terms, or a lower order.",
  nothingRejectsJointly: "Taken together, the tests don't reject homogeneity at 5%, so the linear model may be enough.",
  stillRejects: "With {transitions:#transition} the test still rejects, so the model may need more, or another q.",
  untestedSuggestion: "The suggested model couldn't be tested against a larger one.",
} as const;
