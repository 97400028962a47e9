import type { Dataset } from "../../data/dataset";
import { distinctTerms, type Term } from "../../data/term";
import { termFor } from "../../data/terms/scan";
import type { EventWindow } from "../../lp/did/comparison";
import { type DidSpec, type TreatmentEffect, treatmentEffects } from "../../lp/did/effects";
import { Treatment } from "../../lp/did/treatment";
import { lagsOf } from "../../lp/fitting/lags";
import { allNotes, type Notes } from "../../notes/note";
import { twoSidedP } from "../../numeric/distributions";
import { byUnit } from "../../regression/groups";
import type { Call } from "../call";
import { LP_DID } from "../catalogue/lp-did";
import type { Values } from "../declaration";
import { lastOutcomeItems } from "../last-outcome";
import type { ModelRecord } from "../model/record";
import { withSources } from "../model/sources";
import { effectTerms } from "../model/words";
import { describeRow, readWeights } from "../model-columns";
import { openDataset } from "../open-dataset";
import type { DraftResult } from "../result";
import { type Cells, type Item, itemsFrom, summaryOf, tableOf, withDataNotes } from "../tables";
import { bandCells, type BandedPoint, type BandSettings, pointWithBands, wideTable } from "./curve-tables";
import { curvesPaper, paperLevels } from "./paper";

type DidCall = Call<Values<typeof LP_DID>>;

export function differenceInDifferences(call: DidCall): DraftResult {
  const { show, pre, horizon, level, innerlevel } = call.values;
  const dataset = openDataset(call);
  const [y, treatment] = [dataset.term(call.values.y, "y"), dataset.term(call.values.treatment, "treatment")];
  const spec = readDid(call, dataset);
  const leftOut = spec.treatment.review(spec.sample);
  const estimated = (label: string, windows: readonly EventWindow[]): TreatmentEffect[] =>
    call.share(label, () => treatmentEffects(spec, windows));
  const banded = (
    effects: readonly TreatmentEffect[],
    bands: Omit<BandSettings, "kind"> = { level, innerlevel },
  ): (TreatmentEffect & BandedPoint)[] =>
    effects.map((effect) => ({ ...effect, ...pointWithBands(effect, { ...bands, kind: "delta" }), df: effect.df }));
  const cellsOf = (effect: TreatmentEffect & BandedPoint): Cells => ({
    ...{ Mean: effect.mean, SE: effect.se, ...bandCells(effect) },
    ...{ N: effect.observations, Treated: effect.treated, Controls: effect.controls, Note: effect.notes },
  });

  if (show === "pooled") {
    const windows = [...(pre >= 2 ? [{ from: -pre, to: -2 }] : []), { from: 0, to: horizon }];
    const rows = banded(estimated("pooled effects", windows)).map((effect) => {
      const { from, to, mean, se, df } = effect;
      const t = se > 0 ? mean / se : NaN;
      return { Window: from < 0 ? "pre" : "post", From: from, To: to, t, p: twoSidedP(t, df), ...cellsOf(effect) };
    });
    return withDataNotes(tableOf(LP_DID.tables.pooled, rows), dataset, leftOut);
  }
  const effects = estimated(
    "event study",
    Array.from({ length: pre + horizon + 1 }, (_, h) => ({ from: h - pre, to: h - pre })),
  );
  const name = { shock: treatment.name, response: y.name };
  if (show === "paper") {
    const byLevel = paperLevels(call).map((coverage) => [
      { ...name, first: -pre, points: banded(effects, { level: coverage }) },
    ]);
    return curvesPaper(call, didRecord(call, spec, effects), byLevel, allNotes(leftOut, dataset.notes()));
  }
  const points = banded(effects);
  if (show === "wide") return wideTable([{ ...name, points, first: -pre }]);
  if (show === "summary") return didSummary(call, dataset, spec, points, y, leftOut);
  const rows = points.map((effect) => ({
    Shock: name.shock,
    Response: name.response,
    Horizon: effect.from,
    ...cellsOf(effect),
  }));
  return withDataNotes(tableOf(LP_DID.tables.irf, rows), dataset, leftOut);
}

function readDid({ values }: DidCall, dataset: Dataset): DidSpec {
  const { index } = dataset;
  const y = dataset.term(values.y, "y");
  const rule = { settle: values.settle, onlyNeverTreated: values.comparison === "never" };
  return {
    index,
    y: y.values,
    treatment: new Treatment(index, dataset.term(values.treatment, "treatment"), rule, {
      placeOf: (row) => describeRow(dataset, row),
      time: termFor(dataset.timeName!),
    }),
    baseline: values.baseline,
    sample: dataset.sampleMask(values.sample),
    regressors: distinctTerms([
      ...lagsOf(index, [y])(values.lags),
      ...dataset.terms(values.controls ?? [], "controls"),
    ]),
    clusters: values.cluster
      ? dataset.categories(values.cluster, "cluster")
      : { name: dataset.unitName!, codes: index.unit },
    weights: values.weights && readWeights(dataset, values.weights),
    isEqual: values.weighting === "equal",
  };
}

/** Differencing the outcome removes the units' effects, so the regressions have only the periods'. */
function didRecord({ values }: DidCall, spec: DidSpec, effects: readonly TreatmentEffect[]): ModelRecord {
  const sizes = effects.map(({ observations }) => observations);
  const entry = effects.find(({ from }) => from === 0)!;
  return withSources({
    method: "event-study",
    effects: { kind: "time" },
    weights: values.weights?.join(", "),
    errors: { kind: "cluster", clusters: [spec.clusters.name] },
    corrections: [],
    counts: {
      Observations: Math.max(...sizes),
      "Fewest observations": Math.min(...sizes),
      Entries: entry.treated,
      Units: byUnit(spec.index).sizes.length,
      Clusters: entry.df + 1,
    },
    statistics: {},
  });
}

function didSummary(
  call: DidCall,
  dataset: Dataset,
  spec: DidSpec,
  effects: readonly TreatmentEffect[],
  outcome: Term,
  leftOut: Notes,
): DraftResult {
  const y = outcome.name;
  const { baseline, regressors, clusters, isEqual } = spec;
  const base =
    baseline === 1 ? `${y}(t−1)` : `the mean of ${baseline === "all" ? `${y} before t` : `${y}(t−${baseline}…t−1)`}`;
  const others = regressors.length > 0 ? ` + γ′[${regressors.map(({ name }) => name).join(", ")}]` : "";
  const remark = isEqual && others ? "; γ and the period effects come from the controls alone" : "";
  const model = didRecord(call, spec, effects);
  const items: Item[] = [
    ...call.settings({ cluster: clusters.name }),
    [
      "Equation",
      `${y}(t+h) − ${base} = ${effectTerms(model.effects).join(" + ")} + β·entry(t)${others} + error, on entering rows and clean controls${remark}`,
    ],
    ["Horizon 0", "The first period of treatment"],
    ...itemsFrom(model.counts),
    ...lastOutcomeItems(dataset, call.values.sample, [outcome], Math.max(...effects.map((own) => own.lastOutcome))),
  ];
  // The wide table has no Note, so its reader finds the warnings here.
  const warnings = effects.flatMap(({ se, notes }) => (se === 0 ? [] : notes));
  return { table: summaryOf(items, dataset, allNotes(leftOut, warnings)), model };
}
