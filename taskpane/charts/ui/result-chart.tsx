import { Button } from "@fluentui/react-components";
import { Options16Regular } from "@fluentui/react-icons";
import { type ReactElement, useMemo, useState } from "react";
import { Choice } from "../../controls/choice";
import { ActionOutcome } from "../../controls/feedback";
import { Row, Stack } from "../../controls/layout";
import { useAction } from "../../controls/use-action";
import { figuresOf } from "../figures";
import { levelsOf } from "../figures/settings";
import { chosen } from "../figures/styled";
import type { Levels } from "../figures/figure";
import type { ChartSource } from "../source";
import { type ChartStyle, forView } from "../style";
import { ChartOptions } from "./chart-options";
import { ExportButtons } from "./export-buttons";
import { PlotView } from "./plot-view";
import { SurfaceControls } from "./surface-controls";
import { useSettled } from "./use-settled";

export interface ResultChartProps {
  readonly source: ChartSource;
  /** Without a style given, the chart keeps one of its own. */
  readonly style?: ChartStyle;
  onStyleChange?(style: ChartStyle): void;
  /** An edit is finished. Typing isn't reported key by key, nor is a mere look at another view with the options shut. */
  onStyleSettle?(style: ChartStyle): void;
  /** Given where the chart's options can set the formula's `level` and `innerlevel`. */
  onLevelsChange?(levels: Levels): void;
}

export default function ResultChart(props: ResultChartProps): ReactElement | null {
  const { source, onLevelsChange } = props;
  // A wizard's settings run ahead of its table, which must keep the labels of those that it was computed with.
  // eslint-disable-next-line react-hooks/exhaustive-deps
  const figures = useMemo(() => figuresOf(source), [source.table, source.companion, source.time]);
  const [ownStyle, setOwnStyle] = useState<ChartStyle>({});
  const [isOpen, setOpen] = useState(false);
  const saving = useAction();
  const settling = useSettled(props.onStyleSettle);
  if (figures.length === 0) return null;

  const { figure, style } = chosen(figures, props.style ?? ownStyle);
  const change = (changed: ChartStyle): void => {
    setOwnStyle(changed);
    props.onStyleChange?.(changed);
    if (isOpen) settling.edit(changed);
  };
  const control = onLevelsChange && { levels: levelsOf(source), onChange: onLevelsChange };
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
      {isOpen && (
        <div {...settling.handlers}>
          <ChartOptions figure={figure} style={style} control={control} onChange={change} />
        </div>
      )}
    </Stack>
  );
}
