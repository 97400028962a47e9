import { type Cell, isBlank, isCellError, type Table } from "../../base/cells";
import { InputError } from "../../base/errors";
import { cellAt, type Grid } from "../../base/grid";
import { PANEL_TABLE } from "../catalogue/paper";
import { implement } from "../implementation";
import { linedUp } from "./line-up";

export const lineUpTables = implement(PANEL_TABLE, (call) => {
  const papers = [call.values.table, ...call.repeated]
    .map((grid, place) => readPaper(grid, place + 1))
    .filter((paper) => paper !== undefined);
  if (papers.length > 0) return linedUp(papers);
  throw new InputError('PANEL.TABLE was given only blank cells. Give it the results of formulas with "show", "paper".');
});

/** A paper table read from its cells; undefined for a range that is all blank, which keeps a place for a model to come. */
function readPaper(grid: Grid, argument: number): Table | undefined {
  const cellOf = (row: number, column: number): Cell => {
    const cell = cellAt(grid, row, column);
    if (!isCellError(cell)) return cell ?? "";
    throw new InputError(
      `Table ${argument} holds the error ${cell.error} in its row ${row + 1}. Mend the formula that it comes from.`,
    );
  };
  const filled = Array.from({ length: grid.rows }, (_, row) => row).filter(
    (row) =>
      grid.kinds.length > 0 && Array.from({ length: grid.columns }).some((_, column) => !isBlank(cellOf(row, column))),
  );
  if (filled.length === 0) return undefined;
  const columns = Array.from({ length: grid.columns }, (_, column) => column).filter(
    (column) => !isBlank(cellOf(filled[0], column)),
  );
  const table = filled.map((row) => columns.map((column) => cellOf(row, column)));

  const [[corner, ...titles], , ...below] = table;
  // Only a term has a row without a label, for its SE.
  if (corner === "Term" && titles.length > 0 && below.some(([label]) => isBlank(label))) return table;
  throw new InputError(
    `Table ${argument} isn't a whole paper table, which starts with the header Term. Add "show", "paper" to its formula, ` +
      `and refer to all of its result, as in A1#.`,
  );
}
