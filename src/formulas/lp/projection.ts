import type { Dataset } from "../../data/dataset";
import { hasOwnDf } from "../../lp/fitting/regressions";
import type { IdentifyingVar } from "../../lp/identification/recursive-shocks";
import { varResponses } from "../../lp/identification/var-responses";
import { project, type Projection } from "../../lp/project";
import { DIFFERENCE } from "../../lp/read-responses";
import { projectSmoothly } from "../../lp/smoothed-curves";
import type { State } from "../../lp/state";
import { allNotes } from "../../notes/note";
import { LP_PANEL } from "../catalogue/lp";
import { projectionTables } from "../catalogue/lp-tables";
import type { DraftResult } from "../result";
import { type Draft, withDataNotes } from "../tables";
import { type BandedCurve, checkCurvesFit, differenceTable, irfTable, wideTable, withBands } from "./curve-tables";
import { curvesPaper, paperLevels } from "./paper";
import type { ProjectionEstimator } from "./read-models";
import type { ProjectionCall, ProjectionDesign } from "./read-spec";
import { diagnosticsTable, horizonCoefficients, projectionFitted } from "./regression-tables";
import { projectionRecord, projectionSummary } from "./summary";
import { curveTestsTable, varianceTable } from "./whole-curve-tables";

/** The table that `show` asks for, from any of the projections. */
export function projectionTable(
  call: ProjectionCall,
  dataset: Dataset,
  spec: ProjectionDesign & ProjectionEstimator,
): DraftResult {
  const { values } = call;
  const { show, horizon, at, level, innerlevel, seed, reps, joint, bands, smooth, smoothorder, compare } = values;
  const { state, identification, responses } = spec;
  const warnings = allNotes(state?.review(spec.sample), spec.warnings);
  const noted = (table: Draft): Draft => withDataNotes(table, dataset, warnings);

  const projected = (): Projection => {
    const count = identification.shocks.length * responses.length * (state ? 2 : 1) * spec.modelsAt(0).length;
    checkCurvesFit(show, count, horizon + (spec.placebo ?? 0));
    return call.share(call.declaration.name, () =>
      smooth
        ? projectSmoothly(spec, horizon, joint, { penalty: smooth, order: smoothorder })
        : project(spec, { horizon, joint, bands }),
    );
  };
  const curves = (): BandedCurve[] =>
    projected()
      .curves.filter((curve) => (curve.state === DIFFERENCE) === (show === "difference"))
      .map((curve) =>
        withBands(
          curve,
          { level, innerlevel, kind: show === "difference" ? "delta" : bands },
          joint ? { reps, seed } : undefined,
        ),
      )
      .map((curve) => (compare === "var" ? besideVar(curve, spec.fittedVar!) : curve));

  switch (values.show) {
    case "irf":
      return noted(irfTable(curves(), hasOwnDf(spec)));
    case "wide":
      return wideTable(curves());
    case "difference":
      return noted(differenceTable(curves(), hasOwnDf(spec)));
    case "state":
      return stateTable(state!, dataset);
    case "diagnostics":
      return noted(diagnosticsTable(spec, horizon, call.declaration === LP_PANEL));
    case "coefficients":
      return noted(horizonCoefficients(spec, horizon));
    case "fitted":
      return projectionFitted(spec, dataset, [...new Set(at)]);
    case "tests":
      return noted(curveTestsTable(values, spec));
    case "variance":
      checkCurvesFit(show, identification.shocks.length * responses.length, horizon);
      return noted(varianceTable(spec, horizon));
    case "summary":
      return projectionSummary(call, dataset, spec, projected(), warnings);
    case "paper": {
      const { curves: all, tally } = projected();
      const responses = all.filter((curve) => curve.state !== DIFFERENCE);
      const byLevel = paperLevels(call).map((coverage) =>
        responses.map((curve) => withBands(curve, { level: coverage, kind: bands })),
      );
      return curvesPaper(call, projectionRecord(call, spec, tally), byLevel, allNotes(warnings, dataset.notes()));
    }
  }
}

function besideVar(curve: BandedCurve, fitted: IdentifyingVar): BandedCurve {
  const [shock, response] = [curve.shock, curve.response].map((name) =>
    fitted.variables.findIndex((term) => term.name === name),
  );
  const path = varResponses(fitted, fitted.impacts[shock], curve.points.length - 1);
  return { ...curve, points: curve.points.map((point, horizon) => ({ ...point, inVar: path[horizon][response] })) };
}

function stateTable({ weight }: State, dataset: Dataset): Draft {
  const rows = Array.from(weight, (value, row) => [dataset.unitCell(row), dataset.timeCell(row), value]);
  return [[...projectionTables.state.columns], ...rows];
}
