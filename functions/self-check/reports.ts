/* Each wizard's report, from the wizard's own first guess and builder. */
import { countOf } from "../../src/base/wording";
import { refreshCharts } from "../../taskpane/charts";
import { DATA_CHOICES } from "../../taskpane/data/choices";
import { bandsReport } from "../../taskpane/data/reports";
import { REGRESSION_CHOICES } from "../../taskpane/regression/choices";
import { regressionReport } from "../../taskpane/regression/report";
import { LP_CHOICES } from "../../taskpane/lp/choices";
import { lpDesign } from "../../taskpane/lp/design";
import { lpReport } from "../../taskpane/lp/report";
import { PSTR_CHOICES } from "../../taskpane/pstr/choices";
import { pstrReport } from "../../taskpane/pstr/report";
import { insertReport } from "../../taskpane/reports/insert";
import type { Report } from "../../taskpane/reports/report";
import { loadData } from "../../taskpane/sources/data-source";
import { guessProject } from "../../taskpane/state/first-guess";
import { choicesIn, type Project } from "../../taskpane/state/project";
import { WIZARDS } from "../../taskpane/wizards";
import { EXAMPLES } from "../../workbook/examples";
import { hasExcelApi, inExcel, rangeAt } from "../excel/batch";
import { type Check, expectCells, type Scratch } from "./scratch";

/** Inserts a report on an example's data, and resolves with its sheet and what that holds. */
async function insert(
  scratch: Scratch,
  example: string,
  build: (project: Project) => Report,
): Promise<[string, string]> {
  const cells = await EXAMPLES.find(({ sheet }) => sheet === example)!.load();
  await scratch.fill(cells);
  const area = { ...scratch.at("A1"), rows: cells.length, columns: cells[0].length };
  const project = guessProject(WIZARDS, await loadData(scratch.workbook, { area }));
  const { sheet, chartFailure } = await insertReport(scratch, build(project), project);
  if (chartFailure !== undefined) throw new Error(`A chart couldn't be drawn. ${chartFailure}`);
  const tables = await scratch.finished(sheet);
  const charts = await scratch.workbook.chartNames(sheet);
  if (charts.length === 0) throw new Error("The report has no chart.");
  return [sheet, `${countOf(tables.length, "table")} and ${countOf(charts.length, "chart")}`];
}

const inserting =
  (example: string, build: (project: Project) => Report): Check =>
  async (scratch) =>
    `it has ${(await insert(scratch, example, build))[1]}.`;

function firstChartOf(sheet: string): Promise<{ id: string; lastHorizon: number }> {
  return inExcel(async (context) => {
    const chart = context.workbook.worksheets.getItem(sheet).charts.getItemAt(0).load("id");
    const axis = chart.axes.categoryAxis.load("maximum");
    await context.sync();
    return { id: chart.id, lastHorizon: axis.maximum };
  });
}

export const REPORT_CHECKS: Record<string, Check> = {
  "Regression report": inserting("Grunfeld", (project) =>
    regressionReport(choicesIn(project, REGRESSION_CHOICES).regression, project.keys),
  ),
  async "Quantiles report"(scratch) {
    const [sheet] = await insert(scratch, "Grunfeld", (project) =>
      bandsReport(choicesIn(project, DATA_CHOICES).bands, project.keys),
    );
    const [{ spill }] = await scratch.finished(sheet);
    await inExcel(
      async (context) => void (rangeAt(context, scratch.at("A222:E222")).values = [["New", 1955, 1, 1, 1]]),
    );
    await scratch.finished(sheet, ([first]) => first.spill.rows > spill.rows);
    const [[address]] = await scratch.workbook.read({ ...scratch.at("C5"), sheet });
    expectCells("The Data cell's end", [[String(address).split("!")[1]]], [["$A$1:$E$222"]]);
    return "a report took in a row that was added under its data.";
  },
  "PSTR report": inserting("TwoSwitch", (project) => pstrReport(choicesIn(project, PSTR_CHOICES), project.keys)),

  // Joint bands bring dashes, dots, thin lines and hidden legend entries.
  async "Local projections report"(scratch) {
    const settings = { variables: "unemp, infl", horizon: 4, joint: true };
    const [sheet, contents] = await insert(scratch, "Macro", (project) => {
      const lp = choicesIn(project, LP_CHOICES);
      return lpReport(lpDesign({ ...lp, settings: { ...lp.settings, ...settings } }, project.keys));
    });
    const [before, [{ spill }]] = [await firstChartOf(sheet), await scratch.finished(sheet)];
    const margin = await scratch.workbook.read({ sheet, row: 0, column: 0, rows: 100, columns: 3 });
    const row = margin.findIndex((cells) => cells.includes("horizon"));
    const horizon = { sheet, row, column: margin[row].indexOf("horizon") + 1, rows: 1, columns: 1 };
    await inExcel(async (context) => void (rangeAt(context, horizon).values = [[6]]));
    await scratch.finished(sheet, ([first]) => first.spill.rows > spill.rows);
    await refreshCharts(scratch.workbook);
    const after = await firstChartOf(sheet);
    expectCells("The chart's last horizon", [[after.lastHorizon]], [[6]]);
    if (after.id !== before.id) throw new Error("A new horizon replaced the charts, and their formatting.");
    return `it has ${contents}, which followed a new horizon ${hasExcelApi("1.20") ? "in one undo group" : "in place"}.`;
  },
};
