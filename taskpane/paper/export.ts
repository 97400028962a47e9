// The writers of Word's formats bring a zip library, so they are loaded on demand.
import { InputError } from "../../src/base/errors";
import { downloadFile } from "../../workbook/download";
import { latexOf } from "./latex";
import type { PrintedTable } from "./printed-table";

export async function saveForWord(table: PrintedTable): Promise<void> {
  const { docxOf, DOCX_TYPE } = await import("./docx");
  downloadFile("table.docx", new Blob([docxOf(table)], { type: DOCX_TYPE }));
}

export async function saveAsLatex(table: PrintedTable): Promise<void> {
  downloadFile("table.tex", new Blob([latexOf(table)], { type: "application/x-tex" }));
}

/** WebKit allows the clipboard only during the click, so it is given promises of the texts. */
async function copy(texts: Record<string, Promise<string> | string>, otherwise: string): Promise<void> {
  const blobs = Object.entries(texts).map(([type, text]) => [
    type,
    Promise.resolve(text).then((own) => new Blob([own], { type })),
  ]);
  try {
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  } catch {
    throw new InputError(`Excel didn't let the pane use the clipboard. ${otherwise}`);
  }
}

export async function copyForWord(table: PrintedTable): Promise<string> {
  const html = import("./html").then(({ htmlOf }) => htmlOf(table));
  const { header, body, foot, notes } = table;
  const plain = [...[header, ...body, ...foot].map((line) => line.join("\t")), notes.join(" ")].join("\n");
  await copy({ "text/html": html, "text/plain": plain }, "Select the table above, and copy that.");
  return "Copied. Paste it into Word.";
}

export async function copyLatex(table: PrintedTable): Promise<string> {
  await copy({ "text/plain": latexOf(table) }, "Open LaTeX source, and copy the text there.");
  return "Copied. Paste it into a document that loads booktabs.";
}
