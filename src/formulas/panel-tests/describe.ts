import { completeMask, completeRows, gather, type PanelIndex, subIndex } from "../../data/panel";
import type { Term } from "../../data/term";
import { allNotes, note, type Note } from "../../notes/note";
import { twoSidedP } from "../../numeric/distributions";
import { crossSectionDependence } from "../../panel/dependence";
import { correlation, describeVariable, inflationFactors } from "../../panel/describe";
import { byUnit, groupBy } from "../../regression/groups";
import { PANEL_DESCRIBE } from "../catalogue/panel-tests";
import { implement } from "../implementation";
import { type Draft, withDataNotes } from "../tables";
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

function statisticsRows(listed: ListedVariables): Draft {
  return listed.variables.map((term) => {
    const [index, values] = ownRows(listed, term);
    const { units, mean, sd, betweenSd, withinSd, fiveNumbers, skewness, kurtosis } = describeVariable(index, values);
    const notes =
      values.length < 2
        ? [note("tooFewValues", { values: values.length === 0 ? "no value" : "one value" })]
        : allNotes(sd === 0 && note("constant"), units < 2 && note("noBetweenSd"));
    return [term.name, values.length, units, mean, sd, betweenSd, withinSd, ...fiveNumbers, skewness, kurtosis, notes];
  });
}

function correlationTable({ variables, mask }: ListedVariables): Draft {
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

function inflationRows({ dataset, variables, mask }: ListedVariables): Draft {
  const rows = completeRows(
    variables.map(({ values }) => values),
    mask,
  );
  if (rows.length === 0) return variables.map(({ name }) => [name, NaN, NaN, [note("noCompleteRow")]]);
  const columns = variables.map(({ values }) => gather(values, rows));
  const groupings = [groupBy(new Int32Array(rows.length)), byUnit(subIndex(dataset.index, rows))];
  const [plain, within] = groupings.map((groups) => inflationFactors(columns, groups));
  const noteFor = (j: number): Note | false => {
    if (Number.isNaN(plain[j])) return note("constantWhereComplete");
    if (plain[j] === Infinity) return note("combinesOthers");
    if (Number.isNaN(within[j])) return note("constantWithinUnits");
    return within[j] === Infinity && note("combinesOthersWithinUnits");
  };
  return variables.map(({ name }, j) => [name, plain[j], within[j], allNotes(noteFor(j))]);
}

function dependenceRows(listed: ListedVariables): Draft {
  return listed.variables.map((term) => {
    const {
      cd,
      meanCorrelation,
      meanAbsoluteCorrelation,
      pairs,
      note: lack,
    } = crossSectionDependence(...ownRows(listed, term));
    return [term.name, cd, twoSidedP(cd), meanCorrelation, meanAbsoluteCorrelation, pairs, allNotes(lack)];
  });
}
