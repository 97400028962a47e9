import type { Series } from "./figures/figure";
import type { ChartStyle } from "./style";

export interface Palette {
  readonly text: string;
  readonly axis: string;
  readonly grid: string;
  readonly background: string;
  readonly grey: string;
  readonly colors: readonly string[];
  /** A surface's colours. Viridis darkens steadily, so it reads in greyscale and to colour-blind eyes. */
  readonly scale: "Viridis" | readonly (readonly [share: number, color: string])[];
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const ON_WHITE: Palette = {
  text: "#1f1f1f",
  axis: "#555555",
  grid: "#ebebeb",
  background: "#ffffff",
  grey: "#8c8c8c",
  colors: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#222222"],
  scale: "Viridis",
};

/** The same hues, lightened. */
export const ON_DARK: Palette = {
  text: "#f0f0f0",
  axis: "#b3b3b3",
  grid: "#404040",
  background: "#292929",
  grey: "#9e9e9e",
  colors: ["#56b4e9", "#f58a3c", "#2fd0a2", "#e59cc4", "#f0e442", "#f0f0f0"],
  scale: "Viridis",
};

const GREYS: Palette = {
  ...ON_WHITE,
  colors: ["#000000", "#666666", "#333333", "#808080", "#a6a6a6", "#4d4d4d"],
  scale: [
    [0, "#1f1f1f"],
    [1, "#d9d9d9"],
  ],
};

/** Colours that the user chose are meant for paper, so they are shown on white in any theme. */
export function paletteFor({ greyscale, colors }: ChartStyle, usual: Palette): Palette {
  return greyscale ? GREYS : colors ? ON_WHITE : usual;
}

/** Places in the palette that have a use of their own. */
export const RESERVED_LOOKS = { dashedBlack: 5 } as const;

/** Lines differ in their dashes too, for greyscale print. */
const DASHES = ["solid", "dash", "dashdot", "dot"] as const;

export type Dash = (typeof DASHES)[number];

export function colorOf({ look, color }: Pick<Series, "look" | "color">, palette: Palette): string {
  return color ?? (look === "grey" ? palette.grey : palette.colors[look % palette.colors.length]);
}

export function dashOf(look: Series["look"]): Dash {
  return look === "grey" ? "solid" : DASHES[look % DASHES.length];
}
