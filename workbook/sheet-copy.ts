import type { Cell, CellError } from "../src/base/cells";
import type { Extent, Position } from "./positions";

/** Colours are `#rrggbb`. */
export interface CellFormat {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly size?: number;
  readonly typeface?: string;
  readonly color?: string;
  readonly fill?: string;
  /** The colour of each side that has a line. */
  readonly borders?: Readonly<Partial<Record<"left" | "right" | "top" | "bottom", string>>>;
  readonly align?: "left" | "center" | "right";
  readonly indent?: number;
  readonly wrap?: boolean;
  readonly numberFormat?: string;
}

export interface CopiedCell extends Position {
  readonly value: Cell | CellError;
  readonly format?: CellFormat;
  /** The formula as a file holds it, with the cells that it fills. */
  readonly formula?: { readonly stored: string; readonly spill: Extent };
}

/** A picture over the grid. */
export interface SheetImage {
  readonly name: string;
  readonly description: string;
  /** A `data:` address. */
  readonly source: string;
  /** The cell under its top left corner, and the corner's place in that cell. */
  readonly at: Position;
  readonly offset: { readonly x: number; readonly y: number };
  readonly width: number;
  readonly height: number;
}

/** A sheet apart from its workbook, as plain data. Lengths are in pixels. */
export interface SheetCopy {
  readonly name: string;
  readonly cells: readonly CopiedCell[];
  readonly pictures: readonly SheetImage[];
  readonly columns: readonly { readonly column: number; readonly width: number; readonly isHidden?: boolean }[];
  readonly columnWidth?: number;
  readonly rowHeight?: number;
  readonly hiddenRows?: readonly number[];
  readonly merges?: readonly Extent[];
  /** The first cell that scrolls. */
  readonly frozenAt?: Position;
  readonly hidesGridlines?: boolean;
  readonly isHidden?: boolean;
}
