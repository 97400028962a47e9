import type { Table } from "../../src/base/cells";
import { messageOf } from "../../src/base/errors";
import { declarationOf } from "../../src/formulas/catalogue";
import type { Engine, RunOptions } from "../../src/jobs/types";
import type { Position, Workbook } from "../../workbook/workbook";
import { type ChartStyle, placeCharts } from "../charts";
import { covers } from "../results/formula-cells";
import { type Data, type DataSource, loadData } from "../sources/data-source";
import { type Report, type ReportTable, runRequest } from "./report";
import { CHART_BOX, planSheet } from "./sheet-plan";

export interface Inserted {
  readonly sheet: string;
  /** Each table's place, and its result unless that is a bootstrap left to run on the sheet. */
  readonly anchors: readonly Position[];
  readonly results: readonly (Table | undefined)[];
  /** Why a chart is missing, if one is. */
  readonly chartFailure?: string;
  /** The spreadsheet refused the data as a range, so the formulas give it as text. */
  readonly fellBackToName?: true;
}

interface Hosts {
  readonly workbook: Workbook;
  readonly engine: Engine;
  /** Progress and cancelling, for the tables that are computed before the sheet is made. */
  readonly run?: RunOptions;
  /** The tables are computed, or have failed, so it is too late to cancel. */
  onComputed?(): void;
}

interface Choices {
  readonly source: DataSource;
  /** The charts' options, by the names that the report's tables give as `chart`. */
  readonly styles: Readonly<Record<string, ChartStyle>>;
}

async function resultOf({ engine, run }: Hosts, table: ReportTable, data: Data): Promise<Table | undefined> {
  if (declarationOf(table.name).streaming && !table.chart) return undefined;
  return (await runRequest(engine, table, data, run)).table;
}

async function loadForSheet(workbook: Workbook, source: DataSource): Promise<Data> {
  const data = await loadData(workbook, source);
  const { area, follows } = data.source;
  const formulas = follows === "spill" ? [] : await workbook.formulas(area.sheet).catch(() => []);
  return {
    ...data,
    addedColumns: formulas.map(({ spill }) => spill).filter((spill) => spill.rows > 1 && covers(area, spill)),
  };
}

/**
 * Makes a report's sheet. Its tables are computed first, so that bad input fails before the workbook is touched.
 * A chart that fails costs neither the tables nor the other charts.
 */
export async function insertReport(hosts: Hosts, report: Report, project: Choices): Promise<Inserted> {
  const inserted = await insertOnce(hosts, report, project);
  const { source } = project;
  const formulas = source.byName ? [] : await hosts.workbook.formulas(inserted.sheet).catch(() => []);
  if (!formulas.some(({ isRefused }) => isRefused)) return inserted;
  await hosts.workbook.removeSheet(inserted.sheet);
  const byName = await insertOnce(hosts, report, { ...project, source: { ...source, byName: true } });
  return { ...byName, fellBackToName: true };
}

async function insertOnce(hosts: Hosts, report: Report, { source, styles }: Choices): Promise<Inserted> {
  const { workbook } = hosts;
  const compute = async (data: Data): Promise<[Data, (Table | undefined)[]]> => [
    data,
    await Promise.all(report.tables.map((table) => resultOf(hosts, table, data))),
  ];
  const [data, results] = await loadForSheet(workbook, source).then(compute).finally(hosts.onComputed);
  const { plan, anchors, chartsAt } = planSheet(report, data, results, workbook.host);
  hosts.run?.signal?.throwIfAborted();
  const sheet = await workbook.addSheet(plan);
  const anchorOf = (wanted: ReportTable): Position => anchors[report.tables.indexOf(wanted)];
  const charted = report.tables
    .filter(({ chart }) => chart)
    .sort((one, other) => Number(!!other.leads) - Number(!!one.leads));
  let at = chartsAt;
  let chartFailure: string | undefined;
  for (const table of charted) {
    try {
      at = await placeCharts(workbook, {
        formula: { sheet, ...anchorOf(table) },
        companion: table.companion && anchorOf(table.companion),
        at,
        style: styles[table.chart!],
        styleName: table.chart,
        ...CHART_BOX,
        columnWidths: plan.columnWidths,
      });
    } catch (error) {
      chartFailure ??= messageOf(error);
    }
  }
  return { sheet, anchors, results, chartFailure };
}
