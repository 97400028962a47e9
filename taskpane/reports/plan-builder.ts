import type { Cell } from "../../src/base/cells";
import type { CellStyle, Position, SheetPlan } from "../../workbook/workbook";

const NUMBER_WIDTH = 84;

/** The cells of a plan, as they are gathered. */
export class PlanBuilder {
  readonly values: SheetPlan["values"][number][] = [];
  readonly formats: NonNullable<SheetPlan["formats"]>[number][] = [];

  write(at: Position, cell: Cell, style: CellStyle): void {
    if (cell !== null) this.values.push({ ...at, cells: [[cell]] });
    this.formats.push({ ...at, rows: 1, columns: 1, style });
  }
}

/** The pixels that a column needs for these cells. */
export function widthOf(cells: readonly Cell[]): number {
  const longest = cells.reduce<number>((most, cell) => Math.max(most, typeof cell === "string" ? cell.length : 0), 0);
  return Math.min(320, Math.max(NUMBER_WIDTH, 7 * longest + 28));
}
