import type { InputCell } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { decodeText } from "./decode";
import { isMarkup, readMarkup } from "./read-markup";
import { isWorkbook, readXlsx } from "./read-xlsx";
import { checkSheetSize } from "./sheet-size";
import { splitFields, width } from "./split-fields";
import { readStata } from "./stata/read-stata";
import { stataRelease } from "./stata/sections";
import { typeFields } from "./type-fields";

export interface FileSheet {
  readonly name: string;
  /** A rectangle from A1 to the last cell that isn't blank, titles and notes included. */
  readonly rows: InputCell[][];
  /** What had to be guessed, for the user to check. */
  readonly remark?: string;
}

/** For a text file whose form is guessed wrongly. */
export interface TextFormat {
  readonly encoding?: string;
  readonly separator?: string;
}

/** Just under the longest string that JavaScript can hold. */
const MOST_MEGABYTES = 500;

/**
 * The values in a CSV, TSV, Excel or Stata file. Its content says which it is, whatever its name.
 *
 * @throws InputError, which names the file, if it can't be read or holds nothing.
 */
export function readWorkbookFile(name: string, bytes: Uint8Array, format: TextFormat = {}): FileSheet[] {
  try {
    const sheets = sheetsIn(bytes, name.replace(/^.*[\\/]|\.\w+$/g, ""), format).map(({ remark, ...sheet }) => ({
      ...sheet,
      rows: toRectangle(sheet.rows),
      ...(remark && { remark: `${name}: ${remark}` }),
    }));
    if (sheets.some(({ rows }) => rows.length > 0)) return sheets;
    throw new InputError("It is empty. Choose a file with a header row and data.");
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

/** `name` is for a sheet that has none of its own. */
function sheetsIn(bytes: Uint8Array, name: string, format: TextFormat): FileSheet[] {
  if (isWorkbook(bytes)) return readXlsx(bytes);
  const release = stataRelease(bytes);
  return release === undefined
    ? readText(name, bytes, format)
    : [{ name, ...readStata(bytes, release, format.encoding) }];
}

function readText(name: string, bytes: Uint8Array, { encoding, separator }: TextFormat): FileSheet[] {
  if (bytes.length > MOST_MEGABYTES * 1e6) {
    throw new InputError(
      `It is larger than the limit of ${MOST_MEGABYTES} MB. Leave out the columns that aren't used.`,
    );
  }
  const { text, remark } = decodeText(bytes, encoding);
  const start = text.slice(0, 2000);
  const controls = start.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controls > start.length / 20 || /^\s*%PDF/.test(start)) {
    throw new InputError("It isn't a CSV, TSV, Excel or Stata file. Export the data in one of those forms.");
  }
  const sheets = isMarkup(text) ? readMarkup(name, text) : [{ name, rows: typeFields(splitFields(text, separator)) }];
  return sheets.map((sheet) => ({ ...sheet, remark }));
}

function toRectangle(rows: InputCell[][]): InputCell[][] {
  let [height, columns] = [0, 0];
  rows.forEach((row, at) => {
    if (width(row) > 0) [height, columns] = [at + 1, Math.max(columns, width(row))];
  });
  checkSheetSize(height, columns);
  rows.length = height;
  for (const row of rows) {
    row.length = columns;
    for (let c = 0; c < columns; c++) row[c] ??= null;
  }
  return rows;
}
