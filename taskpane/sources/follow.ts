import { type InputRange, isBlank } from "../../src/base/cells";
import { isSameArea, spillReference } from "../../workbook/addresses";
import type { Area, Workbook } from "../../workbook/workbook";

/** What an area stood for when it was chosen: a whole block of cells, all the rows of some of its columns, or a spill. */
export type Followed = "block" | "rows" | "spill";

export interface FoundArea {
  readonly area: Area;
  /** What the area stands for. Undefined for some of a block's rows, which stay where they were chosen. */
  readonly follows?: Followed;
  /** Where only some of a block's rows were chosen: how many lie below them. */
  readonly rowsBelow?: number;
}

/** Titles above the data and remarks below it are looked past, but only so many, since each costs a request. */
const MOST_ASIDES = 6;

const endOf = ({ row, rows }: Area): number => row + rows;

/** The first block that the given rows of an area touch, other than a title or a remark. */
async function firstBlock(
  workbook: Workbook,
  area: Area,
  cells: InputRange,
  rows: number[],
): Promise<Area | undefined> {
  const passed: Area[] = [];
  for (const offset of rows) {
    const [row, filled] = [area.row + offset, cells[offset].findIndex((cell) => !isBlank(cell))];
    if (filled < 0 || passed.some((block) => row >= block.row && row < endOf(block))) continue;
    const block = await workbook.dataAround({ ...area, row, column: area.column + filled, rows: 1, columns: 1 });
    if (2 * block.columns > area.columns) return block;
    if (passed.push(block) === MOST_ASIDES) break;
  }
  return undefined;
}

/** From the first block that an area touches to the last, since empty rows may have been inserted between them. */
async function blocksTouching(workbook: Workbook, area: Area, cells: InputRange): Promise<Area | undefined> {
  const rows = [...cells.keys()];
  const top = await firstBlock(workbook, area, cells, rows);
  if (!top) return undefined;
  const below = rows.slice(endOf(top) - area.row).reverse();
  const bottom = (await firstBlock(workbook, area, cells, below)) ?? top;
  const column = Math.min(top.column, bottom.column);
  const columns = Math.max(top.column + top.columns, bottom.column + bottom.columns) - column;
  return { sheet: area.sheet, row: top.row, column, rows: endOf(bottom) - top.row, columns };
}

/** Where the data is that was last seen in `area`, which now holds `cells`. Rows and columns may have come or gone. */
export async function findAgain(
  workbook: Workbook,
  area: Area,
  follows: Followed | undefined,
  cells: InputRange,
): Promise<FoundArea> {
  const block = await blocksTouching(workbook, area, cells);
  if (follows === "spill") {
    for (const corner of block ? [area, block] : [area]) {
      const spill = await workbook.resolve(spillReference(corner), corner.sheet);
      if (spill && spill.rows > 1) return { area: spill, follows };
    }
  }
  const spilled = follows ? undefined : await workbook.resolve(spillReference(area), area.sheet);
  if (spilled && isSameArea(spilled, area)) return { area, follows: "spill" };
  if (!block) return { area, follows };
  if (follows ? follows !== "rows" : isSameArea(block, area)) return { area: block, follows: "block" };

  // Longer columns beside the area's own add no rows to them.
  const own = await workbook.dataAround({ ...block, column: area.column, columns: area.columns });
  const rows = { ...area, row: own.row, rows: own.rows };
  if (follows || isSameArea(rows, area)) return { area: rows, follows: "rows" };
  return { area, rowsBelow: Math.max(0, endOf(own) - endOf(area)) };
}
