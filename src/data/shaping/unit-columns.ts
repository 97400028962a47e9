// Which unit and variable each column is for, in a table with a row for each period.
import { type Cell, cellText } from "../../base/cells";
import { InputError } from "../../base/errors";
import { listOf, quote } from "../../base/wording";
import { type Level, pathAt } from "../header/heading";
import type { Layout } from "../header/layout";
import { looseKey, nameKey } from "../names";
import { isWellKnownCountry } from "../rows/aggregates";
import { SheetColumn } from "../sheet-column";
import { holdsText } from "../terms/sheet-rows";
import { headerCell } from "./carried-column";
import { columnsOfKey } from "./keyed-table";
import { numberNames, type PlacedColumn, refuseTwins, refuseUnlabelled, unlabelled } from "./places";
import { splitLabels } from "./split-labels";
import { isFailedRequest } from "./wide-table";

export interface UnitColumns {
  readonly units: readonly Cell[];
  /** The variables that the heading names. Where it names none, there is one, "". */
  readonly variables: readonly string[];
  readonly columns: readonly PlacedColumn[];
}

/** The levels of the heading that tell the columns of figures apart. With several, one names the units. */
export function tellingLevels({ header, time }: Layout): Level[] {
  const { heading } = header;
  const keys = columnsOfKey(header, time).map(({ place }) => place);
  // Left of the periods, a column without a header only counts the rows.
  const places = header.columns
    .filter(
      ({ name, place }) => heading.isOfFigures(place) && !keys.includes(place) && (name !== "" || place > keys[0]),
    )
    .map(({ place }) => place);
  const levels = heading.tellApart(places);
  if (levels.length === 0)
    return [[heading.own, ...[...heading.levels].reverse()].find(({ labels }) => labels[places[0]]) ?? heading.own];
  refuseUnlabelled(heading, levels, places);
  const [top] = levels;
  const isLabelledBelow = (place: number): boolean =>
    heading.levels.some((level) => level.row > top.row && heading.startsAt(level, place));
  const lost = places.find((place) => top.labels[place] === "" && isLabelledBelow(place));
  if (lost !== undefined) throw unlabelled(lost, top, header.columns[lost].name);
  return levels;
}

/** `listed` are the columns that the formula chooses. `unitRow` counts from 1. */
export function unitColumns(layout: Layout, listed?: readonly SheetColumn[], unitRow?: number): UnitColumns {
  const { header, time, rows } = layout;
  const { heading, grid, range } = header;
  const levels = tellingLevels(layout);
  const unitLevel = unitRow === undefined ? levelOfUnits(layout, levels) : levelInRow(layout, unitRow);
  const others = levels.length > 1 ? levels.filter((level) => level !== unitLevel) : [];
  // A listed column goes by the name that it was listed under.
  const keepsNames = listed && levels.length === 1 && unitRow === undefined;
  const unitOf = (column: SheetColumn): string => (keepsNames ? column.name : unitLevel.labels[column.place]);

  const keys = columnsOfKey(header, time).map(({ place }) => place);
  const hasNumbers = (column: SheetColumn): boolean => rows.some((row) => column.hasNumber(row));
  const isUnit = (column: SheetColumn): boolean =>
    unitOf(column) !== "" &&
    !isFailedRequest(unitOf(column)) &&
    !holdsText(column, heading.end) &&
    (heading.startsAt(unitLevel, column.place) || rows.some((row) => !column.isBlank(row)));
  const candidates = (listed ?? header.columns.filter(isUnit)).filter(({ place }) => !keys.includes(place));
  if (candidates.length === 0) {
    throw new InputError(
      `Beside ${quote(time?.name ?? "")} there is no column of numbers to stack. Extend the range to them.`,
    );
  }

  // A column without numbers, such as one for flags, gives its unit a place but is no variable.
  const units = numberNames(candidates.map(unitOf));
  const filled = candidates.flatMap((column, at) =>
    hasNumbers(column) || (listed && holdsText(column, heading.end)) ? { column, key: units.codes[at] } : [],
  );
  const names = filled.map(({ column }) => pathAt(others, column.place));
  const variables = numberNames(names);
  const columns = filled.map(({ column, key }, at) => ({
    column: column.name ? column : new SheetColumn(grid, column.place, pathAt(levels, column.place), range),
    key,
    variable: variables.codes[at],
  }));
  refuseTwins(columns, ({ column }) => column.name);
  const cellOf = (column: SheetColumn): Cell => {
    const cell = keepsNames ? headerCell(header, column) : unitLevel.cells[column.place];
    return typeof cell === "number" ? cell : unitOf(column);
  };
  return {
    units: units.firsts.map((at) => cellOf(candidates[at])),
    variables: names.length > 0 ? variables.firsts.map((at) => names[at]) : [""],
    columns,
  };
}

/** The same columns, where each unit's label names a variable too. */
export function splitUnits({ units, variables, columns }: UnitColumns, pattern: string): UnitColumns {
  const split = splitLabels(units.map(cellText), pattern);
  return {
    units: split.units,
    variables: variables.flatMap((above) => split.variables.map((own) => `${own} ${above}`.trim())),
    columns: columns.map(({ column, key, variable }) => ({
      column,
      key: split.unitOf[key],
      variable: variable * split.variables.length + split.variableOf[key],
    })),
  };
}

function levelInRow({ header: { heading } }: Layout, row: number): Level {
  const level = heading.levels.find((own) => own.row === row - 1);
  if (level) return level;
  const rows = heading.levels.map((own) => String(own.row + 1));
  throw new InputError(`"unitrow" is ${row}, which is no row of the header. Give ${listOf(rows, "or")}.`, "unitrow");
}

const NAMES_UNITS = /countr|geo|area|region|state|province|firm|compan|entity|ticker|symbol/;

/** The level that a caption such as "Country" or its own labels show to name units. */
export function evidentUnits({ header, time }: Layout, levels: readonly Level[]): Level | undefined {
  const [key] = columnsOfKey(header, time);
  const evident = levels.filter(
    ({ labels }) =>
      NAMES_UNITS.test(looseKey(labels[key?.place] ?? "")) || new Set(labels.filter(isWellKnownCountry)).size > 1,
  );
  return evident.length === 1 ? evident[0] : undefined;
}

/** Without evidence it is the highest, unless that has fewer labels than another, as variables over units would. */
function levelOfUnits(layout: Layout, levels: readonly Level[]): Level {
  const evident = evidentUnits(layout, levels);
  if (evident || levels.length === 1) return evident ?? levels[0];
  const { heading } = layout.header;
  const distinct = levels.map(({ labels }) => {
    const own = labels.filter((label, place) => label !== "" && heading.isOfFigures(place));
    return [...new Map(own.map((label) => [nameKey(label), label])).values()];
  });
  if (distinct.every((labels) => labels.length <= distinct[0].length)) return levels[0];
  const choices = levels.map(({ row }, at) => `${row + 1} for ${distinct[at].slice(0, 2).map(quote).join(", ")}`);
  throw new InputError(
    `The header has several rows, and any of them could name the units. Set "unitrow" to ${choices.join(", or to ")}.`,
    "unitrow",
  );
}
