import type { Spawn } from "./messages";
import { serve } from "./serve";

/** Stands in for a worker where none can start. The event loop has a turn before each task. */
export const spawnOnMainThread: Spawn = ({ onMessage, onDeath }) => {
  let terminated = false;
  const handler = import("../formulas/run").then(({ runFormula }) => serve(runFormula, onMessage));
  handler.catch((error) => onDeath(String(error)));
  return {
    post: (message) => setTimeout(() => handler.then((handle) => terminated || handle(message))),
    terminate: () => (terminated = true),
  };
};
