import { isBlank } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { quote } from "../../src/base/wording";
import { CATALOGUE } from "../../src/formulas/catalogue";
import { areaReference } from "../../workbook/addresses";
import { columnOf, type Data, type DataSource } from "../sources/data-source";
import { formulaText, literal } from "../../workbook/formula-text";
import { type Request, requestFor, spell } from "../reports/report";
import type { Area, Workbook } from "../../workbook/workbook";
import type { Keys } from "../state/project";
import type { DataChoices } from "./choices";

/** The functions whose results line up with the data, row for row. */
export const COLUMN_FUNCTIONS = CATALOGUE.filter(
  ({ name, arguments: parameters }) => parameters.values?.kind === "cells" && name !== "PANEL.BANDS",
).sort((one, other) => Number(one.name.startsWith("LP.")) - Number(other.name.startsWith("LP.")));

/** How far to the right of the data a free place is looked for. */
const MOST_COLUMNS_AWAY = 50;

/** Headers that the data doesn't have yet, since a repeated one would make both columns unusable. */
export function newHeaders({ name, groups: [{ settings }] }: Request, data: Data): string[] {
  const taken = new Set(data.columns.map((column) => column.name.toLowerCase()));
  const endings = name === "LP.HPFILTER" ? ["cycle", "trend"] : [name.split(".")[1].toLowerCase()];
  return endings.map((ending) => {
    for (let copy = 1; ; copy++) {
      const header = `${settings.values}_${ending}${copy === 1 ? "" : copy}`;
      if (!taken.has(header.toLowerCase())) return header;
    }
  });
}

/** The keys that a column function is given. DEMEAN means something else with the time column, so there the user chooses. */
export function keysFor(name: string, { unit, time }: Keys): Partial<Keys> {
  return name === "PANEL.DEMEAN" ? { unit } : { unit, time };
}

export function columnRequest({ columnFunction, column }: DataChoices, keys: Keys): Request {
  return requestFor(columnFunction, { ...column, ...keysFor(columnFunction, keys) });
}

export function columnFormula(request: Request, data: Data): string {
  const unused = (): never => {
    throw new Error(`${request.name} is not a column function`);
  };
  const args = spell(request, {
    data: unused,
    block: unused,
    spare: unused,
    column: ({ settings }, name) => areaReference(columnOf(data, String(settings[name])).area),
    setting: ({ settings }, name) => literal(settings[name]!),
    constant: literal,
    omitted: "",
  });
  return formulaText(request.name, args);
}

/** The nearest empty columns to the right of the data, from its header row down. */
async function freeArea(workbook: Workbook, { source, headerRow }: Data, columns: number): Promise<Area> {
  const { sheet, row, column, rows } = source.area;
  // Excel would take a formula that touches a table into it, where nothing can spill.
  const first = column + source.area.columns + (source.named?.kind === "table" ? 1 : 0);
  for (let at = first; at < first + MOST_COLUMNS_AWAY; at++) {
    const area = { sheet, row: row + headerRow, column: at, rows: rows - headerRow, columns };
    if ((await workbook.read(area)).every((cells) => cells.every(isBlank))) return area;
  }
  throw new InputError(`There is no empty column beside the data on ${quote(sheet)}. Insert one, and try again.`);
}

/** Returns where the column went, and the data's source, widened if the column is now a part of it. */
export async function addColumn(
  workbook: Workbook,
  request: Request,
  data: Data,
): Promise<{ area: Area; source: DataSource }> {
  const headers = newHeaders(request, data);
  const area = await freeArea(workbook, data, headers.length);
  await workbook.addFormula({ ...area, row: area.row + 1, rows: area.rows - 1 }, columnFormula(request, data));
  for (const [offset, header] of headers.entries()) {
    await workbook.addFormula({ ...area, column: area.column + offset, rows: 1, columns: 1 }, `=${literal(header)}`);
  }
  const { source } = data;
  const isAdjacent = !source.named && area.column === source.area.column + source.area.columns;
  return {
    area,
    source: isAdjacent
      ? {
          area: { ...source.area, columns: source.area.columns + area.columns },
          follows: source.follows === "spill" ? "block" : source.follows,
        }
      : source,
  };
}
