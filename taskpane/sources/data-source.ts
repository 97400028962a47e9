import { type InputRange, isBlank, isCellError } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { LIMITS } from "../../src/base/limits";
import { quote } from "../../src/base/wording";
import { profileRange } from "../../src/data/profile";
import { CATALOGUE } from "../../src/formulas/catalogue";
import type { Declaration } from "../../src/formulas/declaration";
import { areaReference, extentReference, isSameArea, spillReference } from "../../workbook/addresses";
import type { Area, FormulaCell, NamedArea, Workbook } from "../../workbook/workbook";
import { outerFunction } from "../../workbook/formula-text";
import { cellNameOf, inputName, MAIN_INPUT } from "./input-names";
import { formulaAt } from "../results/formula-cells";
import { findAgain, type Followed, type FoundArea } from "./follow";

/** Where the data is. A table or a named range is looked up afresh by its name, since it may grow or move. */
export interface DataSource {
  readonly area: Area;
  /** Finds the area's sheet again once it has been renamed. */
  readonly sheetId?: string;
  readonly named?: Omit<NamedArea, "area">;
  /** Without a name, the data is found again from where it last was. `loadData` sees what the area stands for. */
  readonly follows?: Followed;
  /** Formulas give the name as text, which is the route for ranges that Excel refuses to pass. */
  readonly byName?: boolean;
}

/** What a stored source must have, for `hasShape`. */
export const SOURCE_SHAPE = { area: { sheet: "", row: 0, column: 0, rows: 0, columns: 0 }, "named?": { name: "" } };

export type Profile = ReturnType<typeof profileRange>;
export type Column = Profile["columns"][number];

export interface Data extends Profile {
  readonly source: DataSource;
  readonly range: InputRange;
  /** The number of rows of data that go on below the range, where only some rows were chosen. */
  readonly rowsBelow?: number;
  /** The columns of the data that formulas spill. Only Insert looks for them. */
  readonly addedColumns?: readonly Area[];
}

export function describeSource({ area, named }: DataSource): string {
  return named?.name ?? `${area.sheet}!${extentReference(area)}`;
}

/** The data as a formula refers to it, so that the spreadsheet tracks its changes. */
export function sourceReference({ area, named, follows }: DataSource): string {
  if (!named) return follows === "spill" ? spillReference(area) : areaReference(area);
  return named.kind === "table" ? `${named.name}[#All]` : named.name;
}

export const namedSource = ({ area, ...named }: NamedArea): DataSource => ({ area, named });

export async function findNamed(workbook: Workbook, name: string): Promise<NamedArea | undefined> {
  const wanted = name.trim().toLowerCase();
  return (await workbook.namedAreas()).find((named) => named.name.toLowerCase() === wanted);
}

/** The data at or around an area, under its name if it has one. */
export async function sourceAround(workbook: Workbook, around: Area): Promise<DataSource> {
  const area = await workbook.dataAround(around);
  if (area.rows < 2) {
    throw new InputError("There is no data here. Select a cell of your data, which needs a header row, and try again.");
  }
  const named = (await workbook.namedAreas()).find((other) => isSameArea(other.area, area));
  return named ? namedSource(named) : { area };
}

const declarationIn = (cell?: FormulaCell): Declaration | undefined =>
  CATALOGUE.find(({ name }) => name === outerFunction(cell?.formula ?? ""));

/** Whether a formula gives a table of data, as PANEL.JOIN does unless it is asked for its summary. */
function spillsData(cell: FormulaCell): boolean {
  const [first, ...others] = Object.entries(declarationIn(cell)?.tables ?? {});
  return !!first?.[1].isData && !others.some(([show]) => cell.formula.toLowerCase().includes(`"${show}"`));
}

/** A reshaped table is data, and so is a new column beside data. Any other result is refused. */
export async function sourceAtSelection(workbook: Workbook): Promise<DataSource> {
  const selection = await workbook.selection();
  const cell = await formulaAt(workbook, selection);
  const declaration = declarationIn(cell);
  if (cell && spillsData(cell)) return { area: cell.spill, follows: "spill" };
  if (declaration && Object.keys(declaration.tables).length > 0) {
    throw new InputError(
      `The selection is a result of ${declaration.name}. Select a cell of your data, or take an example.`,
    );
  }
  const isOneCell = selection.rows === 1 && selection.columns === 1;
  return sourceAround(workbook, (isOneCell && (await tableBelowTitle(workbook, selection))) || selection);
}

