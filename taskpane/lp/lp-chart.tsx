import type { ReactElement } from "react";
import type { Table } from "../../src/base/cells";
import type { Levels } from "../charts";
import { written } from "../formulas/settings";
import { Chart } from "../session/chart";
import { useChoices } from "../session/session";
import type { LpDesign } from "./design";

interface Props {
  /** The name that its style is kept under. */
  readonly name: string;
  readonly design: LpDesign;
  readonly show: string;
  readonly table: Table;
}

/** The chart of one of a design's tables, whose options can also set the levels of the formula's bands. */
export function LpChart({ name, design: { declaration, fields, settings }, show, table }: Props): ReactElement {
  const [choices, change] = useChoices("lp");
  const setLevels = ({ outer, inner }: Levels): void =>
    change({ settings: { ...choices.settings, level: outer, innerlevel: inner } });
  const source = { formula: declaration.name, show, table, settings: written(fields, settings) };
  return <Chart name={name} source={source} onLevelsChange={"innerlevel" in fields ? setLevels : undefined} />;
}
