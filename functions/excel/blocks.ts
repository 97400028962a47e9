import type { Area } from "../../workbook/workbook";
import { inExcel, isRefusal, rangeAt } from "./batch";

/** Excel on the web refuses a request or a response of over 5 MB. This many numbers make about 1 MB of JSON. */
export const BLOCK_CELLS = 50_000;
const BLOCKS_PER_REQUEST = 500;

type CellProperty = "values" | "valueTypes" | "formulas" | "text" | "numberFormat";

export interface Block {
  readonly area: Area;
  readonly cells: (string | number | boolean)[][];
}

export const cellsInArea = ({ rows, columns }: Area): number => rows * columns;

/** One property of the cells of several areas, in blocks of whole rows, in order. */
export async function loadBlocks(areas: readonly Area[], property: CellProperty): Promise<Block[]> {
  const requests: Area[][] = [];
  let room = 0;
  for (const block of areas.flatMap((area) => cutRows(area, Math.floor(BLOCK_CELLS / area.columns)))) {
    if (cellsInArea(block) > room || requests[requests.length - 1].length === BLOCKS_PER_REQUEST) {
      requests.push([]);
      room = BLOCK_CELLS;
    }
    requests[requests.length - 1].push(block);
    room -= cellsInArea(block);
  }
  const blocks: Block[] = [];
  for (const request of requests) blocks.push(...(await loadOrHalve(request, property)));
  return blocks;
}

export async function loadRows(area: Area, property: CellProperty): Promise<Block["cells"]> {
  return (await loadBlocks([area], property)).flatMap(({ cells }) => cells);
}

/** Long text can pass the limit with few cells, and only Excel's refusal tells. */
async function loadOrHalve(areas: readonly Area[], property: CellProperty): Promise<Block[]> {
  try {
    return await inExcel(async (context) => {
      const ranges = areas.map((area) => rangeAt(context, area).load(property));
      await context.sync();
      return ranges.map((range, index) => ({ area: areas[index], cells: range[property] }));
    });
  } catch (error) {
    const parts = areas.length > 1 ? areas : cutRows(areas[0], Math.ceil(areas[0].rows / 2));
    if (parts.length === 1 || !isTooLarge(error)) throw error;
    const half = Math.ceil(parts.length / 2);
    const first = await loadOrHalve(parts.slice(0, half), property);
    return [...first, ...(await loadOrHalve(parts.slice(half), property))];
  }
}

function isTooLarge(error: unknown): boolean {
  return isRefusal(error) && error.code === "ResponsePayloadSizeLimitExceeded";
}

function cutRows(area: Area, rowsEach: number): Area[] {
  return Array.from({ length: Math.ceil(area.rows / rowsEach) }, (_, index) => ({
    ...area,
    row: area.row + index * rowsEach,
    rows: Math.min(rowsEach, area.rows - index * rowsEach),
  }));
}
