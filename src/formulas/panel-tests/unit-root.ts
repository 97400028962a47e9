import type { Cell } from "../../base/cells";
import { checkFitsOnSheet } from "../../base/limits";
import { mapResult } from "../../base/simulation";
import { allNotes, note, type Notes } from "../../notes/note";
import { adfP } from "../../panel/unit-root/constants";
import { changesShareShocks, type TestedSeries, testedSeries, unitStatistics } from "../../panel/unit-root/series";
import { type NullDraws, simulateNull } from "../../panel/unit-root/simulation";
import { type PanelStatistic, panelStatistics, type UnitRootTest } from "../../panel/unit-root/statistics";
import { byUnit, firstRows } from "../../regression/groups";
import { PANEL_UNITROOT } from "../catalogue/panel-tests";
import { implement } from "../implementation";
import { type Draft, type DraftCell, withDataNotes } from "../tables";
import { type ListedVariables, openVariables, variablesSummary } from "./variables";

const { tables } = PANEL_UNITROOT;
const SIZES = [0.01, 0.05, 0.1];
const USUAL_SIZE = 0.05;

export const unitRootTests = implement(PANEL_UNITROOT, (call) => {
  const { show, trend, lags, maxlags, llcstyle, reps, seed } = call.values;
  const tests = PANEL_UNITROOT.options.tests.keywords.filter((test) => call.values.tests.includes(test));
  const listed = openVariables(call);
  const { dataset, variables, mask } = listed;
  if (show === "summary") return variablesSummary(call, listed, [["Null", "Every unit has a unit root"]]);

  const spec = {
    trend,
    asPlm: llcstyle === "plm",
    ...(typeof lags === "number" ? { lags } : { lags: maxlags, criterion: lags }),
  };
  const series = variables.map(({ values }) => testedSeries(dataset.index, values, mask, spec));
  if (show === "units") return withDataNotes(unitsTable(listed, series), dataset);

  const areDependent = series.map(changesShareShocks);
  const tableFrom = (draws?: readonly NullDraws[][]): Draft => {
    const rows = series.flatMap(({ regressions, y, discarded }, v) =>
      panelStatistics(regressions, y, tests).map((statistic, j) => {
        const lost = discarded.size > 0 && note("unusableUnits", { units: discarded.size });
        const [figures, notes] = verdict(tests[j], statistic, draws?.[v][j]);
        const isRough = reps > 0 && (reps + 1) * SIZES[0] < 1;
        const dependent = areDependent[v] && tests[j] !== "CIPS" && note("readCips");
        return [
          variables[v].name,
          tests[j],
          ...figures,
          allNotes(notes, dependent, lost, isRough && note("roughCriticalValue")),
        ];
      }),
    );
    return withDataNotes([[...tables.tests.columns], ...rows], dataset);
  };
  if (reps === 0) return tableFrom();
  return mapResult(
    simulateNull(
      series.map(({ regressions }) => regressions),
      tests,
      { reps, seed },
    ),
    tableFrom,
  );
});

function verdict(test: UnitRootTest, statistic: PanelStatistic, draws?: NullDraws): [Cell[], Notes] {
  const { value, units } = statistic;
  const isKnown = !Number.isNaN(value);
  const simulated = draws?.p(value) ?? NaN;
  const p = test === "CIPS" ? simulated : statistic.p();
  const critical = SIZES.map((size) => (draws && isKnown ? draws.critical(size) : NaN));
  const disagree = !Number.isNaN(p + simulated) && p < USUAL_SIZE !== simulated < USUAL_SIZE;
  const notes = allNotes(
    disagree && note("pValuesDisagree"),
    test === "CIPS" && isKnown && !draws && note("pNeedsReplications"),
    statistic.note,
  );
  return [[value, p, simulated, ...critical, units], notes];
}

function unitsTable({ dataset, variables }: ListedVariables, series: readonly TestedSeries[]): Draft {
  const units = byUnit(dataset.index);
  checkFitsOnSheet(1 + variables.length * units.codes.length, tables.units.columns.length, "Test fewer variables.");
  const rows = series.flatMap((own, v) => {
    const fits = unitStatistics(own);
    return Array.from(firstRows(units), (first, place): DraftCell[] => {
      const [code, names] = [units.codes[place], [variables[v].name, dataset.unitCell(first)]];
      const fit = fits.get(code);
      if (!fit) return [...names, own.discarded.get(code) ?? 0, NaN, NaN, NaN, NaN, [note("unusableUnit")]];
      const notes = allNotes(Number.isNaN(fit.cadf) && note("noCrossSectionRegression", { what: "CADF" }));
      return [...names, fit.rows, fit.lags, fit.t, adfP(own.regressions.spec.trend, fit.t), fit.cadf, notes];
    });
  });
  return [[...tables.units.columns], ...rows];
}
