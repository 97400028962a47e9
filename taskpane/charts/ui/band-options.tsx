import type { ReactElement } from "react";
import { Choice } from "../../controls/choice";
import type { Curves, Levels } from "../figures/figure";
import { levelText } from "../figures/legend";
import type { ChartStyle } from "../style";

const USUAL: readonly Levels[] = [
  ...[0.68, 0.9, 0.95, 0.99].map((outer) => ({ outer })),
  { inner: 0.68, outer: 0.9 },
  { inner: 0.68, outer: 0.95 },
  { inner: 0.9, outer: 0.95 },
];

const nameOf = ({ inner, outer }: Levels): string => `${inner ? `${levelText(inner)} and ` : ""}${levelText(outer)}`;

/** Bands come from the formula, so only its wizard can offer other levels. */
export interface LevelControl {
  /** The levels as they are now set, which the figure may not show yet. */
  readonly levels?: Levels;
  onChange(levels: Levels): void;
}

interface Props {
  readonly figure: Curves;
  readonly style: ChartStyle;
  readonly control?: LevelControl;
  set(change: ChartStyle): void;
}

export function BandOptions({ figure, style, control, set }: Props): ReactElement | null {
  if (!figure.panels.some(({ series }) => series.some(({ band }) => band))) return null;
  const levels = control?.levels ?? figure.levels;
  const present = levels ? nameOf(levels) : "Shown";
  const offered = control ? USUAL : [];
  const names = new Set([...offered.map(nameOf), present, "None"]);
  const change = (name: string): void => {
    set({ hidesBands: name === "None" || undefined });
    const wanted = offered.find((other) => nameOf(other) === name);
    if (wanted && name !== present) control?.onChange(wanted);
  };
  return (
    <Choice
      label="Bands"
      value={style.hidesBands ? "None" : present}
      options={[...names].map((name) => [name, name])}
      onChange={change}
    />
  );
}
