import { hashText } from "../../src/base/hash";
import type { SettingsStore } from "../../src/jobs/types";

const MOST_DRAFTS = 20;

/** The drafts of all workbooks, newest first. */
type Drafts = [name: string, text: string][];

/** On the web, the key tells apart the sites that frame the page. */
const storageKey = (): string => `${Office.context.partitionKey ?? ""}panelsheet.drafts`;

function stored(): Drafts {
  try {
    const drafts: unknown = JSON.parse(localStorage.getItem(storageKey()) ?? "[]");
    return Array.isArray(drafts) ? drafts.filter(Array.isArray).map(([name, text]) => [name, text]) : [];
  } catch {
    return [];
  }
}

/** A draft's name. Only an address tells one workbook from another, and a new workbook has none. */
function nameOf(key: string): string | undefined {
  const { url } = Office.context.document;
  return url ? `${hashText(url)} ${key}` : undefined;
}

/** Text kept in the web view's own storage. Where that is full or forbidden, a draft lasts as long as the pane. */
export const workbookDrafts: SettingsStore = {
  load: async (key) => stored().find(([name]) => name === nameOf(key))?.[1],
  async save(key, text) {
    const name = nameOf(key);
    if (!name) return;
    const drafts = [[name, text], ...stored().filter(([other]) => other !== name)];
    try {
      localStorage.setItem(storageKey(), JSON.stringify(drafts.slice(0, MOST_DRAFTS)));
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
    }
  },
};
