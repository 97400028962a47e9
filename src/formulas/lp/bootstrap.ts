import { InputError } from "../../base/errors";
import { mapResult, together } from "../../base/simulation";
import type { Dataset } from "../../data/dataset";
import { completeRows, gather } from "../../data/panel";
import type { Term } from "../../data/term";
import { describeLags } from "../../lp/fitting/lags";
import { ResponseBootstrap } from "../../lp/inference/bootstrap";
import { allNotes, note } from "../../notes/note";
import type { Call } from "../call";
import type { LP_BOOTSTRAP } from "../catalogue/lp";
import type { Values } from "../declaration";
import type { Outcome } from "../implementation";
import { withSources } from "../model/sources";
import { openDataset } from "../open-dataset";
import { itemsFrom, summaryOf, withDataNotes } from "../tables";
import { checkCurvesFit, checkInnerLevel, irfTable, wideTable } from "./curve-tables";
import { curvesPaper, paperLevels } from "./paper";
import { readVariables } from "./read-spec";
import { HORIZON_ZERO } from "./summary";

export function bootstrapResponses(call: Call<Values<typeof LP_BOOTSTRAP>>): Outcome {
  const { show, lags, horizon, shocksize, level, innerlevel, reps, seed, sample } = call.values;
  const dataset = openDataset(call);
  const { variables, shocks, responses } = readVariables(call.values, dataset, call.values.variables);
  checkCurvesFit(show, shocks.length * responses.length, horizon);
  const rows = consecutiveRows(dataset, variables, dataset.sampleMask(sample));
  checkInnerLevel(innerlevel, level);
  const bootstrapAt = (coverage: number): ResponseBootstrap =>
    new ResponseBootstrap({
      variables: variables.map(({ name, values }) => ({ name, values: gather(values, rows) })),
      shocks: shocks.map((term) => variables.indexOf(term)),
      responses: responses.map((term) => variables.indexOf(term)),
      ...{ lags, horizon, size: shocksize, level: coverage, reps, seed },
    });
  const bootstrap = bootstrapAt(level);
  const { largestRoot, correctedRoot } = bootstrap.generator;
  const warnings = allNotes(largestRoot >= 1 && note("explosiveVar"));

  const model = withSources({
    method: "projection",
    effects: { kind: "none" },
    errors: { kind: "robust" },
    bands: "bootstrap",
    corrections: [],
    counts: {
      Periods: rows.length,
      Observations: rows.length - lags,
      "Rows dropped": dataset.index.unit.length - rows.length,
    },
    statistics: { "Largest root": largestRoot, "Corrected root": correctedRoot },
  });

  if (show === "summary") {
    const current = variables.slice(0, variables.indexOf(shocks[0]) + 1).map(({ name }) => `${name}(t)`);
    const others = [...current.slice(0, -1), ...describeLags(variables, 1, lags)];
    const equation = `${responses[0].name}(t+h) = const + β·${current.at(-1)} + γ′[${others.join(", ")}] + error`;
    const items = [
      ...call.settings(),
      ["Equation", `${equation}; each shock's regression holds the variables before it at t`],
      HORIZON_ZERO,
      ...itemsFrom({ ...model.counts, ...model.statistics }),
    ] as const;
    return { table: summaryOf(items, dataset, warnings), model };
  }
  if (show === "paper") {
    const byLevel = together([bootstrap, ...paperLevels(call).slice(1).map(bootstrapAt)]);
    return mapResult(byLevel, (curves) => curvesPaper(call, model, curves, allNotes(warnings, dataset.notes())));
  }
  const inner = innerlevel === undefined ? undefined : bootstrapAt(innerlevel);
  const bands = together(inner ? [bootstrap, inner] : [bootstrap]);
  return mapResult(bands, ([own, narrow]) => {
    const curves = own.map((curve, c) => ({
      ...curve,
      points: curve.points.map((point, h) => ({
        ...point,
        inner: narrow && ([narrow[c].points[h].lower, narrow[c].points[h].upper] as const),
      })),
    }));
    return show === "wide" ? wideTable(curves) : withDataNotes(irfTable(curves), dataset, warnings);
  });
}

/** The complete rows, which must follow each other without a gap. */
function consecutiveRows(dataset: Dataset, variables: readonly Term[], sample: Uint8Array): Int32Array {
  const { period } = dataset.index;
  const rows = completeRows(
    variables.map((term) => term.values),
    sample,
  );
  const before = rows.find((row, i) => i + 1 < rows.length && period[rows[i + 1]] > period[row] + 1);
  if (before === undefined) return rows;
  const isPresent = period[before + 1] === period[before] + 1 && sample[before + 1];
  const missing = isPresent ? variables.find((term) => Number.isNaN(term.values[before + 1])) : undefined;
  const gap = dataset.periodName(period[before] + 1);
  throw new InputError(
    `LP.BOOTSTRAP needs consecutive complete periods, but ${missing ? `${missing.name} is missing in` : "the sample lacks"} ` +
      `${gap}. Fill the gap, or keep one side of it with "sample" or "where".`,
  );
}
