import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Choice } from "../../controls/choice";
import { Pair, Row, Stack } from "../../controls/layout";
import type { Axis, Figure } from "../figures/figure";
import { listedSeries } from "../figures/legend";
import { extremes } from "../figures/rows";
import { fontSizeOf } from "../figures/styled";
import { type AxisName, valuesAlong } from "../figures/values";
import { drawable } from "../plotly/library";
import {
  type ChartStyle,
  DATE_FORMATS,
  type DateFormat,
  FONT_SIZES,
  INCHES,
  LEGEND_PLACES,
  MOST_COLUMNS,
} from "../style";
import { AxisOptions } from "./axis-options";
import { BandOptions, type LevelControl } from "./band-options";
import { LegendEntries, PanelTitles } from "./name-options";
import { type Notation, NumberOption, PLAIN_NUMBER, TextOption } from "./text-option";

type Option = readonly [value: string, text: string];

const numbersFrom = (least: number, most: number, unit: string = ""): Option[] =>
  Array.from({ length: most - least + 1 }, (_, i) => [`${least + i}`, `${least + i}${unit}`]);

const SIZES = numbersFrom(FONT_SIZES.least, FONT_SIZES.most, " pt");
const COLUMNS: Option[] = [["", "Automatic"], ...numbersFrom(1, MOST_COLUMNS)];
const PLACES = LEGEND_PLACES.map((place) => [place, place[0].toUpperCase() + place.slice(1)] as const);
const DATES = Object.entries(DATE_FORMATS).map(([format, { example }]) => [format as DateFormat, example] as const);
const SCHEMES: Option[] = [
  ["color", "In colour"],
  ["grey", "Greyscale"],
];

const LENGTH: Notation = {
  ...PLAIN_NUMBER,
  example: `a number from ${INCHES.least} to ${INCHES.most}`,
  read: (text) => (Number(text) >= INCHES.least && Number(text) <= INCHES.most ? Number(text) : undefined),
};

function axesOf(figure: Figure): [AxisName, string, Axis][] {
  if (figure.kind === "surface") {
    return [
      ["x", "First axis", figure.x],
      ["y", "Second axis", figure.y],
      ["z", "Height", figure.z],
    ];
  }
  const horizontal: [AxisName, string, Axis] = ["x", "Horizontal axis", figure.x];
  return figure.kind === "curves" ? [horizontal, ["y", "Vertical axis", figure.y]] : [horizontal];
}

interface Props {
  readonly figure: Figure;
  readonly style: ChartStyle;
  readonly control?: LevelControl;
  onChange(style: ChartStyle): void;
}

/** The choices that apply to this figure. */
export function ChartOptions({ figure, style, control, onChange }: Props): ReactElement {
  const set = (change: ChartStyle): void => onChange({ ...style, view: figure.view, ...change });
  const hasLegend = figure.kind === "curves" && listedSeries(figure).length > 0;
  const parts = { style, set };
  return (
    <Stack>
      <TextOption label="Title" value={style.title} placeholder={figure.title} onChange={(title) => set({ title })} />
      {figure.kind === "curves" && <BandOptions figure={figure} control={control} {...parts} />}
      {figure.kind !== "surface" && <PanelTitles figure={figure} {...parts} />}
      {figure.kind !== "surface" && <LegendEntries figure={figure} {...parts} />}
      <TextOption
        label="Source note"
        value={style.note}
        placeholder="Goes under the figure"
        onChange={(note) => set({ note })}
      />
      <Pair>
        <NumberOption
          label="Width (inches)"
          value={style.width}
          notation={LENGTH}
          placeholder={`${INCHES.usualWidth}`}
          onChange={(width) => set({ width })}
        />
        <NumberOption
          label="Height (inches)"
          value={style.height}
          notation={LENGTH}
          onChange={(height) => set({ height })}
        />
        <Choice
          label="Colours"
          value={style.greyscale ? "grey" : "color"}
          options={SCHEMES}
          onChange={(scheme) => set({ greyscale: scheme === "grey" || undefined, colors: undefined })}
        />
        <Choice
          label="Font size"
          value={`${fontSizeOf(figure, style)}`}
          options={SIZES}
          onChange={(size) => set({ fontSize: Number(size) })}
        />
        {figure.kind !== "surface" && figure.panels.length > 1 && (
          <Choice
            label="Grid columns"
            value={`${style.columns ?? ""}`}
            options={COLUMNS}
            onChange={(columns) => set({ columns: Number(columns) || undefined })}
          />
        )}
        {hasLegend && (
          <Choice
            label="Legend"
            value={style.legend ?? "bottom"}
            options={PLACES}
            onChange={(legend) => set({ legend })}
          />
        )}
        {figure.x.dateFormat && (
          <Choice
            label="Date format"
            value={style.dateFormat ?? figure.x.dateFormat}
            options={DATES}
            onChange={(dateFormat) => set({ dateFormat })}
          />
        )}
      </Pair>
      {axesOf(figure).map(([key, name, axis]) => (
        <AxisOptions
          key={`${figure.view} ${key}`}
          name={name}
          axis={axis}
          style={style[key]}
          allowsLog={!axis.dateFormat && !(key === "z" && drawable(figure, style).contour)}
          reachesZero={(extremes(...valuesAlong(figure, key))?.[0] ?? 1) <= 0}
          onChange={(changed) => set({ [key]: changed })}
        />
      ))}
      <Row>
        <Button size="small" onClick={() => onChange({ view: figure.view })}>
          Reset the options
        </Button>
      </Row>
    </Stack>
  );
}
