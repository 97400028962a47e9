import { useMemo } from "react";
import { useProject } from "../session/session";
import { withChoices } from "../state/project";
import { type Advice, adviceFor, type Shaping } from "./advice";
import { DATA_CHOICES } from "./choices";

/** What the project's data needs, and a function that opens a formula in the Reshape task. */
export function useAdvice(): [readonly Advice[], (shaping: Shaping) => void] {
  const { project, data, update } = useProject();
  const advice = useMemo(() => adviceFor(data, project.keys), [data, project.keys]);
  const open = ({ name, settings, keys }: Shaping): void =>
    update((now) => ({
      ...withChoices(now, DATA_CHOICES, { task: "Reshape", reshapeFunction: name, reshape: settings }),
      keys: { ...now.keys, ...keys },
    }));
  return [advice, open];
}
