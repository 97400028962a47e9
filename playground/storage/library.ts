import type { SavedWorkbook } from "./saved-workbook";

const DATABASE = "panelsheet";
/** Workbooks by title, without their cells. */
const WORKBOOKS = "workbooks";
/** The workbooks' blocks of cells, by title, sheet id and number, so that an edit rewrites only its own block. */
const BLOCKS = "blocks";
/** After a reload, the page before may take a moment to let go of its workbook. */
const CLAIM_WAIT_MS = 2000;

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** Every key that starts with `parts`, and goes on with `from` or more. An array sorts after any text or number. */
function keysUnder(parts: readonly string[], from: number = 0): IDBKeyRange {
  return IDBKeyRange.bound([...parts, from], [...parts, []]);
}

/** The workbooks that this browser keeps, by title. */
export class WorkbookLibrary {
  /** By title: the blocks that the database is known to hold. */
  private readonly stored: Map<string, SavedWorkbook["cells"]> = new Map();

  private constructor(private readonly database: IDBDatabase | undefined) {}

  /** Where the browser allows no storage, the library is empty and refuses every write. */
  static async open(): Promise<WorkbookLibrary> {
    try {
      const request = indexedDB.open(DATABASE);
      request.onupgradeneeded = () => [WORKBOOKS, BLOCKS].forEach((name) => request.result.createObjectStore(name));
      const database = await resultOf(request);
      const isFamiliar = [WORKBOOKS, BLOCKS].every((name) => database.objectStoreNames.contains(name));
      return new WorkbookLibrary(isFamiliar ? database : undefined);
    } catch {
      return new WorkbookLibrary(undefined);
    }
  }

  async titles(): Promise<string[]> {
    if (!this.database) return [];
    return (await resultOf(this.database.transaction(WORKBOOKS).objectStore(WORKBOOKS).getAllKeys())).map(String);
  }

  /** Whatever is kept under the title, unchecked. */
  async read(title: string): Promise<unknown> {
    if (!this.database) return undefined;
    const transaction = this.database.transaction([WORKBOOKS, BLOCKS]);
    const [record, keys, blocks] = await Promise.all([
      resultOf(transaction.objectStore(WORKBOOKS).get(title)),
      resultOf(transaction.objectStore(BLOCKS).getAllKeys(keysUnder([title]))),
      resultOf(transaction.objectStore(BLOCKS).getAll(keysUnder([title]))),
    ]);
    if (record === undefined) return undefined;
    const cells: Record<string, string[]> = {};
    (keys as [string, string, number][]).forEach(([, sheetId, n], i) => ((cells[sheetId] ??= [])[n] = blocks[i]));
    this.stored.set(title, cells);
    return { ...record, cells };
  }

  async write(title: string, { cells, ...record }: SavedWorkbook): Promise<void> {
    const earlier = this.stored.get(title);
    this.stored.set(title, cells);
    try {
      await this.change((workbooks, blocks) => {
        workbooks.put(record, title);
        if (!earlier) blocks.delete(keysUnder([title]));
        for (const sheetId in earlier) blocks.delete(keysUnder([title, sheetId], cells[sheetId]?.length));
        for (const [sheetId, texts] of Object.entries(cells)) {
          texts.forEach((text, n) => text !== earlier?.[sheetId]?.[n] && blocks.put(text, [title, sheetId, n]));
        }
      });
    } catch (error) {
      this.stored.delete(title);
      throw error;
    }
  }

  remove(title: string): Promise<void> {
    this.stored.delete(title);
    return this.change((workbooks, blocks) => {
      workbooks.delete(title);
      blocks.delete(keysUnder([title]));
    });
  }

  /** The nearest title that no workbook has, whether saved or open in another tab. */
  async freeTitle(wanted: string): Promise<string> {
    const { held = [] } = await navigator.locks.query();
    const taken = new Set([...(await this.titles()), ...held.map(({ name }) => name?.slice(DATABASE.length + 1))]);
    let title = wanted;
    for (let copy = 2; taken.has(title); copy++) title = `${wanted} (${copy})`;
    return title;
  }

  /** Reserves a title for as long as this page lives, so that two tabs never write over each other's work. */
  claim(title: string): Promise<boolean> {
    return new Promise((resolve) => {
      const hold = (): Promise<never> => new Promise(() => resolve(true));
      const signal = AbortSignal.timeout(CLAIM_WAIT_MS);
      navigator.locks.request(`${DATABASE}:${title}`, { signal }, hold).catch(() => resolve(false));
    });
  }

  private change(request: (workbooks: IDBObjectStore, blocks: IDBObjectStore) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!this.database) throw new Error("This browser allows the page no storage.");
      const transaction = this.database.transaction([WORKBOOKS, BLOCKS], "readwrite");
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error);
      request(transaction.objectStore(WORKBOOKS), transaction.objectStore(BLOCKS));
      // The transaction is committed at once, since the page may be closing.
      transaction.commit();
    });
  }
}
