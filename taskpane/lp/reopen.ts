import { isSet, type Settings } from "../formulas/settings";
import type { LpChoices } from "./choices";

function shockOf({ treatment, instruments, shock }: Settings): LpChoices["shock"] {
  if (isSet(treatment)) return "policy";
  return isSet(instruments) ? "instrumented" : isSet(shock) ? "observed" : "recursive";
}

/** The choices that give a formula's table. */
export function reopenLp(name: string, { responses, ...settings }: Settings): LpChoices {
  const isFiltered = isSet(settings.hp) && !isSet(settings.transition);
  return {
    shock: shockOf(settings),
    hasState: isSet(settings.state),
    statistic: name === "LP.QUANTILE" ? "quantile" : "mean",
    bootstrapBands: name === "LP.BOOTSTRAP",
    settings: {
      ...settings,
      ...("variables" in settings ? { responses } : { variables: responses ?? settings.y }),
      ...(isFiltered && { transition: "logistic" }),
    },
  };
}
