import type { ReactElement } from "react";
import { Toggle } from "../../controls/choice";
import { Message } from "../../controls/feedback";
import { Pair } from "../../controls/layout";
import type { Axis } from "../figures/figure";
import { levelText } from "../figures/legend";
import { rangeProblem } from "../figures/styled";
import { dateText } from "../plotly/axes";
import type { AxisStyle } from "../style";
import { type Notation, NumberOption, OptionGroup, PLAIN_NUMBER, TextOption } from "./text-option";

/** 2001, 2001Q2, 2001-04 or 2001-04-15. */
const DATE: Notation = {
  example: "a date, such as 2001 or 2001-03",
  read(text) {
    const [, year, quarter, month = quarter ? 3 * +quarter - 2 : 1, day = 1] =
      /^([1-9]\d{3})(?:Q([1-4])|-(\d\d?)(?:-(\d\d?))?)?$/i.exec(text) ?? [];
    const date = new Date(Date.UTC(+year!, +month - 1, +day));
    return date.getUTCMonth() === +month - 1 ? date.getTime() : undefined;
  },
  write: dateText,
};

const PERCENTAGE: Notation = {
  example: "a percentage, such as 50",
  read(text) {
    const percent = PLAIN_NUMBER.read(text.replace(/%$/, ""));
    return percent && percent / 100;
  },
  write: levelText,
};

interface Props {
  readonly name: string;
  readonly axis: Axis;
  readonly style: AxisStyle | undefined;
  /** Some values are 0 or less. */
  readonly reachesZero: boolean;
  readonly allowsLog: boolean;
  onChange(style: AxisStyle): void;
}

export function AxisOptions({ name, axis, style = {}, reachesZero, allowsLog, onChange }: Props): ReactElement {
  const notation = axis.dateFormat ? DATE : axis.percent ? PERCENTAGE : PLAIN_NUMBER;
  const isLog = allowsLog && (style.log ?? axis.log ?? false);
  const problem = rangeProblem(style, isLog);
  const set = (change: AxisStyle): void => onChange({ ...style, ...change });
  return (
    <OptionGroup name={name}>
      <TextOption label="Label" value={style.label} placeholder={axis.label} onChange={(label) => set({ label })} />
      <Pair>
        <NumberOption label="From" value={style.min} notation={notation} onChange={(min) => set({ min })} />
        <NumberOption label="To" value={style.max} notation={notation} onChange={(max) => set({ max })} />
      </Pair>
      {allowsLog && <Toggle label="Log scale" checked={isLog} onChange={(log) => set({ log })} />}
      {problem && <Message intent="error">{problem}</Message>}
      {isLog && reachesZero && <Message intent="warning">A log scale leaves out the values of 0 or less.</Message>}
    </OptionGroup>
  );
}
