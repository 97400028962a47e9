import type { Cell } from "../../../src/base/cells";
import type { Position, Workbook } from "../../../workbook/workbook";
import type { ChartStyle } from "../style";
import type { Anchor } from "./anchors";

const KEY = "panelsheet.charts";
const VERSION = 1;

/** A chart that was put on a sheet. The user may since have moved, resized or deleted it. */
export interface Slot {
  readonly name: string;
  readonly at: Position;
  readonly width: number;
  readonly height: number;
  /** The key of the exhibit that it shows. */
  readonly shows: string;
  readonly isNative: boolean;
}

/** One formula's charts. */
export interface ChartRecord {
  /** Part of its charts' names, by which its sheet is known again after being renamed or copied. */
  readonly id: string;
  readonly sheet: string;
  readonly formula: Anchor;
  readonly companion?: Anchor;
  /** The first cell of the result, as last seen. */
  readonly firstCell: Cell;
  readonly style: ChartStyle;
  /** The space for the charts, in pixels. */
  readonly width: number;
  readonly columnWidths: readonly number[];
  readonly slots: readonly Slot[];
}

export interface RecordStore {
  readonly records: readonly ChartRecord[];
  /** Writes nothing if nothing has changed, or if a later version wrote what is there. */
  save(records: readonly ChartRecord[]): Promise<void>;
}

function parse(text: string | undefined): { version?: number; records?: Partial<ChartRecord>[] } {
  try {
    return JSON.parse(text ?? "{}") ?? {};
  } catch {
    return {};
  }
}

const isWhole = (record: Partial<ChartRecord> | null): record is ChartRecord =>
  !!(record?.id && record.formula && record.style && Array.isArray(record.slots) && record.slots.length > 0);

const queues = new WeakMap<Workbook, Promise<unknown>>();

/** Lends the workbook's records to one piece of work at a time, so that none saves over another's changes. */
export function withRecords<T>(workbook: Workbook, work: (store: RecordStore) => Promise<T>): Promise<T> {
  const done = (queues.get(workbook) ?? Promise.resolve()).then(async () => {
    const { version = 0, records: found } = parse(await workbook.settings.load(KEY));
    const records = version === VERSION && Array.isArray(found) ? found.filter(isWhole) : [];
    const save: RecordStore["save"] = async (changed) => {
      if (version > VERSION || JSON.stringify(changed) === JSON.stringify(records)) return;
      await workbook.settings.save(KEY, JSON.stringify({ version: VERSION, records: changed }));
    };
    return work({ records, save });
  });
  queues.set(
    workbook,
    done.catch(() => undefined),
  );
  return done;
}
