import type { Table } from "../../base/cells";
import { joinNotes } from "../../base/wording";
import { completeMask, completeRows, gather, type PanelIndex, subIndex } from "../../data/panel";
import type { Term } from "../../data/term";
import { twoSidedP } from "../../numeric/distributions";
import { crossSectionDependence } from "../../panel/dependence";
import { correlation, describeVariable, inflationFactors } from "../../panel/describe";
import { byUnit, groupBy } from "../../regression/groups";
import { PANEL_DESCRIBE } from "../catalogue/panel-tests";
import { implement } from "../implementation";
import { withDataNotes } from "../tables";
import { type ListedVariables, openVariables, variablesSummary } from "./variables";

const { tables } = PANEL_DESCRIBE;

export const describePanel = implement(PANEL_DESCRIBE, (call) => {
  const { show, complete } = call.values;
  const opened = openVariables(call);
  const columns = opened.variables.map(({ values }) => values);
  const listed = complete ? { ...opened, mask: completeMask(columns, opened.mask) } : opened;
  if (show === "summary") return variablesSummary(call, listed);
  if (show === "correlation") return correlationTable(listed);
  const rows = { statistics: statisticsRows, vif: inflationRows, dependence: dependenceRows }[show](listed);
  return withDataNotes([[...tables[show].columns], ...rows], listed.dataset);
});

function ownRows({ dataset, mask }: ListedVariables, { values }: Term): [PanelIndex, Float64Array] {
  const rows = completeRows([values], mask);
  return [subIndex(dataset.index, rows), gather(values, rows)];
}

function statisticsRows(listed: ListedVariables): Table {
  return listed.variables.map((term) => {
    const [index, values] = ownRows(listed, term);
    const { units, mean, sd, betweenSd, withinSd, fiveNumbers, skewness, kurtosis } = describeVariable(index, values);
    const note =
      values.length < 2
        ? `It has ${values.length === 0 ? "no value" : "one value"} in the rows kept.`
        : joinNotes(sd === 0 && "It is constant.", units < 2 && "One unit has no Between SD.");
    return [term.name, values.length, units, mean, sd, betweenSd, withinSd, ...fiveNumbers, skewness, kurtosis, note];
  });
}

function correlationTable({ variables, mask }: ListedVariables): Table {
  const lower = variables.map((one, i) =>
    variables.slice(0, i + 1).map((other) => {
      const rows = completeRows([one.values, other.values], mask);
      const r = correlation(gather(one.values, rows), gather(other.values, rows));
      return one === other ? Math.round(r) : r;
    }),
  );
  return [
    ["Variable", ...variables.map(({ name }) => name)],
    ...variables.map(({ name }, i) => [name, ...variables.map((_, j) => lower[Math.max(i, j)][Math.min(i, j)])]),
  ];
}

function inflationRows({ dataset, variables, mask }: ListedVariables): Table {
  const rows = completeRows(
    variables.map(({ values }) => values),
    mask,
  );
  if (rows.length === 0) return variables.map(({ name }) => [name, NaN, NaN, "No row has every variable."]);
  const columns = variables.map(({ values }) => gather(values, rows));
  const groupings = [groupBy(new Int32Array(rows.length)), byUnit(subIndex(dataset.index, rows))];
  const [plain, within] = groupings.map((groups) => inflationFactors(columns, groups));
  const noteFor = (j: number): string => {
    if (Number.isNaN(plain[j])) return "It is constant in the complete rows.";
    if (plain[j] === Infinity) return "It is an exact combination of the others.";
    if (Number.isNaN(within[j])) return "It doesn't vary within units.";
    return within[j] === Infinity ? "Within units, it is an exact combination of the others." : "";
  };
  return variables.map(({ name }, j) => [name, plain[j], within[j], noteFor(j)]);
}

function dependenceRows(listed: ListedVariables): Table {
  return listed.variables.map((term) => {
    const { cd, meanCorrelation, meanAbsoluteCorrelation, pairs, note } = crossSectionDependence(
      ...ownRows(listed, term),
    );
    return [term.name, cd, twoSidedP(cd), meanCorrelation, meanAbsoluteCorrelation, pairs, note];
  });
}
