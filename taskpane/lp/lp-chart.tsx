import type { ReactElement } from "react";
import type { Table } from "../../src/base/cells";
import { written } from "../state/settings";
import { Chart } from "../ui/chart";
import type { LpDesign } from "./design";

interface Props {
  /** The name that its style is kept under. */
  readonly name: string;
  readonly design: LpDesign;
  readonly show: string;
  readonly table: Table;
}

/** The chart of one of a design's tables. */
export function LpChart({ name, design: { declaration, fields, settings }, show, table }: Props): ReactElement {
  return <Chart name={name} source={{ formula: declaration.name, show, table, settings: written(fields, settings) }} />;
}
