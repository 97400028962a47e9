import { useMemo } from "react";
import { useProject } from "../session/session";
import { type Advice, adviceFor, type Shaping } from "./advice";

/** What the project's data needs, and a function that opens a formula in the Reshape task. */
export function useAdvice(): [readonly Advice[], (shaping: Shaping) => void] {
  const { project, data, update } = useProject();
  const advice = useMemo(() => adviceFor(data, project.keys), [data, project.keys]);
  const open = ({ name, settings, keys }: Shaping): void =>
    update((now) => ({
      ...now,
      keys: { ...now.keys, ...keys },
      data: { ...now.data, task: "Reshape", reshapeFunction: name, reshape: settings },
    }));
  return [advice, open];
}
