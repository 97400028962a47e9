export const LEGEND_PLACES = ["bottom", "top", "right", "left", "none"] as const;

/** Each date format, as Plotly and as Excel spell it. Excel has no code for a quarter. */
export const DATE_FORMATS = {
  year: { example: "2024", plotly: "%Y", excel: "yyyy" },
  quarter: { example: "2024Q1", plotly: "%YQ%q", excel: "yyyy-mm" },
  month: { example: "2024-03", plotly: "%Y-%m", excel: "yyyy-mm" },
  monthName: { example: "Mar 2024", plotly: "%b %Y", excel: "mmm yyyy" },
  day: { example: "2024-03-31", plotly: "%Y-%m-%d", excel: "yyyy-mm-dd" },
  dayName: { example: "31 Mar 2024", plotly: "%-d %b %Y", excel: "d mmm yyyy" },
} as const;

export type DateFormat = keyof typeof DATE_FORMATS;

export const FONT_SIZES = { least: 6, inWideGrid: 7, usual: 9, most: 18 } as const;
export const MOST_COLUMNS = 8;

/** Where a surface is seen from, in the units of its box. */
export type Eye = Readonly<Record<"x" | "y" | "z", number>>;

export const FIRST_EYE: Eye = { x: -1.45, y: -1.7, z: 0.75 };

export interface AxisStyle {
  readonly label?: string;
  /** The axis's ends: on a date axis, in UTC milliseconds. */
  readonly min?: number;
  readonly max?: number;
  readonly log?: boolean;
}

/** A figure's size, in inches. The usual width is the text of a Letter page, and nearly that of A4. */
export const INCHES = { least: 1.5, usualWidth: 6.5, most: 13 } as const;

/** What the user chose for some of a figure's parts, by the name that each has unless it is renamed. */
export type ByName = Readonly<Record<string, string>>;

/** Names are the user's, so one may be "constructor". */
export function chosenFor(choices: ByName | undefined, name: string): string | undefined {
  const choice: unknown = choices?.[name];
  return typeof choice === "string" ? choice : undefined;
}

/** The choices that were made for one figure, and would mislead on another. */
export interface ViewStyle {
  /** A blank text, such as " ", is left out: here, on an axis, over a panel or in the legend. */
  readonly title?: string;
  readonly x?: AxisStyle;
  readonly y?: AxisStyle;
  readonly z?: AxisStyle;
}

/** The user's choices, as plain JSON. Whatever is left out is chosen to suit the figure. */
export interface ChartStyle extends ViewStyle {
  /** Which of a result's figures to show. */
  readonly view?: string;
  readonly otherViews?: Readonly<Record<string, ViewStyle | undefined>>;
  readonly panels?: ByName;
  /** The names of the legend's entries. */
  readonly entries?: ByName;
  /** Colours as `#rrggbb`, by the place in the palette that each replaces. */
  readonly colors?: Readonly<Record<string, string>>;
  readonly greyscale?: true;
  readonly hidesBands?: true;
  /** A line under the figure: its source, say. */
  readonly note?: string;
  /** The figure's size, in inches. */
  readonly width?: number;
  readonly height?: number;
  readonly columns?: number;
  /** The text's size, in points. */
  readonly fontSize?: number;
  readonly legend?: (typeof LEGEND_PLACES)[number];
  readonly dateFormat?: DateFormat;
  /** Draws a surface as a contour plot. */
  readonly contour?: boolean;
  readonly eye?: Eye;
}

export const hasOwnSize = ({ width, height }: ChartStyle): boolean => width !== undefined || height !== undefined;

/** The style for another of the result's figures. This one's title and axes are put by until it is shown again. */
export function forView({ view: left, title, x, y, z, otherViews, ...shared }: ChartStyle, view: string): ChartStyle {
  const isEdited = left !== undefined && (title || x || y || z);
  const { [view]: own, ...others } = { ...otherViews, ...(isEdited && { [left]: { title, x, y, z } }) };
  return { view, ...shared, ...own, ...(Object.keys(others).length > 0 && { otherViews: others }) };
}

export const shockView = (shock: string): string => `Shock: ${shock}`;

/** Of a result's shocks, the one whose responses a style shows. The grid of them all starts with the first. */
export function shockShown(shocks: readonly string[], { view = "" }: ChartStyle = {}): string {
  const unpaged = view.replace(/, \d+ of \d+$/, "");
  return shocks.find((shock) => [view, unpaged].includes(shockView(shock))) ?? shocks[0];
}
