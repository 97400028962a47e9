import type { ChartKind } from "../../../src/formulas/declaration";
import { chartKindOf, type ChartSource } from "../source";
import { eventStudyFigures, pooledEffectFigures, wideEventStudyFigures } from "./event-study";
import type { Figure } from "./figure";
import { effectFigures, estimateFigures, fittedFigures, testFigures } from "./fits";
import {
  columnFigures,
  longFigures,
  predictionFigures,
  quantileFigures,
  trendAndCycleFigures,
  weightFigures,
} from "./over-time";
import { diagnosticFigures, projectionCoefficientFigures } from "./projections";
import { differenceFigures, responseFigures, wideFigures } from "./responses";
import { Rows } from "./rows";
import { levelsOf, printedName } from "./settings";
import { varianceShareFigures } from "./shares";
import { criterionFigures, responseSurfaceFigures } from "./surfaces";
import { coefficientCurveFigures, profileFigures, transitionFigures, unitCoefficientFigures } from "./transitions";
import { variantFigures } from "./variants";

const BUILDERS: Record<ChartKind, (rows: Rows, source: ChartSource) => Figure[]> = {
  responses: responseFigures,
  wide: wideFigures,
  eventStudy: eventStudyFigures,
  wideEventStudy: wideEventStudyFigures,
  pooledEffects: pooledEffectFigures,
  varianceShares: varianceShareFigures,
  difference: differenceFigures,
  projectionCoefficients: projectionCoefficientFigures,
  diagnostics: diagnosticFigures,
  weights: weightFigures,
  trendAndCycle: trendAndCycleFigures,
  transition: transitionFigures,
  coefficientCurves: coefficientCurveFigures,
  unitCoefficients: unitCoefficientFigures,
  responseSurfaces: responseSurfaceFigures,
  criterion: criterionFigures,
  profile: profileFigures,
  quantiles: quantileFigures,
  estimates: estimateFigures,
  tests: testFigures,
  fitted: fittedFigures,
  effects: effectFigures,
  predictions: predictionFigures,
  long: longFigures,
  columns: columnFigures,
};

const PANELS_ON_A_PAGE = 25;
/** A panel takes about 9 ms of the UI thread to draw, and a model with many controls has one for each. */
const INTERVAL_PANELS = { unpaged: 8, onAPage: 4 };

/** A figure with too many panels to read becomes several. */
function paged(figure: Figure): Figure[] {
  const isIntervals = figure.kind === "intervals";
  const most = isIntervals ? INTERVAL_PANELS.unpaged : PANELS_ON_A_PAGE;
  if (figure.kind === "surface" || figure.panels.length <= most || "isWhole" in figure) return [figure];
  const columns = figure.columns ?? 3;
  const size = isIntervals ? INTERVAL_PANELS.onAPage : columns * Math.max(1, Math.floor(most / columns));
  const pages = Math.ceil(figure.panels.length / size);
  return Array.from({ length: pages }, (_, page) => {
    const panels = figure.panels.slice(page * size, (page + 1) * size);
    return { ...figure, view: `${figure.view}, ${page + 1} of ${pages}`, panels } as Figure;
  });
}

/** The charts whose shading isn't a band at the formula's level. */
const WITHOUT_LEVEL: readonly ChartKind[] = ["quantiles", "projectionCoefficients"];

function withLevels(figure: Figure, source: ChartSource): Figure {
  const hasBands = figure.kind === "curves" && figure.panels.some(({ series }) => series.some(({ band }) => band));
  return hasBands ? { ...figure, levels: levelsOf(source) } : figure;
}

function withPrintedNames(source: ChartSource): ChartSource {
  const { y, q } = source.names ?? {};
  return { ...source, names: { ...source.names, y: y && printedName(y, source), q: q && printedName(q, source) } };
}

/** Every way to chart a result, the most telling first. Empty if there is none. */
export function figuresOf(source: ChartSource): Figure[] {
  const kind = chartKindOf(source);
  if (!kind) return [];
  const [build, named] = [BUILDERS[kind], withPrintedNames(source)];
  const figures = (variantFigures(kind, named, build) ?? build(Rows.of(source.table), named)).flatMap(paged);
  return WITHOUT_LEVEL.includes(kind) ? figures : figures.map((figure) => withLevels(figure, source));
}
