import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { type FileSheet, readWorkbookFile, type TextFormat } from "../../workbook/files/read-file";
import type { InputCell } from "../../src/base/cells";
import { InputError } from "../../src/base/errors";
import { listOf, quote } from "../../src/base/wording";
import { nameKey } from "../../src/data/names";

/** `path#sheet[columns]`. The path `-` is standard input. */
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
  private readonly files: Map<string, FileSheet[]> = new Map();
  private readonly remarks: Set<string> = new Set();

  constructor(
    private readonly format: TextFormat,
    private readonly onRemark: (text: string) => void,
  ) {}

  async rowsOf({ path, sheet }: FileReference): Promise<InputCell[][]> {
    const name = path === "-" ? "Standard input" : path;
    const sheets = this.files.get(path) ?? readWorkbookFile(name, await bytesOf(path), this.format);
    this.files.set(path, sheets);

    const filled = sheets.filter(({ rows }) => rows.length > 0);
    const names = listOf(filled.map((candidate) => quote(candidate.name)));
    // The first sheet is often a cover or notes.
    const chosen = sheet
      ? filled.find((candidate) => nameKey(candidate.name) === nameKey(sheet))
      : filled.reduce((best, candidate) => (cellCount(candidate) > cellCount(best) ? candidate : best));
    if (!chosen) throw new InputError(`${name} has no sheet ${quote(sheet ?? "")} with data. It has ${names}.`);
    if (!sheet && filled.length > 1) {
      this.remark(`${name} has the sheets ${names}. The largest was read; to choose, write ${path}#${chosen.name}.`);
    }
    if (chosen.remark) this.remark(chosen.remark);
    return chosen.rows;
  }

  private remark(text: string): void {
    if (!this.remarks.has(text)) this.onRemark(text);
    this.remarks.add(text);
  }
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
