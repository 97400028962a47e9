import { InputError } from "../../base/errors";
import { countOf, quote } from "../../base/wording";
import { findLayout, type Layout } from "../../data/header/layout";
import { completeRows } from "../../data/panel";
import { SheetDataset } from "../../data/read-dataset";
import type { Arrangement } from "../../data/rows/arrange";
import { arrangeRemaining, rowsNotExcluded } from "../../data/rows/exclude";
import { distinctHeaders } from "../../data/shaping/carried-column";
import { periodCell, type RowDates, rowDates, ticksOfRows } from "../../data/shaping/row-dates";
import type { TermLists } from "../../data/terms/definitions";
import { isFiner, type PartOfYear, PER_YEAR } from "../../data/time/calendar";
import { GRAIN_OF } from "../../data/time/spacings";
import { type CollapseMethod, collapseValues, slotsOf } from "../../panel/collapse";
import { PANEL_COLLAPSE } from "../catalogue/shaping";
import { implement } from "../implementation";
import { requestOf } from "../open-dataset";
import { checkResultSize } from "../panel-tools/result-size";
import { summaryOf } from "../tables";
import { dataTable, type ResultColumn, settingsAndSize } from "./data-table";
import { withCodesSettled } from "./doubtful-codes";

const REMEDY = 'Choose a lower frequency, or keep fewer rows with "sample" or "where".';

export const collapse = implement(PANEL_COLLAPSE, (call) => {
  const { data, to, partial, empty = NaN, define = [], codes, sample, show } = call.values;
  const request = requestOf(call);
  const { dataset, dates } = withCodesSettled(
    data,
    codes,
    (grid) => readDated(findLayout(grid, request), request.lists ?? {}),
    () => [...call.values.terms, ...define],
  );
  const grain = GRAIN_OF[to];
  const needed = valuesInPeriod(dataset, dates, grain, to);
  const terms = dataset.terms(call.values.terms, "terms");
  const methods = methodsFor(call.values.method, terms.length);

  const rows = completeRows([], dataset.sampleMask(sample));
  const slots = slotsOf(dataset.index.unit, ticksOfRows(dates, grain), rows);
  const keyNames = [...(dataset.unitName === undefined ? [] : [dataset.unitName]), "Time"];
  const width = keyNames.length + terms.length;
  if (show === "summary") return summaryOf(settingsAndSize(call, width, slots.count), dataset);

  checkResultSize(slots.count + 1, width, REMEDY);
  const units = slots.units.flatMap(({ start, first, last }) =>
    Array(last - first + 1).fill(dataset.unitCell(rows[start])),
  );
  const ticks = slots.units.flatMap(({ first, last }) =>
    Array.from({ length: last - first + 1 }, (_, at) => first + at),
  );
  const headers = distinctHeaders([], [...keyNames, ...terms.map(({ name }) => name)]);
  const cells: ResultColumn[1][] = [
    ...(keyNames.length > 1 ? [(slot: number) => units[slot]] : []),
    (slot) => periodCell(grain, ticks[slot]),
    ...terms.map(({ values }, place) => {
      const collapsed = collapseValues(values, slots, { method: methods[place], needed: partial ? 1 : needed, empty });
      return (slot: number) => collapsed[slot];
    }),
  ];
  return dataTable(
    cells.map((cellAt, place) => [headers[place], cellAt]),
    slots.count,
    REMEDY,
  );
});

/** Dates of events may look monthly with a month twice, which a panel refuses. Each is then a period of its own. */
function readDated(layout: Layout, lists: TermLists): { dataset: SheetDataset; dates: RowDates } {
  const { time, frequency } = layout;
  const arrangement = arrangeRemaining(layout, rowsNotExcluded(layout, lists));
  const dates = time && rowDates(time, arrangement);
  if (!dates) {
    throw new InputError(
      `Column ${quote(time?.name ?? "")} holds plain numbers, which belong to no month, quarter or year. ` +
        `Name a column of dates, or of periods such as 2001M03.`,
    );
  }
  if (!dates.areEvents || (frequency && frequency !== "consecutive") || isUnbroken(arrangement)) {
    return { dataset: new SheetDataset(layout, lists), dates: { ...dates, areEvents: false } };
  }
  const dataset = new SheetDataset({ ...layout, frequency: "consecutive" }, lists);
  // Two dates in one month may have changed places.
  return { dataset, dates: { ...dates, days: rowDates(time, dataset.arrangement)?.days ?? dates.days } };
}

/** A year or more with one date in every month, as a survey has, is monthly wherever in the month they fall. */
function isUnbroken({ index: { unit, period } }: Arrangement): boolean {
  return period.length >= 12 && period.every((own, row) => unit[row] !== unit[row - 1] || own === period[row - 1] + 1);
}

/** How many values a complete period has; 1 where any that exist will do. */
function valuesInPeriod(dataset: SheetDataset, { grain, areEvents }: RowDates, to: PartOfYear, word: string): number {
  if (areEvents || grain === "week" || grain === "day") return 1;
  const { axis } = dataset.arrangement;
  if (isFiner(to, grain)) {
    throw new InputError(
      `${quote(dataset.timeName ?? "")} is ${axis.frequency}, so it can't be collapsed to ${word}. ` +
        `To repeat its values over shorter periods, use PANEL.JOIN; if it is read wrongly, set "frequency".`,
    );
  }
  const step = grain === axis.grain ? (axis.step ?? 1) : 1;
  return Math.max(Math.floor(PER_YEAR[grain] / PER_YEAR[to] / step), 1);
}

function methodsFor(methods: readonly CollapseMethod[], count: number): readonly CollapseMethod[] {
  if (methods.length === 1) return Array(count).fill(methods[0]);
  if (methods.length === count) return methods;
  throw new InputError(
    `"method" lists ${countOf(methods.length, "method")}, but "terms" gives ${countOf(count, "term")}. Give one for all, or one for each.`,
    "method",
  );
}
