import { Button } from "@fluentui/react-components";
import { Options16Regular } from "@fluentui/react-icons";
import { type ReactElement, useMemo, useState } from "react";
import { Choice } from "../../ui/choice";
import { ActionOutcome } from "../../ui/feedback";
import { Row, Stack } from "../../ui/layout";
import { useAction } from "../../ui/use-action";
import { figuresOf } from "../figures";
import { chosen } from "../figures/styled";
import type { ChartSource } from "../source";
import { type ChartStyle, forView } from "../style";
import { ChartOptions } from "./chart-options";
import { ExportButtons } from "./export-buttons";
import { PlotView } from "./plot-view";
import { SurfaceControls } from "./surface-controls";

export interface ResultChartProps {
  readonly source: ChartSource;
  /** Without it, the chart keeps a style of its own. */
  readonly style?: ChartStyle;
  onStyleChange?(style: ChartStyle): void;
}

export default function ResultChart(props: ResultChartProps): ReactElement | null {
  const { formula, table, companion, time, names: { y, q, values } = {} } = props.source;
  const figures = useMemo(
    () => figuresOf({ formula, table, companion, time, names: { y, q, values } }),
    [formula, table, companion, time, y, q, values],
  );
  const [ownStyle, setOwnStyle] = useState<ChartStyle>({});
  const [isOpen, setOpen] = useState(false);
  const saving = useAction();
  if (figures.length === 0) return null;

  const { figure, style } = chosen(figures, props.style ?? ownStyle);
  const change = (changed: ChartStyle): void => {
    setOwnStyle(changed);
    props.onStyleChange?.(changed);
  };
  return (
    <Stack tight={!isOpen}>
      {figures.length > 1 && (
        <Choice
          label="Chart"
          value={figure.view}
          options={figures.map(({ view }) => [view, view])}
          onChange={(view) => change(forView(style, view))}
        />
      )}
      <PlotView figure={figure} style={style} onTurn={(eye) => change({ ...style, eye })} />
      {figure.kind === "surface" && <SurfaceControls style={style} onChange={change} />}
      <Row>
        <Button size="small" icon={<Options16Regular />} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Chart options
        </Button>
        <ExportButtons figure={figure} style={style} action={saving} />
      </Row>
      <ActionOutcome action={saving} />
      {isOpen && <ChartOptions figure={figure} style={style} onChange={change} />}
    </Stack>
  );
}
