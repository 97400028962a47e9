import type { Cell, InputRange } from "../src/base/cells";
import type { SettingsStore } from "../src/jobs/types";
import type { Extent, Position } from "./positions";
import type { SheetCopy } from "./sheet-copy";

export type { Extent, Position };

export interface CellAddress extends Position {
  readonly sheet: string;
}

export interface Area extends Extent {
  readonly sheet: string;
}

/** A table or a named range. Its area includes a table's header row. */
export interface NamedArea {
  readonly name: string;
  readonly kind: "table" | "range";
  readonly area: Area;
}

/** A cell that holds a Panelsheet formula. */
export interface FormulaCell extends CellAddress {
  /** The formula as typed in English, from its `=`. */
  readonly formula: string;
  readonly status: "done" | "busy" | "error";
  /** The whole message of an error; otherwise empty. */
  readonly message: string;
  /** The spreadsheet wouldn't make the call, as Excel on the web won't with a large range. */
  readonly isRefused?: true;
  /** The cells that it fills, from the formula's own. */
  readonly spill: Area;
}

export type CellStyle = "title" | "heading" | "header" | "label" | "input" | "remark" | "warning";

/** A new sheet. Text in `values` stays text, whatever it starts with; only `formulas` are evaluated. */
export interface SheetPlan {
  /** The name is made valid and unique, so formulas must refer to their own sheet without its name. */
  readonly name: string;
  /** `null` leaves a cell empty. */
  readonly values: readonly (Position & { readonly cells: readonly (readonly Cell[])[] })[];
  readonly formulas?: readonly (Position & { readonly formula: string })[];
  readonly formats?: readonly (Extent & {
    readonly style?: CellStyle;
    readonly numberFormat?: string;
    readonly alignRight?: true;
    /** Aligned left, a little way in from the edge. */
    readonly indent?: true;
  })[];
  /** Names that only this sheet knows. Their formulas start with `=`, and refer to it as its cells' formulas do. */
  readonly names?: Readonly<Record<string, string>>;
  /** In pixels, from the first column. */
  readonly columnWidths?: readonly number[];
}

export interface NativeSeries {
  readonly name: string;
  /** x and y are one column each, on the chart's own sheet. Without x, the points are numbered from 1. */
  readonly x?: Extent;
  readonly y: Extent;
  /** `#rrggbb`. */
  readonly color: string;
  readonly line: "solid" | "dash" | "dot" | "dashdot" | "none";
  /** In points. */
  readonly weight: number;
  readonly markers: boolean;
  readonly inLegend: boolean;
}

export interface NativeAxis {
  readonly title: string;
  readonly min?: number;
  readonly max?: number;
  readonly log?: boolean;
  readonly numberFormat?: string;
}

/** A chart bound to cells, which outlives the add-in. */
export interface NativeChart {
  readonly title: string;
  readonly x: NativeAxis;
  readonly y: NativeAxis;
  /** The x cells are text, such as `2001Q1`, and are spaced evenly as labels. */
  readonly textX?: boolean;
  readonly series: readonly NativeSeries[];
  readonly legend: "top" | "bottom" | "left" | "right" | "none";
  readonly fontSize: number;
}

export interface SheetChart {
  /** Unique on its sheet. */
  readonly name: string;
  /** The cell under its top left corner. */
  readonly at: Position;
  /** From that cell's corner. Lengths are in pixels. */
  readonly offset?: { readonly x: number; readonly y: number };
  readonly width: number;
  readonly height: number;
  readonly description: string;
  /** `before` is what the chart of this name was last drawn from, by which the user's own formatting is told apart. */
  readonly content: { readonly native: NativeChart; readonly before?: NativeChart } | { readonly pngBase64: string };
}

/** Where results may have changed. */
export interface Change {
  /** Without a sheet, the change may be anywhere. */
  readonly sheet?: string;
  /** Someone else who has the workbook open made the edit. */
  readonly isRemote?: boolean;
}

export type ChartWriter = Pick<Workbook, "putChart" | "removeChart" | "settings">;

/** A row's height in pixels, as each host has it until the user changes it. */
export const ROW_HEIGHTS = { excel: 20, playground: 24 } as const;

export const WAITING_NOTICE = "Waiting for Excel. If you are typing in a cell, press Enter or Esc there.";

type Unsubscribe = () => void;

/** All that the pane knows of its spreadsheet. One contract suite holds Excel and the playground to it. */
export interface Workbook {
  readonly host: "excel" | "playground";
  /** Without native charts, `putChart` takes only images. */
  readonly hasNativeCharts: boolean;
  readonly settings: SettingsStore;
  /** Text kept for this workbook but outside it, where a write to `settings` would disturb the user's Undo. */
  readonly drafts?: SettingsStore;
  /** A link that downloads a file does nothing here. */
  readonly ignoresDownloads?: boolean;

  sheetNames(): Promise<string[]>;
  /** By each sheet's name: an id that outlasts a change of name, at least while the workbook is open. */
  sheetIds(): Promise<Record<string, string>>;
  namedAreas(): Promise<NamedArea[]>;
  /** The cells that a formula on `ownSheet` means by an address, a spill (`A1#`), a name or a part of a table. */
  resolve(reference: string, ownSheet: string): Promise<Area | undefined>;
  selection(): Promise<Area>;
  /** The block of filled cells around one cell; for a larger area, the part of it that is in use. */
  dataAround(area: Area): Promise<Area>;
  /** Full precision, spilled cells included. A blank is `null`; an error is `{ error: "#N/A" }`. Any size. */
  read(area: Area): Promise<InputRange>;
  /** Shows the area's sheet, and selects it. */
  select(area: Area): Promise<void>;

  /** Every cell whose formula calls a Panelsheet function, on one sheet or on all. */
  formulas(sheet?: string): Promise<FormulaCell[]>;
  /** Recalculates Panelsheet's formulas, for data given by name, whose changes the spreadsheet doesn't track. */
  refresh(): Promise<void>;

  /** Adds and shows a sheet, and returns its name. If any step fails, no sheet is left. */
  addSheet(plan: SheetPlan): Promise<string>;
  /** Only for taking back a sheet that the pane has just added. */
  removeSheet(name: string): Promise<void>;
  /** Puts a formula at the top left of `area`. Rejects, changing nothing, unless the whole area is empty. */
  addFormula(area: Area, formula: string): Promise<void>;
  /** Adds a chart. One of the same name is updated, and keeps the place, size and formatting that the user gave it. */
  putChart(sheet: string, chart: SheetChart): Promise<void>;
  chartNames(sheet: string): Promise<string[]>;
  removeChart(sheet: string, name: string): Promise<void>;
  /** Makes all that `work` writes through `writer` one step of Undo, if the spreadsheet can. */
  inOneStep?<T>(work: (writer: ChartWriter) => Promise<T>): Promise<T>;
  /** A sheet's values, looks and charts, these as pictures. */
  copyOf(sheet: string): Promise<SheetCopy>;
  /** Hands the user an .xlsx file: as a new workbook in Excel, and otherwise as a download of that title. */
  openFile(title: string, bytes: Uint8Array<ArrayBuffer>): Promise<void>;

  onSelectionChanged(listener: () => void): Unsubscribe;
  /** Fires after results may have changed. */
  onCalculated(listener: (change?: Change) => void): Unsubscribe;
  /** Tells, at once and at each change, whether requests are being held back, as they are while a cell is edited. */
  onWaiting?(listener: (isWaiting: boolean) => void): Unsubscribe;
}
