import type { ChartSource } from "../source";
import type { ChartStyle } from "../style";

export interface ResultChartProps {
  readonly source: ChartSource;
  readonly style?: ChartStyle;
  onStyleChange?(style: ChartStyle): void;
}

export default function ResultChart({ source }: ResultChartProps): string {
  return source.formula;
}
