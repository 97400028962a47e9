import { unlessRefused } from "../refusal";
import { splitLabels } from "../shaping/split-labels";
import { isCountry } from "./roles";

const SEPARATORS = ["_", ".", " - ", ":", ",", " "];
/** Datastream puts each series' kind after its unit's code. */
const IN_PARENTHESES = "unit(variable)";

/** A pattern for `split` under which the labels cross some units with some variables. Countries tell which part is which. */
export function splitPattern(labels: readonly string[]): string | undefined {
  const patterns = [
    "variable(unit)",
    ...SEPARATORS.flatMap((sign) => [`variable${sign}unit`, `unit${sign}variable`]),
    IN_PARENTHESES,
  ];
  return patterns.find((pattern) => {
    const { units = [], variables = [] } = unlessRefused(() => splitLabels(labels, pattern)) ?? {};
    const isCrossed =
      units.length > 1 && variables.length > 1 && labels.length > (units.length * variables.length * 2) / 3;
    return isCrossed && (pattern === IN_PARENTHESES || 2 * units.filter(isCountry).length > units.length);
  });
}
