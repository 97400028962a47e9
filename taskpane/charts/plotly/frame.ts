import type { Annotations, Data, Layout, Legend } from "plotly.js";
import type { Palette } from "../palette";
import type { ChartStyle } from "../style";
import { FONT_FAMILY, linesOf, textWidth, wrap } from "./text";

/** What a figure is drawn on. Lengths are in pixels. */
export interface Canvas {
  readonly width: number;
  /** Without a height, or with one too small to read, the figure takes what it needs. */
  readonly height?: number;
  readonly note?: string;
  readonly fontSize: number;
  readonly palette: Palette;
}

/** What Plotly draws. */
export interface Plot {
  readonly data: Data[];
  readonly layout: Partial<Layout> & { width: number; height: number; annotations: Partial<Annotations>[] };
  readonly needsWebGl?: true;
}

export const LINE_HEIGHT = 1.3;
const TITLE_SCALE = 1.15;
const NOTE_SCALE = 0.88;
const MOST_NOTE_LINES = 20;
const EDGE = 4;
/** A legend's sample of a line, with the space around it. */
const SAMPLE_WIDTH = 46;

/** The title, the legend and the note, around the space that is left for the panels. */
export interface Frame {
  readonly innerWidth: number;
  /** What is left of a height that the user chose. */
  readonly innerHeight?: number;
  /** A name as the legend has room for it. */
  entry(name: string): string;
  layout(innerHeight: number): Plot["layout"];
}

const LEGENDS: Record<"bottom" | "top" | "left" | "right", Partial<Legend>> = {
  bottom: { orientation: "h", x: 0.5, xanchor: "center", y: 0, yanchor: "top" },
  top: { orientation: "h", x: 0.5, xanchor: "center", y: 1, yanchor: "bottom" },
  left: { x: 0, xanchor: "right", y: 0.5, yanchor: "middle" },
  right: { x: 1, xanchor: "left", y: 0.5, yanchor: "middle" },
};

export function frameOf(
  title: string,
  names: readonly string[],
  wanted: ChartStyle["legend"],
  { width, height: wantedHeight, note = "", fontSize, palette }: Canvas,
): Frame {
  const place = names.length > 0 ? (wanted ?? "bottom") : "none";
  const isBeside = place === "left" || place === "right";
  const shortened = (name: string): string[] => wrap(name, width * (isBeside ? 0.4 : 0.9) - SAMPLE_WIDTH, fontSize, 1);
  const widths = names.map((name) => SAMPLE_WIDTH + textWidth(shortened(name).join(""), fontSize));
  const widest = Math.max(0, ...widths);
  // Entries that don't fit on one line are set in columns of equal width.
  const isOneLine = widths.reduce((sum, one) => sum + one, 0) <= width - 2 * EDGE;
  const legendLines = isOneLine ? 1 : Math.ceil(names.length / Math.max(1, Math.floor((width - 2 * EDGE) / widest)));
  const legendSize = isBeside ? widest : legendLines * (Math.max(16, LINE_HEIGHT * fontSize) + 3) + 10;
  const side = (name: typeof place): number => EDGE + (place === name ? legendSize : 0);

  const titleSize = TITLE_SCALE * fontSize;
  const titleLines = wrap(title, 0.92 * width, titleSize, 3);
  const titleHeight = titleLines.length === 0 ? 0 : (titleLines.length * LINE_HEIGHT + 0.5) * titleSize;
  const noteSize = NOTE_SCALE * fontSize;
  const noteLines = wrap(note, width - 3 * EDGE, noteSize, MOST_NOTE_LINES);
  const noteHeight = noteLines.length === 0 ? 0 : (noteLines.length * LINE_HEIGHT + 0.4) * noteSize;
  const margin = { l: side("left"), r: side("right"), t: side("top") + titleHeight, b: side("bottom") + noteHeight };
  const noteLabel: Partial<Annotations> = {
    text: linesOf(noteLines),
    font: { size: noteSize },
    align: "left",
    ...{ xref: "paper", x: 0, xanchor: "left", xshift: EDGE - margin.l },
    ...{ yref: "paper", y: 0, yanchor: "bottom", yshift: EDGE - margin.b },
    showarrow: false,
    borderpad: 0,
  };
  return {
    innerWidth: width - margin.l - margin.r,
    innerHeight: wantedHeight && Math.max(fontSize, wantedHeight - margin.t - margin.b),
    entry: (name) => linesOf(shortened(name)),
    layout: (innerHeight) => {
      const height = Math.round(margin.t + innerHeight + margin.b);
      return {
        width,
        height,
        margin: { ...margin, autoexpand: false },
        font: { family: FONT_FAMILY, size: fontSize, color: palette.text },
        paper_bgcolor: palette.background,
        plot_bgcolor: palette.background,
        // A title is placed by its first line's baseline.
        title: {
          text: linesOf(titleLines),
          font: { size: titleSize, weight: "bold" },
          x: 0.5,
          y: 1 - (EDGE + titleSize) / height,
          yanchor: "bottom",
        },
        annotations: noteLines.length > 0 ? [noteLabel] : [],
        showlegend: place !== "none",
        legend: { ...(place !== "none" && LEGENDS[place]), tracegroupgap: 0, bgcolor: "rgba(0,0,0,0)" },
        hovermode: "closest",
        hoverlabel: {
          bgcolor: palette.background,
          bordercolor: palette.axis,
          align: "left",
          font: { family: FONT_FAMILY, size: 12, color: palette.text },
        },
      };
    },
  };
}
