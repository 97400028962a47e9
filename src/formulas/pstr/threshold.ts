import type { Table } from "../../base/cells";
import { InputError } from "../../base/errors";
import { checkFitsOnSheet } from "../../base/limits";
import { quote } from "../../base/wording";
import type { PanelIndex } from "../../data/panel";
import { allNotes, note, type Notes } from "../../notes/note";
import { profileThresholds } from "../../pstr/profile/threshold";
import { isEndogenous, switchingTerms, termOn, type TransitionSample } from "../../pstr/sample";
import { type DynamicFit, fitDynamicThresholds } from "../../pstr/threshold/dynamic";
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
import { type Cells, covarianceOf, type Draft, type Item, itemsFrom } from "../tables";
import { coefficientRows, partsTable, regimeRowsTable, type RowStates, unitEffectsTable } from "./estimate-tables";
import { intervalNotes, laggedOutcomes, obstacleToProfile } from "./inference";
import { openModel, sampleFor } from "./model";
import { instrumentStatistics, modelSummary, pstrRecord, residualStatistics, statisticsNotes } from "./summary";

const nameOf = (place: number): string => `c${place + 1}`;

export const threshold = implement(PSTR_THRESHOLD, (call) => {
  const { q, m, trim, se, bandwidth, constant, level, show } = call.values;
  const model = openModel(call);
  const { dataset, design } = model;
  // A missing instrument counts as 0, so it costs no row.
  const sample = sampleFor({ ...model, design: { ...design, instruments: [] } }, q);
  refuseEndogenousSwitching(sample);
  // Beside another "m" than its block's, a "fix" of several numbers is the smooth model's: gamma, then c.
  const isSmooths = m > 1 && call.isFromBlock("fix") && !call.isFromBlock("m");
  const fix = isSmooths ? undefined : call.values.fix;
  const errors = { kind: se, bandwidth: (usable: PanelIndex) => bandwidth ?? panelBandwidth(usable) };
  const spec = { m, trim, fix, errors };
  const label = fix ? "fixed thresholds" : "thresholds";
  const instruments = design.instruments.map((term) => termOn(sample.rows, term));
  const fit: ThresholdFit & Partial<DynamicFit> = call.share(label, () =>
    instruments.length > 0
      ? fitDynamicThresholds(sample, { ...spec, instruments, constant })
      : fitThresholds(sample, spec),
  );
  if (show === "fitted")
    return regimeRowsTable(PSTR_THRESHOLD.tables.fitted.columns, dataset, sample, fit, rowStates(sample, fit));
  if (show === "effects") return unitEffectsTable(dataset, sample, fit);

  const obstacle = obstacleToProfile(model, m);
  const profiled = model.isModern && !obstacle ? profileThresholds(sample, fit, spec, level) : undefined;
  const critical = profiled?.critical ?? criticalRatio(level);
  const biased = laggedOutcomes(sample)
    .filter((term) => !isEndogenous(sample, term))
    .map(({ name }) => name);
  const warnings = allNotes(
    biased.length > 0 && note("laggedOutcomeNeedsInstruments", { terms: biased }),
    intervalNotes(model, sample, fit, obstacle),
  );
  const lags = usesBandwidth(se) ? errors.bandwidth(sample.index) : undefined;
  const record = pstrRecord(model, sample, {
    method: "threshold",
    errors: { kind: se, bandwidth: lags === undefined ? undefined : [lags, lags] },
    bands: profiled && "profile",
    statistics: fit.instruments
      ? { SSR: fit.ssr, Rounds: fit.rounds!, ...instrumentStatistics(fit.instruments) }
      : residualStatistics(fit),
  });
  const coefficients = (): Draft => {
    const slopes = controlsFirst(fit).map(({ name, regime, place }) => ({
      ...{ Part: regime ? `regime ${regime}` : "linear", Term: name },
      ...{ places: [place], target: profiled?.targets[place] ?? {} },
    }));
    const thresholds = fit.thresholds.map((found, j): Cells => {
      const { from, to } = confidenceSet(found, critical);
      const [LB, UB] = !profiled ? [from, to] : fix ? [NaN, NaN] : [from, nextAbove(sample.q.values, to)];
      const Note = allNotes(thresholdNotes(found, j, critical), fit.instruments && fit.notes);
      return { Part: "transition", Term: nameOf(j), Estimate: found.estimate, LB, UB, Note };
    });
    return partsTable(model, [...coefficientRows(fit, level, slopes, profiled), ...thresholds], warnings);
  };
  switch (show) {
    case "coefficients":
      return coefficients();
    case "paper":
      return termsPaper(call, record, sample.y.name, coefficients());
    case "profile":
      return profileTable(fit, critical);
    case "summary": {
      const ofThresholds = fit.thresholds.map((found, j) => thresholdNotes(found, j, critical));
      const notes = allNotes(...ofThresholds, fit.notes, statisticsNotes(fit), warnings);
      const resolved = { q: sample.q.name, fix: isSmooths ? "passed over" : fix, bandwidth: lags };
      const items = [...itemsFrom(record.statistics), ...regimeItems(fit)];
      return { table: modelSummary(model, sample, resolved, items, notes), model: record };
    }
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

function refuseEndogenousSwitching(sample: TransitionSample): void {
  const term = switchingTerms(sample).find((own) => isEndogenous(sample, own));
  if (!term) return;
  throw new InputError(
    `"endogenous" names ${quote(term.name)}, whose coefficient switches, and a threshold model instruments only ` +
      `controls. Move it to "controls", or use PSTR.ESTIMATE.`,
    "endogenous",
  );
}

/** Any c from one value of q up to the next splits the rows alike, so a set of thresholds reaches that far. */
function nextAbove(q: Float64Array, value: number): number {
  return q.reduce((least, own) => (own > value && own < least ? own : least), Infinity);
}

function thresholdNotes(found: Threshold, place: number, critical: number): Notes {
  const name = { threshold: nameOf(place) };
  return allNotes(
    confidenceSet(found, critical).holes && note("setHasHoles", name),
    found.ownRatio > critical && note("fixedOutsideSet", name),
    found.atTrimmingLimit && note("atTrimmingLimit", name),
  );
}

function profileTable({ thresholds }: ThresholdFit, critical: number): Table {
  const { columns } = PSTR_THRESHOLD.tables.profile;
  const size = thresholds.reduce((rows, { candidates }) => rows + candidates.length, 1);
  checkFitsOnSheet(size, columns.length, 'Round q, or use a larger "trim".');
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
