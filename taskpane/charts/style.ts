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

export const FONT_SIZES = { least: 6, usual: 9, most: 18 } as const;
export const MOST_COLUMNS = 8;

/** Where a surface is seen from, in the units of its box. */
export type Eye = Readonly<Record<"x" | "y" | "z", number>>;

export const FIRST_EYE: Eye = { x: -1.45, y: -1.7, z: 0.75 };

export interface AxisStyle {
  readonly label?: string;
  /** On a date axis, in UTC milliseconds. */
  readonly min?: number;
  readonly max?: number;
  readonly log?: boolean;
}

/** The user's choices, as plain JSON. Whatever is left out is chosen to suit the figure. */
export interface ChartStyle {
  /** Which of a result's figures to show. */
  readonly view?: string;
  /** A blank title, such as " ", leaves it out. */
  readonly title?: string;
  readonly x?: AxisStyle;
  readonly y?: AxisStyle;
  readonly z?: AxisStyle;
  readonly columns?: number;
  /** In points. */
  readonly fontSize?: number;
  readonly legend?: (typeof LEGEND_PLACES)[number];
  readonly dateFormat?: DateFormat;
  /** Draws a surface as a contour plot. */
  readonly contour?: boolean;
  readonly eye?: Eye;
}

/** The choices that carry over to another figure: not the title and the axes, which were set for this one. */
export function forView({ columns, fontSize, legend, dateFormat, contour, eye }: ChartStyle, view: string): ChartStyle {
  return { view, columns, fontSize, legend, dateFormat, contour, eye };
}

export const shockView = (shock: string): string => `Shock: ${shock}`;

/** Of a result's shocks, the one whose responses a style shows. The grid of them all starts with the first. */
export function shockShown(shocks: readonly string[], { view = "" }: ChartStyle = {}): string {
  const unpaged = view.replace(/, \d+ of \d+$/, "");
  return shocks.find((shock) => [view, unpaged].includes(shockView(shock))) ?? shocks[0];
}
