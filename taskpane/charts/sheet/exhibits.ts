import { hashText } from "../../../src/base/hash";
import type { NativeChart } from "../../../workbook/workbook";
import { figuresOf } from "../figures";
import { describe } from "../figures/describe";
import type { Figure } from "../figures/figure";
import { chosen, columnsOf, styled } from "../figures/styled";
import type { ChartSource } from "../source";
import { type ChartStyle, forView } from "../style";
import { type Corners, nativeCharts } from "./native";

/** One thing to put on a sheet. */
export type Exhibit = {
  /** Equal for two exhibits that look the same. A native chart's doesn't depend on the numbers in its cells. */
  readonly key: string;
  readonly description: string;
} & (
  | { readonly native: NativeChart; /** How many would stand side by side. */ readonly across: number }
  | { readonly figure: Figure; readonly style: ChartStyle }
  | { readonly notice: string }
);

const MOST_FIGURES = 12;

export function noticeOf(text: string): Exhibit {
  return { key: hashText(text), description: text, notice: text };
}

function exhibitsOfFigure(figure: Figure, style: ChartStyle, corners: Corners | undefined): Exhibit[] {
  const shown = styled(figure, style);
  if (corners && shown.kind === "curves") {
    const across = columnsOf(shown, 2);
    const exhibits = nativeCharts(shown, style, corners)?.map((native) => {
      return { key: hashText(JSON.stringify(native)), description: native.title, native, across };
    });
    if (exhibits) return exhibits;
  }
  return [{ key: hashText(JSON.stringify([figure, style])), description: describe(shown), figure, style }];
}

/** A result's main figures, or the alternative that the user chose. Given `corners`, they are native where they can be. */
export function exhibitsOf(source: ChartSource, wanted: ChartStyle, corners?: Corners): Exhibit[] {
  const figures = figuresOf(source);
  if (figures.length === 0) return [];
  const { figure, style } = chosen(figures, wanted);
  const others = figure.alternative ? [] : figures.filter((other) => !other.alternative && other !== figure);
  const kept = new Set([figure, ...others].slice(0, MOST_FIGURES));
  return figures
    .filter((one) => kept.has(one))
    .flatMap((one) => exhibitsOfFigure(one, one === figure ? style : forView(style, one.view), corners));
}
