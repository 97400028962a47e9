import { recordsOf, type Table, type TableRecord } from "../../src/base/cells";
import { listOf } from "../../src/base/wording";
import { formatNumber, SIGNIFICANCE } from "../results/tables";
import { sentences } from "./sentences";

const HIGH_VIF = 10;
const HIGH_SKEWNESS = 2;

const variablesWith = (table: Table, column: string, holds: (value: number) => boolean): TableRecord[] =>
  recordsOf(table).filter((row) => typeof row[column] === "number" && holds(row[column]));
const namesIn = (rows: readonly TableRecord[]): string[] => rows.map(({ Variable }) => String(Variable));
const rejects = (p: number): boolean => p < SIGNIFICANCE;

/** What in the description bears on a smooth transition. */
export function descriptionSentence(statistics: Table, vif: Table, dependence?: Table): string {
  const fixed = namesIn(
    recordsOf(statistics).filter((row) => Number(row["Within SD"] ?? NaN) <= 1e-12 * Number(row.SD)),
  );
  const skewed = namesIn(variablesWith(statistics, "Skewness", (value) => Math.abs(value) > HIGH_SKEWNESS));
  const collinear = variablesWith(vif, "Within VIF", (value) => value > HIGH_VIF).map(
    (row) => `${row.Variable} (${formatNumber(Number(row["Within VIF"]))})`,
  );
  const dependent = dependence ? namesIn(variablesWith(dependence, "p", rejects)) : [];
  const remarks = sentences(
    fixed.length > 0 && `Unit effects absorb ${listOf(fixed)}, with no variation within units.`,
    skewed.length > 0 &&
      `A long tail in ${listOf(skewed)} could let a few rows place a transition there: consider logs.`,
    collinear.length > 0 && `Within units, the VIF is over ${HIGH_VIF} for ${listOf(collinear)}.`,
    dependent.length > 0 &&
      `Units move together in ${listOf(dependent)}, so consider period effects, and trust CIPS among the unit-root tests.`,
  );
  const others = dependence ? ", and units don't move together" : "";
  return remarks || `No variable is strongly skewed or nearly collinear with the others${others}.`;
}

/** Judges each variable by CIPS, which allows for a common factor, or without it by its first test that has a p. */
export function unitRootSentence(tests: Table): string {
  const pOf = (row: TableRecord): TableRecord[string] => row["Simulated p"] ?? row.p;
  const tested = recordsOf(tests).filter((row) => typeof pOf(row) === "number");
  const verdicts = [...new Set(namesIn(tested))].map((name) => {
    const own = tested.filter(({ Variable }) => Variable === name);
    return own.find(({ Test }) => Test === "CIPS") ?? own[0];
  });
  if (verdicts.length === 0) return "The panel is too short for these tests.";
  const by = listOf([...new Set(verdicts.map(({ Test }) => String(Test)))], "or");
  const [rejected, open] = [true, false].map((wanted) =>
    namesIn(verdicts.filter((row) => rejects(Number(pOf(row))) === wanted)),
  );
  return sentences(
    rejected.length > 0 && `By ${by}, a unit root in every unit is rejected for ${listOf(rejected)}.`,
    open.length > 0 &&
      `${rejected.length > 0 ? "It" : `By ${by}, a unit root`} isn't rejected for ${listOf(open)}. ` +
        `The model's errors and tests assume stationary variables: try a trend, or diff(${open[0]}).`,
  );
}
