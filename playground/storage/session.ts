import { SetWorksheetActiveOperation } from "@univerjs/preset-sheets-core";
import { messageOf } from "../../src/base/errors";
import { quote } from "../../src/base/wording";
import type { Spreadsheet } from "../univer/spreadsheet";
import { EXAMPLES_TITLE, exampleWorkbook } from "../welcome";
import type { WorkbookLibrary } from "./library";
import { type Contents, fromSaved, toSaved } from "./saved-workbook";

const LAST_TITLE = "panelsheet.workbook";

export interface BrowserSession {
  /** The title is reserved for this page, and is never that of a workbook that couldn't be read. */
  readonly title: string;
  readonly contents: Contents;
  /** Why this isn't the workbook that was asked for. */
  readonly notice?: string;
}

/** Opens the workbook that the address names, or else the one used last, or else the examples. */
export async function openSession(library: WorkbookLibrary): Promise<BrowserSession> {
  const wanted = new URLSearchParams(location.search).get("workbook") ?? recall(LAST_TITLE) ?? EXAMPLES_TITLE;
  const session = await openTitled(library, wanted);
  history.replaceState(null, "", addressOf(session.title));
  remember(LAST_TITLE, session.title);
  return session;
}

/** Shows the sheet that was last in use in the workbook of this title, and remembers each change of sheet. */
export function keepActiveSheet(spreadsheet: Spreadsheet, title: string): void {
  const { book } = spreadsheet;
  const key = `panelsheet.sheet.${title}`;
  const last = book.getSheetBySheetId(recall(key) ?? "");
  if (last && !last.isSheetHidden()) book.setActiveSheet(last);
  spreadsheet.onCommand(({ id }) => {
    if (id === SetWorksheetActiveOperation.id) remember(key, book.getActiveSheet().getSheetId());
  });
}

/** A page holds one workbook for its whole life, so another is shown by loading the page again. */
export function goTo(title: string): void {
  location.assign(addressOf(title));
}

/** Keeps a new workbook, and returns the title that it was given. */
export async function addWorkbook(library: WorkbookLibrary, wanted: string, contents: Contents): Promise<string> {
  const title = await library.freeTitle(wanted);
  await library.write(title, toSaved(contents));
  return title;
}

/** Reads a preference, which isn't worth an error where the browser allows no storage. */
export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string): void {
  try {
    localStorage.setItem(key, value);
  } catch {
    // Without storage, a preference lasts as long as the page.
  }
}

const addressOf = (workbook: string): string => `?${new URLSearchParams({ workbook })}`;

async function openTitled(library: WorkbookLibrary, title: string): Promise<BrowserSession> {
  const elsewhere = async (wanted: string, contents: Contents, notice: string): Promise<BrowserSession> => {
    const other = await library.freeTitle(wanted);
    await library.claim(other);
    return { title: other, contents, notice };
  };
  const isOurs = await library.claim(title);
  let contents: Contents;
  try {
    const record = await library.read(title);
    contents = record === undefined ? await exampleWorkbook() : fromSaved(record);
  } catch (error) {
    const reason = messageOf(error);
    const notice = `${quote(title)} wasn't opened: ${reason}. It is kept as it was, and this is a new workbook.`;
    return elsewhere(EXAMPLES_TITLE, await exampleWorkbook(), notice);
  }
  if (isOurs) return { title, contents };
  return elsewhere(title, contents, `${quote(title)} is open in another tab, so this is a copy of it.`);
}
