import type { Cell } from "../../base/cells";
import { InputError } from "../../base/errors";
import { quote } from "../../base/wording";
import { type Note, note } from "../../notes/note";
import type { Frequency } from "../time/frequency";
import type { Header } from "../header/header";
import { pathAt } from "../header/heading";
import { endOfNumbers, type SheetColumn } from "../sheet-column";
import { axisOfCells, timesOfCells } from "../time/choose-axis";
import { cellsOfFrequency } from "../time/mixed-frequencies";
import { type DatedColumn, datedColumns, withoutDerived, yearOf } from "./dated-columns";
import { numberNames, type PlacedColumn, refuseTwins, refuseUnlabelled, unlabelled } from "./places";

/** The columns of figures in a table with one for each period, or for each period and variable. */
export interface PeriodColumns {
  /** Ascending. Each is a number for a year, and otherwise its header. */
  readonly times: readonly Cell[];
  /** The variables that the heading names. Where it names none, there is one, "". */
  readonly variables: readonly string[];
  readonly columns: readonly PlacedColumn[];
  /** The columns that `frequency` passes over. */
  readonly otherFrequency: readonly SheetColumn[];
  /** The first row below the heading. */
  readonly top: number;
  readonly note?: Note;
}

export function periodColumns(header: Header, keys: readonly SheetColumn[], frequency?: Frequency): PeriodColumns {
  const { heading } = header;
  const dating = datedColumns(header, keys);
  if (dating.columns.length === 0) {
    throw new InputError(
      `No header in or around row ${header.row + 1} of the range reads as a period, such as 2001, 2001Q1 or Sales 2001. ` +
        `Extend the range to those columns. For a table with a time column and a column for each unit, use ` +
        `PANEL.STACK; with a row for each unit and period, it is in long form already.`,
    );
  }
  const all = withoutDerived(header, dating.columns);
  const { dated, times, periodOf } = inTimeOrder(all, frequency);
  const hasNumbers = ({ column }: DatedColumn): boolean => endOfNumbers([column], heading.end) > heading.end;
  const isHeaded = ({ column }: DatedColumn): boolean =>
    heading.levels.some((level) => heading.startsAt(level, column.place));
  const filled = dated.filter((one) => hasNumbers(one) && (isHeaded(one) || heading.isOfFigures(one.column.place)));
  const places = filled.map(({ column }) => column.place);
  const telling = heading.tellApart(
    places,
    filled.map((one) => `${periodOf(one)} ${one.label}`),
    heading.levels.filter((level) => !dating.levels.includes(level)),
  );
  const levels = heading.levels.filter((level) => dating.levels.includes(level) || telling.includes(level));

  const figures = header.columns.map(({ place }) => place).filter((place) => heading.isOfFigures(place));
  refuseUnlabelled(heading, levels, figures);
  const isInside = (place: number): boolean => place > places[0] && place < places[places.length - 1];
  const lost = figures.find((place) => isInside(place) && dating.levels[0].labels[place] === "");
  if (lost !== undefined) throw unlabelled(lost, dating.levels[0], header.columns[lost].name);

  const names = filled.map(({ column, label }) => `${pathAt(telling, column.place)} ${label}`.trim());
  // The figures under plain periods come first.
  const ordered = [...names.filter((name) => name === ""), ...names];
  const { codes, firsts } = numberNames(ordered);
  const variableOf = codes.slice(ordered.length - names.length);
  const columns = filled.map((one, at) => ({ column: one.column, key: periodOf(one), variable: variableOf[at] }));
  const variables = firsts.length > 0 ? firsts.map((at) => ordered[at]) : [""];
  refuseTwins(columns, ({ key, variable }) => `${variables[variable]} ${times[key]}`.trim());

  // A period without any number may hold words in their place, which must be read to be refused.
  const keysWithNumbers = new Set(columns.map(({ key }) => key));
  const isFlags = (one: DatedColumn): boolean => heading.contentsOf(one.column.place) === "flags";
  const empty = dated.filter((one) => !keysWithNumbers.has(periodOf(one)) && isHeaded(one) && !isFlags(one));
  const isDated = new Set(dated);
  // Captions such as "Actual" and "Forecast" may be variables after all.
  const above = heading.levels[heading.levels.indexOf(levels[0]) - 1];
  const captions = [...new Set(places.map((place) => above?.labels[place] ?? ""))].filter(Boolean);
  return {
    times,
    variables,
    columns: [...columns, ...empty.map((one) => ({ column: one.column, key: periodOf(one), variable: 0 }))],
    otherFrequency: all.filter((one) => !isDated.has(one)).map(({ column }) => column),
    top: Math.max(header.end, levels[levels.length - 1].row + 1),
    note:
      variables.length === 1 && captions.length > 1
        ? note("captionsPassedOver", { first: captions[0], second: captions[1] })
        : undefined,
  };
}

/** The columns of the frequency wanted, and the place of each one's period among `times`. */
function inTimeOrder(
  all: readonly DatedColumn[],
  frequency?: Frequency,
): { dated: DatedColumn[]; times: Cell[]; periodOf: (column: DatedColumn) => number } {
  const distinct = [...new Set(all.map(({ period }) => period))];
  const isChosen = cellsOfFrequency(timesOfCells("Time", distinct), frequency);
  const cells = distinct.filter((_, at) => isChosen?.[at] ?? true);
  const { markOf, axis } = axisOfCells("Time", cells, "consecutive");
  if (frequency && axisOfCells("Time", cells, frequency).axis.marks.length < axis.marks.length) {
    throw new InputError(
      `The periods, such as ${quote(String(cells[0]))}, are shorter than ${frequency} ones. Remove "frequency", and ` +
        `lower it afterwards with PANEL.COLLAPSE.`,
      "frequency",
    );
  }
  const times: Cell[] = [];
  cells.forEach((cell, at) => (times[markOf[at]] ??= yearOf(cell) ?? cell));
  const marks = new Map(cells.map((cell, at) => [cell, markOf[at]]));
  return {
    dated: all.filter(({ period }) => marks.has(period)),
    times,
    periodOf: ({ period }) => marks.get(period) ?? -1,
  };
}

/** Datastream leaves a row or a column of this name for each request that failed. */
export const isFailedRequest = (name: string): boolean => /^\s*#ERROR\b/i.test(name);

/** The row after the data. Series without any figure may close it; a note fills only one cell, or follows a blank row. */
export function endOfWideData(header: Header, periods: readonly SheetColumn[]): number {
  let end = endOfNumbers(periods, header.row + 1);
  while (end < header.grid.rows && header.columns.filter((column) => !column.isBlank(end)).length > 1) end++;
  return end;
}
