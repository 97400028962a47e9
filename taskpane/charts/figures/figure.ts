import type { DateFormat } from "../style";

/** A run of cells down one column of a result, counted from the result's top left cell. */
export interface CellRun {
  readonly of: "table" | "companion";
  readonly row: number;
  readonly column: number;
  readonly rows: number;
}

export interface PlottedValues {
  /** `null` is a gap. Dates are UTC milliseconds. */
  readonly numbers: readonly (number | null)[];
  /** Where the numbers stand in the result, if they stand together. A native chart is bound to those cells. */
  readonly cells?: CellRun | "row numbers";
}

export interface Axis {
  readonly label: string;
  readonly min?: number;
  readonly max?: number;
  readonly log?: boolean;
  /** Ticks fall on whole numbers. */
  readonly whole?: boolean;
  /** Shares, which are shown as percentages. */
  readonly percent?: true;
  /** Marks a date axis. */
  readonly dateFormat?: DateFormat;
  /** On a date axis, the shortest format that tells the periods apart. */
  readonly periodFormat?: DateFormat;
  /** On a time axis, what a spreadsheet can make of the cells. */
  readonly periods?: "numbers" | "serials" | "labels";
}

export interface Band {
  readonly lower: PlottedValues;
  readonly upper: PlottedValues;
  /** The places where the band has no limits because it holds every value. Elsewhere, a missing limit is a gap. */
  readonly unbounded?: readonly number[];
}

export interface Series {
  readonly name: string;
  /** Points are open and may be many. Dots are filled, and so are bars, which show their bands as intervals. */
  readonly mark: "line" | "points" | "dots" | "bars";
  /** A place in the palette, or grey for what is only there to compare with. */
  readonly look: number | "grey";
  /** The user's own colour, as `#rrggbb`. */
  readonly color?: string;
  readonly x: PlottedValues;
  readonly y: PlottedValues;
  readonly band?: Band;
  readonly jointBand?: Band;
  readonly innerBand?: Band;
  /** What to call each point under the pointer. */
  readonly pointNames?: readonly string[];
  /** The series has no cells, but a native chart can do without it. */
  readonly dispensable?: true;
}

export interface CurvePanel {
  readonly title: string;
  readonly series: readonly Series[];
  /** The height of a horizontal line, which is always in view. */
  readonly reference?: number;
  /** The place of a dashed vertical line. */
  readonly divider?: number;
}

export interface Interval {
  readonly name: string;
  readonly value: number | null;
  readonly lower: number | null;
  readonly upper: number | null;
}

export interface IntervalPanel {
  readonly title: string;
  readonly intervals: readonly Interval[];
  /** The place of a vertical line, which is always in view. */
  readonly reference?: number;
}

interface Titled {
  /** The figure's name among those of its result. */
  readonly view: string;
  readonly title: string;
  /** The figure goes on a sheet only if the user has chosen it. */
  readonly alternative?: true;
  readonly x: Axis;
}

/** The confidence levels of a figure's bands. A joint band has the outer one. */
export interface Levels {
  readonly outer: number;
  readonly inner?: number;
}

/** Each panel has its own scales. */
export interface Curves extends Titled {
  readonly kind: "curves";
  readonly y: Axis;
  /** The panels, row by row. */
  readonly panels: readonly CurvePanel[];
  /** The number of the grid's columns, where they mean something. */
  readonly columns?: number;
  /** However many its panels, the figure isn't split into pages. */
  readonly isWhole?: true;
  readonly levels?: Levels;
  /** The user's names for the kinds of band. */
  readonly keyNames?: Readonly<Record<string, string>>;
}

export interface Intervals extends Titled {
  readonly kind: "intervals";
  readonly panels: readonly IntervalPanel[];
  readonly color?: string;
  readonly columns?: number;
}

export interface Surface extends Titled {
  readonly kind: "surface";
  readonly y: Axis;
  readonly z: Axis;
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  /** A row for each of `ys`. */
  readonly heights: readonly (readonly (number | null)[])[];
  readonly lowest?: { readonly x: number; readonly y: number; readonly z: number };
}

/** What a chart shows, as plain data. Its text is literal, whatever characters it holds. */
export type Figure = Curves | Intervals | Surface;
