import type { IWorkbookData } from "@univerjs/presets";
import { hasShape } from "../../src/base/shape";
import type { SheetImage } from "../../workbook/sheet-copy";
import type { CellRows } from "../univer/cells";

const VERSION = 1;
const CELLS_PER_BLOCK = 10_000;
const IMAGE: SheetImage = {
  name: "",
  description: "",
  source: "",
  at: { row: 0, column: 0 },
  offset: { x: 0, y: 0 },
  width: 0,
  height: 0,
};

/** A workbook, ready for Univer to open. */
export interface Contents {
  readonly workbook: Partial<IWorkbookData>;
  readonly settings: Readonly<Record<string, string>>;
  /** By sheet name: pictures from a file, which can be placed only once their sheets are laid out. */
  readonly newImages?: Readonly<Record<string, readonly SheetImage[]>>;
}

/** What the browser keeps. Cells are held as text, which IndexedDB copies far faster than it does small objects. */
export interface SavedWorkbook extends Omit<Contents, "workbook"> {
  readonly version: number;
  /** Univer's workbook data, without the cells, as JSON. */
  readonly frame: string;
  /** By sheet id: the JSON of its rows, some at a time. */
  readonly cells: Readonly<Record<string, readonly string[]>>;
}

/** A sheet's cells in blocks, each of which takes a few milliseconds to write. */
export function* cellBlocks(rows: CellRows): Generator<string> {
  let block: CellRows = {};
  let count = 0;
  for (const row in rows) {
    block[row] = rows[row];
    count += Object.keys(rows[row] ?? {}).length;
    if (count < CELLS_PER_BLOCK) continue;
    yield JSON.stringify(block);
    [block, count] = [{}, 0];
  }
  yield JSON.stringify(block);
}

/** `blocksOf` may supply a sheet's cells where they have been written already. */
export function toSaved(
  { workbook, ...others }: Contents,
  blocksOf: (sheetId: string) => readonly string[] | undefined = () => undefined,
): SavedWorkbook {
  const sheets = Object.entries(workbook.sheets ?? {});
  const emptied = Object.fromEntries(sheets.map(([id, sheet]) => [id, { ...sheet, cellData: undefined }]));
  return {
    version: VERSION,
    frame: JSON.stringify({ ...workbook, sheets: emptied }),
    cells: Object.fromEntries(sheets.map(([id, sheet]) => [id, blocksOf(id) ?? [...cellBlocks(sheet.cellData ?? {})]])),
    ...others,
  };
}

/** @throws Error, saying why, unless `record` is a saved workbook that this version understands. */
export function fromSaved(record: unknown): Contents {
  const { version, frame, cells, settings, newImages } = Object(record) as SavedWorkbook;
  if (version > VERSION) throw new Error("it was saved by a newer version of Panelsheet");
  try {
    const workbook = JSON.parse(frame) as IWorkbookData;
    for (const id of workbook.sheetOrder) {
      // `map` would pass over a block that is missing.
      workbook.sheets[id].cellData = Object.assign({}, ...Array.from(cells[id], (block) => JSON.parse(block)));
    }
    const isWhole =
      hasShape(Object.values(workbook.sheets), [{ id: "", name: "" }]) &&
      hasShape(Object.values(newImages ?? {}), [[IMAGE]]);
    if (version === VERSION && workbook.sheetOrder.length > 0 && isWhole)
      return { workbook, settings: { ...settings }, newImages };
  } catch {
    // Whatever part is at fault, the user can do no more about it.
  }
  throw new Error("its saved data can't be read");
}
