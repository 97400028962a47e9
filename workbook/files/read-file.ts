import type { InputCell } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import type { Extent } from "../workbook";
import { decodeText } from "./decode";
import { adviceByEnding, adviceByOpening } from "./other-programs";
import { isMarkup, readMarkup } from "./read-markup";
import { isWorkbook, readXlsx } from "./read-xlsx";
import { checkFileSize, checkSheetSize } from "./sheet-size";
import { splitFields, width } from "./split-fields";
import { readStata } from "./stata/read-stata";
import { stataRelease } from "./stata/sections";
import { typeFields } from "./type-fields";
import { unguarded } from "./write-csv";

export interface FileSheet {
  readonly name: string;
  /** A rectangle from A1 to the last cell that isn't blank, titles and notes included. Blank rows share one array. */
  readonly rows: InputCell[][];
  /** What had to be guessed, for the user to check. */
  readonly remark?: string;
}

/** For a text file whose form is guessed wrongly. */
export interface TextFormat {
  readonly encoding?: string;
  readonly separator?: string;
  /** The rows that will be used. The others may belong to tables of other widths. */
  readonly used?: Pick<Extent, "row" | "rows">;
}

export const DATA_FILE = /\.(csv|tsv|txt|xlsx|xlsm|xls|dta)$/i;

/** A file's name without its folder and its ending. */
export const stemOf = (path: string): string => path.replace(/^.*[\\/]|\.\w+$/g, "");

/** The error with the file's name before its message, if it is the input's fault. */
export const inFile = (name: string, error: unknown): unknown =>
  error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;

/**
 * The values in a CSV, TSV, Excel or Stata file. Its content says which it is, whatever its name. A file that
 * may be zipped, as .xlsx is, must come through `openFile`, which checks it.
 *
 * @throws InputError, which names the file, if it can't be read or holds nothing.
 */
export function readWorkbookFile(name: string, bytes: Uint8Array, format: TextFormat = {}): FileSheet[] {
  try {
    const sheets = sheetsIn(name, bytes, format).map(({ remark, ...sheet }) => ({
      ...sheet,
      rows: toRectangle(sheet.rows),
      ...(remark && { remark: `${name}: ${remark}` }),
    }));
    if (sheets.some(({ rows }) => rows.length > 0)) return sheets;
    throw new InputError("It is empty. Choose a file with a header row and data.");
  } catch (error) {
    throw inFile(name, error);
  }
}

function sheetsIn(path: string, bytes: Uint8Array, format: TextFormat): FileSheet[] {
  if (isWorkbook(bytes)) return readXlsx(bytes);
  const release = stataRelease(bytes);
  if (release !== undefined) return [{ name: stemOf(path), ...readStata(bytes, release, format.encoding) }];
  const advice = adviceByOpening(bytes);
  if (advice) throw new InputError(advice);
  return readText(path, bytes, format);
}

function readText(path: string, bytes: Uint8Array, { encoding, separator, used }: TextFormat): FileSheet[] {
  checkFileSize(bytes.length);
  const { text, remark } = decodeText(bytes, encoding);
  const start = text.slice(0, 2000);
  const controls = start.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controls > start.length / 20 || /^\s*%PDF/.test(start)) {
    throw new InputError(
      adviceByEnding(path) ?? "It isn't a CSV, TSV, Excel or Stata file. Export the data in one of those forms.",
    );
  }
  const name = stemOf(path);
  if (isMarkup(text)) return readMarkup(name, text).map((sheet) => ({ ...sheet, remark }));
  const rows = typeFields(splitFields(text, separator, used));
  if (text.includes("'")) {
    for (const row of rows) row.forEach((cell, c) => typeof cell === "string" && (row[c] = unguarded(cell).trim()));
  }
  return [{ name, rows, remark }];
}

/** Cuts and pads the rows, in place, to the cells in use. Rows and cells may be absent. */
export function toRectangle(rows: InputCell[][]): InputCell[][] {
  let [height, columns] = [0, 0];
  rows.forEach((row, at) => {
    if (width(row) > 0) [height, columns] = [at + 1, Math.max(columns, width(row))];
  });
  checkSheetSize(height, columns);
  const blank = Array<InputCell>(columns).fill(null);
  return Array.from({ length: height }, (_, at) => {
    const row = rows[at];
    if (!row?.some((cell) => cell !== null)) return blank;
    row.length = columns;
    for (let c = 0; c < columns; c++) row[c] ??= null;
    return row;
  });
}
