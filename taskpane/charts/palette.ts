import type { Series } from "./figures/figure";

export interface Palette {
  readonly text: string;
  readonly axis: string;
  readonly grid: string;
  readonly background: string;
  readonly grey: string;
  readonly colors: readonly string[];
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const ON_WHITE: Palette = {
  text: "#1f1f1f",
  axis: "#555555",
  grid: "#ebebeb",
  background: "#ffffff",
  grey: "#8c8c8c",
  colors: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#222222"],
};

/** The same hues, lightened. */
export const ON_DARK: Palette = {
  text: "#f0f0f0",
  axis: "#b3b3b3",
  grid: "#404040",
  background: "#292929",
  grey: "#9e9e9e",
  colors: ["#56b4e9", "#f58a3c", "#2fd0a2", "#e59cc4", "#f0e442", "#f0f0f0"],
};

/** Lines differ in their dashes too, for greyscale print. */
const DASHES = ["solid", "dash", "dashdot", "dot"] as const;

export type Dash = (typeof DASHES)[number];

export function colorOf(look: Series["look"], palette: Palette): string {
  return look === "grey" ? palette.grey : palette.colors[look % palette.colors.length];
}

export function dashOf(look: Series["look"]): Dash {
  return look === "grey" ? "solid" : DASHES[look % DASHES.length];
}
