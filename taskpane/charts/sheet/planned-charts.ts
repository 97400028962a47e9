import { hashText } from "../../../src/base/hash";
import type { NativeChart } from "../../../workbook/workbook";
import { figuresOf } from "../figures";
import { describe } from "../figures/describe";
import type { Figure } from "../figures/figure";
import { chosen, gridColumns, styled } from "../figures/styled";
import type { ChartSource } from "../source";
import { type ChartStyle, forView } from "../style";
import { type Corners, nativeCharts } from "./native";

/** A chart to put on a sheet: a native one, a picture, or words in place of either. */
export type PlannedChart = {
  /** Equal for two charts that look the same. A native chart's doesn't depend on the numbers in its cells. */
  readonly key: string;
  readonly description: string;
} & (
  | { readonly native: NativeChart; /** How many would stand side by side. */ readonly across: number }
  | { readonly figure: Figure; readonly style: ChartStyle }
  | { readonly notice: string }
);

const MOST_FIGURES = 12;

export function noticeOf(text: string): PlannedChart {
  return { key: hashText(text), description: text, notice: text };
}

function planFigure(figure: Figure, style: ChartStyle, corners: Corners | undefined): PlannedChart[] {
  const shown = styled(figure, style);
  if (corners && shown.kind === "curves") {
    const across = gridColumns(shown, 2);
    const charts = nativeCharts(shown, style, corners)?.map((native) => {
      return { key: hashText(JSON.stringify(native)), description: native.title, native, across };
    });
    if (charts) return charts;
  }
  return [
    {
      key: hashText(JSON.stringify([figure, { ...style, otherViews: undefined }])),
      description: describe(shown, style.note),
      figure,
      style,
    },
  ];
}

/** A result's main figures, or the alternative that the user chose. Given `corners`, they are native where they can be. */
export function planCharts(source: ChartSource, wanted: ChartStyle, corners?: Corners): PlannedChart[] {
  const figures = figuresOf(source);
  if (figures.length === 0) return [];
  const { figure, style } = chosen(figures, wanted);
  const others = figure.alternative ? [] : figures.filter((other) => !other.alternative && other !== figure);
  const kept = new Set([figure, ...others].slice(0, MOST_FIGURES));
  return figures
    .filter((one) => kept.has(one))
    .flatMap((one) => planFigure(one, one === figure ? style : forView(style, one.view), corners));
}
