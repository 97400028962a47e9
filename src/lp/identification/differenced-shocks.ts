import { diffTerm, type Term } from "../../data/term";
import { note } from "../../notes/note";
import { describeLags, lagsOf } from "../fitting/lags";
import type { Equation, Identification, SampleAndControls, ShockReading } from "../spec";
import { type ShockSize, sizeOf } from "./shock-size";

/**
 * The shocks are the variables' first differences. Response r's main regression holds Δyⱼ(t) for j < r and p lags
 * of every Δy, and gives the shocks of earlier variables at t and of later ones at t − 1. Its own shock needs a
 * second regression, which adds Δyᵣ(t).
 */
export function differencedShocks(
  { index, sample }: SampleAndControls,
  { variables, shocks, size }: { variables: readonly Term[]; shocks: readonly string[]; size: ShockSize },
): Identification {
  const changes = variables.map((variable) => diffTerm(index, variable));
  const sizes = changes.map((change) => sizeOf(change, size, sample));
  const lags = lagsOf(index, changes);
  const placeOf = (name: string): number => variables.findIndex((variable) => variable.name === name);

  return {
    shocks,
    delay: 0,
    equations(response, horizon, p) {
      const r = placeOf(response.name);
      const earlier = lags(p);
      const reading = (shock: string): ShockReading => {
        const j = placeOf(shock);
        const weights = [[(j <= r ? changes[j] : earlier[j * p]).name, sizes[j]] as const];
        const late = j > r && horizon === 0 ? note("lateShock", { shock, response: response.name }) : undefined;
        return { shock, source: changes[j], weights, note: late };
      };
      const equation = (current: number, read: readonly string[], isMain: boolean): Equation => ({
        terms: [...changes.slice(0, current), ...earlier],
        instruments: [],
        readings: read.map(reading),
        isMain,
      });
      const others = shocks.filter((shock) => shock !== response.name);
      const main = equation(r, others, true);
      return others.length < shocks.length ? [main, equation(r + 1, [response.name], false)] : [main];
    },
    describe(response, p) {
      const r = placeOf(response.name);
      const later = changes.slice(r + 1);
      return {
        read: [...changes.slice(0, r).map(({ name }) => `${name}(t)`), ...describeLags(later, 1, 1)],
        others: [...describeLags(changes.slice(0, r + 1), 1, p), ...describeLags(later, 2, p)],
        remark: `a second regression adds ${changes[r].name}(t), for the response to its own shock`,
      };
    },
  };
}
