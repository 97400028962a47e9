// A table run again for each group, or with each one left out.
import { declarationOf } from "../../src/formulas/catalogue";
import type { Literal } from "../../workbook/formula-text";
import { isSet, only, type Settings } from "../formulas/settings";
import { groupOf, type ReportTable, type Request, withFurtherTable } from "./report";

export const COMPARING = ["by", "without"] as const;

/** Undefined unless the settings ask for a comparison, and the table's function can make one. */
export function comparisonOf(table: Request, settings: Settings): ReportTable | undefined {
  const declaration = declarationOf(table.name);
  const group = groupOf("Compare", declaration, only(declaration.options, COMPARING), settings);
  if (Object.keys(group.settings).length === 0) return undefined;
  return {
    name: table.name,
    fixed: table.fixed,
    groups: [...table.groups, group],
    heading: "Comparison",
    chart: "comparison",
  };
}

export const hasVariants = ({ groups }: Request): boolean =>
  groups.some(({ settings }) => COMPARING.some((name) => isSet(settings[name])));

/** The tables with the comparison of `table`, if one is wanted, and with that of the further table that `show` picks. */
export function withComparison(
  tables: readonly ReportTable[],
  table: Request,
  settings: Settings,
  show?: Literal,
): ReportTable[] {
  const comparison = comparisonOf(table, settings);
  if (!comparison) return [...tables];
  const compared = withFurtherTable([comparison], comparison, show);
  return [
    ...tables,
    ...compared.map((own) => (own === comparison ? own : { ...own, heading: `${own.heading}, compared` })),
  ];
}
