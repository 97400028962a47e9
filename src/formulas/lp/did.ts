import type { Dataset } from "../../data/dataset";
import { distinctTerms } from "../../data/term";
import type { EventWindow } from "../../lp/did/comparison";
import { type DidSpec, type TreatmentEffect, treatmentEffects } from "../../lp/did/effects";
import { Treatment } from "../../lp/did/treatment";
import { lagsOf } from "../../lp/fitting/lags";
import { twoSidedP } from "../../numeric/distributions";
import { byUnit } from "../../regression/groups";
import type { Call } from "../call";
import { LP_DID } from "../catalogue/lp-did";
import type { Values } from "../declaration";
import { describeRow, readWeights } from "../model-columns";
import { openDataset } from "../open-dataset";
import { type Cells, type Draft, type Item, summaryOf, tableOf, withDataNotes } from "../tables";
import { bandCells, type BandedPoint, pointWithBands, wideTable } from "./curve-tables";

type DidCall = Call<Values<typeof LP_DID>>;

export function differenceInDifferences(call: DidCall): Draft {
  const { show, pre, horizon, level, innerlevel } = call.values;
  const dataset = openDataset(call);
  const [y, treatment] = [dataset.term(call.values.y, "y"), dataset.term(call.values.treatment, "treatment")];
  const spec = readDid(call, dataset);
  const estimated = (label: string, windows: readonly EventWindow[]): (TreatmentEffect & BandedPoint)[] =>
    call
      .share(label, () => treatmentEffects(spec, windows))
      .map((effect) => ({ ...effect, ...pointWithBands(effect, { level, innerlevel, kind: "delta" }), df: effect.df }));
  const cellsOf = (effect: TreatmentEffect & BandedPoint): Cells => ({
    ...{ Mean: effect.mean, SE: effect.se, ...bandCells(effect) },
    ...{ N: effect.observations, Treated: effect.treated, Controls: effect.controls, Note: effect.notes },
  });

  if (show === "pooled") {
    const windows = [...(pre >= 2 ? [{ from: -pre, to: -2 }] : []), { from: 0, to: horizon }];
    const rows = estimated("pooled effects", windows).map((effect) => {
      const { from, to, mean, se, df } = effect;
      const t = se > 0 ? mean / se : NaN;
      return { Window: from < 0 ? "pre" : "post", From: from, To: to, t, p: twoSidedP(t, df), ...cellsOf(effect) };
    });
    return withDataNotes(tableOf(LP_DID.tables.pooled, rows), dataset);
  }
  const points = estimated(
    "event study",
    Array.from({ length: pre + horizon + 1 }, (_, h) => ({ from: h - pre, to: h - pre })),
  );
  if (show === "wide") return wideTable([{ shock: treatment.name, response: y.name, points }], -pre);
  if (show === "summary") return didSummary(call, dataset, spec, points, y.name);
  const rows = points.map((effect) => ({
    Shock: treatment.name,
    Response: y.name,
    Horizon: effect.from,
    ...cellsOf(effect),
  }));
  return withDataNotes(tableOf(LP_DID.tables.irf, rows), dataset);
}

function readDid({ values }: DidCall, dataset: Dataset): DidSpec {
  const { index } = dataset;
  const y = dataset.term(values.y, "y");
  const rule = { settle: values.settle, onlyNeverTreated: values.comparison === "never" };
  return {
    index,
    y: y.values,
    treatment: new Treatment(index, dataset.term(values.treatment, "treatment"), rule, (row) =>
      describeRow(dataset, row),
    ),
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

function didSummary(
  call: DidCall,
  dataset: Dataset,
  spec: DidSpec,
  effects: readonly TreatmentEffect[],
  y: string,
): Draft {
  const { baseline, regressors, clusters, isEqual } = spec;
  const base =
    baseline === 1 ? `${y}(t−1)` : `the mean of ${baseline === "all" ? `${y} before t` : `${y}(t−${baseline}…t−1)`}`;
  const others = regressors.length > 0 ? ` + γ′[${regressors.map(({ name }) => name).join(", ")}]` : "";
  const remark = isEqual && others ? "; γ and the period effects come from the controls alone" : "";
  const counts = effects.map(({ observations }) => observations);
  const entry = effects.find(({ from }) => from === 0)!;
  const items: Item[] = [
    ...call.settings({ cluster: clusters.name }),
    [
      "Equation",
      `${y}(t+h) − ${base} = period effect + β·entry(t)${others} + error, on entering rows and clean controls${remark}`,
    ],
    ["Horizon 0", "The first period of treatment"],
    ["Observations", Math.max(...counts)],
    ["Fewest observations", Math.min(...counts)],
    ["Entries", entry.treated],
    ["Units", byUnit(spec.index).sizes.length],
    ["Clusters", entry.df + 1],
  ];
  // The wide table has no Note, so its reader finds the warnings here.
  return summaryOf(
    items,
    dataset,
    effects.flatMap(({ se, notes }) => (se === 0 ? [] : notes)),
  );
}
