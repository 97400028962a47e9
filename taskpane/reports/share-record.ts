import packageJson from "../../package.json";
import type { Cell } from "../../src/base/cells";
import { cellReference } from "../../workbook/addresses";
import { formatOfStyle } from "../../workbook/cell-looks";
import type { SheetCopy } from "../../workbook/sheet-copy";
import type { Area, CellStyle, FormulaCell, Workbook } from "../../workbook/workbook";
import { readFormula, settingsOf } from "../formulas/read-formula";
import { describeSource } from "../sources/data-source";
import { fieldsOf, isSet, usualOf } from "../formulas/settings";

export const RECORD_SHEET = "How it was made";

const COLUMNS = { Sheet: 130, Cell: 60, Data: 200, Seed: 60, Settings: 420, Formula: 420, Note: 240 };

export interface SharedFormula {
  readonly cell: FormulaCell;
  readonly data: readonly Area[];
  readonly isHeldBack: boolean;
}

/** A formula's settings in words, and its seed if it draws anything at random. */
async function settingsInWords(workbook: Workbook, cell: FormulaCell): Promise<[seed: Cell, settings: string]> {
  const formula = await readFormula(workbook, cell);
  if (formula.declaration.repeats) return [null, ""];
  const { seed, ...settings } = settingsOf(formula);
  const field = fieldsOf(formula.declaration, settings).seed;
  const given = Object.entries(settings).filter(([, value]) => isSet(value));
  return [field ? (isSet(seed) ? seed : usualOf(field)!) : null, given.map((entry) => entry.join(": ")).join("; ")];
}

/** What a reader needs in order to make the shared results again. */
export async function recordOf(
  workbook: Workbook,
  name: string,
  formulas: readonly SharedFormula[],
  withData: boolean,
): Promise<SheetCopy> {
  const listed = formulas.map(async ({ cell, data, isHeldBack }) => [
    cell.sheet,
    cellReference(cell),
    data.map((area) => describeSource({ area })).join(", "),
    ...(await settingsInWords(workbook, cell).catch(() => [null, "As in the formula"])),
    cell.formula,
    isHeldBack ? "Left out, since its rows would give the data away." : null,
  ]);
  const day = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  const about = `Made with Panelsheet ${packageJson.version} on ${day}. The data is ${withData ? "" : "not "}included.`;
  const rows: [CellStyle, Cell[]][] = [
    ["title", [RECORD_SHEET]],
    ["remark", [`${about} These are values, which no longer change. An empty cell in a table is a missing number.`]],
    ["label", []],
    ["header", Object.keys(COLUMNS)],
    ...(await Promise.all(listed)).map((row): [CellStyle, Cell[]] => ["label", row]),
  ];
  const cells = rows.flatMap(([style, values], row) => {
    const format = { ...formatOfStyle(style), align: "left", wrap: values.length > 1 } as const;
    return values.map((value, column) => ({ row, column, value, format }));
  });
  return { name, cells, pictures: [], columns: Object.values(COLUMNS).map((width, column) => ({ column, width })) };
}
