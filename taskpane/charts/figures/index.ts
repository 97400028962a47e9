import type { ChartKind } from "../../../src/formulas/declaration";
import { chartKindOf, type ChartSource } from "../source";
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
import {
  diagnosticFigures,
  differenceFigures,
  projectionCoefficientFigures,
  responseFigures,
  wideFigures,
} from "./projections";
import { Rows } from "./rows";
import { pooledEffectFigures, varianceShareFigures } from "./shares";
import { criterionFigures, responseSurfaceFigures } from "./surfaces";
import { coefficientCurveFigures, profileFigures, transitionFigures, unitCoefficientFigures } from "./transitions";

const BUILDERS: Record<ChartKind, (rows: Rows, source: ChartSource) => Figure[]> = {
  responses: responseFigures,
  wide: wideFigures,
  eventStudy: responseFigures,
  wideEventStudy: wideFigures,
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
  if (figure.kind === "surface" || figure.panels.length <= most) return [figure];
  const columns = figure.columns ?? 3;
  const size = isIntervals ? INTERVAL_PANELS.onAPage : columns * Math.max(1, Math.floor(most / columns));
  const pages = Math.ceil(figure.panels.length / size);
  return Array.from({ length: pages }, (_, page) => {
    const panels = figure.panels.slice(page * size, (page + 1) * size);
    return { ...figure, view: `${figure.view}, ${page + 1} of ${pages}`, panels } as Figure;
  });
}

/** Every way to chart a result, the most telling first. Empty if there is none. */
export function figuresOf(source: ChartSource): Figure[] {
  const kind = chartKindOf(source);
  return kind ? BUILDERS[kind](Rows.of(source.table), source).flatMap(paged) : [];
}
