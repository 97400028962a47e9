// Warnings that a curve's bands may hold the truth less often than they claim. docs/bands.md has the evidence.
import { completeRows, differenced, type PanelIndex } from "../../data/panel";
import type { Term } from "../../data/term";
import { allNotes, note, type Note, type Notes } from "../../notes/note";
import type { ModelSpec } from "../../regression/estimator";
import { fewDegreesNote } from "../../regression/warnings";
import { hasOwnDf, type Regression, type SampleSize, sizeOfSample } from "../fitting/regressions";
import type { Point } from "../read-responses";
import type { ProjectionSpec, SampleAndControls } from "../spec";

const hasUnitEffects = (model: ModelSpec): boolean =>
  model.model === "within" ? model.effects !== "time" : model.model === "quantile" && model.unitEffects;

/** Where unit effects come in among the controls: as terms that never change within a unit, one for each but the first. */
export function unitDummiesNote({ index, sample, controls }: SampleAndControls, model: ModelSpec): Note | undefined {
  if (hasUnitEffects(model) || controls.length === 0) return undefined;
  const { units } = sizeOfSample(index, completeRows([], sample));
  const fixed = controls.filter(({ values }) => !differenced(index, values).some(Boolean));
  return units > 1 && fixed.length >= units - 1 ? note("unitDummies") : undefined;
}

/** The Anderson–Rubin band tests the instruments' fitted combination, which overfits where they are several and weak. */
export function severalWeakNote({ identification, responses }: ProjectionSpec, { notes }: Point): Note | undefined {
  const isWeak = notes.some(({ code }) => code === "weakInstruments");
  const isDoubted = isWeak && identification.equations(responses[0], 0, 1)[0].instruments.length > 1;
  return isDoubted ? note("severalWeakInstruments") : undefined;
}

/** Whether unit effects bias the response by more than its error allows for: √n > (n/N)²/20, for units' own shocks. */
export function isTooShortForEffects(index: PanelIndex, { model, rows }: Regression, shock: Term): boolean {
  const { rows: n, units } = sizeOfSample(index, rows);
  const isBiased = hasUnitEffects(model) && !(model.model === "within" && model.bias === "forward");
  return isBiased && Math.sqrt(n) > (n / units) ** 2 / 20 && differsAcrossUnits(index, rows, shock);
}

export function differsAcrossUnits(index: PanelIndex, rows: Int32Array, shock: Term): boolean {
  const byPeriod = new Map<number, number>();
  return rows.some((row) => {
    const [period, value] = [index.period[row], shock.values[row]];
    if (!byPeriod.has(period)) byPeriod.set(period, value);
    return Math.abs(value - byPeriod.get(period)!) > 1e-12 * Math.abs(value);
  });
}

/** The warnings that hold for a whole curve. `last` is the sample at its last horizon, if that has a regression. */
export function coverageWarnings(
  spec: ProjectionSpec,
  horizon: number,
  last: SampleSize | undefined,
  isShort: boolean,
): Notes {
  const { inference, isPanel } = spec;
  const [model] = spec.modelsAt(0);
  const periods = last ? last.rows / Math.max(last.units, 1) : Infinity;
  const isNarrow = horizon > periods / 20 || (model.model === "quantile" && isPanel);
  const isUncorrected = inference === "classic" && !hasOwnDf(spec) && isNarrow;
  return allNotes(
    isUncorrected && note("tooNarrow"),
    isUncorrected && model.model === "gmm" && note("gmmStaysClassic"),
    inference === "modern" && !isPanel && horizon > periods / 10 && note("persistentData"),
    isShort && note("shortPanel"),
  );
}

/** Marks each point whose ν is small. The last row takes the curve's warnings, and tells of any such point before it. */
export function withCoverageNotes<P extends Point>(points: readonly P[], warnings: Notes, isCorrected: boolean): P[] {
  const few = points.map(({ df }) => isCorrected && fewDegreesNote(df));
  const earlier = !few.at(-1) && few.some(Boolean) && note("fewDegreesEarlier");
  return points.map((point, horizon) => {
    const closing = horizon === points.length - 1 ? [earlier, ...warnings] : [];
    return { ...point, notes: allNotes(point.notes, few[horizon], ...closing) };
  });
}

/** A placebo within the lags is zero by construction. Unit effects bias an earlier one, unless all units share the shock. */
export function withPlaceboNotes<P extends Point>(
  spec: ProjectionSpec,
  { model, rows, equation }: Regression,
  point: P,
): P {
  const isBiased =
    hasUnitEffects(model) && equation.readings.some(({ source }) => differsAcrossUnits(spec.index, rows, source));
  const own = point.se === 0 ? note("exactByConstruction") : isBiased && note("biasedPlacebo");
  return { ...point, notes: allNotes(point.notes, own, hasOwnDf(spec) && fewDegreesNote(point.df)) };
}
