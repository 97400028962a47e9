import { subIndex } from "../../data/panel";
import { readWithNewRows } from "../../data/read-with-new-rows";
import { distinctTerms } from "../../data/term";
import { allNotes, note } from "../../notes/note";
import { droppedNames } from "../../regression/fit";
import { byPeriod, byUnit, type Grouping } from "../../regression/groups";
import { linearPrediction } from "../../regression/models/effects-fits";
import type { Call } from "../call";
import { PANEL_PREDICT } from "../catalogue/panel-regression";
import type { Values } from "../declaration";
import { requestOf } from "../open-dataset";
import type { DraftResult } from "../result";
import { withDataNotes } from "../tables";
import { estimate } from "./estimate";
import { regressionSummary } from "./tables";

/** const + x′β, plus the unit's and the period's fixed effects where the model has them. */
export function predict(call: Call<Values<typeof PANEL_PREDICT>>): DraftResult {
  const { data, newData, unit, time, x, show } = call.values;
  const { fitted, newRows } = readWithNewRows(data, newData, { ...requestOf(call), unit, time });
  const regression = estimate(call, fitted);
  if (show === "summary") return regressionSummary(call, regression);

  const { fit, design } = regression;
  const terms = distinctTerms(newRows.terms(x, "x"));
  const linear = linearPrediction(terms, fit.coefficients, Int32Array.from(newRows.cells.keys()));
  const effects = fit.effects?.() ?? {};
  const usable = subIndex(design.index, design.rows);
  const unitEffect = lookUp(byUnit(usable), effects.unit);
  const periodEffect = lookUp(byPeriod(usable), effects.period);
  const dropped = droppedNames(fit);
  const warnings = allNotes(
    dropped.length > 0 && note("predictsWithoutDropped", { terms: dropped }),
    effects.isDisconnected && note("disconnectedPanel"),
    newRows.notes(),
  );

  const rows = newRows.cells.map((cells, i) => {
    const missing = terms.filter((term) => Number.isNaN(term.values[i])).map((term) => term.name);
    const [ofUnit, ofPeriod] = [unitEffect(newRows.units[i]), periodEffect(newRows.periods[i])];
    const lacks = allNotes(
      missing.length > 0 && note("missingRegressors", { terms: missing }),
      Number.isNaN(ofUnit) && note("unseen", { what: "unit" }),
      Number.isNaN(ofPeriod) && note("unseen", { what: "period" }),
    );
    return [...cells, lacks.length > 0 ? NaN : linear[i] + ofUnit + ofPeriod, lacks];
  });
  return withDataNotes([[...PANEL_PREDICT.tables.predictions.columns], ...rows], fitted, warnings);
}

/** A unit's or a period's effect by its number: NaN if it wasn't fitted, and 0 in a model without such effects. */
function lookUp({ codes }: Grouping, effects: Float64Array | undefined): (code: number) => number {
  if (!effects) return () => 0;
  const known = new Map(Array.from(codes, (code, group) => [code, effects[group]]));
  return (code) => known.get(code) ?? NaN;
}
