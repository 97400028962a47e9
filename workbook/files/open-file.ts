import { CFB } from "@e965/xlsx";
import { InputError } from "../../src/base/errors";
import { adviceByEnding } from "./other-programs";
import { DATA_FILE, type FileSheet, inFile, readWorkbookFile, stemOf, type TextFormat } from "./read-file";
import { checkFileSize } from "./sheet-size";
import { isZip, zipEntries, type ZipEntry } from "./zip";

export interface OpenedFile {
  /** One without rows may stand for a file of an archive that couldn't be read, and then its remark says why. */
  readonly sheets: FileSheet[];
  /** A zipped workbook as it was read: checked, and packed afresh. */
  readonly workbook?: Uint8Array;
}

/** What tells a workbook of Excel, LibreOffice or Numbers from an archive. */
const WORKBOOK_PART = /^(\[Content_Types\]\.xml|META-INF\/manifest\.xml|Index\/Document\.iwa)$/i;
/** What a Mac adds to an archive. */
const HIDDEN_FILE = /(^|\/)\._/;
/** Formatted blank rows below the data cost as much to parse as full ones. Beyond this many bytes, they are left out. */
const MOST_BLANK_XML = 5e6;

/**
 * The sheets of a file from the user, which may be a ZIP archive of data files.
 *
 * @throws InputError, which names the file, if it is damaged, can't be read or holds nothing.
 */
export async function openFile(name: string, bytes: Uint8Array, format: TextFormat = {}): Promise<OpenedFile> {
  if (!isZip(bytes)) return { sheets: readWorkbookFile(name, bytes, format) };
  const unpacked = await unpack(name, bytes).catch((error) => Promise.reject(inFile(name, error)));
  if (!(unpacked instanceof Map)) return { sheets: readWorkbookFile(name, unpacked), workbook: unpacked };

  const sheets: FileSheet[] = [];
  const stems = [...unpacked.keys()].map(stemOf);
  for (const [path, content] of unpacked) {
    const own = await sheetsOrFault(`${name}: ${path}`, content, format);
    const stem = stems.filter((other) => other === stemOf(path)).length > 1 ? path : stemOf(path);
    sheets.push(...own.map((sheet) => ({ ...sheet, name: own.length > 1 ? `${stem} ${sheet.name}` : stem })));
  }
  if (sheets.some(({ rows }) => rows.length > 0)) return { sheets };
  throw new InputError(sheets[0].remark ?? "");
}

async function sheetsOrFault(name: string, bytes: Uint8Array, format: TextFormat): Promise<FileSheet[]> {
  try {
    return (await openFile(name, bytes, format)).sheets;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ name, rows: [], remark: error.message }];
  }
}

/** A workbook's bytes, or an archive's data files by path. */
async function unpack(name: string, zip: Uint8Array): Promise<Uint8Array | Map<string, Uint8Array>> {
  const entries = zipEntries(zip);
  if (entries.some(({ path }) => WORKBOOK_PART.test(path))) return repacked(entries);

  const wanted = entries.filter(
    ({ path }) => (DATA_FILE.test(path) || adviceByEnding(path)) && !HIDDEN_FILE.test(path),
  );
  if (wanted.length === 0) {
    throw new InputError(
      adviceByEnding(name) ??
        "It is a ZIP archive without a CSV, TSV, Excel or Stata file. Unpack it to see what it holds.",
    );
  }
  checkFileSize(wanted.reduce((sum, { size }) => sum + size, 0));
  const files = new Map<string, Uint8Array>();
  for (const entry of wanted) files.set(entry.path, await entry.unpack());
  return files;
}

/** SheetJS gets only what has been checked, uncompressed. */
async function repacked(entries: readonly ZipEntry[]): Promise<Uint8Array> {
  const zip: unknown = CFB.utils.cfb_new();
  for (const entry of entries) {
    const [path, part] = [entry.path, await entry.unpack()];
    CFB.utils.cfb_add(zip, `/${path}`, /worksheets\/[^/]*\.xml$/.test(path) ? withoutBlankEnd(part) : part);
  }
  return CFB.write(zip, { fileType: "zip", type: "array" });
}

function withoutBlankEnd(sheet: Uint8Array): Uint8Array {
  if (sheet.length <= MOST_BLANK_XML) return sheet;
  checkFileSize(sheet.length);
  const xml = new TextDecoder().decode(sheet);
  const end = xml.lastIndexOf("</sheetData>");
  const lastValue = Math.max(...["<v", "<is", "<f"].map((opening) => xml.lastIndexOf(opening, end)));
  const start = xml.indexOf("</row>", lastValue) + "</row>".length;
  if (start < lastValue || end - start <= MOST_BLANK_XML) return sheet;
  return new TextEncoder().encode(xml.slice(0, start) + xml.slice(end));
}