const wholeSheet = (sheet: string): Area => ({
  sheet,
  row: 0,
  column: 0,
  rows: LIMITS.sheetRows,
  columns: LIMITS.sheetColumns,
});
const TALLEST_TITLE = 3;

/** A download opens with its first cell selected, which may be in a title that blank rows set off from the table. */
async function tableBelowTitle(workbook: Workbook, cell: Area): Promise<Area | undefined> {
  const title = await workbook.dataAround(cell);
  if (title.rows > TALLEST_TITLE) return undefined;
  const used = await workbook.dataAround(wholeSheet(cell.sheet));
  if (title.row !== used.row || 2 * title.columns > used.columns || used.rows <= title.rows) return undefined;
  const { area } = await findAgain(workbook, used, "block", await workbook.read(used));
  return area.row > title.row + title.rows && area.column <= title.column ? area : undefined;
}

/** A sheet's shaped data; or the block at A1, which leaves out any results beside it; or all that the sheet holds. */
export async function sourceOnSheet(workbook: Workbook, sheet: string): Promise<DataSource> {
  const corner = { sheet, row: 0, column: 0, rows: 1, columns: 1 };
  const block = await workbook.dataAround(corner);
  const isReport = (await workbook.resolve(cellNameOf(inputName(MAIN_INPUT)), sheet)) !== undefined;
  const isTable = !isReport && block.rows > 1 && block.columns > 1;
  const shaped = (await workbook.formulas(sheet)).find(
    (cell) => spillsData(cell) && (!isTable || cell.row + cell.column === 0),
  );
  if (shaped) return { area: shaped.spill, follows: "spill" };
  return sourceAround(workbook, (await tableBelowTitle(workbook, corner)) ?? (isTable ? block : wholeSheet(sheet)));
}

export async function loadData(workbook: Workbook, source: DataSource): Promise<Data> {
  const ids = new Map(Object.entries(await workbook.sheetIds()));
  const renamed = ids.has(source.area.sheet) ? undefined : [...ids].find(([, id]) => id === source.sheetId);
  const area = source.named
    ? (await findNamed(workbook, source.named.name))?.area
    : { ...source.area, sheet: renamed?.[0] ?? source.area.sheet };
  if (!area || !ids.has(area.sheet)) {
    throw new InputError(`${quote(describeSource(source))} is no longer in this workbook. Choose the data again.`);
  }
  const cells = await workbook.read(area);
  const { rowsBelow, ...found }: FoundArea = source.named
    ? { area }
    : await findAgain(workbook, area, source.follows, cells);
  const range = isSameArea(found.area, area) ? cells : await workbook.read(found.area);
  return { ...profileRange(range), source: { ...source, ...found, sheetId: ids.get(area.sheet) }, range, rowsBelow };
}

export function isSameRange(one: InputRange, other: InputRange): boolean {
  const key = (cell: InputRange[number][number]): unknown => (isCellError(cell) ? cell.error : cell);
  const isSameRow = (row: InputRange[number], at: number): boolean =>
    row.length === other[at].length && row.every((cell, column) => key(cell) === key(other[at][column]));
  return one.length === other.length && one.every(isSameRow);
}

/** One column's place on its sheet and its cells, below the header. */
export function columnOf(data: Data, name: string): { area: Area; cells: InputRange } {
  const index = data.columns.findIndex((column) => column.name === name);
  if (index < 0) throw new InputError(`The data has no column ${quote(name)}. Choose another.`);
  const first = data.headerRow + 1;
  const { sheet, row, column, rows } = data.source.area;
  return {
    area: { sheet, row: row + first, column: column + index, rows: rows - first, columns: 1 },
    cells: data.range.slice(first).map((cells) => [cells[index]]),
  };
}

/** The columns that could be variables of a model. */
export function variablesOf(data: Data, keys: readonly string[]): Column[] {
  return data.columns.filter(({ name, numeric }) => numeric && !isBlank(name) && !keys.includes(name));
}

/** The time column; or of a year and a quarter in two columns, the year's. */
export function firstTimeColumn(time: string, columns: readonly Column[]): string {
  return [time, ...time.split(", ")].find((header) => columns.some(({ name }) => name === header)) ?? time;
}
