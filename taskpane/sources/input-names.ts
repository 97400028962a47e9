import { cellText, isCellError } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import type { Workbook } from "../../workbook/workbook";

const PREFIX = "Input_";

/** The name by which a report's formulas read a range: its data, a second table, or a column of its data. */
export const inputName = (key: string): string => PREFIX + key;

export const MAIN_INPUT = "data";

/** The name of the cell that says, in text, what an input is. */
export const cellNameOf = (name: string): string => `${name}_cell`;

/** The address or the header that an input of a report's sheet stands for. Undefined for any other reference. */
export async function inputText(workbook: Workbook, reference: string, sheet: string): Promise<string | undefined> {
  const cell = reference.startsWith(PREFIX) ? await workbook.resolve(cellNameOf(reference), sheet) : undefined;
  if (!cell) return undefined;
  const [[value]] = await workbook.read(cell);
  if (isCellError(value)) throw new InputError("The data's range is gone. Type another in the sheet's Data cell.");
  return cellText(value ?? null).trim();
}
