import { hashText } from "../../../src/base/hash";
import type { FormulaCell, Position } from "../../../workbook/workbook";

/** Enough to find a formula again after it has moved. */
export interface Anchor extends Position {
  /** The formula's text without the addresses, which change as cells move. */
  readonly shape: string;
  /** Its place in reading order among the sheet's formulas of that shape, and their number. */
  readonly rank: number;
  readonly alike: number;
}

const TEXT_OR_ADDRESS = /("(?:[^"]|"")*")|(?:'(?:[^']|'')*'|[\p{L}\p{N}_.]+)!|\$?\b[A-Z]{1,3}\$?\d+\b|\s/giu;

const shapeOf = ({ formula }: FormulaCell): string => hashText(formula.replace(TEXT_OR_ADDRESS, "$1"));

function ofShape(shape: string, formulas: readonly FormulaCell[]): FormulaCell[] {
  return formulas.filter((cell) => shapeOf(cell) === shape).sort((a, b) => a.row - b.row || a.column - b.column);
}

export function formulaAnchoredAt(
  { row, column }: Position,
  formulas: readonly FormulaCell[],
): FormulaCell | undefined {
  return formulas.find((cell) => cell.row === row && cell.column === column);
}

/** `formulas` are all those of its sheet. */
export function anchorOf(cell: FormulaCell, formulas: readonly FormulaCell[]): Anchor {
  const shape = shapeOf(cell);
  const alike = ofShape(shape, formulas);
  return { row: cell.row, column: cell.column, shape, rank: alike.indexOf(cell), alike: alike.length };
}

/**
 * The formula that stayed, or moved, or else was edited where it stood. Once the number of its look-alikes has
 * changed, one of them can't be taken for it: a chart of the wrong formula is worse than none.
 */
export function follow(anchor: Anchor, formulas: readonly FormulaCell[]): FormulaCell | undefined {
  const here = formulaAnchoredAt(anchor, formulas);
  const alike = ofShape(anchor.shape, formulas);
  if (here && alike.includes(here)) return here;
  return alike.length === anchor.alike ? alike[anchor.rank] : here;
}
