/** Of descriptive statistics, unit-root tests, and the tests after a regression. */
export const PANEL_NOTES = {
  tooFewValues: "It has {values} in the rows kept.",
  constant: "It is constant.",
  noBetweenSd: "One unit has no Between SD.",
  noCompleteRow: "No row has every variable.",
  constantWhereComplete: "It is constant in the complete rows.",
  constantWithinUnits: "It doesn't vary within units.",
  combinesOthers: "It is an exact combination of the others.",
  combinesOthersWithinUnits: "Within units, it is an exact combination of the others.",

  tooManyUnitsForCd: "CD compares every pair of units, so it takes at most {most}.",
  noPairForCd: "No two units vary over {periods} or more shared periods.",
  periodEffectsSpoilCd: `Period effects make CD reject even independent errors. Run it with "effects" unit, and
    without dummies for the periods.`,

  noUsableUnits: "Fewer than two units have a usable regression: they are too short, constant, or fitted exactly.",
  unusableUnits: "It leaves out {units:#unit} without a usable regression.",
  unusableUnit: "Left out: it is too short, constant, or fitted exactly.",
  shorterThanTable: "{subject} shorter than the published table, so p is rough.",
  noCrossSectionRegression: "The cross-section means leave no usable regression for {what}.",
  pNeedsReplications: `Its p is simulated: set "reps" above 0.`,
  roughCriticalValue: `Too few "reps" for the 1% value.`,
  readCips: "The units share shocks, which this test ignores. Read CIPS.",
  pValuesDisagree: "Only one of the two p-values is under 0.05: trust Simulated p.",

  nothingLeftToTest: "The terms fit exactly, or there are too few rows.",
  termsHoldEffects: "The terms already hold these effects.",
  needsRepeatedUnits: "It needs two units, and one with two rows.",
  needsConsecutivePeriods: "It needs two units with three consecutive periods, and errors that aren't zero.",
  noUnitMeans: "No term varies both within units and between them.",
  tooFewForUnitMeans: "Too few units inform the {means:#unit mean}.",
  noOwnSlopes: "Fewer than two units have the rows and the variation for slopes of their own.",
  unitsWithoutOwnSlopes: "It leaves out {units:#unit} without the rows or the variation for slopes of their own.",
} as const;
