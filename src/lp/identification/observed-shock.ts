import { distinctTerms, type Term } from "../../data/term";
import { describeLags, lagsOf } from "../fitting/lags";
import { forwardSum } from "../fitting/outcome";
import { type ShockSize, sizeOf } from "./shock-size";
import type { Identification, SampleAndControls } from "../spec";

export interface ObservedShock {
  readonly shock: Term;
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
 * A shock that is a column of the data, dated t: its coefficient is the response.
 *
 * For a multiplier (Ramey and Zubairy 2018), G = g(t) + … + g(t+h) takes the shock's place, and the shock, or the
 * given instruments, instrument it.
 */
export function observedShock({ index, sample }: SampleAndControls, observed: ObservedShock): Identification {
  const { shock, per } = observed;
  const variables = distinctTerms(per ? [...observed.responses, per] : observed.responses);
  const lags = lagsOf(index, variables);
  const instruments = per && observed.instruments.length === 0 ? [shock] : observed.instruments;
  const lagged = observed.hasShockLags ? distinctTerms([shock, ...instruments]) : [];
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
    shocks: [shock.name],
    delay: 0,
    equations(_response, horizon, p) {
      const impulse = impulseAt(horizon);
      const readings = [{ shock: shock.name, source: shock, weights: [[impulse.name, size] as const] }];
      return [
        { terms: [impulse, ...lags(p)], shockLags: shockLags(Math.max(p, 1)), instruments, readings, isMain: true },
      ];
    },
    describe(_response, p) {
      const impulse = per ? `(${per.name}(t) + … + ${per.name}(t+h))` : `${shock.name}(t)`;
      const names = instruments.map(({ name }) => `${name}(t)`).join(", ");
      const remark = names ? `${impulse} is instrumented by ${names}` : undefined;
      const others = new Set([...describeLags(variables, 1, p), ...describeLags(lagged, 1, p || 1)]);
      return { read: [impulse], others: [...others], remark };
    },
  };
}
