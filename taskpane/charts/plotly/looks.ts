import type { PlotData } from "plotly.js";
import type { Series } from "../figures/figure";
import { type Dash, dashOf } from "../palette";

export type Trace = Partial<PlotData>;

/** What a series is drawn with. */
export interface Ink {
  readonly color: string;
  readonly look: Series["look"];
}

/** Plotly's own dashes are too long for a small panel. */
const PATTERNS: Record<Dash, string> = { solid: "solid", dash: "6px,3px", dashdot: "7px,2px,2px,2px", dot: "2px,2px" };

export const faded = (color: string, opacity: number): string =>
  `rgba(${[1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)).join(",")},${opacity})`;

export function strokeOf(color: string, width: number, dash: Dash): Trace["line"] {
  return { color, width, dash: PATTERNS[dash] } as Trace["line"];
}

interface Shading {
  readonly isOverlaid?: boolean;
  readonly isEdged?: boolean;
  /** An inner band is darker for lying on the outer, which its sample in the legend must imitate. */
  readonly layers?: number;
}

/** How a band is shaded. Where several curves' overlap, each is paler, and is edged with its own curve's dashes. */
export function bandLook({ color, look }: Ink, { isOverlaid, isEdged, layers = 1 }: Shading): Trace {
  const line = strokeOf(faded(color, 0.55), isOverlaid && isEdged ? 0.6 : 0, dashOf(look));
  const opacity = 1 - (isOverlaid ? 0.88 : 0.8) ** layers;
  return { mode: "lines", fill: "toself", fillcolor: faded(color, Number(opacity.toFixed(2))), line };
}

export const barLook = ({ color }: Ink, isInner: boolean): Trace => ({
  mode: "lines",
  line: strokeOf(color, isInner ? 3.5 : 1.25, "solid"),
});

export const jointBandLook = ({ color }: Ink): Trace => ({ mode: "lines", line: strokeOf(color, 1.1, "dot") });

/** Hatching, which leans another way for each overlaid curve; dots where only the joint band is unbounded. */
export function unboundedLook({ color, look }: Ink, isJoint: boolean): Trace {
  const shape = isJoint ? "." : look === 1 ? "\\" : "/";
  const solidity = isJoint ? 0.04 : 0.1;
  const fillpattern = { shape, size: 7, solidity, fgcolor: color, fgopacity: 0.55, bgcolor: faded(color, 0.06) };
  return { mode: "lines", fill: "toself", fillpattern, line: { width: 0 } } as Trace;
}
