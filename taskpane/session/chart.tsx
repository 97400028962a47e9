import type { ReactElement } from "react";
import { canChart, type ChartStyle, ResultChart, type ResultChartProps } from "../charts";
import { useProject } from "./session";

const UNSTYLED: ChartStyle = {};

type Props = { readonly name: string } & Pick<ResultChartProps, "source" | "onLevelsChange">;

/** A wizard's chart. Its style is kept under `name` with the other choices, and goes on the sheet with it. */
export function Chart({ name, source, onLevelsChange }: Props): ReactElement | null {
  const { project, data, update } = useProject();
  const keep = (style: ChartStyle): void => update((now) => ({ ...now, styles: { ...now.styles, [name]: style } }));
  return canChart(source) ? (
    <ResultChart
      source={{ ...source, headers: data.columns.map((column) => column.name) }}
      style={project.styles[name] ?? UNSTYLED}
      onStyleChange={keep}
      onLevelsChange={onLevelsChange}
    />
  ) : null;
}
