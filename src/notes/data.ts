const ONE_SERIES = `the rows are taken as one series, so lags run from one unit into the next. Name "unit" and "time" in
  a panel's formula.`;

/** How a range was read. */
export const DATA_NOTES = {
  rowAboveData: "Row {row} stands above the first period, and was left out.",
  labelledRowAboveData: "Row {row} ({label:quote}) stands above the first period, and was left out.",
  rowsWithoutPeriod: "{rows:#row} without a period in {column} were left out.",
  rowsWithoutUnit: "Left out for a blank {column}: {rows:#row}.",

  unitsFilledDown: "Each name in {column} is given once, so it was filled down into {cells:#blank cell}.",
  namesFilledDown: "Each name in {column} is given once, so it was filled down.",
  newUnitsFilledDown: "In newData, each name in {column} is given once, so it was filled down.",
  totalAsUnit: "{unit:quote} has periods, so it counts as a unit.",
  aggregateAsUnit: `{column} includes an aggregate, {unit:quote}, so any member that is also a unit counts twice.
    "exclude" leaves rows out.`,
  aggregatesAsUnits: `{column} includes aggregates, {units:list}, so any member that is also a unit counts twice.
    "exclude" leaves rows out.`,

  mostlyGaps: `Most periods of {column} are gaps when it is read as {frequency}; "frequency" changes that,
    and with "consecutive" there are none.`,
  strayPeriod: `{column} is {cell:quote} in row {row}, far from its other periods, {first} to {last}. If that is
    mistyped, mend it.`,
  emptyWeekends: `{column} has no values at weekends, which count as periods here, so a week's first day has no lag. To
    read working days, leave out the empty rows with "exclude".`,
  unitsWithEmptyWeekends: `In {units:#unit}, {column} has no values at weekends, which count as periods here, so a week's
    first day has no lag. To read working days, "exclude" the weekends' rows, or else the empty rows and the units that
    have weekends, such as {other:quote}.`,
  numbersAsDates: "The numbers in {column} were read as dates, {style}: {cell} is {date}.",
  datesInDifferentMonths: "The dates in {column} fall in different months of the {grain}, and are read as {frequency}.",
  newestFirst: "{column:quote} runs newest first, so the rows were read from the bottom up.",
  outOfOrder: `Row order is taken as time order, but {column:quote} doesn't follow it. Name "time", and in a panel "unit".`,
  mixedPeriods: `Rows are taken as one series, but {column:quote} mixes kinds of period. Name it as "time", with
    "frequency".`,
  stackedUnits: `{column:quote} names several units, but ${ONE_SERIES}`,
  repeatedPeriods: `The periods in {column:quote} repeat for each {causes:list}, but ${ONE_SERIES}`,

  blankColumn: "Column {column:quote} has no numbers: fill it, or leave it out.",
  missingCode: `Column {column:quote} holds {code} in {rows:#row}, far from its other values: that was read as a code for
    a missing value.`,
  possibleMissingCode: `Column {column:quote} holds {code} in {rows:#row}, far from its other values. If that is a code
    for a missing value, clear those cells.`,
  dashesMayBeZero: `Column {column:quote} has dashes ({dash:quote}), which were read as missing. But missing values are
    also marked {other:quote}, and no number is 0. If a dash means 0, replace it with that.`,
  firstStep: "The errors ignore that {term} was estimated in a first step.",
  termIsMissing: "{term} is missing in {rows:#row} where {cause}.",

  columnsLeftOut: "The numbers in {columns:list} were left out.",
  rowsLeftOut: "The numbers in {rows:#row} without {key} were left out, the first in row {row}.",
  captionsPassedOver:
    "No period repeats, so the columns under {first:quote} and {second:quote} were read as one variable.",
  codeMadeMissing: "{code}, in {cells:#cell}, was read as a code for a missing value.",
} as const;
