import type { Cell } from "../../base/cells";
import { InputError } from "../../base/errors";
import { findLayout } from "../../data/header/layout";
import { dashesForZero } from "../../data/numbers/dashes";
import { SheetDataset } from "../../data/read-dataset";
import { carriedCells, type CarriedColumn, carriedNumbers, holdsNamesOrCodes } from "../../data/shaping/carried-column";
import { inSheetOrder } from "../../data/shaping/keyed-table";
import type { TermPlan } from "../../data/terms/plan";
import { textAt } from "../../data/terms/syntax";
import { PANEL_COMPUTE } from "../catalogue/shaping";
import { implement } from "../implementation";
import { requestOf } from "../open-dataset";
import { checkResultSize } from "../panel-tools/result-size";
import { summaryOf } from "../tables";
import { dataTable, settingsAndSize } from "./data-table";
import { withCodesSettled } from "./doubtful-codes";

const REMEDY = 'Ask for fewer terms, or keep fewer rows with "sample" or "where".';

export const compute = implement(PANEL_COMPUTE, (call) => {
  const { data, terms, define = [], codes, sample, show } = call.values;
  const request = requestOf(call);
  // A column that is only repeated keeps its codes in view, unless they are to be cleared.
  const inQuestion = (read: SheetDataset): string[] => [
    ...define,
    ...read
      .parse(terms, "terms")
      .flatMap(({ kind, place }) => (!codes && (kind === "column" || kind === "span") ? [] : textAt(place))),
  ];
  const { dataset } = withCodesSettled(
    data,
    codes,
    (grid) => ({ dataset: new SheetDataset(findLayout(grid, request), request.lists) }),
    inQuestion,
  );

  const keys: [Cell, CarriedColumn][] = [[dataset.timeName ?? "Time", (row) => dataset.timeCell(row)]];
  if (dataset.unitName !== undefined) keys.unshift([dataset.unitName, (row) => dataset.unitCell(row)]);
  const isKey = ({ name, column }: TermPlan): boolean => name === column?.name && keys.some(([key]) => key === name);
  const plans = dataset.builder.plans(dataset.parse(terms, "terms")).filter((plan) => !isKey(plan));
  const mask = dataset.sampleMask(sample);
  const rows = inSheetOrder(dataset.arrangement.source).filter((row) => mask[row] === 1);
  checkResultSize(rows.length + 1, keys.length + plans.length, REMEDY);

  // Of a term that is listed twice, one column will do.
  const columns = [...keys, ...new Map(plans.map((plan) => columnOf(plan, dataset)))];
  if (show === "summary") return summaryOf(settingsAndSize(call, columns.length, rows.length), dataset);
  if (!call.values.frequency && plans.some(({ reach }) => reach.some(Boolean))) refuseEmptyWeekends(dataset);
  return dataTable(
    columns.map(([header, cellAt]) => [header, (row) => cellAt(rows[row])]),
    rows.length,
    REMEDY,
  );
});

/** A model that reads the result could no longer tell why each week's first lag is missing. */
function refuseEmptyWeekends(dataset: SheetDataset): void {
  const weekends = dataset.weekendNote();
  if (weekends) throw new InputError(`${weekends.text} To count every day, set "frequency" to "daily".`, "exclude");
}

function columnOf(plan: TermPlan, dataset: SheetDataset): [Cell, CarriedColumn] {
  const { column } = plan;
  const { source } = dataset.arrangement;
  if (column && holdsNamesOrCodes(column, dataset.layout.top)) {
    return [plan.name, carriedCells(column, source)];
  }
  const { name, values } = dataset.builder.term(plan);
  // Dashes that may be zeros stay in view, for the model that uses the column.
  if (column && dashesForZero([column], source, [values])) return [name, carriedCells(column, source, null)];
  return [name, carriedNumbers(values)];
}
