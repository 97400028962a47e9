import type { Cell } from "../../../src/base/cells";
import { hasShape } from "../../../src/base/shape";
import type { SettingsStore } from "../../../src/jobs/types";
import { openStore, type StoredFormat, withStore } from "../../../src/jobs/versioned-store";
import type { NativeChart, Position, SheetChart, Workbook } from "../../../workbook/workbook";
import type { ChartStyle } from "../style";
import type { Anchor } from "./anchors";

/** A chart that was put on a sheet. The user may since have moved, resized or deleted it. */
export interface Slot {
  readonly name: string;
  readonly at: Position;
  readonly offset?: SheetChart["offset"];
  readonly width: number;
  readonly height: number;
  /** The key of the `PlannedChart` that the slot shows. */
  readonly shows: string;
  readonly isNative: boolean;
  /** What a native chart was drawn from. The records of 0.1.0 lack it. */
  readonly native?: NativeChart;
}

/** One formula's charts, and their style. A result that is charted only in the pane has no slots. */
export interface ChartRecord {
  /** Part of its charts' names, by which its sheet is known again after being renamed or copied. */
  readonly id: string;
  readonly sheet: string;
  readonly formula: Anchor;
  readonly companion?: Anchor;
  /** The first cell of the result, as last seen. */
  readonly firstCell: Cell;
  readonly style: ChartStyle;
  /** What the wizard that made the charts keeps their style under. */
  readonly styleName?: string;
  /** The space for the charts, in pixels. */
  readonly width: number;
  /** The height of the band that they run along, from left to right. Without one, they run down. */
  readonly band?: number;
  /** The figure has too many panels to show them as native charts in its band. */
  readonly asPictures?: true;
  /** The style's size has changed since the charts were placed. */
  readonly isResized?: true;
  readonly columnWidths: readonly number[];
  readonly slots: readonly Slot[];
}

export const newRecordId = (): string => crypto.getRandomValues(new Uint32Array(1))[0].toString(36);

export interface RecordStore {
  readonly records: readonly ChartRecord[];
  /** Saves the records, unless they are unchanged or a later version wrote those in the workbook. */
  save(records: readonly ChartRecord[], through?: SettingsStore): Promise<void>;
}

const POSITION: Position = { row: 0, column: 0 };
const ANCHOR: Anchor = { ...POSITION, shape: "", rank: 0, alike: 0 };
const NATIVE = { title: "", x: {}, y: {}, series: [{ y: POSITION }] };
const SLOT = { name: "", at: POSITION, width: 0, height: 0, shows: "", "offset?": { x: 0, y: 0 }, "native?": NATIVE };
const RECORD = {
  id: "",
  sheet: "",
  formula: ANCHOR,
  "companion?": ANCHOR,
  style: {},
  width: 0,
  columnWidths: [0],
  slots: [SLOT],
};

const isWhole = (record: unknown): record is ChartRecord => hasShape(record, RECORD);

const FORMAT: StoredFormat<{ records: readonly ChartRecord[] }> = {
  key: "panelsheet.charts",
  version: 1,
  read: ({ records }) => ({ records: Array.isArray(records) ? records.filter(isWhole) : [] }),
};

const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

type Records = readonly ChartRecord[];

/** Our changes to `opened`, with those that someone else who has the workbook open has saved meanwhile. */
function merged(opened: Records, ours: Records, theirs: Records): ChartRecord[] {
  const twinIn = (records: Records, { id, sheet }: ChartRecord): ChartRecord | undefined =>
    records.find((other) => other.id === id && other.sheet === sheet);
  return [
    ...ours.map((record) => (isSame(record, twinIn(opened, record)) && twinIn(theirs, record)) || record),
    ...theirs.filter((record) => !twinIn(opened, record) && !twinIn(ours, record)),
  ];
}

/** Lends the workbook's records to one piece of work at a time. */
export function withRecords<T>(workbook: Workbook, work: (store: RecordStore) => Promise<T>): Promise<T> {
  return withStore(workbook.settings, FORMAT, ({ state: { records } }) =>
    work({
      records,
      async save(changed, through = workbook.settings) {
        if (isSame(changed, records)) return;
        const { state, save } = await openStore(through, FORMAT);
        await save?.({ records: merged(records, changed, state.records) });
      },
    }),
  );
}
