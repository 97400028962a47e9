import { InputError } from "../../src/base/errors";
import { quote } from "../../src/base/wording";
import { inExcel, isRefusal } from "./batch";

/** Whether a sheet is protected or, without one, the workbook's structure. */
export function isProtected(sheet?: string): Promise<boolean> {
  return inExcel(async (context) => {
    const { protection } = sheet === undefined ? context.workbook : context.workbook.worksheets.getItem(sheet);
    protection.load("protected");
    await context.sync();
    return protection.protected;
  });
}

/** Excel's refusals don't say what is protected, so that is looked up after one. Without a sheet, it is the workbook. */
export async function explainingProtection<T>(
  work: Promise<T>,
  sheet?: string,
  remedy: string = "Choose Review > Unprotect Sheet there, and try again.",
): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (!isRefusal(error) || !(await isProtected(sheet).catch(() => false))) throw error;
    throw new InputError(
      sheet === undefined
        ? "The workbook is protected, so no sheet can be added. Turn off Review > Protect Workbook, and try again."
        : `The sheet ${quote(sheet)} is protected. ${remedy}`,
    );
  }
}
