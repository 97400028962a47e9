import type * as Plotly from "plotly.js";
import type { Figure } from "../figures/figure";
import type { ChartStyle } from "../style";
import type { Plot } from "./frame";
import { paperPlot, type PaperSize, PIXELS_PER_INCH } from "./plot";

export type PlotlyLibrary = typeof Plotly;

/** No toolbar, and so no link to any service. The wheel scrolls the pane. */
export const CONFIG: Partial<Plotly.Config> = {
  displayModeBar: false,
  showTips: false,
  scrollZoom: false,
  showAxisRangeEntryBoxes: false,
  typesetMath: false,
};

/** Each bundle is some 500 kB to fetch, so neither loads until a chart needs it. */
export async function libraryFor({ needsWebGl }: Plot): Promise<PlotlyLibrary> {
  const bundle = needsWebGl
    ? import(/* webpackChunkName: "plotly-gl3d" */ "plotly.js-gl3d-dist-min")
    : import(/* webpackChunkName: "plotly-cartesian" */ "plotly.js-cartesian-dist-min");
  return (await bundle).default;
}

let webGl: boolean | undefined;

export function hasWebGl(): boolean {
  if (webGl === undefined) {
    const context = document.createElement("canvas").getContext("webgl");
    context?.getExtension("WEBGL_lose_context")?.loseContext();
    webGl = context !== null;
  }
  return webGl;
}

/** Without WebGL, a surface is drawn as a contour plot. */
export function drawable(figure: Figure, style: ChartStyle): ChartStyle {
  return figure.kind === "surface" && !hasWebGl() ? { ...style, contour: true } : style;
}

export interface Picture {
  /** The picture, as a `data:` address. */
  readonly url: string;
  /** The picture's size, in CSS pixels: 96 to the inch. */
  readonly width: number;
  readonly height: number;
}

export interface PictureOptions {
  readonly format: "png" | "svg";
  readonly dotsPerInch: number;
  /** A size in place of the style's. */
  readonly size?: PaperSize;
}

/** The browser refuses an image with an event, which has no message. */
export function rethrowInWords(failure: unknown): never {
  throw failure instanceof Event ? new Error("The browser couldn't load its picture. Try a smaller size.") : failure;
}

export async function pictureOf(figure: Figure, style: ChartStyle, options: PictureOptions): Promise<Picture> {
  const plot = paperPlot(figure, drawable(figure, style), options.size);
  const { width, height } = plot.layout;
  const density = options.dotsPerInch / PIXELS_PER_INCH;
  const drawing = { data: plot.data, layout: plot.layout, config: { ...CONFIG, plotGlPixelRatio: density } };
  const scale = options.format === "png" ? density : 1;
  const library = await libraryFor(plot);
  const url = await library.toImage(drawing, { format: options.format, width, height, scale }).catch(rethrowInWords);
  return { url, width, height };
}
