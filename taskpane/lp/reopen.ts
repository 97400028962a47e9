import { isSet, type Settings } from "../formulas/settings";
import { type Project, withChoices } from "../state/project";
import { settingsAndProject } from "../state/reopen";
import type { Reopening } from "../state/wizard";
import { LP_CHOICES, type LpChoices } from "./choices";

function shockOf({ treatment, instruments, shock }: Settings): LpChoices["shock"] {
  if (isSet(treatment)) return "policy";
  return isSet(instruments) ? "instrumented" : isSet(shock) ? "observed" : "recursive";
}

/** The choices that give a formula's table. */
function choicesOf(name: string, { responses, ...settings }: Settings): LpChoices {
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

export async function reopenLp(reopening: Reopening): Promise<Project> {
  // A projection without a unit is one time series, whatever the data looks like.
  const [settings, project] = await settingsAndProject(reopening, { settles: () => true });
  return withChoices(project, LP_CHOICES, choicesOf(reopening.formula.declaration.name, settings));
}
