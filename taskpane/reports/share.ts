import { isCellError } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { quote } from "../../src/base/wording";
import { cellReference, freeSheetName } from "../../workbook/addresses";
import { HIDDEN_FORMAT, LOOKS } from "../../workbook/cell-looks";
import type { CopiedCell, SheetCopy } from "../../workbook/sheet-copy";
import type { Area, FormulaCell, Workbook } from "../../workbook/workbook";
import { refreshCharts } from "../charts";
import { covers } from "../results/formula-cells";
import { HINTS } from "./settings-block";
import { RECORD_SHEET, recordOf, type SharedFormula } from "./share-record";
import { dataReadBy, repeatsData } from "./shared-data";

export const SHARED_TITLE = "Shared results";

function refuseUnfinished(formulas: readonly FormulaCell[]): void {
  const cell = formulas.find(({ status }) => status !== "done");
  if (!cell) return;
  const place = `${cellReference(cell)} on ${quote(cell.sheet)}`;
  if (cell.status === "busy") throw new InputError(`${place} is still calculating. Share once it is done.`);
  throw new InputError(`${place} has failed. Mend it, or leave its sheet out. ${cell.message}`);
}

/** A cell as a reader should get it: no error, and nothing that invites a change. */
function frozen({ value, format, ...place }: CopiedCell): CopiedCell[] {
  if (format?.numberFormat === HIDDEN_FORMAT || Object.values<unknown>(HINTS).includes(value)) return [];
  const isShaded = format?.fill?.toLowerCase() === LOOKS.input.fill;
  const shown = isCellError(value) ? (value.error === "#N/A" ? null : value.error) : value;
  return [{ ...place, value: shown, format: isShaded ? { ...format, fill: undefined } : format }];
}

async function valuesOf(workbook: Workbook, sheet: string, keeps: (cell: CopiedCell) => boolean): Promise<SheetCopy> {
  const copy = await workbook.copyOf(sheet);
  return { ...copy, isHidden: false, cells: copy.cells.filter(keeps).flatMap(frozen) };
}

const within = (areas: readonly Area[], sheet: string): ((cell: CopiedCell) => boolean) => {
  const own = areas.filter((area) => area.sheet === sheet);
  return (cell) => own.some((area) => covers(area, cell));
};

/** The sheets of a workbook for someone without the add-in: values and charts, any data, then how they were made. */
export async function sharedSheets(
  workbook: Workbook,
  sheets: readonly string[],
  withData: boolean,
): Promise<SheetCopy[]> {
  const all = await workbook.formulas();
  refuseUnfinished(all.filter(({ sheet }) => sheets.includes(sheet)));
  await refreshCharts(workbook);

  const repeating = await Promise.all(all.map((cell) => repeatsData(workbook, cell)));
  const results = all.filter((_, at) => !repeating[at]).map(({ spill }) => spill);
  const formulas: SharedFormula[] = [];
  for (const [at, cell] of all.entries()) {
    formulas.push({ cell, data: await dataReadBy(workbook, cell, results), isHeldBack: !withData && repeating[at] });
  }
  const shared = formulas.filter(({ cell }) => sheets.includes(cell.sheet));

  // A formula may read only some columns of a block, and the rest are no less data.
  const read = withData ? [] : formulas.flatMap(({ data }) => data).filter(({ sheet }) => sheets.includes(sheet));
  const blocks = await Promise.all(read.map((area) => workbook.dataAround({ ...area, rows: 1, columns: 1 })));
  const heldBack = [...read, ...blocks, ...shared.filter(({ isHeldBack }) => isHeldBack).map(({ cell }) => cell.spill)];
  const copies: SheetCopy[] = [];
  for (const sheet of sheets) {
    const [isData, isResult] = [within(heldBack, sheet), within(results, sheet)];
    copies.push(await valuesOf(workbook, sheet, (cell) => !isData(cell) || isResult(cell)));
  }

  const data = withData ? shared.flatMap((formula) => formula.data) : [];
  for (const sheet of new Set(data.map((area) => area.sheet))) {
    if (!sheets.includes(sheet))
      copies.push({ ...(await valuesOf(workbook, sheet, within(data, sheet))), pictures: [] });
  }
  const name = freeSheetName(
    RECORD_SHEET,
    copies.map((copy) => copy.name),
  );
  return [...copies, await recordOf(workbook, name, shared, withData)];
}

/** Makes the shared copy and hands it to the user, whose own workbook doesn't change. */
export async function shareSheets(workbook: Workbook, sheets: readonly string[], withData: boolean): Promise<void> {
  const copies = await sharedSheets(workbook, sheets, withData);
  const { writeBook } = await import("../../workbook/xlsx/write-book");
  await workbook.openFile(SHARED_TITLE, writeBook({ sheets: copies }));
}
