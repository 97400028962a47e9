import { InputError } from "../../../src/base/errors";
import { cellReference } from "../../../workbook/addresses";
import type { CellAddress, FormulaCell, Position, Workbook } from "../../../workbook/workbook";
import type { ChartStyle } from "../style";
import { anchorOf, formulaAnchoredAt } from "./anchors";
import { planCharts } from "./planned-charts";
import { ChartPlacer, crowdsBox } from "./chart-placer";
import { isUnfinished, readSource } from "./read-source";
import { newRecordId, withRecords } from "./records";

export interface ChartPlacement {
  readonly formula: CellAddress;
  /** The companion's formula, on the same sheet. */
  readonly companion?: Position;
  /** The cell under the first chart's top left corner. */
  readonly at: Position;
  /** The charts run to the right, in a band of this many pixels' height. Without it, they run down. */
  readonly band?: number;
  readonly style?: ChartStyle;
  /** The name that the wizard keeps the style under, for when the result is opened in it again. */
  readonly styleName?: string;
  /** The pixels that the charts may take across: 620 unless given. */
  readonly width?: number;
  /** The sheet's column widths, as in its `SheetPlan`, so that native charts can stand side by side. */
  readonly columnWidths?: readonly number[];
}

const USUAL_WIDTH = 620;
const FIRST_WAIT_MS = 150;
const LONGEST_WAIT_MS = 3000;
/** A report's results are computed before its sheet is made, so a cell that is busy for this long is stuck. */
const PATIENCE_MS = 60_000;

function required(position: Position, formulas: readonly FormulaCell[]): FormulaCell {
  const cell = formulaAnchoredAt(position, formulas);
  const place = cellReference(position);
  if (!cell) throw new InputError(`There is no Panelsheet formula in ${place} to chart.`);
  if (cell.status === "error") throw new InputError(`The formula in ${place} can't be charted. ${cell.message}`);
  return cell;
}

/** Places a formula's charts. Undefined, with nothing done, while its result is still to come. */
function tryToPlace(workbook: Workbook, placement: ChartPlacement): Promise<Position | undefined> {
  const { formula, at, style = {}, styleName, width = USUAL_WIDTH, columnWidths = [] } = placement;
  return withRecords(workbook, async ({ records, save }) => {
    const formulas = await workbook.formulas(formula.sheet);
    const cell = required(formula, formulas);
    const companion = placement.companion && required(placement.companion, formulas);
    if (cell.status === "busy" || companion?.status === "busy") return undefined;
    const source = await readSource(workbook, cell, companion);
    if (await isUnfinished(workbook, cell, source)) return undefined;

    const { band } = placement;
    const corners = workbook.hasNativeCharts ? { table: cell, companion } : undefined;
    const asPictures = (!!band && crowdsBox(planCharts(source, style, corners))) || undefined;
    const planned = planCharts(source, style, asPictures ? undefined : corners);
    if (planned.length === 0) return at;
    const space = { id: newRecordId(), sheet: formula.sheet, width, band, asPictures, columnWidths };
    const placer = new ChartPlacer(workbook, space);
    try {
      await placer.add(planned, at);
      const anchors = { formula: anchorOf(cell, formulas), companion: companion && anchorOf(companion, formulas) };
      await save([
        ...records,
        { ...space, ...anchors, firstCell: source.table[0][0], style, styleName, slots: placer.slots },
      ]);
    } catch (error) {
      await Promise.allSettled([placer.keep(0)]);
      throw error;
    }
    return placer.placeAfter(placer.slots, at);
  });
}

export async function place(workbook: Workbook, placement: ChartPlacement): Promise<Position> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let wait = FIRST_WAIT_MS; ; wait = Math.min(1.5 * wait, LONGEST_WAIT_MS)) {
    const next = await tryToPlace(workbook, placement);
    if (next) return next;
    if (Date.now() > deadline) {
      throw new InputError(
        `The formula in ${cellReference(placement.formula)} is still busy after a minute. ` +
          "Once it has a result, select it to see its chart, or insert again.",
      );
    }
    await new Promise((resolve) => setTimeout(resolve, wait));
  }
}
