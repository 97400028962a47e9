import type { Table } from "../../base/cells";
import { checkFitsOnSheet } from "../../base/limits";
import type { PanelIndex } from "../../data/panel";
import { allNotes, note, type Notes } from "../../notes/note";
import { switchingTerms, type TransitionSample } from "../../pstr/sample";
import {
  confidenceSet,
  criticalRatio,
  fitThresholds,
  regimeCoefficient,
  type Threshold,
  type ThresholdFit,
} from "../../pstr/threshold/fit";
import { panelBandwidth } from "../../regression/estimator";
import { usesBandwidth } from "../../regression/keywords";
import { PSTR_THRESHOLD } from "../catalogue/pstr";
import { implement } from "../implementation";
import { termsPaper } from "../paper/terms";
import { covarianceOf, type Draft, type Item, itemsFrom } from "../tables";
import { coefficientRows, partsTable, regimeRowsTable, type RowStates, unitEffectsTable } from "./estimate-tables";
import { openModel, sampleFor } from "./model";
import { modelSummary, pstrRecord, residualStatistics } from "./summary";

const nameOf = (place: number): string => `c${place + 1}`;

export const threshold = implement(PSTR_THRESHOLD, (call) => {
  const { q, m, trim, se, bandwidth, level, show } = call.values;
  const model = openModel(call);
  const { dataset } = model;
  const sample = sampleFor(model, q);
  // Beside another "m" than its block's, a "fix" of several numbers is the smooth model's: gamma, then c.
  const isSmooths = m > 1 && call.isFromBlock("fix") && !call.isFromBlock("m");
  const fix = isSmooths ? undefined : call.values.fix;
  const errors = { kind: se, bandwidth: (usable: PanelIndex) => bandwidth ?? panelBandwidth(usable) };
  const fit = call.share(fix ? "fixed thresholds" : "thresholds", () =>
    fitThresholds(sample, { m, trim, fix, errors }),
  );
  const lags = usesBandwidth(se) ? errors.bandwidth(sample.index) : undefined;
  const record = pstrRecord(model, sample, {
    method: "threshold",
    errors: { kind: se, bandwidth: lags === undefined ? undefined : [lags, lags] },
    statistics: residualStatistics(fit),
  });
  const coefficients = (): Draft => partsTable(model, thresholdRows(fit, level));
  switch (show) {
    case "coefficients":
      return coefficients();
    case "paper":
      return termsPaper(call, record, sample.y.name, coefficients());
    case "profile":
      return profileTable(fit, level);
    case "summary": {
      const notes = [...fit.thresholds.flatMap((found, j) => thresholdNotes(found, j, level)), ...fit.notes];
      const resolved = { q: sample.q.name, fix: isSmooths ? "passed over" : fix, bandwidth: lags };
      const items = [...itemsFrom(record.statistics), ...regimeItems(fit)];
      return { table: modelSummary(model, sample, resolved, items, notes), model: record };
    }
    case "fitted":
      return regimeRowsTable(PSTR_THRESHOLD.tables.fitted.columns, dataset, sample, fit, rowStates(sample, fit));
    case "effects":
      return unitEffectsTable(dataset, sample, fit);
    case "covariance": {
      const terms = controlsFirst(fit);
      const labels = terms.map(({ name, regime }) => (regime ? `regime ${regime}:${name}` : name));
      return covarianceOf(labels, (row, column) => fit.covariance[terms[column].place][terms[row].place]);
    }
  }
});

function controlsFirst({ terms }: ThresholdFit): { name: string; regime: number; place: number }[] {
  return terms.map(({ name, regime = 0 }, place) => ({ name, regime, place })).sort((a, b) => a.regime - b.regime);
}

function thresholdRows(fit: ThresholdFit, level: number): Draft {
  const row = coefficientRows(fit, level);
  return [
    ...controlsFirst(fit).map(({ name, regime, place }) => row(regime ? `regime ${regime}` : "linear", name, [place])),
    ...fit.thresholds.map((found, j) => {
      const { from, to } = confidenceSet(found, level);

      return ["transition", nameOf(j), found.estimate, null, null, null, from, to, thresholdNotes(found, j, level)];
    }),
  ];
}

function thresholdNotes(found: Threshold, place: number, level: number): Notes {
  const name = { threshold: nameOf(place) };
  return allNotes(
    confidenceSet(found, level).holes && note("setHasHoles", name),
    found.ownRatio > criticalRatio(level) && note("fixedOutsideSet", name),
    found.atTrimmingLimit && note("atTrimmingLimit", name),
  );
}

function profileTable({ thresholds }: ThresholdFit, level: number): Table {
  const { columns } = PSTR_THRESHOLD.tables.profile;
  const size = thresholds.reduce((rows, { candidates }) => rows + candidates.length, 1);
  checkFitsOnSheet(size, columns.length, 'Round q, or use a larger "trim".');
  const critical = criticalRatio(level);
  const rows = thresholds.flatMap(({ candidates, ssr, lr }, j) =>
    Array.from(candidates, (q, i) => [nameOf(j), q, ssr[i], lr[i], critical]),
  );
  return [[...columns], ...rows];
}

function regimeItems({ thresholds, regimes }: ThresholdFit): Item[] {
  const sizes = Array<number>(thresholds.length + 1).fill(0);
  for (const regime of regimes) sizes[regime - 1]++;
  return [
    ...thresholds.map(({ estimate }, j): Item => [nameOf(j), estimate]),
    ...sizes.map((size, j): Item => [`Rows in regime ${j + 1}`, size]),
  ];
}

function rowStates(sample: TransitionSample, fit: ThresholdFit): RowStates {
  const coefficients = switchingTerms(sample).map(({ name }) => ({
    name,
    values: Float64Array.from(fit.regimes, (regime) => regimeCoefficient(fit, name, regime)),
  }));
  return { q: sample.q.values, state: fit.regimes, coefficients };
}
