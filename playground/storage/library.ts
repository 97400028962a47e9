import type { SavedWorkbook } from "./saved-workbook";

const DATABASE = "panelsheet";
const STORE = "workbooks";
/** After a reload, the page before may take a moment to let go of its workbook. */
const CLAIM_WAIT_MS = 2000;

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** The workbooks that this browser keeps, by title. */
export class Library {
  private constructor(private readonly database: IDBDatabase | undefined) {}

  /** Where the browser allows no storage, the library is empty and refuses every write. */
  static async open(): Promise<Library> {
    try {
      const request = indexedDB.open(DATABASE);
      request.onupgradeneeded = () => request.result.createObjectStore(STORE);
      const database = await resultOf(request);
      return new Library(database.objectStoreNames.contains(STORE) ? database : undefined);
    } catch {
      return new Library(undefined);
    }
  }

  async titles(): Promise<string[]> {
    const keys = this.database && (await resultOf(this.database.transaction(STORE).objectStore(STORE).getAllKeys()));
    return keys?.map(String) ?? [];
  }

  async read(title: string): Promise<unknown> {
    return this.database && resultOf(this.database.transaction(STORE).objectStore(STORE).get(title));
  }

  write(title: string, workbook: SavedWorkbook): Promise<void> {
    return this.change((store) => store.put(workbook, title));
  }

  remove(title: string): Promise<void> {
    return this.change((store) => store.delete(title));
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

  private change(request: (store: IDBObjectStore) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!this.database) throw new Error("This browser allows the page no storage.");
      const transaction = this.database.transaction(STORE, "readwrite");
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error);
      request(transaction.objectStore(STORE));
      // At once, since the page may be closing.
      transaction.commit();
    });
  }
}
