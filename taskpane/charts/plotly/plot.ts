import type { Figure } from "../figures/figure";
import { columnsOf, styled } from "../figures/styled";
import { ON_WHITE, type Palette } from "../palette";
import { type ChartStyle, FONT_SIZES } from "../style";
import { curvePlot } from "./curves";
import type { Canvas, Plot } from "./frame";
import { intervalPlot } from "./intervals";
import { contourPlot, surfacePlot } from "./surface";

const PIXELS_PER_POINT = 96 / 72;
/** 6.5 inches: the text of a Letter page with margins of an inch, and nearly that of A4. */
const PAPER_WIDTH = 624;

const fontSizeOf = (style: ChartStyle): number => PIXELS_PER_POINT * (style.fontSize ?? FONT_SIZES.usual);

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

/** On white, whatever the theme, with text of the size that the user set. */
export function paperPlot(figure: Figure, style: ChartStyle, width: number = PAPER_WIDTH): Plot {
  return plotOf(styled(figure, style), style, { width, fontSize: fontSizeOf(style), palette: ON_WHITE });
}

/** The least width of a panel in the pane, in pixels. */
const NARROWEST_PANEL = 88;

/** In a narrow pane the text is a little smaller, and a grid that can't fit is folded, unless the user chose it. */
export function panePlot(figure: Figure, style: ChartStyle, width: number, palette: Palette): Plot {
  const shown = styled(figure, style);
  if (shown.kind === "surface") return plotOf(shown, style, { width, fontSize: 0.9 * fontSizeOf(style), palette });
  const isTooWide = style.columns === undefined && width / (shown.columns ?? 1) < NARROWEST_PANEL;
  const folded = isTooWide ? { ...shown, columns: undefined } : shown;
  const scale = width / columnsOf(folded, 1) < 1.3 * NARROWEST_PANEL ? 0.8 : 0.92;
  return plotOf(folded, style, { width, fontSize: scale * fontSizeOf(style), palette });
}
