import { InputError } from "../../base/errors";
import { LIMITS, withCommas } from "../../base/limits";
import { percentileName } from "../../base/wording";
import { readPlainColumns } from "../../data/plain-columns";
import { meanUnitQuantiles, periodQuantiles } from "../../panel/bands";
import { byPeriod, firstRows } from "../../regression/groups";
import { PANEL_BANDS } from "../catalogue/panel-tools";
import { implement } from "../implementation";
import { checkResultSize } from "./result-size";

export const bands = implement(PANEL_BANDS, (call) => {
  const { values, time, quantiles, unit } = call.values;
  if (values.columns > 1) {
    throw new InputError(
      `"values" must be one column, but it is ${values.columns} columns wide. Use a formula for each.`,
      "values",
    );
  }
  if (quantiles.length > LIMITS.gridPoints) {
    throw new InputError(
      `"quantiles" lists ${withCommas(quantiles.length)}, and the limit is ${withCommas(LIMITS.gridPoints)}. List fewer.`,
      "quantiles",
    );
  }
  const { index, columns, timeCell } = readPlainColumns({
    values,
    time,
    unit,
    frequency: "consecutive",
    pooled: !unit,
  });
  if (index.unit.length === 0) {
    throw new InputError(
      `No row has a period in "time"${unit ? ` and a name in "unit"` : ""}. Select the columns that hold them.`,
      "time",
    );
  }

  const times = Array.from(firstRows(byPeriod(index)), timeCell);
  checkResultSize(times.length + 1, quantiles.length + 1, "List fewer quantiles.");
  const flat = unit && meanUnitQuantiles(index, columns[0], quantiles);
  const lines = flat ? times.map(() => flat) : periodQuantiles(index, columns[0], quantiles);
  return [["Time", ...quantiles.map(percentileName)], ...times.map((cell, period) => [cell, ...lines[period]])];
});
