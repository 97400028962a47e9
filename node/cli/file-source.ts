import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { parseArea } from "../../workbook/addresses";
import { openFile } from "../../workbook/files/open-file";
import { DATA_FILE, type FileSheet, stemOf, type TextFormat, toRectangle } from "../../workbook/files/read-file";
import { strayCells } from "../../workbook/files/sheet-size";
import type { Area } from "../../workbook/workbook";
import type { InputCell } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { countOf, listOf, quote } from "../../src/base/wording";
import { nameKey } from "../../src/data/names";

/** `path#sheet[columns]`. The path `-` is standard input, and `sheet` may be a range, as `5:40` or `Sheet2!A5:F40`. */
export interface FileReference {
  readonly path: string;
  readonly sheet?: string;
  readonly columns?: string;
}

const SUFFIX = /^(?:#([^[]+))?(?:\[(.*)\])?$/s;

/** A path may hold # and [ itself, so the longest one that exists is taken. */
export function parseReference(word: string): FileReference {
  const cuts = [...word.matchAll(/[#[]|$/g)].map(({ index }) => index);
  const readings = cuts.flatMap((cut) => {
    const suffix = SUFFIX.exec(word.slice(cut));
    return suffix && cut > 0 ? [{ path: word.slice(0, cut), sheet: suffix[1], columns: suffix[2] }] : [];
  });
  return readings.filter(({ path }) => existsSync(path)).at(-1) ?? readings[0];
}

/** Reads each file once, however many arguments come from it. */
export class FileSource {
  private readonly bytes: Map<string, Uint8Array> = new Map();
  /** By path and rows in use. */
  private readonly sheets: Map<string, FileSheet[]> = new Map();
  private readonly remarks: Set<string> = new Set();

  constructor(
    private readonly format: TextFormat,
    private readonly onRemark: (text: string) => void,
  ) {}

  async rowsOf({ path, sheet = "" }: FileReference): Promise<InputCell[][]> {
    const area = areaIn(sheet);
    const { rows: all } = this.choose(path, await this.sheetsOf(path, area), area?.sheet ?? sheet);
    const rows = area ? within(area, all) : all;
    if (rows.length === 0) {
      throw new InputError(`${nameOf(path)} has nothing in ${sheet}. Name some of its ${countOf(all.length, "row")}.`);
    }
    const strays = area ? [] : strayCells(rows);
    if (strays.length === 0) return rows;
    throw new InputError(
      `${nameOf(path)}: The sheet is nearly all blank, but reaches ${listOf(strays)}. Delete any stray cells, or name ` +
        `the data's first and last rows as ${path}#${sheet && `${sheet}!`}first:last.`,
    );
  }

  private async sheetsOf(path: string, used?: Area): Promise<FileSheet[]> {
    const bytes = this.bytes.get(path) ?? (await bytesOf(path));
    this.bytes.set(path, bytes);
    const key = JSON.stringify([path, used?.row, used?.rows]);
    const sheets = this.sheets.get(key) ?? (await openFile(nameOf(path), bytes, { ...this.format, used })).sheets;
    this.sheets.set(key, sheets);
    return sheets;
  }

  private choose(path: string, sheets: readonly FileSheet[], wanted: string): FileSheet {
    const name = nameOf(path);
    const filled = sheets.filter(({ rows }) => rows.length > 0);
    const names = listOf(filled.map((candidate) => quote(candidate.name)));
    const named = (text: string): FileSheet | undefined => filled.find((own) => nameKey(own.name) === nameKey(text));
    // The first sheet is often a cover or notes.
    const chosen = wanted
      ? (named(wanted) ?? (DATA_FILE.test(wanted) ? named(stemOf(wanted)) : undefined))
      : filled.reduce((best, candidate) => (cellCount(candidate) > cellCount(best) ? candidate : best));
    // The file that was meant may be one that couldn't be read.
    for (const sheet of sheets)
      if (sheet.remark && (sheet === chosen || !filled.includes(sheet))) this.remark(sheet.remark);
    if (!chosen) throw new InputError(`${name} has no sheet ${quote(wanted)} with data. It has ${names}.`);
    if (!wanted && filled.length > 1) {
      this.remark(`${name} has the sheets ${names}. The largest was read; to choose, write ${path}#${chosen.name}.`);
    }
    return chosen;
  }

  private remark(text: string): void {
    if (!this.remarks.has(text)) this.onRemark(text);
    this.remarks.add(text);
  }
}

const nameOf = (path: string): string => (path === "-" ? "Standard input" : path);

/** No sheet's name has a colon. */
function areaIn(text: string): Area | undefined {
  if (!text.includes(":")) return undefined;
  const area = parseArea(text, "");
  if (area) return area;
  throw new InputError(`${quote(text)} isn't a range. Write rows as #5:40, and cells as #A5:F40 or #Sheet2!A5:F40.`);
}

function within({ row, column, rows, columns }: Area, cells: readonly InputCell[][]): InputCell[][] {
  return toRectangle(cells.slice(row, row + rows).map((own) => own.slice(column, column + columns)));
}

function cellCount({ rows }: FileSheet): number {
  return rows.length * rows[0].length;
}

async function bytesOf(path: string): Promise<Uint8Array> {
  try {
    return await (path === "-" ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "EISDIR") throw new InputError(`${path} is a folder. Name a CSV, TSV, Excel or Stata file.`);
    if (code !== "ENOENT") throw new InputError(`${path} can't be read (${message}). Check that it is yours to open.`);
    throw new InputError(`There is no file "${path}". Name a file as data.csv, or a column as data.csv[invest].`);
  }
}
