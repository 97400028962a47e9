import type { Table } from "../../base/cells";
import { InputError } from "../../base/errors";
import { readPlainColumns } from "../../data/plain-columns";
import { hpTrend } from "../../lp/hp-filter";
import { minus } from "../../numeric/columns";
import type { Call } from "../call";
import type { LP_HPFILTER } from "../catalogue/lp";
import type { Values } from "../declaration";

export function hpFilter(call: Call<Values<typeof LP_HPFILTER>>): Table {
  const { values, lambda, unit, time } = call.values;
  if (values.columns > 1) {
    throw new InputError(
      `LP.HPFILTER takes one column, but "values" has ${values.columns}. Use a formula for each.`,
      "values",
    );
  }
  const data = readPlainColumns({ values, unit, time });
  const [series] = data.columns;
  const trend = hpTrend(data.index, series, lambda);
  return data.toTable([minus(series, trend), trend], ["Cycle", "Trend"]);
}
