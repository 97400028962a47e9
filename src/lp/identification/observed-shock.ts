import { distinctTerms, type Term } from "../../data/term";
import { describeLags, lagsOf } from "../fitting/lags";
import { forwardSum } from "../fitting/outcome";
import type { Identification, SampleAndControls, ShockReading } from "../spec";
import { type ShockSize, sizeOf } from "./shock-size";

export interface ObservedShock {
  /** One, if there are instruments, a multiplier or a size other than one unit. */
  readonly terms: readonly Term[];
  /** Further curves, each with a weight for every term. */
  readonly combinations: readonly { readonly name: string; readonly weights: Float64Array }[];
  readonly size: ShockSize;
  /** The variables whose lags are regressors. */
  readonly responses: readonly Term[];
  readonly instruments: readonly Term[];
  /** Makes the response a multiplier, for each unit of this variable. */
  readonly per?: Term;
  /** Whether lags of the shock and of the instruments are regressors too. */
  readonly hasShockLags: boolean;
}

/**
 * A shock that is a column of the data, dated t: its coefficient is the response. Several terms enter one regression.
 *
 * For a multiplier (Ramey and Zubairy 2018), G = g(t) + … + g(t+h) takes the shock's place, and the shock, or the
 * given instruments, instrument it.
 */
export function observedShock({ index, sample }: SampleAndControls, observed: ObservedShock): Identification {
  const { terms, combinations, per } = observed;
  const [shock, ...further] = terms;
  const variables = distinctTerms(per ? [...observed.responses, per] : observed.responses);
  const lags = lagsOf(index, variables);
  const instruments = per && observed.instruments.length === 0 ? [shock] : observed.instruments;
  const lagged = observed.hasShockLags ? distinctTerms([...terms, ...instruments]) : [];
  const shockLags = lagsOf(index, lagged);
  const size = sizeOf(shock, observed.size, sample);

  let latest = { horizon: -1, term: shock };
  const impulseAt = (horizon: number): Term => {
    if (!per) return shock;
    if (latest.horizon !== horizon) {
      latest = { horizon, term: { name: `sum(${per.name})`, values: forwardSum(index, per.values, horizon) } };
    }
    return latest.term;
  };

  return {
    shocks: [...terms, ...combinations].map(({ name }) => name),
    delay: 0,
    equations(_response, horizon, p) {
      const impulses = [impulseAt(horizon), ...further];
      const shockTerms = impulses.map(({ name }) => name);
      const readings: ShockReading[] = [
        ...terms.map((source, j) => ({ shock: source.name, source, weights: [[shockTerms[j], size] as const] })),
        ...combinations.map(({ name, weights }) => ({
          shock: name,
          source: terms[weights.findIndex(Boolean)],
          weights: shockTerms.map((term, j) => [term, weights[j]] as const).filter(([, weight]) => weight !== 0),
          isCombination: true,
        })),
      ];
      const equation = { terms: [...impulses, ...lags(p)], shockLags: shockLags(Math.max(p, 1)), instruments };
      return [{ ...equation, readings, shockTerms, isMain: true }];
    },
    describe(_response, p) {
      const impulse = per ? `(${per.name}(t) + … + ${per.name}(t+h))` : `${shock.name}(t)`;
      const names = instruments.map(({ name }) => `${name}(t)`).join(", ");
      const remark = names ? `${impulse} is instrumented by ${names}` : undefined;
      const others = new Set([...describeLags(variables, 1, p), ...describeLags(lagged, 1, p || 1)]);
      return { read: [impulse, ...further.map(({ name }) => `${name}(t)`)], others: [...others], remark };
    },
  };
}
