import { checkRegressorCount } from "../../base/limits";
import type { PanelIndex } from "../../data/panel";
import { lagTerm, type Term } from "../../data/term";

/** Gives lags 1 to p of every variable, building each column once. */
export function lagsOf(index: PanelIndex, variables: readonly Term[]): (p: number) => readonly Term[] {
  const built = variables.map((): Term[] => []);
  const lists: Term[][] = [];
  return (p) => {
    checkRegressorCount(p * variables.length);
    return (lists[p] ??= variables.flatMap((variable, v) => {
      while (built[v].length < p) built[v].push(lagTerm(index, variable, built[v].length + 1));
      return built[v].slice(0, p);
    }));
  };
}

/** Such as `gdp(t−1…t−4)`; nothing if the range is empty. */
export function describeLags(variables: readonly Term[], first: number, last: number | "p"): string[] {
  if (last !== "p" && last < first) return [];
  return variables.map(({ name }) => `${name}(t−${first}${last === first ? "" : `…t−${last}`})`);
}
