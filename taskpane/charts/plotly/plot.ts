import type { Figure } from "../figures/figure";
import { gridColumns, fontSizeOf, styled } from "../figures/styled";
import { ON_WHITE, type Palette, paletteFor } from "../palette";
import { type ChartStyle, FONT_SIZES, INCHES } from "../style";
import { curvePlot } from "./curves";
import type { Canvas, Plot } from "./frame";
import { intervalPlot } from "./intervals";
import { contourPlot, surfacePlot } from "./surface";

export const PIXELS_PER_INCH = 96;
const PIXELS_PER_POINT = PIXELS_PER_INCH / 72;

/** A figure's size, in pixels. Without a height, a figure takes what it needs. */
export type PaperSize = Pick<Canvas, "width" | "height">;

export function paperSizeOf({ width = INCHES.usualWidth, height }: ChartStyle): PaperSize {
  return { width: Math.round(PIXELS_PER_INCH * width), height: height && Math.round(PIXELS_PER_INCH * height) };
}

function plotOf(figure: Figure, style: ChartStyle, canvas: Canvas): Plot {
  switch (figure.kind) {
    case "curves":
      return curvePlot(figure, style, canvas);
    case "intervals":
      return intervalPlot(figure, canvas);
    case "surface":
      return style.contour ? contourPlot(figure, canvas) : surfacePlot(figure, style, canvas);
  }
}

function canvasOf(figure: Figure, style: ChartStyle, theme: Palette, size: PaperSize, textScale: number = 1): Canvas {
  const fontSize = textScale * PIXELS_PER_POINT * fontSizeOf(figure, style);
  return { ...size, fontSize, note: style.note, palette: paletteFor(style, theme) };
}

/** A figure for print: on white, whatever the theme, with text of the size that the user set. */
export function paperPlot(figure: Figure, style: ChartStyle, size: PaperSize = paperSizeOf(style)): Plot {
  return plotOf(styled(figure, style), style, canvasOf(figure, style, ON_WHITE, size));
}

/** The least width of a panel in the pane, in pixels. */
const NARROWEST_PANEL = 88;

/**
 * The paper's shape, at no more than its width, with text a little smaller. A grid whose columns mean something keeps
 * them, and may be wider than the pane.
 */
export function panePlot(figure: Figure, style: ChartStyle, room: number, theme: Palette): Plot {
  const shown = styled(figure, style);
  const paper = paperSizeOf(style);
  const gridWidth =
    shown.kind !== "surface" && style.columns === undefined ? NARROWEST_PANEL * (shown.columns ?? 1) : 0;
  const width = Math.max(gridWidth, style.width ? Math.min(room, paper.width) : room);
  const size = { width, height: paper.height && (width * paper.height) / paper.width };
  const isCramped = shown.kind !== "surface" && width / gridColumns(shown, 1) < 1.3 * NARROWEST_PANEL;
  const textScale = isCramped && fontSizeOf(figure, style) > FONT_SIZES.inWideGrid ? 0.8 : 0.92;
  return plotOf(shown, style, canvasOf(figure, style, theme, size, textScale));
}
