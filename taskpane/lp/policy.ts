import { cellText, recordsOf, type Table } from "../../src/base/cells";
import { termFor } from "../../src/data/terms/scan";
import { formatNumber, percent, SIGNIFICANCE, statedP } from "../results/tables";
import { columnOf, type Data } from "../sources/data-source";

/** The first 0/1 column that some units but not all switch on, and none off. It reads the rows in their own order. */
export function guessPolicy(data: Data, unit: string): string | undefined {
  const binary = data.columns.filter((column) => column.binary && column.name);
  if (!unit || binary.length === 0) return undefined;
  const units = columnOf(data, unit).cells.map(([cell]) => cellText(cell));
  const isAdopted = (name: string): boolean => {
    const values = columnOf(data, name).cells.map(([cell]) => (cell === null ? NaN : Number(cell)));
    const steps = values.map((value, row) => (row > 0 && units[row] === units[row - 1] ? value - values[row - 1] : 0));
    const adopters = steps.filter((step) => step > 0).length;
    return adopters > 0 && adopters < new Set(units).size && !steps.some((step) => step < 0);
  };
  const found = binary.find(({ name }) => isAdopted(name));
  return found && termFor(found.name);
}

/** From LP.DID's pooled table. */
export function policySentence(pooled: Table, y: string, level: number): string {
  const [pre, post] = ["pre", "post"].map((name) => recordsOf(pooled).find(({ Window }) => Window === name));
  const figure = (column: string): string => formatNumber(Number(post?.[column]));
  if (typeof post?.Mean !== "number") return "No unit enters treatment with a clean control over all the horizons.";
  const interval =
    typeof post.LB === "number" ? ` (${percent(level)} interval ${figure("LB")} to ${figure("UB")})` : "";
  const effect = `Over periods ${post.From} to ${post.To} of treatment, ${y} changes by ${figure("Mean")} on average${interval}.`;
  if (typeof pre?.p !== "number") return effect;
  return pre.p < SIGNIFICANCE
    ? `${effect} But the units already moved apart before it (${statedP(pre.p)}), which casts doubt on parallel trends.`
    : `${effect} The periods before it give no sign of a gap (${statedP(pre.p)}).`;
}
