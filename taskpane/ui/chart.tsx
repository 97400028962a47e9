import type { ReactElement } from "react";
import { canChart, type ChartSource, type ChartStyle, ResultChart } from "../charts";
import { useProject } from "./session";

const UNSTYLED: ChartStyle = {};

/** A wizard's chart. Its style is kept under `name` with the other choices, and goes on the sheet with it. */
export function Chart({ name, source }: { name: string; source: ChartSource }): ReactElement | null {
  const { project, update } = useProject();
  const keep = (style: ChartStyle): void => update((now) => ({ ...now, styles: { ...now.styles, [name]: style } }));
  return canChart(source) ? (
    <ResultChart source={source} style={project.styles[name] ?? UNSTYLED} onStyleChange={keep} />
  ) : null;
}
