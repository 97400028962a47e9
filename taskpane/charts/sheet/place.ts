import type { CellAddress, Position, Workbook } from "../../workbook";
import type { ChartStyle } from "../style";

export interface ChartPlacement {
  readonly formula: CellAddress;
  /** The companion's formula, on the same sheet. */
  readonly companion?: Position;
  /** The cell under the first chart's top left corner. The charts run down from there. */
  readonly at: Position;
  readonly style?: ChartStyle;
  /** The pixels that the charts may take across: 620 unless given. */
  readonly width?: number;
  /** The sheet's, as in its `SheetPlan`, so that native charts can stand side by side. */
  readonly columnWidths?: readonly number[];
}

export async function place(_workbook: Workbook, { at }: ChartPlacement): Promise<Position> {
  return at;
}
