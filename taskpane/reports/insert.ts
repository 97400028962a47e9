import type { Table } from "../../src/base/cells";
import { declarationOf } from "../../src/formulas/catalogue";
import type { Engine } from "../../src/jobs/types";
import { placeCharts } from "../charts";
import type { Position, Workbook } from "../../workbook/workbook";
import { type Data, loadData } from "../sources/data-source";
import type { Project } from "../state/project";
import { argumentsOf, type Report, type ReportTable } from "./report";
import { CHARTS_WIDTH, planSheet } from "./sheet-plan";

export interface Inserted {
  readonly sheet: string;
  /** Each table's place, and its result unless that is a bootstrap left to run on the sheet. */
  readonly anchors: readonly Position[];
  readonly results: readonly (Table | undefined)[];
}

async function resultOf(engine: Engine, table: ReportTable, data: Data): Promise<Table | undefined> {
  if (declarationOf(table.name).streaming && !table.chart) return undefined;
  return engine.run(table.name, argumentsOf(table, data));
}

/** Makes a report's sheet. Its tables are computed first, so that bad input fails before the workbook is touched. */
export async function insertReport(
  { workbook, engine }: { workbook: Workbook; engine: Engine },
  report: Report,
  { source, styles }: Pick<Project, "source" | "styles">,
): Promise<Inserted> {
  const data = await loadData(workbook, source);
  const results = await Promise.all(report.tables.map((table) => resultOf(engine, table, data)));
  const { plan, anchors, chartsAt } = planSheet(report, data, results);
  const sheet = await workbook.addSheet(plan);
  try {
    let at = chartsAt;
    const charted = report.tables
      .filter(({ chart }) => chart)
      .sort((one, other) => Number(!!other.leads) - Number(!!one.leads));
    for (const table of charted) {
      const anchorOf = (wanted: ReportTable): Position => anchors[report.tables.indexOf(wanted)];
      at = await placeCharts(workbook, {
        formula: { sheet, ...anchorOf(table) },
        companion: table.companion && anchorOf(table.companion),
        at,
        style: styles[table.chart!],
        width: CHARTS_WIDTH,
        columnWidths: plan.columnWidths,
      });
    }
  } catch (error) {
    await workbook.removeSheet(sheet);
    throw error;
  }
  return { sheet, anchors, results };
}
